package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.Basis;

/**
 * The order in which the filter takes a frame's symbols: the pilots, and then the data, group by
 * group. Within a group the next is always the one that those before predict best. That follows
 * time or frequency, and grows outwards from any pilots. Immutable.
 */
public final class SymbolOrder {
  private static final double SNR = 10;

  /** The boundaries of the runs of symbols that share a phase. */
  final int[] groups;

  /** A frame's symbols, with 0 for the data. */
  final double[] pilots;

  final boolean hasPilots;

  /** For each step: its symbol, that symbol's group, and whether the group's phase is new there. */
  final int[] symbols;

  final int[] groupOf;
  final boolean[] enters;

  public SymbolOrder(Basis basis, int[] groups, double[] pilots) {
    this.groups = groups;
    this.pilots = pilots;
    int n = basis.symbols;
    hasPilots = Samples.energy(pilots, 0, n) > 0;
    symbols = new int[n];
    groupOf = new int[n];
    enters = new boolean[n];
    int rank = basis.rankAt(SNR);
    double[] rows = new double[2 * n * rank];
    Arrays.setAll(
        rows,
        at -> Math.sqrt(SNR) * basis.rows[at / (2 * rank) * 2 * basis.rank + at % (2 * rank)]);
    int[] longestFirst =
        IntStream.range(0, groups.length - 1)
            .boxed()
            .sorted(Comparator.comparingInt(g -> groups[g] - groups[g + 1]))
            .mapToInt(g -> g)
            .toArray();
    boolean[] taken = new boolean[n];
    boolean[] entered = new boolean[longestFirst.length];
    int step = 0;
    for (boolean known : new boolean[] {true, false}) {
      for (int g : longestFirst) {
        for (int i = best(rows, rank, taken, g, known);
            i >= 0;
            i = best(rows, rank, taken, g, known)) {
          taken[i] = true;
          enters[step] = step > 0 && !entered[g];
          entered[g] = true;
          groupOf[step] = g;
          symbols[step++] = i;
          double[] row = Arrays.copyOfRange(rows, 2 * i * rank, 2 * (i + 1) * rank);
          KalmanGains.shrink(rows, n, row, 0, rank, energy(i), new double[2]);
        }
      }
    }
  }

  boolean isPilot(int symbol) {
    return Samples.isKnown(pilots, symbol);
  }

  /** A symbol's energy, or for data the mean. */
  double energy(int symbol) {
    return isPilot(symbol) ? Samples.energy(pilots, symbol, symbol + 1) : 1;
  }

  private int best(double[] rows, int rank, boolean[] taken, int group, boolean known) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = groups[group]; i < groups[group + 1]; i++) {
      if (!taken[i] && isPilot(i) == known) {
        double variance = Samples.energy(rows, i * rank, (i + 1) * rank);
        // Near ties go to the earlier symbol, so that rounding does not set the order.
        if (variance < 0.98 * least) {
          least = variance;
          best = i;
        }
      }
    }
    return best;
  }
}
