package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.LinearPrior;
import org.pilotfree.estimation.prior.Scales;

/**
 * Runs the {@link GaussianSumFilter} in any of a prior's bases: in full, or with a few survivors,
 * which are called scouts.
 */
final class FilterRunner {
  /** N0 is fitted in so many runs at most, until it moves by under so many standard deviations. */
  private static final int NOISE_RUNS = 8;

  private static final double NOISE_MOVE = 4;

  /** Scouts keep so many survivors in 32. */
  private static final int SCOUTS = 6;

  /** A basis gets 6 survivors for each unknown at 10 dB, or 12 with several groups, up to this. */
  private static final int WIDEST = 64;

  /** The Kalman gains are kept for SNRs that are powers of two, in about so many numbers in all. */
  private static final int KEPT_NUMBERS = 1 << 21;

  final Starts starts;
  final GaussianSumFilter filter;

  /** The most survivors of one run, and of scouts in all bases together. */
  final int widest;

  final int allScouts;

  /** The next run has these. */
  int start;

  double noisePower;

  private final Alphabet alphabet;
  private final Frame frame;
  private final KalmanGains[][] cache;
  private final double unknowns;
  private final int[] widths;

  FilterRunner(Setup setup, LinearPrior prior) {
    alphabet = setup.alphabet();
    frame = setup.frame();
    List<Basis> bases = prior.bases;
    unknowns = Math.max(1, bases.get(0).freedom(10));
    int groups = prior.groups.length - 1;
    int orbits = alphabet.size / alphabet.symmetry();
    int least =
        alphabet.signBits > 0 ? 0 : Math.min(4 * WIDEST, Math.max(WIDEST, WIDEST * orbits / 8));
    double each = groups > 1 ? 12 : 6;
    widths =
        bases.stream()
            .mapToInt(
                b -> (int) Math.max(least, Math.min(WIDEST, each * Math.max(1, b.freedom(10)))))
            .toArray();
    widest = IntStream.of(widths).max().orElseThrow();
    allScouts = IntStream.range(0, widths.length).map(this::scouts).sum();
    starts = new Starts(setup, bases.get(0));
    int numbers =
        bases.stream().mapToInt(b -> b.rows.length + 2 * b.rank * b.rank * (groups + 3)).sum();
    int slots = Math.max(1, Math.min(8 * starts.orders.length, KEPT_NUMBERS / numbers));
    cache = new KalmanGains[bases.size()][slots];
    for (int b = 0; b < cache.length; b++) {
      Basis basis = bases.get(b);
      Arrays.setAll(cache[b], slot -> new KalmanGains(basis, starts.orders[0], groups));
    }
    filter = new GaussianSumFilter(setup, prior, cache[0][0], widest);
  }

  /** Starts a run in a basis, and takes no symbol yet. */
  void begin(int basis, boolean full) {
    double multiple = (full ? Scales.FILTERED * filter.coarseness : Scales.SCOUTED) / unknowns;
    // Too wide a prior favours the inner points, and does so again at each antenna.
    multiple = Math.pow(multiple, alphabet.constantEnergy ? 1 : 1.0 / frame.antennas);
    int level = Math.max(-10, Math.getExponent(Math.sqrt(2) * multiple * frame.power / noisePower));
    KalmanGains gains =
        cache[basis][Math.floorMod(level * starts.orders.length + start, cache[basis].length)];
    filter.start(
        gains.prepare(starts.orders[start], Math.scalb(1.0, level)),
        noisePower,
        full ? widths[basis] : scouts(basis),
        full);
  }

  void run(int basis, boolean full) {
    begin(basis, full);
    filter.advance(frame.symbols);
  }

  /** The noise power that the last run's errors show. */
  double shownNoise() {
    double share = filter.survivors.misfits[0] / (frame.symbols * frame.antennas);
    return Math.max(frame.floor, filter.noisePower * share);
  }

  /** Runs scouts until their errors are as large as they expect. */
  void fitNoise(int basis) {
    double settled = NOISE_MOVE / Math.sqrt(frame.symbols * frame.antennas);
    for (int run = 0; run < NOISE_RUNS; run++) {
      run(basis, false);
      noisePower = shownNoise();
      if (Math.abs(Math.log(noisePower / filter.noisePower)) < settled) {
        break;
      }
    }
  }

  /** With PSK, the sizes of neighbouring samples differ by little but the noise. */
  double guessNoise() {
    if (!alphabet.constantEnergy || frame.symbols < 2) {
      return frame.power * alphabet.spacing / 24;
    }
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

  private int scouts(int basis) {
    return alphabet.signBits > 0 ? Math.max(3, SCOUTS * widths[basis] / 32) : widths[basis] / 4;
  }
}
