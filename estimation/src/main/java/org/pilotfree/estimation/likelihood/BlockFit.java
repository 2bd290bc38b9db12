package org.pilotfree.estimation.likelihood;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Peak;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Spectrum;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The likelihood and the posterior of a block-fading channel when the symbols are given. The gains
 * integrate in closed form, an unknown noise power by Laplace's method. An offset is found by an
 * FFT and Newton's method, or by a scan where its peak is weak. Each antenna's blocks are blocks of
 * their own.
 */
public final class BlockFit implements WordLikelihood {
  /** With this many times N0 in its peak, an offset has no other that matters. */
  private static final double STRONG = 12;

  /** A scan has this many cells of offset to a cycle over the longest block. */
  private static final int CELLS_PER_CYCLE = 4;

  /** Log masses this close are level, as all are with one pilot in a block. */
  private static final double LEVEL = 1e-6;

  private final int[] boundaries;
  private final int blocks;
  private final int blocksEach;
  private final GainPrior prior;
  private final double maxOffset;
  private final double[] products;
  private final double[] rotated;
  private final double[] sums;
  private final double[] energies;
  private final ChannelState trial;
  private final Spectrum spectrum;
  private final Peak peak = new Peak();
  private final DoubleUnaryOperator overOffset = this::atOffset;

  /** So many products are summed before the FFT, as the largest offset allows. */
  private final int group;

  private final double[] powers;

  /** The log mass and the mean offset of each cell of a scan. */
  private final double[] cellLogs;

  private final double[] cellMeans;

  /** The first and second derivatives of the sums in the offset. */
  private final double[] slopes;

  private final double[] bends;

  /** The symbols of the present fit, which is often asked for twice. */
  private final double[] fitted;

  private boolean isFitted;
  private double logLikelihood;
  private double offset = Double.NaN;
  private double[] y = {};
  private double sampleEnergy;
  private int count;
  private double givenNoise;
  private double floor;
  private double noisePower;

  /** The energy that the last offset tried explains, over N0. */
  private double strength;

  public BlockFit(int[] ends, int antennas, GainPrior prior, double maxOffset) {
    this.prior = prior;
    this.maxOffset = maxOffset;
    int symbols = ends[ends.length - 1];
    int longest = Samples.longest(ends);
    trial =
        new ChannelState(
            Blocks.ofLengths(
                IntStream.range(1, ends.length).map(b -> ends[b] - ends[b - 1]).toArray()),
            symbols,
            antennas);
    blocks = trial.blocks();
    blocksEach = ends.length - 1;
    boundaries = IntStream.rangeClosed(0, blocks).map(trial::start).toArray();
    cellLogs = new double[Math.max(2, (int) Math.ceil(2 * CELLS_PER_CYCLE * maxOffset * longest))];
    cellMeans = new double[cellLogs.length];
    products = new double[2 * boundaries[blocks]];
    rotated = new double[products.length];
    sums = new double[2 * blocks];
    slopes = new double[2 * blocks];
    bends = new double[2 * blocks];
    energies = new double[blocks];
    fitted = new double[2 * symbols];
    group = (int) Math.max(1, Math.min(longest / 8.0, 1 / (8 * maxOffset)));
    spectrum = new Spectrum(2 * ((longest + group - 1) / group));
    powers = new double[2 * (int) Math.ceil(maxOffset * spectrum.size * group) + 3];
  }

  /** Starts a frame. The noise power is NaN if it is unknown, and is then at least the floor. */
  public void load(double[] frame, double given, double least) {
    y = frame;
    givenNoise = given;
    floor = least;
    isFitted = false;
  }

  @Override
  public void load(Frame frame) {
    prior.setReceivedPower(frame.power);
    load(frame.samples, frame.noisePower, frame.floor);
  }

  @Override
  public double logLikelihood(double[] x) {
    if (isFitted && Arrays.equals(x, fitted)) {
      return logLikelihood;
    }
    System.arraycopy(x, 0, fitted, 0, fitted.length);
    isFitted = true;
    correlate(x);
    if (maxOffset == 0) {
      logLikelihood = overNoise();
    } else if (count < boundaries[blocks] || !climbOffset()) {
      scanOffsets();
    }
    return logLikelihood;
  }

  @Override
  public void estimate(double[] x, ChannelState out) {
    logLikelihood(x);
    estimateGains(out);
    out.setNoisePower(noisePower);
    out.setOffset(offset);
    out.spreadGains();
  }

  /** Integrates over each cell, and leaves the sums at the mean of the highest peak. */
  private void scanOffsets() {
    double width = 2 * maxOffset / cellLogs.length;
    logLikelihood = Double.NEGATIVE_INFINITY;
    int top = 0;
    for (int j = 0; j < cellLogs.length; j++) {
      double low = j * width - maxOffset;
      cellLogs[j] = integrate(low + width / 2, low, low + width);
      cellMeans[j] = offset;
      logLikelihood = Samples.logSum(logLikelihood, cellLogs[j]);
      top = cellLogs[j] > cellLogs[top] ? j : top;
    }
    int j = top;
    while (j > 0 && cellLogs[j - 1] < cellLogs[j] + LEVEL) {
      j--;
    }
    double sum = 0;
    for (; j <= top || j < cellLogs.length && cellLogs[j] < cellLogs[j - 1] + LEVEL; j++) {
      double share = SampleFit.decay(cellLogs[top] - cellLogs[j]);
      offset = (sum * offset + share * cellMeans[j]) / (sum + share);
      sum += share;
    }
    atOffset(offset);
  }

  /** Integrates over the highest peak, leaves the sums at its mean, and says if it is strong. */
  private boolean climbOffset() {
    logLikelihood = integrate(guessOffset(), -maxOffset, maxOffset);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += peak.shift * (slopes[i] + peak.shift * bends[i] / 2);
    }
    return strength >= STRONG && peak.curvature > 0;
  }

  /** Returns the log mass of a range of offsets with one peak, and sets the offset to its mean. */
  private double integrate(double guess, double low, double high) {
    double log = peak.climb(overOffset, guess, low, high);
    offset = peak.last + peak.shift;
    return log + peak.logWidth - Math.log(2 * maxOffset);
  }

  /** The FFT's highest bin, refined by a parabola. */
  private double guessOffset() {
    int reach = powers.length / 2;
    Arrays.fill(powers, 0);
    for (int b = 0; b < blocks; b++) {
      spectrum.transform(products, boundaries[b], boundaries[b + 1], group);
      for (int j = 0; j < powers.length; j++) {
        powers[j] += spectrum.power(j - reach) / energies[b];
      }
    }
    int top = 1;
    for (int j = 2; j < powers.length - 1; j++) {
      top = powers[j] > powers[top] ? j : top;
    }
    double left = Math.sqrt(powers[top - 1]);
    double right = Math.sqrt(powers[top + 1]);
    double bend = 2 * Math.sqrt(powers[top]) - left - right;
    double bin = top - reach + (bend > 0 ? (right - left) / (2 * bend) : 0);
    return bin / (spectrum.size * group);
  }

  private void correlate(double[] x) {
    sampleEnergy = 0;
    count = 0;
    for (int b = 0; b < blocks; b++) {
      double sumRe = 0;
      double sumIm = 0;
      double energy = 0;
      double received = 0;
      int shift = 2 * boundaries[b] / x.length * x.length;
      for (int i = 2 * boundaries[b]; i < 2 * boundaries[b + 1]; i += 2) {
        double symbolRe = x[i - shift];
        double symbolIm = x[i - shift + 1];
        double re = y[i] * symbolRe + y[i + 1] * symbolIm;
        double im = y[i + 1] * symbolRe - y[i] * symbolIm;
        double size = symbolRe * symbolRe + symbolIm * symbolIm;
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
      double slopeRe = 0;
      double slopeIm = 0;
      double bendRe = 0;
      double bendIm = 0;
      double time = -Math.PI * (boundaries[b + 1] - boundaries[b] - 1);
      for (int i = 2 * boundaries[b]; i < 2 * boundaries[b + 1]; i += 2, time += 2 * Math.PI) {
        re += rotated[i];
        im += rotated[i + 1];
        slopeRe += time * rotated[i + 1];
        slopeIm -= time * rotated[i];
        bendRe -= time * time * rotated[i];
        bendIm -= time * time * rotated[i + 1];
      }
      sums[2 * b] = re;
      sums[2 * b + 1] = im;
      slopes[2 * b] = slopeRe;
      slopes[2 * b + 1] = slopeIm;
      bends[2 * b] = bendRe;
      bends[2 * b + 1] = bendIm;
    }
    double log = overNoise();
    differentiate();
    return log;
  }

  /** Sets the log likelihood's derivatives in the offset, from those of the sums. */
  private void differentiate() {
    estimateGains(trial);
    double[] g = trial.gains();
    strength = 0;
    peak.slope = 0;
    peak.curvature = 0;
    for (int b = 0, i = 0; b < blocks; b++, i += 2) {
      double pullRe = 2 * g[i] / noisePower;
      double pullIm = 2 * g[i + 1] / noisePower;
      double pull = pullRe * sums[i] + pullIm * sums[i + 1];
      strength += pull / 2;
      peak.slope += pullRe * slopes[i] + pullIm * slopes[i + 1];
      peak.curvature -= pullRe * bends[i] + pullIm * bends[i + 1];
      peak.curvature -=
          pull > 0 ? pull * Samples.energy(slopes, b, b + 1) / Samples.energy(sums, b, b + 1) : 0;
    }
  }

  private double overNoise() {
    fitNoise();
    double log = -sampleEnergy / noisePower - count * QuickMath.log(Math.PI * noisePower);
    for (int b = 0; b < blocks; b++) {
      double scale = prior.scale(b / blocksEach);
      log +=
          prior.logGain(
              scale * sums[2 * b],
              scale * sums[2 * b + 1],
              scale * scale * energies[b],
              noisePower);
    }
    return Double.isNaN(givenNoise) ? log + QuickMath.log(2 * Math.PI / count) / 2 : log;
  }

  /** An unknown noise power is what least squares leaves. */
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
  }

  private void estimateGains(ChannelState out) {
    for (int b = 0; b < blocks; b++) {
      double scale = prior.scale(b / blocksEach);
      prior.estimate(
          scale * sums[2 * b],
          scale * sums[2 * b + 1],
          scale * scale * energies[b],
          noisePower,
          b,
          out);
      Vectors.multiply(out.gains(), b, b + 1, scale, 0);
      out.variances()[b] *= scale * scale;
    }
  }
}
