package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.Samples;

/** Adds the antennas up to one stream, by the leading eigenvector of a window's covariance. */
final class Combiner {
  private static final int ITERATIONS = 12;

  /** I and Q of each antenna's weight. Their powers sum to 1, so the noise keeps its power. */
  final double[] weights;

  private final SymbolStream stream;
  private final int symbols;
  private final double[][] rows;
  private final double[] covariance;
  private final double[] product;

  Combiner(SymbolStream stream, int symbols, int longest) {
    this.stream = stream;
    this.symbols = symbols;
    int antennas = stream.antennas();
    weights = new double[2 * antennas];
    weights[0] = 1;
    rows = new double[antennas][2 * longest];
    covariance = new double[2 * antennas * antennas];
    product = new double[2 * antennas];
  }

  /**
   * Chooses the weights for the window at a start, and returns the combined stream's power there.
   */
  double aim(long start, double meanPower) {
    int antennas = rows.length;
    if (antennas == 1) {
      return meanPower;
    }
    Arrays.fill(covariance, 0);
    for (int half = 0; half < 2; half++) {
      for (int r = 0; r < antennas; r++) {
        stream.sample(r, start, half / 2.0, symbols, rows[r]);
      }
      for (int pair = 0; pair < antennas * antennas; pair++) {
        double[] a = rows[pair / antennas];
        double[] b = rows[pair % antennas];
        for (int i = 0; i < 2 * symbols; i += 2) {
          covariance[2 * pair] += a[i] * b[i] + a[i + 1] * b[i + 1];
          covariance[2 * pair + 1] += a[i + 1] * b[i] - a[i] * b[i + 1];
        }
      }
    }
    int strongest = 0;
    for (int r = 1; r < antennas; r++) {
      strongest =
          covariance[2 * r * (antennas + 1)] > covariance[2 * strongest * (antennas + 1)]
              ? r
              : strongest;
    }
    Arrays.fill(weights, 0);
    weights[2 * strongest] = 1;
    double eigenvalue = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      eigenvalue = iterate();
    }
    return Math.max(meanPower, eigenvalue / (2 * symbols));
  }

  /**
   * The log of how much better one direction explains a window than the same power in every one,
   * less the price of choosing that direction.
   */
  double logCoherence(double power, double meanPower) {
    int others = rows.length - 1;
    if (others == 0) {
      return 0;
    }
    double rest = Math.max(1e-6 * meanPower, (rows.length * meanPower - power) / others);
    double fit = Math.log(meanPower / power) + others * Math.log(meanPower / rest);
    return Math.max(0, symbols * fit - others * Math.log(symbols * power / rest / 4));
  }

  /** Writes the combined samples, a symbol apart from the time {@code base + delay} on. */
  void sample(long base, double delay, int count, double scale, double[] out) {
    Arrays.fill(out, 0, 2 * count, 0);
    for (int r = 0; r < rows.length; r++) {
      stream.sample(r, base, delay, count, rows[r]);
      add(rows[r], scale * weights[2 * r], scale * weights[2 * r + 1], count, out);
    }
  }

  /** Adds samples times the conjugate of a weight. */
  static void add(double[] samples, double re, double im, int count, double[] out) {
    for (int i = 0; i < 2 * count; i += 2) {
      out[i] += samples[i] * re + samples[i + 1] * im;
      out[i + 1] += samples[i + 1] * re - samples[i] * im;
    }
  }

  private double iterate() {
    Arrays.fill(product, 0);
    for (int r = 0, at = 0; r < product.length; r += 2) {
      for (int q = 0; q < product.length; q += 2, at += 2) {
        product[r] += covariance[at] * weights[q] - covariance[at + 1] * weights[q + 1];
        product[r + 1] += covariance[at] * weights[q + 1] + covariance[at + 1] * weights[q];
      }
    }
    double size = Math.sqrt(Samples.energy(product, 0, rows.length));
    for (int i = 0; size > 0 && i < product.length; i++) {
      weights[i] = product[i] / size;
    }
    return size;
  }
}
