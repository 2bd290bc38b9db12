package org.pilotfree.estimation.model;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.acquisition.BlindFit;
import org.pilotfree.estimation.acquisition.BlindGain;
import org.pilotfree.estimation.acquisition.OffsetAcquisition;
import org.pilotfree.estimation.likelihood.BlockFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * Block fading with an optional carrier offset. With the symbols unknown the blocks are
 * independent, so each is fitted alone. A mode is one of the likelier cells of offset, with one of
 * the constellation's rotations for each block.
 */
public final class BlockInference implements ChannelInference {
  private final int blocks;
  private final int symmetry;

  /** The combinations of rotations, less those that only change the whole frame's sign. */
  private final int rotations;

  private final double logCopies;
  private final GainPrior prior;
  private final BlockFit known;
  private final @Nullable OffsetAcquisition offsets;
  private final BlindFit fit;
  private double logMass;
  private double[] samples = {};
  private double noisePower;
  private double floor;

  public BlockInference(Alphabet alphabet, int[] boundaries, GainPrior prior, double maxOffset) {
    this.prior = prior;
    blocks = boundaries.length - 1;
    symmetry = alphabet.symmetry();
    rotations = (int) Math.pow(symmetry, blocks) / 2;
    logCopies = Math.log(2 * rotations);
    known = new BlockFit(boundaries, 1, prior, maxOffset);
    // More unknowns make more cells than any budget covers, so each has to serve a wider range.
    double cellWidth = 2 + blocks / 2.0 + (maxOffset > 0 ? 1.5 : 0);
    Supplier<BlindFit> fits = () -> new BlindFit(alphabet, prior, boundaries, cellWidth);
    fit = fits.get();
    offsets = maxOffset > 0 ? new OffsetAcquisition(alphabet, boundaries, maxOffset, fits) : null;
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    double power = Samples.power(frame);
    floor = Samples.noiseFloor(power);
    noisePower = Math.max(noise, floor);
    prior.setReceivedPower(power);
    known.load(frame, noisePower, floor);
  }

  @Override
  public int survey() {
    if (offsets != null) {
      offsets.survey(samples, noisePower, floor);
      return offsets.count * rotations;
    }
    fit.climb(samples, noisePower, floor, true);
    logMass = fit.integrate(noisePower, floor);
    return rotations;
  }

  @Override
  public boolean isSignUnknown() {
    return true;
  }

  @Override
  public double logMass(int mode) {
    return (offsets == null ? logMass : offsets.logMasses[mode / rotations]) - logCopies;
  }

  @Override
  public double logUnlistedMass() {
    return offsets == null ? Double.NEGATIVE_INFINITY : offsets.logUnlisted;
  }

  @Override
  public double share(int mode, int cell) {
    BlindFit blind = fitOf(mode);
    return blind.cells.share(cell, blind.noisePower);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    BlindFit blind = fitOf(mode);
    int rotation = mode % rotations;
    for (int b = 0; b < blocks; b++, rotation /= symmetry) {
      BlindGain gain = blind.gains[b];
      double phase =
          gain.phase + gain.period() * (rotation % symmetry) + blind.cells.phase(cell, b);

      out.gains()[2 * b] = gain.amplitude * Math.cos(phase);
      out.gains()[2 * b + 1] = gain.amplitude * Math.sin(phase);
      out.variances()[b] = gain.amplitudeDeviation * gain.amplitudeDeviation;
    }
    out.setOffset(offsets == null ? Double.NaN : offsets.offsets[mode / rotations]);
    out.setNoisePower(blind.noisePower);
    out.spreadGains();
  }

  @Override
  public double logLikelihood(double[] symbols) {
    return known.logLikelihood(symbols);
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    known.estimate(symbols, out);
  }

  private BlindFit fitOf(int mode) {
    return offsets == null ? fit : offsets.fitOf(mode / rotations);
  }
}
