package org.pilotfree.estimation.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.Multipath;

/**
 * The delay profiles of a multipath channel whose own is unknown. With several, a nearly flat
 * channel does not pay for taps that it lacks. Immutable.
 */
public final class DelayMixture {
  /** The delay, in samples, over which each profile's power falls by e. */
  private static final double[] SPREADS = {1e9, 0.6, 0.15};

  /** That of the profiles that are centred on every third tap, as a timing error leaves them. */
  private static final double SHIFTED_SPREAD = 1.5;

  /** Such a profile's tails reach this far, beyond the taps too. */
  private static final int SHIFTED_REACH = 16;

  /** They are used with this many taps or more, and then have this share of the prior. */
  private static final int SHIFTED_TAPS = 9;

  private static final double SHIFTED_SHARE = 0.25;

  /** A profile counts on its own if it has this share of a broader one's unknowns, or less. */
  private static final double SIMPLER = 0.65;

  /** The square root of each profile's covariance, the broadest first. */
  public final List<double[]> factors = new ArrayList<>();

  public final double[] weights;

  /** The mean power of each tap. */
  public final double[] tapPowers;

  public DelayMixture(Multipath layout, int symbols) {
    double[] steering = layout.steering(symbols);
    int shifts = layout.taps() < SHIFTED_TAPS ? 0 : (layout.taps() - 1) / 6 * 2 + 1;
    double[] shares = new double[SPREADS.length + shifts];
    tapPowers = new double[layout.taps()];
    double unknowns = Double.POSITIVE_INFINITY;
    for (double spread : SPREADS) {
      double[] powers = profile(layout.taps(), -layout.delay(0), spread);
      Arrays.setAll(tapPowers, t -> tapPowers[t] + powers[t] / SPREADS.length);
      double[] factor = new double[steering.length];
      Arrays.setAll(factor, at -> steering[at] * Math.sqrt(powers[at / 2 % powers.length]));
      double own = new Basis(Covariance.of(factor, symbols)).freedom(10);
      if (own < SIMPLER * unknowns) {
        factors.add(factor);
        unknowns = own;
      }
      shares[factors.size() - 1] += (shifts > 0 ? 1 - SHIFTED_SHARE : 1) / SPREADS.length;
    }
    for (int s = 0; s < shifts; s++) {
      shares[factors.size()] = SHIFTED_SHARE / shifts;
      factors.add(shifted(steering, symbols, layout, 3 * (s - shifts / 2)));
    }
    weights = Arrays.copyOf(shares, factors.size());
  }

  /** Powers that fall both ways from a centre, and add up to 1. None is quite 0. */
  private static double[] profile(int taps, int centre, double spread) {
    double[] powers = new double[taps];
    Arrays.setAll(powers, t -> Math.exp(-Math.abs(t - centre) / spread) + 1e-9);
    double total = Arrays.stream(powers).sum();
    return Arrays.stream(powers).map(power -> power / total).toArray();
  }

  private static double[] shifted(double[] steering, int symbols, Multipath layout, int centre) {
    double[] powers = profile(2 * SHIFTED_REACH + 1, SHIFTED_REACH, SHIFTED_SPREAD);
    double[] factor = new double[2 * symbols * powers.length];
    for (int i = 0, at = 0; i < symbols; i++) {
      int delayedByOne = 2 * (i * layout.taps() + 1 - layout.delay(0));
      double step = Math.atan2(steering[delayedByOne + 1], steering[delayedByOne]);
      for (int t = 0; t < powers.length; t++) {
        factor[at++] = Math.sqrt(powers[t]) * Math.cos(step * (centre + t - SHIFTED_REACH));
        factor[at++] = Math.sqrt(powers[t]) * Math.sin(step * (centre + t - SHIFTED_REACH));
      }
    }
    return factor;
  }
}
