package org.pilotfree.estimation.equaliser;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;

/**
 * The gain that all taps and antennas share, c[t] = γ[t]·e^{j2πνt}. Here ν is the carrier offset,
 * and γ a random walk with at most one jump, which covers phase noise, a tilt, flat fading and a
 * step of the AGC. The walk's pace and the jump are chosen by their evidence, so a steady burst
 * pays nothing for them.
 *
 * <p>Each sample says exp(2·Re(conj(c)·u) − q·|c|²) of its gain. The Kalman smoother's messages
 * have that form too.
 */
final class GainTrack {
  /** The variances of the walk's step that are tried, in turn while the evidence grows. */
  private static final double[] PACES = {0, 1e-4, 1e-3, 1e-2};

  /** The log priors of a walk, and of a jump somewhere, whose variance is 1. */
  private static final double LOG_WALK = -2;

  private static final double LOG_JUMP = -2;

  /** Each sample's u and q. */
  final double[] matched;

  final double[] energies;

  /**
   * Each sample's gain as the other samples give it, and the share of that sample's precision which
   * the gain's doubt leaves. A free walk would otherwise confirm any symbol.
   */
  final double[] apart;

  final double[] trust;

  /** The log of what the last fit's likelihood pays for not knowing ν and γ. */
  double logCost;

  private final double maxOffset;
  private final double[] rotated;

  /** The messages into each sample from both sides: I and Q of u, and q. */
  private final double[] forward;

  private final double[] backward;
  private int size;
  private int jump;

  GainTrack(int longest, double maxOffset) {
    this.maxOffset = maxOffset;
    matched = new double[2 * longest];
    apart = new double[2 * longest];
    trust = new double[longest];
    rotated = new double[2 * longest];
    energies = new double[longest];
    forward = new double[3 * longest];
    backward = new double[3 * longest];
  }

  /** Fits so many samples from an offset that is near, writes the gains, and returns the offset. */
  double fit(int count, double nearOffset, double[] gains) {
    size = count;
    logCost = 0;
    double offset = maxOffset > 0 ? climb(nearOffset) : 0;
    ChannelState.turn(matched, 0, size, -offset, rotated);
    double best = Double.NEGATIVE_INFINITY;
    double bestPace = 0;
    int bestJump = -1;
    for (double pace : PACES) {
      double log = smooth(pace, -1) + findJump();
      if (log < best - 1) {
        break;
      }
      if (log + (pace > 0 && bestPace == 0 ? LOG_WALK : 0) > best) {
        best = log;
        bestPace = pace;
        bestJump = jump;
      }
    }
    smooth(bestPace, bestJump);
    double explained = 0;
    double total = Double.MIN_NORMAL;
    for (int t = 0, at = 0; t < size; t++, at += 3) {
      double precision = forward[at + 2] + energies[t] + backward[at + 2];
      double re = (forward[at] + rotated[2 * t] + backward[at]) / precision;
      double im = (forward[at + 1] + rotated[2 * t + 1] + backward[at + 1]) / precision;
      double others = forward[at + 2] + backward[at + 2];
      apart[2 * t] = (forward[at] + backward[at]) / others;
      apart[2 * t + 1] = (forward[at + 1] + backward[at + 1]) / others;
      trust[t] = others / precision;
      gains[2 * t] = re;
      gains[2 * t + 1] = im;
      explained += 2 * (re * rotated[2 * t] + im * rotated[2 * t + 1]);
      explained -= energies[t] * (re * re + im * im);
      total += energies[t];
    }
    // A constant factor is the taps' to pay for.
    logCost += Math.max(0, explained - best - Math.log(total)) - (bestPace > 0 ? LOG_WALK : 0);
    ChannelState.turn(gains, 0, size, offset, gains);
    ChannelState.turn(apart, 0, size, offset, apart);
    return offset;
  }

  /** One step of Newton's method on the slope of the phase. */
  private double climb(double offset) {
    ChannelState.turn(matched, 0, size, -offset, rotated);
    double re = 0;
    double im = 0;
    double total = Double.MIN_NORMAL;
    double centre = 0;
    for (int t = 0; t < size; t++) {
      re += rotated[2 * t];
      im += rotated[2 * t + 1];
      total += energies[t];
      centre += energies[t] * t;
    }
    centre /= total;
    double slope = 0;
    double bend = Double.MIN_NORMAL;
    for (int t = 0; t < size; t++) {
      slope += (t - centre) * (rotated[2 * t + 1] * re - rotated[2 * t] * im);
      bend += (t - centre) * (t - centre) * energies[t];
    }
    logCost = Math.log1p(2 * maxOffset * Math.sqrt(4 * Math.PI * bend));
    double move = slope / (2 * Math.PI * bend * Math.max(1e-100, Math.hypot(re, im)));
    double moved = offset + Math.max(-0.25 / size, Math.min(0.25 / size, move));
    return Math.max(-maxOffset, Math.min(maxOffset, moved));
  }

  /** Fills the messages, with any jump just before a sample, and returns the log evidence. */
  private double smooth(double pace, int jumpAt) {
    pass(backward, size - 1, -1, pace, jumpAt - 1);
    return pass(forward, 0, 1, pace, jumpAt);
  }

  private double pass(double[] messages, int first, int direction, double pace, int jumpAt) {
    double re = 0;
    double im = 0;
    double precision = 1e-9;
    double log = 0;
    double product = 1;
    for (int t = first; t >= 0 && t < size; t += direction) {
      double variance = t == jumpAt ? 1 + pace : pace;
      double kept = 1 / (1 + variance * precision);
      log += variance * kept * (re * re + im * im);
      product *= kept;
      if (product < 1e-200) {
        log += QuickMath.log(product);
        product = 1;
      }
      messages[3 * t] = re * kept;
      messages[3 * t + 1] = im * kept;
      messages[3 * t + 2] = precision * kept;
      re = re * kept + rotated[2 * t];
      im = im * kept + rotated[2 * t + 1];
      precision = precision * kept + energies[t];
    }
    return log + (re * re + im * im) / precision + QuickMath.log(product / precision);
  }

  /** Sets the likeliest jump, or −1 if none is worth its prior, and returns what it gains. */
  private double findJump() {
    double best = Math.log(size) - LOG_JUMP;
    jump = -1;
    for (int t = 1, at = 3; t < size; t++, at += 3) {
      double before = forward[at + 2];
      double after = backward[at + 2] + energies[t];
      double re = forward[at] / before - (backward[at] + rotated[2 * t]) / after;
      double im = forward[at + 1] / before - (backward[at + 1] + rotated[2 * t + 1]) / after;
      double variance = 1 / before + 1 / after;
      double gain = (re * re + im * im) / (variance * (1 + variance));
      if (gain > best && gain - Math.log1p(1 / variance) > best) {
        best = gain - Math.log1p(1 / variance);
        jump = t;
      }
    }
    return best - Math.log(size) + LOG_JUMP;
  }
}
