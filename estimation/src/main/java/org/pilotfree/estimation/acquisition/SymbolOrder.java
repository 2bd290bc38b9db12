package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;

/**
 * An order in which the filter takes a frame's symbols: group by group, and in each the pilots
 * first. Within a group the next is always the one that those before predict best. That follows
 * time or frequency, and grows outwards from any pilots. Immutable.
 */
final class SymbolOrder {
  static final double SNR = 10;

  private final Setup setup;

  /** For each step: its symbol, that symbol's group, and whether it is the group's first. */
  final int[] symbols;

  final int[] groupOf;
  final boolean[] enters;

  /** For each symbol, its step. */
  final int[] steps;

  /**
   * The data begin at a start. For −1, all groups' pilots come before any data. That suits a low
   * SNR, but fixes each group's phase while little is known of the channel.
   */
  SymbolOrder(Setup setup, Basis basis, int start) {
    this.setup = setup;
    int[] groups = setup.groups();
    int n = basis.symbols;
    symbols = new int[n];
    groupOf = new int[n];
    enters = new boolean[n];
    steps = new int[n];
    Arrays.fill(steps, -1);
    int rank = basis.rankAt(SNR);
    double[] rows = new double[2 * n * rank];
    Arrays.setAll(
        rows,
        at -> Math.sqrt(SNR) * basis.rows[at / (2 * rank) * 2 * basis.rank + at % (2 * rank)]);
    int[] longestFirst =
        IntStream.range(0, groups.length - 1)
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    g ->
                        groups[g] <= start && start < groups[g + 1]
                            ? -n - 1
                            : groups[g] - groups[g + 1]))
            .mapToInt(g -> g)
            .toArray();
    boolean[] entered = new boolean[longestFirst.length];
    double[] overlap = new double[2];
    int step = 0;
    int count = longestFirst.length;
    for (int pass = 0; pass < 2 * count; pass++) {
      boolean known = start < 0 ? pass < count : pass % 2 == 0;
      int g = longestFirst[start < 0 ? pass % count : pass / 2];
      boolean forced = !known && start >= 0 && g == longestFirst[0] && !isPilot(start);
      for (int i = forced ? start : best(rows, rank, g, known, start);
          i >= 0;
          i = best(rows, rank, g, known, start)) {
        steps[i] = step;
        enters[step] = !entered[g];
        entered[g] = true;
        groupOf[step] = g;
        symbols[step++] = i;
        double[] row = Arrays.copyOfRange(rows, 2 * i * rank, 2 * (i + 1) * rank);
        KalmanGains.shrink(rows, n, row, 0, rank, energy(i), overlap);
      }
    }
  }

  boolean isPilot(int symbol) {
    return Samples.isKnown(setup.pilots(), symbol);
  }

  /** A symbol's energy, or for data the mean. */
  double energy(int symbol) {
    return isPilot(symbol) ? Samples.energy(setup.pilots(), symbol, symbol + 1) : 1;
  }

  private int best(double[] rows, int rank, int group, boolean known, int start) {
    int from = setup.groups()[group];
    int length = setup.groups()[group + 1] - from;
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < length; k++) {
      int i = from + Math.floorMod(k + (start < 0 ? 0 : start - from), length);
      if (steps[i] < 0 && isPilot(i) == known) {
        double variance = Samples.energy(rows, i * rank, (i + 1) * rank);
        // Near ties go to the next symbol after the start, so that rounding does not set the order.
        if (variance < 0.98 * least) {
          least = variance;
          best = i;
        }
      }
    }
    return best;
  }
}
