package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;

/**
 * The symbols from which the filter may start, spread over the frame. It keeps the channel best if
 * it starts where that is strong, and each start meets the fades from another side.
 */
final class Starts {
  private static final int MOST = 16;

  /** An order costs n²·rank to work out, and all together may cost this. */
  private static final double MOST_WORK = 2e8;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final SymbolOrder[] orders;
  private final Frame frame;
  private final int[] symbols;

  /** For each start, how far each symbol belongs to its region: a power of their correlation. */
  private final double[][] regions;

  private final double[] areas;
  private final double[] strengths;
  private final double[] energies;

  /** With pilots, the first start is at them. */
  private final boolean atPilots;

  Starts(Setup setup, Basis basis) {
    frame = setup.frame();
    atPilots = setup.hasPilots();
    int n = basis.symbols;
    double work = (double) n * n * basis.rankAt(SymbolOrder.SNR);
    symbols = new int[(int) Math.max(2, Math.min(Math.min(MOST, n), MOST_WORK / work))];
    Arrays.setAll(symbols, s -> (int) (n * ((0.5 + s * GOLDEN) % 1)));
    orders = new SymbolOrder[symbols.length];
    Arrays.setAll(orders, s -> new SymbolOrder(setup, basis, s == 0 && atPilots ? -1 : symbols[s]));
    regions = new double[symbols.length][n];
    areas = new double[symbols.length];
    double[] entry = new double[2];
    for (int s = 0; s < symbols.length; s++) {
      int row = symbols[s] * basis.rank;
      for (int i = 0; i < n; i++) {
        Vectors.inner(basis.rows, 2 * row, basis.rows, 2 * i * basis.rank, basis.rank, entry);
        double powers =
            Samples.energy(basis.rows, row, row + basis.rank)
                * Samples.energy(basis.rows, i * basis.rank, (i + 1) * basis.rank);
        regions[s][i] = Math.pow(Samples.energy(entry, 0, 1) / (powers + 1e-300), 8);
        areas[s] += regions[s][i];
      }
    }
    strengths = new double[symbols.length];
    energies = new double[n];
  }

  /** Weighs the regions of a new frame, and returns the first start. */
  int first() {
    Arrays.fill(energies, 0);
    for (int at = 0; at < frame.samples.length / 2; at++) {
      energies[at % energies.length] += Samples.energy(frame.samples, at, at + 1);
    }
    for (int s = 0; s < symbols.length; s++) {
      double sum = 0;
      for (int i = 0; i < energies.length; i++) {
        sum += regions[s][i] * energies[i];
      }
      strengths[s] = sum / (areas[s] + 1e-300);
    }
    strengths[0] += atPilots ? Double.POSITIVE_INFINITY : 0;
    return next();
  }

  /**
   * The strongest region that has not been tried, where one beside those counts as partly tried.
   */
  int next() {
    int best = 0;
    for (int s = 1; s < symbols.length; s++) {
      best = strengths[s] > strengths[best] ? s : best;
    }
    for (int s = 0; s < symbols.length; s++) {
      strengths[s] *= 1 - 0.9 * Math.pow(regions[best][symbols[s]], 0.25);
    }
    strengths[best] = -1;
    return best;
  }
}
