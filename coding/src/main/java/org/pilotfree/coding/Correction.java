package org.pilotfree.coding;

import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PathList;

/**
 * Mends the overconfidence of Q* for static Reed-Muller codes. Q* halves the unvisited mass at each
 * frozen input, but a path near the word sent meets frozen zeros far more often than by chance. So
 * U, the unvisited mass over the list's, is raised to scale·U^power.
 *
 * <p>The two numbers are fitted for each code and list size by maximum likelihood, on the AWGN
 * channel. {@code CorrectionFit} in the benchmarks writes their table, reed-muller-correction.txt.
 */
record Correction(double logScale, double power) {
  static final Correction NONE = new Correction(0, 1);

  /** Each row has N, K, a list size, the log of the scale, and the power. List sizes rise. */
  private static final List<double[]> TABLE = FittedTable.read("reed-muller-correction.txt");

  /**
   * Between the table's list sizes it is linear in their logs, and beyond them that of the last.
   */
  static Correction of(MotherCode code, int listSize) {
    int dimension = reedMullerDimension(code);
    double[] below = null;
    for (double[] row : TABLE) {
      if (row[0] == code.length() && row[1] == dimension) {
        if (below != null && row[2] >= listSize) {
          double share = Math.log(listSize / below[2]) / Math.log(row[2] / below[2]);
          return new Correction(
              below[3] + share * (row[3] - below[3]), below[4] + share * (row[4] - below[4]));
        }
        below = row;
      }
    }
    return below == null ? NONE : new Correction(below[3], below[4]);
  }

  boolean isNone() {
    return logScale == 0 && power == 1;
  }

  /** The corrected U, which is never the smaller. */
  double odds(double unvisitedOdds) {
    return isNone()
        ? unvisitedOdds
        : Math.max(unvisitedOdds, Math.exp(logScale + power * Math.log(unvisitedOdds)));
  }

  /** The probability that the best path is not the word sent. */
  double errorProbability(PathList paths) {
    if (isNone()) {
      return paths.errorProbability();
    }
    double logListed = paths.logListed();
    double rivals = 0;
    for (int rank = 1; rank < paths.size(); rank++) {
      rivals += Math.exp(paths.logProbability(rank) - paths.logProbability(0));
    }
    return 1
        / (1 + 1 / (rivals + (1 + rivals) * odds(Math.exp(paths.logUnvisited(0) - logListed))));
  }

  /** The probability that the word sent is not in the list. */
  double listErrorProbability(PathList paths) {
    return 1 / (1 + 1 / odds(Math.exp(paths.logUnvisited(0) - paths.logListed())));
  }

  /** K if the code is a static Reed-Muller code, pinned or not, or else 0. */
  private static int reedMullerDimension(MotherCode code) {
    int last = code.length() - 1;
    boolean[] live = code.canBeOne();
    int lightest =
        IntStream.rangeClosed(0, last).filter(i -> live[i]).map(Integer::bitCount).min().orElse(0);
    boolean matches =
        IntStream.rangeClosed(0, last)
            .allMatch(
                i ->
                    !code.isShortened(i)
                        && (Integer.bitCount(i) < lightest
                            || !code.isFrozen(i)
                            || i == last && !live[i]));
    return matches
        ? (int) IntStream.rangeClosed(0, last).filter(i -> Integer.bitCount(i) >= lightest).count()
        : 0;
  }
}
