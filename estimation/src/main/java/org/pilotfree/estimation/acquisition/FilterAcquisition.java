package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;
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

  /** N0 is fitted in so many runs at most, until it moves by under so many standard deviations. */
  private static final int NOISE_RUNS = 8;

  private static final double NOISE_MOVE = 4;

  /** Scouts keep so many survivors in 32. */
  private static final int SCOUTS = 6;

  /** So many bases run in full, if their scouts' log masses are within a depth of the best. */
  private static final int FULL_RUNS = 3;

  private static final double SCOUT_DEPTH = 12;

  /**
   * A basis gets six survivors for each unknown at 10 dB, or twelve with several groups, up to
   * this.
   */
  private static final int WIDEST = 64;

  /**
   * The restarts end at a limit, or once so many have found the log evidence within 1 of the best.
   */
  private static final int RESTARTS = 15;

  private static final int AGREEING = 2;

  /** A restart adds so many modes at most, and so many at each state on its way. */
  private static final int NEW_MODES = 12;

  private static final int EARLY_MODES = 2;
  private static final double EARLY = 0.25;

  /** Modes within this squared distance, over N0, share a list. Pilots leave lists to spare. */
  private static final double LIKE = 6;

  private static final double LIKE_WITH_PILOTS = 1.5;

  /** The Kalman gains are kept for SNRs that are powers of two, in about so many numbers in all. */
  private static final int KEPT_NUMBERS = 1 << 21;

  private final Setup setup;
  private final Frame frame;
  private final LinearPrior prior;
  private final boolean hasPhases;
  private final Starts starts;
  private final GaussianSumFilter filter;
  private final KalmanGains[][] cache;
  private final double unknowns;
  private final int[] widths;

  /** Each basis's log mass by its last run, and whether it has had a full one. */
  private final double[] logMasses;

  private final boolean[] isRun;

  /** Those that are listed come first, and then the present step's. */
  private final FilterMode[] stored;

  /**
   * The mode that was last probed, or −1, and its channel. Its rotations come one after another.
   */
  private int probed;

  private final ChannelState unrotated;
  private int listed;
  private int count;
  private int start;
  private int agreed;
  private double noisePower;
  private double logUnlisted;

  public FilterAcquisition(Setup setup, LinearPrior prior) {
    this.setup = setup;
    this.prior = prior;
    frame = setup.frame();
    unrotated = setup.newState();
    hasPhases = prior.coupling == LinearPrior.Coupling.PHASES && prior.groups.length > 2;
    List<Basis> bases = prior.bases;
    unknowns = Math.max(1, bases.get(0).freedom(10));
    Alphabet alphabet = setup.alphabet();
    int orbits = alphabet.size / alphabet.symmetry();
    int least =
        alphabet.signBits > 0 ? 0 : Math.min(4 * WIDEST, Math.max(WIDEST, WIDEST * orbits / 8));
    double each = 6 * (prior.groups.length > 2 ? 2 : 1);
    widths =
        bases.stream()
            .mapToInt(
                b -> (int) Math.max(least, Math.min(WIDEST, each * Math.max(1, b.freedom(10)))))
            .toArray();
    starts = new Starts(setup, bases.get(0));
    int groups = prior.groups.length - 1;
    int numbers =
        bases.stream().mapToInt(b -> b.rows.length + 2 * b.rank * b.rank * (groups + 3)).sum();
    cache =
        new KalmanGains[bases.size()]
            [Math.max(1, Math.min(8 * starts.orders.length, KEPT_NUMBERS / numbers))];
    for (int b = 0; b < cache.length; b++) {
      Basis basis = bases.get(b);
      Arrays.setAll(cache[b], slot -> new KalmanGains(basis, starts.orders[0], groups));
    }
    int widest = IntStream.of(widths).max().orElseThrow();
    filter = new GaussianSumFilter(setup, prior, cache[0][0], widest);
    logMasses = new double[bases.size()];
    isRun = new boolean[bases.size()];
    int scouts = IntStream.range(0, widths.length).map(this::scouts).sum();
    stored =
        new FilterMode
            [Math.max(scouts, FULL_RUNS * widest)
                + RESTARTS * (NEW_MODES + 2 * EARLY_MODES)
                + widest];
    SampleFit fit = new SampleFit(alphabet);
    int rank = bases.stream().mapToInt(basis -> basis.rank).max().orElseThrow();
    Arrays.setAll(stored, m -> new FilterMode(setup, fit, cache[0][0], rank));
  }

  @Override
  public boolean acquire(int step, ModeList modes) {
    if (step > FURTHER + Math.min(RESTARTS, starts.orders.length - 1)
        || step > FURTHER && agreed >= AGREEING * filter.coarseness) {
      return false;
    }
    listed = step > FURTHER ? count : 0;
    count = listed;
    probed = -1;
    logUnlisted = Double.NEGATIVE_INFINITY;
    if (step == QUICK) {
      scout();
    } else if (step == FURTHER) {
      runInFull();
    } else {
      restart();
    }
    list(modes, step > FURTHER ? NEW_MODES + 2 * EARLY_MODES : MAX_MODES / setup.rotations().count);
    modes.noisePower = noisePower;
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
    start = starts.first();
    noisePower = frame.noisePower;
    if (frame.isNoiseUnknown()) {
      fitNoise(0, guessNoise());
    }
    Arrays.fill(logMasses, Double.NEGATIVE_INFINITY);
    agreed = 0;
    for (int b = 0; b < prior.cells; b++) {
      // Fitting the noise has left the first basis at nearly that power.
      if (b > 0 || !frame.isNoiseUnknown()) {
        begin(b, scouts(b));
        filter.advance(frame.symbols);
      }
      collect(b);
    }
  }

  private void runInFull() {
    for (int b = prior.cells; b < widths.length; b++) {
      begin(b, scouts(b));
      filter.advance(frame.symbols);
      collect(b);
      count = 0;
    }
    logUnlisted = Double.NEGATIVE_INFINITY;
    Arrays.fill(isRun, false);
    double logBest = logMasses[likeliest()];
    if (frame.isNoiseUnknown()) {
      fitNoise(likeliest(), stored[0].noisePower);
    }
    for (int run = 0; run < widths.length; run++) {
      int b = likeliest();
      isRun[b] = true;
      if (run < FULL_RUNS && logMasses[b] > logBest - SCOUT_DEPTH) {
        begin(b, widths[b]);
        filter.advance(frame.symbols);
        collect(b);
      } else {
        logUnlisted = Samples.logSum(logUnlisted, logMasses[b]);
      }
    }
    Arrays.fill(isRun, false);
  }

  private void restart() {
    start = starts.next();
    int b = likeliest();
    double before = logMasses[b];
    begin(b, widths[b]);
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

  private void begin(int b, int width) {
    double multiple =
        (width == widths[b] ? Scales.FILTERED * filter.coarseness : Scales.SCOUTED) / unknowns;
    // Too wide a prior favours the inner points, and does so again at each antenna.
    multiple = Math.pow(multiple, setup.alphabet().constantEnergy ? 1 : 1.0 / frame.antennas);
    int level = Math.max(-10, Math.getExponent(Math.sqrt(2) * multiple * frame.power / noisePower));
    KalmanGains gains =
        cache[b][Math.floorMod(level * starts.orders.length + start, cache[b].length)];
    filter.start(
        gains.prepare(starts.orders[start], Math.scalb(1.0, level)),
        noisePower,
        width,
        width == widths[b]);
  }

  private FilterMode take(int b, int survivor) {
    FilterMode mode = stored[count++];
    mode.take(filter, survivor, hasPhases);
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

  private int scouts(int b) {
    return setup.alphabet().signBits > 0 ? Math.max(3, SCOUTS * widths[b] / 32) : widths[b] / 4;
  }

  private double guessNoise() {
    if (!setup.alphabet().constantEnergy || frame.symbols < 2) {
      return frame.power * setup.alphabet().spacing / 24;
    }
    // The sizes of neighbouring samples then differ by little but the noise.
    SymbolOrder order = starts.orders[start];
    double sum = 0;
    for (int first = 0; first < frame.symbols * frame.antennas; first += frame.symbols) {
      double last = 0;
      for (int step = 0; step < frame.symbols; step++) {
        int i = order.symbols[step];
        double size =
            Math.sqrt(Samples.energy(frame.samples, first + i, first + i + 1) / order.energy(i));
        sum += step == 0 ? 0 : (size - last) * (size - last);
        last = size;
      }
    }
    return Math.max(frame.floor, sum / (frame.symbols - 1) / frame.antennas);
  }

  /** Runs scouts until their errors are as large as they expect. */
  private void fitNoise(int b, double guess) {
    int n = frame.symbols * frame.antennas;
    noisePower = guess;
    for (int run = 0; run < NOISE_RUNS; run++) {
      begin(b, scouts(b));
      filter.advance(frame.symbols);
      double before = noisePower;
      noisePower = Math.max(frame.floor, before * filter.survivors.misfits[0] / n);
      if (Math.abs(Math.log(noisePower / before)) < NOISE_MOVE / Math.sqrt(n)) {
        break;
      }
    }
  }
}
