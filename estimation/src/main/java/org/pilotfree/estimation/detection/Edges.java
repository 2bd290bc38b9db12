package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.estimation.noise.NoiseLevels;

/**
 * Gives each start its log odds from the edges in the stream's power alone, whatever lies between
 * them. That finds a burst whose gain changes, or that has another on top of it.
 */
final class Edges {
  /** The log prior that a burst's power is not steady. */
  private static final double LOG_UNEVEN = -5;

  /** From this log of its likelihood ratio on, a step counts as an edge. */
  private static final double LOG_LEAST = 6;

  /** The log prior that an end shows no edge, and that it shows one well inside the burst. */
  private static final double LOG_HIDDEN = -3;

  private static final double LOG_CROPPED = -6;

  private final int symbols;

  /** How far an edge may lie outside the burst, by its echoes and skirts, and how far inside. */
  private final int outside;

  private final int inside;
  private final double[] rises;
  private final double[] falls;

  Edges(BurstShape shape, int longest) {
    symbols = shape.symbols();
    outside = shape.margin() + 1;
    inside = symbols / 6;
    rises = new double[longest];
    falls = new double[longest];
  }

  /** Weighs so many starts from a first on, in a run of a size that has been fitted. */
  void weigh(NoiseLevels chain, int size, int first, int count) {
    Arrays.fill(rises, 0, count, LOG_HIDDEN);
    Arrays.fill(falls, 0, count, LOG_HIDDEN);
    for (int t = 1; t < size; t++) {
      double log = Math.min(-Background.LOG_EVENT, chain.logApart(t, t));
      if (log > LOG_LEAST) {
        boolean rising = chain.risesAt(t);
        double[] ends = rising ? rises : falls;
        for (int depth = -outside; depth <= inside; depth++) {
          int s = rising ? t - depth - first : t + depth - symbols - first;
          if (s >= 0 && s < count) {
            ends[s] = Math.max(ends[s], log + (depth > 1 ? LOG_CROPPED : 0));
          }
        }
      }
    }
  }

  double logOdds(int start) {
    return Math.max(rises[start], falls[start]) > LOG_LEAST
        ? Background.LOG_EVENT + LOG_UNEVEN + rises[start] + falls[start]
        : Double.NEGATIVE_INFINITY;
  }
}
