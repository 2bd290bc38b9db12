package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.LinearPrior;
import org.pilotfree.estimation.prior.Scales;

/**
 * The modes of any {@link LinearPrior}: the survivors of a {@link GaussianSumFilter}.
 *
 * <ol>
 *   <li>Scouts run in the broadest basis, with few survivors. They fit N0, and serve most frames.
 *   <li>They run in the other bases, and the likeliest run again with all their survivors.
 *   <li>Each later step starts the likeliest from another symbol, and adds the modes that are new.
 *       It adds its state after a quarter and after half of the symbols too. Those not yet reached
 *       then have a large variance, and are all but erased, which suits a low-rate code.
 * </ol>
 */
public final class FilterAcquisition implements Acquisition {
  /** A mode whose log mass is this far under the heaviest is not listed. */
  private static final double DEPTH = 14;

  /** The most modes of one step, with their rotations. */
  private static final int MAX_MODES = 2048;

  /** So many bases run in full, if their scouts' log masses are within a depth of the best. */
  private static final int FULL_RUNS = 3;

  private static final double SCOUT_DEPTH = 12;

  /** Restarts end at a limit, or once so many have found the log evidence within 1 of the best. */
  private static final int RESTARTS = 15;

  private static final int AGREEING = 2;

  /** A restart adds so many modes at most, and so many at each state on its way. */
  private static final int NEW_MODES = 12;

  private static final int EARLY_MODES = 2;
  private static final double EARLY = 0.25;

  /**
   * A run that slips takes the slip for noise. So every other restart divides a fitted N0 by this.
   */
  private static final double QUIETER = 30;

  /** PSK's first guess of N0 is too low by this factor at most, which it is for noise alone. */
  private static final double GUESS_ERROR = 2.5;

  /** Modes within this squared distance, over N0, share a list. Pilots leave lists to spare. */
  private static final double LIKE = 6;

  private static final double LIKE_WITH_PILOTS = 1.5;

  private final Setup setup;
  private final Frame frame;
  private final LinearPrior prior;
  private final FilterRunner runner;
  private final GaussianSumFilter filter;

  /** Each basis's log mass by its last run, and whether it has had a full one. */
  private final double[] logMasses;

  private final boolean[] isRun;

  /** Those that are listed come first, and then the present step's. */
  private final FilterMode[] stored;

  /** The mode that was last probed, or −1, and its channel. Its rotations come in a row. */
  private int probed;

  private final ChannelState unrotated;
  private int listed;
  private int count;
  private int agreed;
  private double logUnlisted;

  /** N0 as given or as first guessed. */
  private double firstNoise;

  /** The log mass of the frame's best run, and the noise power that it shows. */
  private double logBest;

  private double bestNoise;

  public FilterAcquisition(Setup setup, LinearPrior prior) {
    this.setup = setup;
    this.prior = prior;
    frame = setup.frame();
    unrotated = setup.newState();
    runner = new FilterRunner(setup, prior);
    filter = runner.filter;
    logMasses = new double[prior.bases.size()];
    isRun = new boolean[logMasses.length];
    int first = Math.max(runner.allScouts, FULL_RUNS * runner.widest);
    stored = new FilterMode[first + RESTARTS * (NEW_MODES + 2 * EARLY_MODES) + runner.widest];
    SampleFit fit = new SampleFit(setup.alphabet());
    int rank = prior.bases.stream().mapToInt(basis -> basis.rank).max().orElseThrow();
    Arrays.setAll(stored, m -> new FilterMode(setup, fit, filter.kalman, rank));
  }

  @Override
  public boolean acquire(int step, ModeList modes) {
    if (step > FURTHER + Math.min(RESTARTS, runner.starts.orders.length - 1)
        || step > FURTHER && agreed >= AGREEING * filter.coarseness) {
      return false;
    }
    listed = step > FURTHER ? count : 0;
    forgetRuns();
    probed = -1;
    if (step == QUICK) {
      scout();
    } else if (step == FURTHER) {
      runLikeliest();
    } else {
      restart(step % 2 == 0);
    }
    list(modes, step > FURTHER ? NEW_MODES + 2 * EARLY_MODES : MAX_MODES / setup.rotations().count);
    modes.noisePower = runner.noisePower;
    modes.lost = isLost();
    return true;
  }

  @Override
  public void probe(int number, int cell, int rotation, ChannelState out) {
    if (number != probed) {
      stored[number].probe(unrotated);
      probed = number;
    }
    setup.rotate(unrotated, rotation, out);
  }

  private void scout() {
    runner.start = runner.starts.first();
    firstNoise = frame.isNoiseUnknown() ? runner.guessNoise() : frame.noisePower;
    runner.noisePower = firstNoise;
    Arrays.fill(logMasses, Double.NEGATIVE_INFINITY);
    logBest = Double.NEGATIVE_INFINITY;
    agreed = 0;
    int fitted = -1;
    if (frame.isNoiseUnknown()) {
      // In a wrong cell of offsets, the whole signal would pass for noise.
      weigh(0, prior.cells > 1 ? prior.cells : 0);
      fitted = likeliest();
      runner.fitNoise(fitted);
      collect(fitted);
    }
    for (int b = 0; b < prior.cells; b++) {
      if (b != fitted) {
        runner.run(b, false);
        collect(b);
      }
    }
  }

  /** Sets the masses of a range of bases by scouts, and keeps none of those. */
  private void weigh(int from, int to) {
    for (int b = from; b < to; b++) {
      runner.run(b, false);
      collect(b);
      forgetRuns();
    }
  }

  private void forgetRuns() {
    count = listed;
    logUnlisted = Double.NEGATIVE_INFINITY;
  }

  private void runLikeliest() {
    weigh(prior.cells, logMasses.length);
    if (frame.isNoiseUnknown()) {
      runner.noisePower = bestNoise;
      runner.fitNoise(likeliest());
    }
    double logScouted = logMasses[likeliest()];
    for (int run = 0; run < logMasses.length; run++) {
      int b = likeliest();
      isRun[b] = true;
      if (run < FULL_RUNS && logMasses[b] > logScouted - SCOUT_DEPTH) {
        runInFull(b);
      } else {
        logUnlisted = Samples.logSum(logUnlisted, logMasses[b]);
      }
    }
    Arrays.fill(isRun, false);
  }

  /** Its wider prior may lead a full run astray where the scouts were right. Then those stand. */
  private void runInFull(int b) {
    double logScouted = logMasses[b];
    int from = count;
    runner.run(b, true);
    collect(b);
    if (logMasses[b] < logScouted - DEPTH) {
      count = from;
      runner.run(b, false);
      collect(b);
    }
  }

  private void restart(boolean even) {
    runner.start = runner.starts.next();
    if (frame.isNoiseUnknown()) {
      runner.noisePower =
          even ? Math.max(frame.floor, Math.min(firstNoise, bestNoise / QUIETER)) : bestNoise;
    }
    // Offsets that differ by one of the alphabet's rotations tie, so each gets its restarts.
    int b = even ? likeliest() : prior.alias(likeliest(), 1.0 / setup.alphabet().symmetry());
    double before = logMasses[b];
    runner.begin(b, true);
    for (int part = 4; prior.groups.length == 2 && part >= 2 && frame.symbols >= 16; part /= 2) {
      filter.advance(frame.symbols / part);
      for (int s = 0; s < Math.min(EARLY_MODES, filter.survivors.count); s++) {
        take(b, s).logMass = Math.log(EARLY * filter.survivors.weights[s]);
      }
    }
    int early = count;
    filter.advance(frame.symbols);
    collect(b);
    agreed += Math.abs(logMasses[b] - before) < 1 ? 1 : 0;
    logMasses[b] = Math.max(before, logMasses[b]);
    for (int m = listed; m < early; m++) {
      stored[m].logMass += logMasses[b];
    }
  }

  /**
   * Whether no run has come near the mass that the word sent has by itself. Of that mass, the noise
   * of n samples takes n ± √n; five of those deviations are allowed, and 10 for the prior's
   * weights.
   */
  private boolean isLost() {
    int n = frame.symbols * frame.antennas;
    double noise = firstNoise * (frame.isNoiseUnknown() ? GUESS_ERROR : 1);
    double least = -n * (1 + QuickMath.log(Math.PI * noise)) - 5 * Math.sqrt(n) - 10;
    return (!frame.isNoiseUnknown() || setup.alphabet().constantEnergy)
        && logBest < least
        && logBest
            < least
                - frame.antennas
                    * prior.bases.get(0).logSpread(Scales.WIDEST * frame.power / noise);
  }

  private FilterMode take(int b, int survivor) {
    FilterMode mode = stored[count++];
    mode.take(filter, survivor, prior.hasPhases());
    mode.component = b;
    mode.noisePower = filter.noisePower;
    return mode;
  }

  /** Stores the survivors of a whole run. What it dropped on the way is unlisted. */
  private void collect(int b) {
    double total = Double.NEGATIVE_INFINITY;
    double logKept = Math.log(filter.kept);
    for (int s = 0; s < filter.survivors.count; s++) {
      FilterMode mode = take(b, s);
      double log =
          prior.logWeights[b]
              + filter.logMass
              + QuickMath.log(filter.survivors.weights[s])
              + mode.logOverScales(filter.survivors.misfits[s]);
      total = Samples.logSum(total, log);
      mode.logMass = log + logKept;
    }
    logMasses[b] = total;
    logUnlisted = Samples.logSum(logUnlisted, total + Math.log(Math.max(0, 1 - filter.kept)));
    if (total > logBest) {
      logBest = total;
      bestNoise = runner.shownNoise();
    }
  }

  /** Lists the step's heaviest modes, but for those that an earlier step has. */
  private void list(ModeList modes, int most) {
    int end = count;
    for (int m = listed + 1; m < end; m++) {
      for (int at = m; at > listed && stored[at].logMass > stored[at - 1].logMass; at--) {
        swap(at, at - 1);
      }
    }
    count = listed;
    for (int m = listed; m < end; m++) {
      FilterMode mode = stored[m];
      if (count > 0
          && (count - listed >= most
              || mode.logMass < Math.max(modes.logHeaviest, stored[listed].logMass) - DEPTH)) {
        logUnlisted = Samples.logSum(logUnlisted, mode.logMass);
      } else if (isNew(mode)) {
        swap(count++, m);
      }
    }
    for (int m = listed; m < count; m++) {
      modes.add(this, m, stored[m].logMass);
    }
    // Each start estimates the same unlisted mass.
    modes.logUnlisted = Math.max(modes.logUnlisted, logUnlisted);
  }

  private boolean isNew(FilterMode mode) {
    double like = setup.hasPilots() ? LIKE_WITH_PILOTS : LIKE;
    for (int m = 0; m < count; m++) {
      if (stored[m].logMass > mode.logMass - 3 && stored[m].isLike(mode, like)) {
        if (m >= listed) {
          stored[m].logMass = Samples.logSum(stored[m].logMass, mode.logMass);
        }
        return false;
      }
    }
    return true;
  }

  private void swap(int one, int other) {
    FilterMode moved = stored[one];
    stored[one] = stored[other];
    stored[other] = moved;
  }

  /** Of the bases that have not had their turn. */
  private int likeliest() {
    int best = 0;
    for (int b = 1; b < logMasses.length; b++) {
      best = isRun[best] || !isRun[b] && logMasses[b] > logMasses[best] ? b : best;
    }
    return best;
  }
}
