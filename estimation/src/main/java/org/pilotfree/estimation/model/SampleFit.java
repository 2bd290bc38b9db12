package org.pilotfree.estimation.model;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.soft.QuickMath;

/**
 * One instant's samples, at all antennas, against a channel: how far they lie from each symbol. It
 * is filled again for each instant. A distance is Σ|y − h·x|² over the noise power.
 */
public final class SampleFit {
  private static final double QPSK_LEVEL = Math.sqrt(0.5);
  private static final double QAM_LEVEL = Math.sqrt(0.1);

  private final Constellation constellation;

  /** Σ y·conj(h). */
  public double re;

  public double im;

  /** Σ|h|². */
  public double gain;

  public double noisePower = Double.NaN;

  /** The symbol that {@link #slice} or {@link #expect} last found. */
  public double nearRe;

  public double nearIm;

  /** The mean |x|² that {@link #expect} last found. */
  public double nearEnergy;

  private double energy;
  private double precision;

  public SampleFit(Constellation constellation) {
    this.constellation = constellation;
  }

  /** Takes one instant of a frame whose antennas come one after another. */
  public void load(double[] y, double[] h, int symbols, int instant, double noise) {
    int at = 2 * instant;
    double sumRe = y[at] * h[at] + y[at + 1] * h[at + 1];
    double sumIm = y[at + 1] * h[at] - y[at] * h[at + 1];
    double size = h[at] * h[at] + h[at + 1] * h[at + 1];
    double received = y[at] * y[at] + y[at + 1] * y[at + 1];
    for (at += 2 * symbols; at < y.length; at += 2 * symbols) {
      sumRe += y[at] * h[at] + y[at + 1] * h[at + 1];
      sumIm += y[at + 1] * h[at] - y[at] * h[at + 1];
      size += h[at] * h[at] + h[at + 1] * h[at + 1];
      received += y[at] * y[at] + y[at + 1] * y[at + 1];
    }
    set(sumRe, sumIm, size, received, noise);
  }

  /** The same, with the channel's noise power and its own doubt as the noise. */
  public void load(double[] y, ChannelState channel, int instant) {
    load(
        y,
        channel.response(),
        channel.symbols(),
        instant,
        channel.noisePower() + channel.responseVariances()[instant]);
  }

  /** Takes Σ y·conj(h), Σ|h|², Σ|y|² and the noise power. */
  public void set(double sumRe, double sumIm, double size, double received, double noise) {
    re = sumRe;
    im = sumIm;
    gain = size;
    energy = received;
    setNoise(noise);
  }

  public void setNoise(double noise) {
    if (noise != noisePower) {
      noisePower = noise;
      precision = 1 / noise;
    }
  }

  public double distance(double symbolRe, double symbolIm) {
    return (energy + symbolRe * (gain * symbolRe - 2 * re) + symbolIm * (gain * symbolIm - 2 * im))
        * precision;
  }

  /** Finds the nearest symbol, and returns its distance. */
  public double slice() {
    if (constellation == Constellation.QPSK) {
      nearRe = Math.copySign(QPSK_LEVEL, re);
      nearIm = Math.copySign(QPSK_LEVEL, im);
    } else if (constellation == Constellation.BPSK) {
      nearRe = Math.copySign(1, re);
      nearIm = 0;
    } else {
      nearRe = Math.copySign(Math.abs(re) > 2 * QAM_LEVEL * gain ? 3 * QAM_LEVEL : QAM_LEVEL, re);
      nearIm = Math.copySign(Math.abs(im) > 2 * QAM_LEVEL * gain ? 3 * QAM_LEVEL : QAM_LEVEL, im);
    }
    return distance(nearRe, nearIm);
  }

  /** After {@link #slice}, the likelihood of all symbols together over that of the nearest. */
  public double rivals() {
    if (constellation == Constellation.QAM16) {
      return fourLevels(re, nearRe) * fourLevels(im, nearIm);
    }
    double along = 1 + decay(4 * re * nearRe * precision);
    return constellation == Constellation.BPSK
        ? along
        : along * (1 + decay(4 * im * nearIm * precision));
  }

  /** The log of that, to within 0.04. */
  public double roughLogRivals() {
    if (constellation == Constellation.QAM16) {
      return QuickMath.log(rivals());
    }
    double along = roughLogRival(4 * re * nearRe * precision);
    return constellation == Constellation.BPSK
        ? along
        : along + roughLogRival(4 * im * nearIm * precision);
  }

  /** log(1 + e^−|t|) to within 0.02, with no branch. */
  public static double roughLogRival(double t) {
    double left = 1 - Math.abs(t) * (1 / 5.7);
    double clipped = left + Math.abs(left);
    double square = clipped * clipped;
    return square * square * (0.6931471805599453 / 16);
  }

  /** Finds the symbol's posterior mean; for 16-QAM, the nearest symbol stands for it. */
  public void expect() {
    slice();
    nearEnergy = nearRe * nearRe + nearIm * nearIm;
    if (constellation != Constellation.QAM16) {
      nearRe *= 2 / (1 + decay(4 * re * nearRe * precision)) - 1;
      nearIm *= 2 / (1 + decay(4 * im * nearIm * precision)) - 1;
    }
  }

  /** log Σ_x e^−distance. */
  public double logEvidence() {
    double distance = slice();
    return QuickMath.log(rivals()) - distance;
  }

  private double fourLevels(double projection, double nearest) {
    double sum = 0;
    for (int step = -3; step <= 3; step += 2) {
      double level = step * QAM_LEVEL;
      sum += decay((level - nearest) * (gain * (level + nearest) - 2 * projection) * precision);
    }
    return sum;
  }

  /** e^−t, which never quite reaches 0. */
  public static double decay(double t) {
    return QuickMath.exp(t < 600 ? -t : -600);
  }
}
