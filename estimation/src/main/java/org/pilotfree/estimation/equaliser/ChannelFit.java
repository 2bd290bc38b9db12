package org.pilotfree.estimation.equaliser;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;

/**
 * The channel of a window of a stream, given its symbols or their means and variances. A round fits
 * the taps, the gain that they share, and the noise power at each symbol in turn. Symbol i has its
 * tap of delay 0 at sample i, and the samples' power is about 1.
 */
public final class ChannelFit {
  /** What a tap that is in use costs for its variance's being learnt, as a log. */
  private static final double LOG_LEARNT = 1;

  /** A tap is in use if the samples fix this much of it. */
  private static final double IN_USE = 0.4;

  /** The samples, the symbols and all that is fitted. */
  public final TapFit taps;

  /** The carrier offset in cycles a symbol. */
  public double offset;

  /** The taps that are in use lie from one of these to the other. */
  public int firstUsed;

  public int lastUsed;

  /** The unknowns that the samples fix at each antenna, over the samples. */
  public double freedom;

  /** The passes over a tap at a sample so far: a count of work. */
  public long steps;

  final int antennas;
  final GainTrack track;
  private final NoiseProfile noise;
  private final double[] powers;
  private double logBackground;

  /** The taps reach so many symbols to each side. */
  public ChannelFit(int antennas, Basis basis, int reach, double maxOffset) {
    this.antennas = antennas;
    taps = new TapFit(antennas, basis, 1, 1, 2 * reach + 1);
    taps.taps = 2 * reach + 1;
    taps.first = -reach;
    track = new GainTrack(taps.longest, maxOffset);
    noise = new NoiseProfile(antennas, taps.longest);
    powers = new double[taps.longest];
  }

  /** Takes note of so many new samples. It leaves the precisions as for no burst at all. */
  public void load(int size) {
    taps.size = size;
    for (int t = 0; t < size; t++) {
      powers[t] = 0;
      for (int a = 0, at = t; a < antennas; a++, at += taps.longest) {
        powers[t] += Samples.energy(taps.samples, at, at + 1) / antennas;
      }
    }
    logBackground = noise.fit(powers, size, taps.precisions);
  }

  /** Starts from a steady gain at an offset, and taps that may be anything. */
  public void start(double nearOffset) {
    offset = nearOffset;
    for (int t = 0; t < taps.size; t++) {
      taps.carrier[2 * t] = 1;
      taps.carrier[2 * t + 1] = 0;
    }
    ChannelState.turn(taps.carrier, 0, taps.size, offset, taps.carrier);
    Arrays.fill(taps.variances, 0.3);
  }

  /** Makes the symbols those of a word that begins at a sample, with silence about it. */
  public void setWord(double[] symbols, int start) {
    Arrays.fill(taps.input, 0, 2 * taps.size, 0);
    Arrays.fill(taps.inputVariances, 0, taps.size, 0);
    System.arraycopy(symbols, 0, taps.input, 2 * start, symbols.length);
  }

  /**
   * Runs so many rounds. For symbols that are known, it returns the log of the samples' likelihood
   * over their likelihood as noise alone.
   */
  public double improve(int rounds) {
    double log = 0;
    for (int round = 0; round < rounds; round++) {
      log = -fitTaps();
      fitGain();
      log += noise.fit(powers, taps.size, taps.precisions) - track.logCost - logBackground;
      steps += (long) taps.size * (taps.taps + 8);
    }
    return log;
  }

  private double fitTaps() {
    double snr = 0;
    for (int t = 0; t < taps.size; t++) {
      snr += taps.precisions[t] / taps.size;
    }
    taps.correlate(snr);
    for (int pass = 0; pass < 2; pass++) {
      taps.solve();
      taps.learnVariances();
    }
    double cost = taps.solve();
    firstUsed = -taps.first;
    lastUsed = firstUsed;
    freedom = 0;
    for (int d = 0; d < taps.taps; d++) {
      double own = taps.freedom(d);
      cost += LOG_LEARNT * Math.min(1, own);
      freedom += own / taps.size;
      firstUsed = own > IN_USE ? Math.min(firstUsed, d) : firstUsed;
      lastUsed = own > IN_USE ? Math.max(lastUsed, d) : lastUsed;
    }
    taps.predict();
    return cost;
  }

  /** Fits the common gain, and leaves the power of what is then unexplained. */
  private void fitGain() {
    double[] y = taps.samples;
    double[] z = taps.output;
    double[] c = taps.carrier;
    for (int t = 0; t < taps.size; t++) {
      double re = 0;
      double im = 0;
      double energy = taps.outputVariance(t);
      powers[t] = 0;
      for (int at = 2 * t; at < y.length; at += 2 * taps.longest) {
        re += y[at] * z[at] + y[at + 1] * z[at + 1];
        im += y[at + 1] * z[at] - y[at] * z[at + 1];
        energy += z[at] * z[at] + z[at + 1] * z[at + 1];
        powers[t] += y[at] * y[at] + y[at + 1] * y[at + 1];
      }
      track.matched[2 * t] = re * taps.precisions[t];
      track.matched[2 * t + 1] = im * taps.precisions[t];
      track.energies[t] = energy * taps.precisions[t];
    }
    offset = track.fit(taps.size, offset, c);
    for (int t = 0; t < taps.size; t++) {
      double explained =
          2 * (c[2 * t] * track.matched[2 * t] + c[2 * t + 1] * track.matched[2 * t + 1])
              - track.energies[t] * Samples.energy(c, t, t + 1);
      powers[t] = Math.max(0, powers[t] - explained / taps.precisions[t]) / antennas;
    }
  }
}
