package org.pilotfree.estimation.model;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;

/**
 * The linear Gaussian fit of a multipath channel's taps to given symbols. The taps integrate in
 * closed form; the blocks' phases are climbed in turn, and each integrates as a von Mises peak.
 */
final class TapFit {
  private static final int PHASE_ROUNDS = 4;

  private final int[] boundaries;
  private final int blocks;
  private final int taps;
  private final double[] steering;
  private final Cholesky cholesky;

  /** The first column of the taps' Gram matrix. */
  private final double[] gram;

  /** Each block's samples matched to each tap, and the same whitened by the Cholesky factor. */
  private final double[][] matched;

  private final double[][] whitened;
  private final double[] rotations;
  private final double[] combined;
  private final double[] scratch;

  /** Σ|y|², and the count, over the samples whose symbols are given. */
  double energy;

  int count;

  /** The part of that energy which the last fit explains. */
  double explained;

  TapFit(int[] boundaries, int taps, double[] steering) {
    this.boundaries = boundaries;
    this.taps = taps;
    this.steering = steering;
    blocks = boundaries.length - 1;
    cholesky = new Cholesky(taps);
    gram = new double[2 * taps];
    matched = new double[blocks][2 * taps];
    whitened = new double[blocks][2 * taps];
    rotations = new double[2 * blocks];
    combined = new double[2 * taps];
    scratch = new double[2 * taps];
  }

  void correlate(double[] y, double[] x) {
    Arrays.fill(gram, 0);
    energy = 0;
    count = 0;
    for (int b = 0; b < blocks; b++) {
      Arrays.fill(matched[b], 0);
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        double size = Samples.energy(x, i, i + 1);
        if (size > 0) {
          energy += Samples.energy(y, i, i + 1);
          count++;
          double re = y[2 * i] * x[2 * i] + y[2 * i + 1] * x[2 * i + 1];
          double im = y[2 * i + 1] * x[2 * i] - y[2 * i] * x[2 * i + 1];
          addConjugateRow(i, re, im, matched[b]);
          addConjugateRow(
              i, size * steering[2 * i * taps], size * steering[2 * i * taps + 1], gram);
        }
      }
    }
  }

  /**
   * Fits taps whose prior powers are N0 over the given ridge.
   *
   * @return the log of p(y | x) over the density of y as noise alone
   */
  double fit(double[] ridge, double noisePower) {
    double log = -cholesky.factor(gram, ridge);
    for (double value : ridge) {
      log += Math.log(value);
    }
    Arrays.fill(combined, 0);
    for (int b = 0; b < blocks; b++) {
      System.arraycopy(matched[b], 0, whitened[b], 0, 2 * taps);
      cholesky.forward(whitened[b]);
      align(b);
    }
    for (int round = 1; blocks > 1 && round <= PHASE_ROUNDS; round++) {
      for (int b = 0; b < blocks; b++) {
        add(b, -1);
        double pull = align(b);
        log += round == PHASE_ROUNDS && b > 0 ? Bessel.logScaledI0(2 * pull / noisePower) : 0;
      }
    }
    explained = Samples.energy(combined, 0, taps);
    return log + explained / noisePower;
  }

  /** Writes the last fit's response, and each block's mean gain with its variance. */
  void respond(double noisePower, ChannelState out) {
    System.arraycopy(combined, 0, scratch, 0, scratch.length);
    cholesky.backward(scratch);
    double[] response = out.response();
    for (int b = 0; b < blocks; b++) {
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        double re = 0;
        double im = 0;
        for (int t = 0, at = 2 * i * taps; t < scratch.length; t += 2, at += 2) {
          re += steering[at] * scratch[t] - steering[at + 1] * scratch[t + 1];
          im += steering[at] * scratch[t + 1] + steering[at + 1] * scratch[t];
        }
        response[2 * i] = re * rotations[2 * b] + im * rotations[2 * b + 1];
        response[2 * i + 1] = im * rotations[2 * b] - re * rotations[2 * b + 1];
      }
    }
    out.averageResponse();
    for (int b = 0; b < blocks; b++) {
      int n = boundaries[b + 1] - boundaries[b];
      out.variances()[b] = noisePower * Math.max(1.0 / n, doubt(boundaries[b], boundaries[b + 1]));
    }
  }

  /** Turns a fitted response into what the other samples alone would give for each. */
  void leaveEachOut(double[] y, double[] x, double[] response) {
    for (int i = 0; i < boundaries[blocks]; i++) {
      double doubt = doubt(i, i + 1);
      double kept = Math.max(1e-3, 1 - doubt * Samples.energy(x, i, i + 1));
      response[2 * i] =
          (response[2 * i] - doubt * (y[2 * i] * x[2 * i] + y[2 * i + 1] * x[2 * i + 1])) / kept;
      response[2 * i + 1] =
          (response[2 * i + 1] - doubt * (y[2 * i + 1] * x[2 * i] - y[2 * i] * x[2 * i + 1]))
              / kept;
    }
  }

  /** The posterior variance, over N0, of the mean response of a range of symbols. */
  private double doubt(int from, int to) {
    Arrays.fill(scratch, 0);
    for (int i = from; i < to; i++) {
      addConjugateRow(i, 1.0 / (to - from), 0, scratch);
    }
    cholesky.forward(scratch);
    return Samples.energy(scratch, 0, taps);
  }

  /**
   * Rotates a block to agree with those in the sum, adds it, and returns how strongly they agree.
   */
  private double align(int b) {
    double re = 0;
    double im = 0;
    for (int t = 0; t < combined.length; t += 2) {
      re += combined[t] * whitened[b][t] + combined[t + 1] * whitened[b][t + 1];
      im += combined[t + 1] * whitened[b][t] - combined[t] * whitened[b][t + 1];
    }
    double size = Math.hypot(re, im);
    rotations[2 * b] = size > 0 ? re / size : 1;
    rotations[2 * b + 1] = size > 0 ? im / size : 0;
    add(b, 1);
    return size;
  }

  private void add(int b, int sign) {
    for (int t = 0; t < combined.length; t += 2) {
      combined[t] +=
          sign * (whitened[b][t] * rotations[2 * b] - whitened[b][t + 1] * rotations[2 * b + 1]);
      combined[t + 1] +=
          sign * (whitened[b][t] * rotations[2 * b + 1] + whitened[b][t + 1] * rotations[2 * b]);
    }
  }

  private void addConjugateRow(int symbol, double re, double im, double[] out) {
    for (int t = 0, at = 2 * symbol * taps; t < out.length; t += 2, at += 2) {
      out[t] += re * steering[at] + im * steering[at + 1];
      out[t + 1] += im * steering[at] - re * steering[at + 1];
    }
  }
}
