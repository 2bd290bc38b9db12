package org.pilotfree.estimation.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.ChannelInference;

/**
 * Block fading with an optional carrier offset. With the symbols unknown the blocks are
 * independent, so each is fitted alone. A mode is one of the likelier offsets on a grid, with one
 * of the constellation's rotations for each block.
 */
public final class BlockInference implements ChannelInference {
  private static final int MAX_OFFSETS = 24;
  private static final double DEPTH = 14;

  private final int[] boundaries;
  private final int blocks;
  private final int symmetry;

  /** The combinations of rotations, less those that only change the whole frame's sign. */
  private final int rotations;

  private final GainPrior prior;
  private final double maxOffset;
  private final KnownSymbolFit known;
  private final PeakScan offsets;
  private final BlindFit[] fits;
  private final double[] logMasses;
  private final double[] fitOffsets;
  private final double[] rotated;
  private double[] samples;
  private double noisePower;

  private double floor;

  public BlockInference(
      Constellation constellation, int[] boundaries, GainPrior prior, double maxOffset) {
    this.boundaries = boundaries;
    this.prior = prior;
    this.maxOffset = maxOffset;
    blocks = boundaries.length - 1;
    symmetry = constellation.symmetry();
    rotations = (int) Math.pow(symmetry, blocks) / 2;
    int longest =
        IntStream.range(0, blocks).map(b -> boundaries[b + 1] - boundaries[b]).max().orElseThrow();
    known = new KnownSymbolFit(boundaries, prior, maxOffset, longest);
    double step = 1.0 / (longest * (constellation == Constellation.QAM16 ? 24 : 2.5 * symmetry));
    fits = new BlindFit[maxOffset > 0 ? MAX_OFFSETS : 1];
    offsets = new PeakScan(offset -> fit(fits[0], turnBack(offset)), maxOffset, step);
    // More unknowns make more cells than any budget covers, so each has to serve a wider range.
    double cellWidth = 2 + blocks / 2.0 + (maxOffset > 0 ? 1.5 : 0);
    Arrays.setAll(fits, peak -> new BlindFit(constellation, prior, boundaries, cellWidth));
    logMasses = new double[fits.length];
    fitOffsets = new double[fits.length];
    rotated = new double[2 * boundaries[blocks]];
    samples = rotated;
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    double power = Samples.power(frame);
    floor = Samples.noiseFloor(power);
    noisePower = Math.max(noise, floor);
    prior.setReceivedPower(power);
    known.setNoise(noisePower, floor);
  }

  @Override
  public int survey() {
    int count = maxOffset > 0 ? chooseOffsets() : 1;
    double overNoise = 0;
    for (int k = 0; k < count; k++) {
      double[] y = maxOffset > 0 ? turnBack(fitOffsets[k]) : samples;
      double log = k == 0 ? fit(fits[k], y) : fits[k].fit(y, fits[0].noisePower);
      if (k == 0 && Double.isNaN(noisePower)) {
        overNoise = fits[k].integrateNoise(y, floor) - log;
      }
      logMasses[k] = (maxOffset > 0 ? logMasses[k] : log) + overNoise - Math.log(2 * rotations);
    }
    return count * rotations;
  }

  /** Takes the heaviest nodes of the scan; the last one taken stands for the rest too. */
  private int chooseOffsets() {
    double total = offsets.scan(DEPTH, Double.isNaN(noisePower) ? boundaries[blocks] : 0);
    double[] left = offsets.logMass;
    int count = 0;
    do {
      int best = 0;
      for (int j = 1; j < left.length; j++) {
        best = left[j] > left[best] ? j : best;
      }
      if (count > 0 && left[best] < total - DEPTH) {
        break;
      }
      fitOffsets[count] = offsets.position[best];
      logMasses[count++] = left[best];
      left[best] = Double.NEGATIVE_INFINITY;
    } while (count < fits.length);
    for (double log : left) {
      logMasses[count - 1] = Samples.logSum(logMasses[count - 1], log);
    }
    return count;
  }

  @Override
  public boolean isSignUnknown() {
    return true;
  }

  @Override
  public double logMass(int mode) {
    return logMasses[mode / rotations];
  }

  @Override
  public double share(int mode, int cell) {
    BlindFit fit = fits[mode / rotations];
    return fit.cells.share(cell, fit.noisePower);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    BlindFit fit = fits[mode / rotations];
    int rotation = mode % rotations;
    for (int b = 0; b < blocks; b++, rotation /= symmetry) {
      BlindGain gain = fit.gains[b];
      double phase = gain.phase + gain.period() * (rotation % symmetry) + fit.cells.phase(cell, b);

      out.gains()[2 * b] = gain.amplitude * Math.cos(phase);
      out.gains()[2 * b + 1] = gain.amplitude * Math.sin(phase);
      out.variances()[b] = gain.amplitudeDeviation * gain.amplitudeDeviation;
    }
    out.setOffset(maxOffset > 0 ? fitOffsets[mode / rotations] : Double.NaN);
    out.setNoisePower(fit.noisePower);
    out.spreadGains();
  }

  @Override
  public double logLikelihood(double[] symbols) {
    return known.logLikelihood(samples, symbols);
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    known.estimate(samples, symbols, out);
  }

  private double fit(BlindFit fit, double[] y) {
    return Double.isNaN(noisePower) ? fit.fitNoise(y, floor) : fit.fit(y, noisePower);
  }

  private double[] turnBack(double offset) {
    for (int b = 0; b < blocks; b++) {
      ChannelState.turn(samples, boundaries[b], boundaries[b + 1], -offset, rotated);
    }
    return rotated;
  }
}
