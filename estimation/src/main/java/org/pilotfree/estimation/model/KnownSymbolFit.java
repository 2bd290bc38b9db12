package org.pilotfree.estimation.model;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;

/**
 * The likelihood and the posterior of a block-fading channel when the symbols are given. The gains
 * integrate in closed form, an unknown noise power by Laplace's method, and an offset by a scan.
 */
final class KnownSymbolFit {
  private final int[] boundaries;
  private final int blocks;
  private final GainPrior prior;
  private final double maxOffset;
  private final PeakScan offsets;
  private final double[] products;
  private final double[] rotated;
  private final double[] sums;
  private final double[] energies;
  private final ChannelState trial;
  private double sampleEnergy;
  private int count;
  private double givenNoise;
  private double floor;
  private double noisePower;

  KnownSymbolFit(int[] boundaries, GainPrior prior, double maxOffset, int longestBlock) {
    this.boundaries = boundaries;
    this.prior = prior;
    this.maxOffset = maxOffset;
    blocks = boundaries.length - 1;
    offsets = new PeakScan(this::atOffset, maxOffset, 0.25 / longestBlock);
    products = new double[2 * boundaries[blocks]];
    rotated = new double[products.length];
    sums = new double[2 * blocks];
    energies = new double[blocks];
    trial = new ChannelState(Blocks.equal(blocks), blocks);
  }

  /** Sets the noise power, or NaN if it is unknown, and the least that it may be. */
  void setNoise(double given, double least) {
    givenNoise = given;
    floor = least;
  }

  double logLikelihood(double[] y, double[] x) {
    correlate(y, x);
    return maxOffset > 0 ? offsets.scan(10, Double.isNaN(givenNoise) ? count : 0) : overNoise();
  }

  void estimate(double[] y, double[] x, ChannelState out) {
    if (maxOffset > 0) {
      logLikelihood(y, x);
      atOffset(offsets.mean);
    } else {
      correlate(y, x);
      fitNoise();
    }
    estimateGains(out);
    out.setNoisePower(noisePower);
    out.setOffset(maxOffset > 0 ? offsets.mean : Double.NaN);
    out.spreadGains();
  }

  private void correlate(double[] y, double[] x) {
    sampleEnergy = 0;
    count = 0;
    for (int b = 0; b < blocks; b++) {
      double sumRe = 0;
      double sumIm = 0;
      double energy = 0;
      double received = 0;
      for (int i = 2 * boundaries[b]; i < 2 * boundaries[b + 1]; i += 2) {
        double re = y[i] * x[i] + y[i + 1] * x[i + 1];
        double im = y[i + 1] * x[i] - y[i] * x[i + 1];
        double size = x[i] * x[i] + x[i + 1] * x[i + 1];
        products[i] = re;
        products[i + 1] = im;
        sumRe += re;
        sumIm += im;
        energy += size;
        if (size > 0) {
          received += y[i] * y[i] + y[i + 1] * y[i + 1];
          count++;
        }
      }
      sums[2 * b] = sumRe;
      sums[2 * b + 1] = sumIm;
      energies[b] = energy;
      sampleEnergy += received;
    }
  }

  private double atOffset(double cyclesPerSymbol) {
    for (int b = 0; b < blocks; b++) {
      ChannelState.turn(products, boundaries[b], boundaries[b + 1], -cyclesPerSymbol, rotated);
      double re = 0;
      double im = 0;
      for (int i = 2 * boundaries[b]; i < 2 * boundaries[b + 1]; i += 2) {
        re += rotated[i];
        im += rotated[i + 1];
      }
      sums[2 * b] = re;
      sums[2 * b + 1] = im;
    }
    return overNoise();
  }

  private double overNoise() {
    fitNoise();
    double log = -sampleEnergy / noisePower - count * Math.log(Math.PI * noisePower);
    for (int b = 0; b < blocks; b++) {
      log += prior.logGain(sums[2 * b], sums[2 * b + 1], energies[b], noisePower);
    }
    return Double.isNaN(givenNoise) ? log + Math.log(2 * Math.PI / count) / 2 : log;
  }

  /** Starts from the least-squares residual, and takes two steps of expectation maximisation. */
  private void fitNoise() {
    noisePower = givenNoise;
    if (!Double.isNaN(givenNoise)) {
      return;
    }
    double residual = sampleEnergy;
    for (int b = 0; b < blocks; b++) {
      residual -= energies[b] > 0 ? Samples.energy(sums, b, b + 1) / energies[b] : 0;
    }
    noisePower = Math.max(floor, residual / Math.max(1, count - blocks));
    for (int step = 0; step < 2; step++) {
      estimateGains(trial);
      double[] g = trial.gains();
      residual = sampleEnergy;
      for (int b = 0; b < blocks; b++) {
        residual += energies[b] * (Samples.energy(g, b, b + 1) + trial.variances()[b]);
        residual -= 2 * (g[2 * b] * sums[2 * b] + g[2 * b + 1] * sums[2 * b + 1]);
      }
      noisePower = Math.max(floor, residual / count);
    }
  }

  private void estimateGains(ChannelState out) {
    for (int b = 0; b < blocks; b++) {
      prior.estimate(sums[2 * b], sums[2 * b + 1], energies[b], noisePower, b, out);
    }
  }
}
