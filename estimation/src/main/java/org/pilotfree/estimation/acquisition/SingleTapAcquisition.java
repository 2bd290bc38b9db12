package org.pilotfree.estimation.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The coarse view of a multipath channel as one tap, for which all the others are just more noise.
 * Far under the noise no filter can follow the channel, yet a low-rate code still decodes from the
 * strongest tap alone. These modes stand for all that the filter, which must run first, left
 * unlisted.
 */
public final class SingleTapAcquisition implements Acquisition {
  /** Below this received power over the noise power, single taps are tried. */
  private static final double WEAK = 4;

  /** A tap whose response is this much like a chosen one's needs no search of its own. */
  private static final double ALIKE = 0.8;

  /** One tap, and the frame with its delay taken out. */
  private static final class Tap {
    final double[] response;
    final Frame frame;
    final Acquisition flat;
    final ModeList modes = new ModeList();

    /** The prior probability that this tap, or one like it, is the strongest. */
    double prior;

    Tap(Setup own, double[] response) {
      this.response = response;
      frame = own.frame();
      flat = FlatAcquisition.of(own, GainPrior.of(0, Double.NaN), 0);
    }
  }

  private final Frame frame;
  private final List<Tap> taps = new ArrayList<>();
  private final double[] rotated;
  private final ChannelState state;
  private boolean acquired;

  /** Chooses the taps that are worth a search, from the centre out, given each one's prior. */
  public SingleTapAcquisition(Setup setup, double[] steering, double[] priors) {
    frame = setup.frame();
    rotated = new double[2 * frame.symbols * frame.antennas];
    state = setup.newState();
    for (int k = 0; k < priors.length; k++) {
      int delay = (priors.length - 1) / 2 + (k % 2 == 0 ? -k / 2 : (k + 1) / 2);
      double[] response = new double[2 * frame.symbols];
      Arrays.setAll(response, i -> steering[2 * (i / 2 * priors.length + delay) + i % 2]);
      if (taps.stream().noneMatch(tap -> isAlike(tap.response, response))) {
        taps.add(new Tap(setup.withOwnFrame(frame.antennas), response));
      }
      taps.stream()
              .filter(tap -> isAlike(tap.response, response))
              .findFirst()
              .orElseThrow()
              .prior +=
          priors[delay];
    }
  }

  @Override
  public boolean acquire(int step, ModeList modes) {
    acquired &= step != QUICK;
    if (step > FURTHER || !acquired && frame.power >= WEAK * modes.noisePower) {
      return false;
    }
    double total = Double.NEGATIVE_INFINITY;
    for (int t = 0; t < taps.size(); t++) {
      Tap tap = taps.get(t);
      if (!acquired) {
        multiply(frame.samples, tap.response, -1, rotated);
        tap.frame.load(rotated, Double.NaN);
        tap.modes.clear();
        tap.flat.acquire(QUICK, tap.modes);
      }
      total = Samples.logSum(total, tap.modes.logHeaviest + Math.log(tap.prior));
    }
    acquired = true;
    double logShift = Math.max(0, modes.logUnlisted - total);
    for (int t = 0; t < taps.size(); t++) {
      modes.addAll(taps.get(t).modes, this, t, Math.log(taps.get(t).prior) + logShift);
    }
    modes.logUnlisted = Double.NEGATIVE_INFINITY;
    return true;
  }

  @Override
  public double share(int number, int cell) {
    return taps.get(number).modes.share(0, cell);
  }

  @Override
  public void probe(int number, int cell, int rotation, ChannelState out) {
    taps.get(number).modes.probe(0, cell, rotation, state);
    multiply(state.response(), taps.get(number).response, 1, out.response());
    out.averageResponse();
    Arrays.fill(out.variances(), state.variances()[0]);
    Arrays.fill(out.responseVariances(), 0);
    out.setOffset(Double.NaN);
    out.setNoisePower(state.noisePower());
  }

  private static boolean isAlike(double[] one, double[] other) {
    double[] sum = new double[2];
    Vectors.inner(one, 0, other, 0, one.length / 2, sum);
    return 2 * Math.hypot(sum[0], sum[1]) > ALIKE * one.length;
  }

  /** Multiplies each antenna's values by a response, or for a sign of −1 by its conjugate. */
  private static void multiply(double[] values, double[] response, int sign, double[] out) {
    for (int at = 0; at < values.length; at += 2) {
      int i = at % response.length;
      out[at] = values[at] * response[i] - sign * values[at + 1] * response[i + 1];
      out[at + 1] = values[at + 1] * response[i] + sign * values[at] * response[i + 1];
    }
  }
}
