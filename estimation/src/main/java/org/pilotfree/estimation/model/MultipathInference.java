package org.pilotfree.estimation.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.acquisition.SingleDelay;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;

/**
 * A multipath channel whose delay profile is unknown. The prior mixes several profiles, so that a
 * nearly flat channel does not pay for taps that it lacks.
 *
 * <p>Far under the noise no filter can follow the channel, yet a low-rate code still decodes from
 * the strongest tap alone. There the modes of each {@link SingleDelay} are added.
 */
public final class MultipathInference implements ChannelInference {
  /** The delay, in samples, over which each profile's power falls by e. */
  private static final double[] SPREADS = {1e9, 0.6, 0.15};

  /** That of the profiles that are centred on every third tap, as a timing error leaves them. */
  private static final double SHIFTED_SPREAD = 1.5;

  /** Such a profile's tails reach this far, beyond the taps too. */
  private static final int SHIFTED_REACH = 16;

  /** They are used with this many taps or more, and then have this share of the prior. */
  private static final int SHIFTED_TAPS = 9;

  private static final double SHIFTED_SHARE = 0.25;

  /**
   * A profile needs a basis of its own if it has this share of a broader one's unknowns, or less.
   */
  private static final double SIMPLER = 0.65;

  /** Below this received power over the noise power, single taps are tried. */
  private static final double WEAK = 4;

  private final VaryingInference varying;
  private final SingleDelay[] taps;
  private double[] samples = {};
  private boolean blind = true;
  private boolean tapsSurveyed;

  /** The taps stand for all that the filter has no mode for; this raises their masses to that. */
  private double tapShift;

  private int filtered;
  private int modesEach = 1;

  public MultipathInference(Alphabet alphabet, int[] boundaries, Multipath layout) {
    int symbols = boundaries[boundaries.length - 1];
    double[] steering = layout.steering(symbols);
    List<Basis> bases = new ArrayList<>();
    int shifts = layout.taps() < SHIFTED_TAPS ? 0 : (layout.taps() - 1) / 6 * 2 + 1;
    double[] priors = new double[SPREADS.length + shifts];
    double share = (shifts > 0 ? 1 - SHIFTED_SHARE : 1) / SPREADS.length;
    double[] tapPriors = new double[layout.taps()];
    for (double spread : SPREADS) {
      double[] powers =
          IntStream.range(0, layout.taps())
              .mapToDouble(t -> Math.exp(-Math.abs(layout.delay(t)) / spread) + 1e-9)
              .toArray();
      double total = Arrays.stream(powers).sum();
      Arrays.setAll(tapPriors, t -> tapPriors[t] + powers[t] / total / SPREADS.length);
      double[] factor = new double[steering.length];
      Arrays.setAll(factor, at -> steering[at] * Math.sqrt(powers[at / 2 % powers.length] / total));
      Basis basis = new Basis(factor, symbols);
      if (bases.isEmpty()
          || basis.freedom(10) < SIMPLER * bases.get(bases.size() - 1).freedom(10)) {
        bases.add(basis);
      }
      priors[bases.size() - 1] += share;
    }
    for (int s = 0; s < shifts; s++) {
      priors[bases.size()] = SHIFTED_SHARE / shifts;
      bases.add(shifted(steering, symbols, layout, 3 * (s - shifts / 2)));
    }
    varying =
        new VaryingInference(alphabet, bases, Arrays.copyOf(priors, bases.size()), boundaries);
    taps = SingleDelay.of(alphabet, boundaries, steering, tapPriors);
  }

  @Override
  public boolean usePilots(double[] pilots) {
    blind = false;
    return varying.usePilots(pilots);
  }

  @Override
  public void load(double[] frame, double noise) {
    samples = frame;
    varying.load(frame, noise);
  }

  @Override
  public int survey() {
    return addTaps(varying.survey(), false);
  }

  @Override
  public int surveyFurther() {
    return addTaps(varying.surveyFurther(), tapsSurveyed);
  }

  private int addTaps(int modes, boolean again) {
    filtered = modes;
    tapsSurveyed = again || blind && varying.powerOverNoise() < WEAK;
    if (!tapsSurveyed) {
      return filtered;
    }
    for (int t = 0; !again && t < taps.length; t++) {
      modesEach = taps[t].survey(samples);
    }
    tapShift = 0;
    double total = Double.NEGATIVE_INFINITY;
    for (int mode = filtered; mode < filtered + modesEach * taps.length; mode++) {
      total = Samples.logSum(total, logMass(mode) + Samples.LOG_2);
    }
    tapShift = Math.max(0, varying.logUnlistedMass() - total);
    return filtered + modesEach * taps.length;
  }

  @Override
  public boolean isSignUnknown() {
    return blind;
  }

  @Override
  public double logMass(int mode) {
    return mode < filtered
        ? varying.logMass(mode)
        : tap(mode).blocks.logMass(within(mode)) + Math.log(tap(mode).prior) + tapShift;
  }

  @Override
  public double logUnlistedMass() {
    return tapsSurveyed ? Double.NEGATIVE_INFINITY : varying.logUnlistedMass();
  }

  @Override
  public double share(int mode, int cell) {
    return mode < filtered ? varying.share(mode, cell) : tap(mode).blocks.share(within(mode), cell);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    if (mode < filtered) {
      varying.probe(mode, cell, out);
    } else {
      tap(mode).probe(within(mode), cell, out);
    }
  }

  @Override
  public double logLikelihood(double[] symbols) {
    return varying.logLikelihood(symbols);
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    varying.estimate(symbols, out);
  }

  @Override
  public void probeNear(double[] symbols, ChannelState out) {
    varying.probeNear(symbols, out);
  }

  private static Basis shifted(double[] steering, int symbols, Multipath layout, int centre) {
    int paths = 2 * SHIFTED_REACH + 1;
    double[] sizes =
        IntStream.range(0, paths)
            .mapToDouble(t -> Math.exp(-Math.abs(t - SHIFTED_REACH) / SHIFTED_SPREAD / 2))
            .toArray();
    double total = Math.sqrt(Arrays.stream(sizes).map(size -> size * size).sum());
    double[] factor = new double[2 * symbols * paths];
    for (int i = 0; i < symbols; i++) {
      int delayedByOne = 2 * (i * layout.taps() + 1 - layout.delay(0));
      double step = Math.atan2(steering[delayedByOne + 1], steering[delayedByOne]);
      for (int t = 0; t < paths; t++) {
        factor[2 * (i * paths + t)] =
            sizes[t] / total * Math.cos(step * (centre + t - SHIFTED_REACH));
        factor[2 * (i * paths + t) + 1] =
            sizes[t] / total * Math.sin(step * (centre + t - SHIFTED_REACH));
      }
    }
    return new Basis(factor, symbols);
  }

  private SingleDelay tap(int mode) {
    return taps[(mode - filtered) / modesEach];
  }

  private int within(int mode) {
    return (mode - filtered) % modesEach;
  }
}
