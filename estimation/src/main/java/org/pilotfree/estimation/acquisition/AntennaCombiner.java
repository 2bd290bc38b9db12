package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/** Adds the antennas up to one stream, along the leading eigenvector of Y·Yᴴ. */
public final class AntennaCombiner {
  private static final int MAX_ITERATIONS = 60;

  /** I and Q of each antenna's weight. Their powers sum to 1, so the noise keeps its power. */
  public final double[] direction;

  private final int antennas;
  private final int symbols;
  private final double[] covariance;
  private final double[] next;

  /** Frames have so many symbols, for one antenna after another. */
  public AntennaCombiner(int antennas, int symbols) {
    this.antennas = antennas;
    this.symbols = symbols;
    direction = new double[2 * antennas];
    next = new double[2 * antennas];
    covariance = new double[2 * antennas * antennas];
  }

  /**
   * Finds the direction of a range of symbols, by power iteration, and returns the energy along it.
   */
  public double aim(double[] samples, int from, int to) {
    double trace = correlate(samples, from, to);
    double leading = 0;
    for (int step = 0; trace > 0 && step < MAX_ITERATIONS; step++) {
      for (int r = 0; r < antennas; r++) {
        Vectors.dot(covariance, 2 * r * antennas, direction, 0, antennas, next, 2 * r);
      }
      double before = leading;
      leading = point(next);
      if (leading - before < 1e-4 * (trace - leading) / symbols + 1e-15 * trace) {
        break;
      }
    }
    return leading;
  }

  /** Sets the direction to that of a vector, unless that is 0, and returns its length. */
  public double point(double[] vector) {
    double size = Math.sqrt(Samples.energy(vector, 0, antennas));
    for (int c = 0; size > 0 && c < direction.length; c++) {
      direction[c] = vector[c] / size;
    }
    return size;
  }

  /** Writes a range of the combined samples, at the same places. */
  public void combine(double[] samples, int from, int to, double[] out) {
    Arrays.fill(out, 2 * from, 2 * to, 0);
    for (int r = 0; r < antennas; r++) {
      Vectors.addScaled(
          samples,
          2 * (r * symbols + from),
          direction[2 * r],
          -direction[2 * r + 1],
          out,
          2 * from,
          to - from);
    }
  }

  /** Fills Y·Yᴴ, points the direction at the strongest antenna, and returns the trace. */
  private double correlate(double[] samples, int from, int to) {
    double trace = 0;
    int strongest = 0;
    for (int r = 0; r < antennas; r++) {
      for (int c = 0; c <= r; c++) {
        Vectors.inner(
            samples, 2 * (c * symbols + from), samples, 2 * (r * symbols + from), to - from, next);
        covariance[2 * (r * antennas + c)] = next[0];
        covariance[2 * (r * antennas + c) + 1] = next[1];
        covariance[2 * (c * antennas + r)] = next[0];
        covariance[2 * (c * antennas + r) + 1] = -next[1];
      }
      double energy = covariance[2 * r * (antennas + 1)];
      trace += energy;
      strongest = energy > covariance[2 * strongest * (antennas + 1)] ? r : strongest;
    }
    Arrays.fill(direction, 0);
    direction[2 * strongest] = 1;
    return trace;
  }
}
