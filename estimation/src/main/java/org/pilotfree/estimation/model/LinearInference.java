package org.pilotfree.estimation.model;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.acquisition.Acquisition;
import org.pilotfree.estimation.acquisition.DecisionAcquisition;
import org.pilotfree.estimation.acquisition.FilterAcquisition;
import org.pilotfree.estimation.acquisition.FlatAcquisition;
import org.pilotfree.estimation.acquisition.ModeList;
import org.pilotfree.estimation.acquisition.Setup;
import org.pilotfree.estimation.likelihood.BlockFit;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.MixtureFit;
import org.pilotfree.estimation.likelihood.WordLikelihood;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.GainPrior;
import org.pilotfree.estimation.prior.LinearPrior;
import org.pilotfree.estimation.prior.Rotations;

/**
 * The one built-in model: y = x·(B·g) + n at each antenna. A {@link WordLikelihood} scores words,
 * and each {@link Acquisition} in turn proposes channels. A mode is one of theirs, under one of the
 * {@link Rotations}.
 */
public final class LinearInference implements ChannelInference, ScaledAntennas {
  private final Alphabet alphabet;
  private final Frame frame;
  private final int[] groups;
  private final WordLikelihood likelihood;
  private final Function<Setup, List<Acquisition>> planner;

  /** The prior of block fading, whose acquisitions take no pilots and have no further step. */
  private final @Nullable GainPrior flat;

  private final ModeList modes = new ModeList();
  private double[] pilots;
  private @Nullable Rotations rotations;
  private Acquisition[] acquisitions = {};
  private int step;

  private LinearInference(
      Alphabet alphabet,
      Frame frame,
      int[] groups,
      WordLikelihood likelihood,
      @Nullable GainPrior flat,
      Function<Setup, List<Acquisition>> planner) {
    this.alphabet = alphabet;
    this.frame = frame;
    this.groups = groups;
    this.likelihood = likelihood;
    this.flat = flat;
    this.planner = planner;
    pilots = new double[2 * frame.symbols];
  }

  /** Block fading, with an optional carrier offset. */
  public static LinearInference flat(
      Alphabet alphabet, int[] boundaries, int antennas, GainPrior prior, double maxOffset) {
    Frame frame = new Frame(boundaries[boundaries.length - 1], antennas, Samples.noiseFloor(1));
    BlockFit fit = new BlockFit(boundaries, antennas, prior, maxOffset);
    return new LinearInference(
        alphabet,
        frame,
        boundaries,
        fit,
        prior,
        setup -> {
          Acquisition fast = FlatAcquisition.of(setup, prior, maxOffset);
          return alphabet.signBits > 0
              ? List.of(fast)
              : List.of(
                  fast,
                  new DecisionAcquisition(
                      setup, LinearPrior.ofBlocks(boundaries, 0, maxOffset), fit));
        });
  }

  /** Any other channel. The coarse acquisitions follow the filter. */
  public static LinearInference of(
      Alphabet alphabet,
      int antennas,
      LinearPrior prior,
      Function<Setup, List<Acquisition>> coarse) {
    Frame frame = new Frame(prior.symbols(), antennas, prior.noiseFloor());
    return new LinearInference(
        alphabet,
        frame,
        prior.groups,
        new MixtureFit(prior, frame),
        null,
        setup ->
            Stream.concat(
                    Stream.of(new FilterAcquisition(setup, prior)), coarse.apply(setup).stream())
                .toList());
  }

  @Override
  public void scaleAntennas(double[] factors) {
    if (flat != null) {
      flat.scaleAntennas(factors);
    }
  }

  @Override
  public boolean usePilots(double[] known) {
    if (flat == null) {
      pilots = known;
      rotations = null;
    }
    return flat == null;
  }

  @Override
  public void load(double[] samples, double noisePower) {
    frame.load(samples, noisePower);
    likelihood.load(frame);
  }

  /**
   * Where the filter has lost the channel, its masses mean nothing, so the later steps follow at
   * once. If none finds a channel that fits the given N0, the frame's N0 is taken as unknown.
   */
  @Override
  public int survey() {
    step = Acquisition.QUICK;
    boolean more = acquire() > 0;
    while (modes.lost && more) {
      step++;
      more = acquire() > 0;
    }
    if (modes.lost && !frame.isNoiseUnknown()) {
      load(frame.samples, Double.NaN);
      return survey();
    }
    return modes.size() * rotations().count;
  }

  @Override
  public int surveyFurther() {
    if (flat != null || step >= Acquisition.FURTHER) {
      return 0;
    }
    step = Acquisition.FURTHER;
    return acquire();
  }

  @Override
  public int surveyAgain() {
    step = Math.max(step, Acquisition.FURTHER) + 1;
    return acquire();
  }

  @Override
  public boolean isSignUnknown() {
    return rotations().signUnknown;
  }

  @Override
  public double logMass(int mode) {
    return modes.logMass(mode / rotations().count) - rotations().logAll;
  }

  @Override
  public double logUnlistedMass() {
    return modes.logUnlisted;
  }

  @Override
  public double share(int mode, int cell) {
    return modes.share(mode / rotations().count, cell);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    modes.probe(mode / rotations().count, cell, mode % rotations().count, out);
  }

  @Override
  public double logLikelihood(double[] symbols) {
    return likelihood.logLikelihood(symbols);
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    likelihood.estimate(symbols, out);
  }

  @Override
  public void probeNear(double[] symbols, ChannelState out) {
    likelihood.probeNear(symbols, out);
  }

  /** Returns the number of modes, or 0 if no acquisition has this step. */
  private int acquire() {
    int copies = rotations().count;
    if (step <= Acquisition.FURTHER) {
      modes.clear();
    }
    boolean tried = false;
    for (Acquisition acquisition : acquisitions) {
      tried |= acquisition.acquire(step, modes);
    }
    return tried ? modes.size() * copies : 0;
  }

  /** The acquisitions are built on first use, since the baselines with pilots need none. */
  private Rotations rotations() {
    if (rotations == null) {
      Setup setup = new Setup(alphabet, frame, groups, pilots);
      acquisitions = planner.apply(setup).toArray(Acquisition[]::new);
      rotations = setup.rotations();
    }
    return rotations;
  }
}
