package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The modes of block fading at several antennas. In each block an {@link AntennaCombiner} gives the
 * gains up to one complex factor. Combined along them, the samples are those of one antenna, and
 * have its modes.
 */
final class AntennaAcquisition implements Acquisition {
  private final Frame frame;
  private final int[] boundaries;
  private final int antennas;
  private final GainPrior prior;
  private final GainPrior combinedPrior = GainPrior.of(0, Double.NaN);
  private final Frame combinedFrame;
  private final Acquisition single;
  private final ModeList singleModes = new ModeList();
  private final ChannelState state;
  private final AntennaCombiner[] combiners;
  private final double[] combined;
  private final double[] gains;
  private final SampleFit fit;

  /** Each block's symbols, times the share of a known symbol's information that an unknown has. */
  private final double[] information;

  AntennaAcquisition(Setup setup, GainPrior prior, double maxOffset) {
    this.prior = prior;
    frame = setup.frame();
    boundaries = setup.groups();
    antennas = frame.antennas;
    Setup one = setup.withOwnFrame(1);
    combinedFrame = one.frame();
    single = FlatAcquisition.of(one, combinedPrior, maxOffset);
    state = one.newState();
    combiners = new AntennaCombiner[boundaries.length - 1];
    Arrays.setAll(combiners, b -> new AntennaCombiner(antennas, frame.symbols));
    combined = new double[2 * frame.symbols];
    gains = new double[2 * antennas];
    fit = new SampleFit(setup.alphabet());
    information = new double[combiners.length];
  }

  @Override
  public boolean acquire(int step, ModeList modes) {
    if (step != QUICK) {
      return false;
    }
    int symbols = frame.symbols;
    prior.setReceivedPower(frame.power);
    double across = 0;
    for (int b = 0; b < combiners.length; b++) {
      combiners[b].aim(frame.samples, boundaries[b], boundaries[b + 1]);
      combine(b);
    }
    acquireCombined(frame.noisePower);
    for (int b = 0; b < combiners.length; b++) {
      refine(b);
      across += combine(b);
    }
    double freedom = (antennas - 1) * (symbols - combiners.length) + symbols;
    double fitted = Math.max(frame.floor, (across + symbols * state.noisePower()) / freedom);
    acquireCombined(frame.isNoiseUnknown() ? fitted : frame.noisePower);
    double logShift = frame.isNoiseUnknown() ? Math.log(2 * Math.PI / freedom) / 2 : 0;
    double noise = state.noisePower();
    logShift -= across / noise + symbols * (antennas - 1) * Math.log(Math.PI * noise);
    // The peak is taken as Gaussian in all gains, and weighed by their prior, not the combined one.
    double misaimed = 0;
    for (int b = 0; b < combiners.length; b++) {
      double power = Samples.energy(state.gains(), b, b + 1);
      double size = information[b] * Math.sqrt(power);
      double[] u = combiners[b].direction;
      logShift -= combinedPrior.logGain(size, 0, information[b], noise);
      for (int a = 0; a < antennas; a++) {
        double scale = prior.scale(a);
        logShift +=
            prior.logGain(
                scale * size * u[2 * a],
                scale * size * u[2 * a + 1],
                scale * scale * information[b],
                noise);
      }
      misaimed += (antennas - 1) * noise / (information[b] * power);
    }
    modes.addAll(singleModes, this, 0, logShift);
    // Lists run along the one direction, so the posterior's share of power in the others is
    // unlisted.
    modes.logUnlisted =
        logShift
            + Samples.logSum(
                singleModes.logUnlisted, singleModes.logListed() + Math.log(Math.min(1, misaimed)));
    return true;
  }

  @Override
  public double share(int number, int cell) {
    return singleModes.share(number, cell);
  }

  @Override
  public void probe(int number, int cell, int rotation, ChannelState out) {
    singleModes.probe(number, cell, rotation, state);
    for (int at = 0; at < out.blocks(); at++) {
      int b = at % combiners.length;
      System.arraycopy(combiners[b].direction, 2 * (at / combiners.length), out.gains(), 2 * at, 2);
      Vectors.multiply(out.gains(), at, at + 1, state.gains()[2 * b], state.gains()[2 * b + 1]);
      out.variances()[at] = state.variances()[b];
    }
    out.setOffset(state.offset());
    out.setNoisePower(state.noisePower());
    out.spreadGains();
  }

  /** Leaves the heaviest mode in the state. */
  private void acquireCombined(double noise) {
    combinedFrame.load(combined, noise);
    singleModes.clear();
    single.acquire(QUICK, singleModes);
    singleModes.probe(singleModes.heaviest(), 0, 0, state);
  }

  /** A step of expectation maximisation, since the eigenvector ignores the constellation. */
  private void refine(int b) {
    Arrays.fill(gains, 0);
    double[] h = state.response();
    for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
      fit.load(combined, state, i);
      fit.expect();
      double re = h[2 * i] * fit.nearRe - h[2 * i + 1] * fit.nearIm;
      double im = h[2 * i] * fit.nearIm + h[2 * i + 1] * fit.nearRe;
      for (int a = 0; a < antennas; a++) {
        Vectors.addScaled(frame.samples, 2 * (a * frame.symbols + i), re, -im, gains, 2 * a, 1);
      }
    }
    combiners[b].point(gains);
  }

  /** Combines a block, and returns the energy that is left in the other directions. */
  private double combine(int b) {
    double trace = 0;
    for (int first = 0; first < antennas * frame.symbols; first += frame.symbols) {
      trace += Samples.energy(frame.samples, first + boundaries[b], first + boundaries[b + 1]);
    }
    combiners[b].combine(frame.samples, boundaries[b], boundaries[b + 1], combined);
    double leading = Samples.energy(combined, boundaries[b], boundaries[b + 1]);
    double across = Math.max(0, trace - leading);
    double share = leading > 0 ? 1 - across / (antennas - 1) / leading : 0;
    information[b] = (boundaries[b + 1] - boundaries[b]) * Math.max(0.05, share);
    return across;
  }
}
