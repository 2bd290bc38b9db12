package org.pilotfree.estimation.acquisition;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.prior.GainPrior;
import org.pilotfree.estimation.prior.Rotations;

/**
 * The modes of block fading at one antenna, with an optional carrier offset. With the symbols
 * unknown the blocks are independent, so each is fitted alone. A mode is one of the likelier cells
 * of offset.
 */
public final class FlatAcquisition implements Acquisition {
  private final Frame frame;
  private final GainPrior prior;
  private final Rotations rotations;
  private final @Nullable OffsetAcquisition offsets;
  private final BlindFit fit;

  private FlatAcquisition(Setup setup, GainPrior prior, double maxOffset) {
    frame = setup.frame();
    rotations = setup.rotations();
    this.prior = prior;
    int[] boundaries = setup.groups();
    // More unknowns make more cells than any budget covers, so each has to serve a wider range.
    double cellWidth = 2 + (boundaries.length - 1) / 2.0 + (maxOffset > 0 ? 1.5 : 0);
    Supplier<BlindFit> fits = () -> new BlindFit(setup, prior, cellWidth);
    fit = fits.get();
    offsets = maxOffset > 0 ? new OffsetAcquisition(setup, maxOffset, fits) : null;
  }

  /** That of the frame's antennas, however many. */
  public static Acquisition of(Setup setup, GainPrior prior, double maxOffset) {
    return setup.frame().antennas == 1
        ? new FlatAcquisition(setup, prior, maxOffset)
        : new AntennaAcquisition(setup, prior, maxOffset);
  }

  @Override
  public boolean acquire(int step, ModeList modes) {
    if (step != QUICK) {
      return false;
    }
    prior.setReceivedPower(frame.power);
    if (offsets == null) {
      fit.restart();
      modes.add(this, 0, fit.integrateNoise(fit.climb(frame.samples)));
      return true;
    }
    offsets.acquire();
    for (int cell = 0; cell < offsets.count; cell++) {
      modes.add(this, cell, offsets.logMasses[cell]);
    }
    modes.logUnlisted = offsets.logUnlisted;
    return true;
  }

  @Override
  public double share(int number, int cell) {
    BlindFit blind = fitOf(number);
    return blind.cells.share(cell, blind.noisePower);
  }

  @Override
  public void probe(int number, int cell, int rotation, ChannelState out) {
    BlindFit blind = fitOf(number);
    for (int b = 0; b < blind.gains.length; b++) {
      BlindGain gain = blind.gains[b];
      double phase = gain.phase + rotations.angle(rotation, b) + blind.cells.phase(cell, b);
      out.gains()[2 * b] = gain.amplitude * Math.cos(phase);
      out.gains()[2 * b + 1] = gain.amplitude * Math.sin(phase);
      out.variances()[b] = gain.amplitudeDeviation * gain.amplitudeDeviation;
    }
    out.setOffset(offsets == null ? Double.NaN : offsets.offsets[number]);
    out.setNoisePower(blind.noisePower);
    out.spreadGains();
  }

  private BlindFit fitOf(int number) {
    return offsets == null ? fit : offsets.fitOf(number);
  }
}
