package org.pilotfree.coding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.coding.tree.MotherCode;

/**
 * Tells from a code's structure at which list sizes its error probabilities are too low.
 *
 * <p>Q* assumes that a pruned path meets each later frozen input by chance. Zeros, and less so
 * rules with a short memory, are met more often than that. It matters where the list prunes many
 * paths before such inputs. So the rule counts inversions: pairs of a message bit and a later, more
 * reliable input that checks it weakly, as Reed-Muller codes have.
 */
final class Overconfidence {
  /**
   * The constants that are fitted to measurements. {@code OverconfidenceFit}, beside this module's
   * tests, writes them to overconfidence-rule.txt.
   *
   * @param shortMemoryWeight what an inversion counts for if its input has a short memory, where
   *     one with a zero counts for 1
   * @param zerosForSc with more zeros than this after the first message bit, even a static code in
   *     a good order needs a list
   * @param inversionsForAnyList with more than this, no list is long enough
   * @param scale with fewer, a list needs scale·inversions^power/N paths
   */
  record Rule(
      double shortMemoryWeight,
      double zerosForSc,
      double inversionsForAnyList,
      double scale,
      double power) {
    static final Rule FITTED = of(FittedTable.read("overconfidence-rule.txt").get(0));

    static Rule of(double... row) {
      return new Rule(row[0], row[1], row[2], row[3], row[4]);
    }
  }

  /** A frozen input that reaches back no further than this has a short memory. */
  private static final int SHORT_MEMORY = 8;

  private final int length;
  private final long dimension;

  /** The frozen inputs after the first message bit, but for the shortened ones. */
  private final int later;

  /** Those of them that are zero. */
  private int zeros;

  private long zeroInversions;
  private long shortMemoryInversions;

  Overconfidence(MotherCode code) {
    length = code.length();
    boolean[] live = code.canBeOne();
    int[] checks =
        IntStream.range(0, length)
            .dropWhile(code::isFrozen)
            .filter(i -> code.isFrozen(i) && !code.isShortened(i))
            .toArray();
    later = checks.length;
    int[] message = IntStream.range(0, length).filter(i -> !code.isFrozen(i)).toArray();
    dimension = message.length;
    double[] reliability =
        IntStream.range(0, length).mapToDouble(Construction::polarizationWeight).toArray();
    for (int j : checks) {
      int inversions = 0;
      for (int i : message) {
        inversions += i < j && reliability[i] < reliability[j] ? 1 : 0;
      }
      if (!live[j]) {
        zeros++;
        zeroInversions += inversions;
      } else if (Arrays.stream(code.terms(j)).allMatch(i -> j - i <= SHORT_MEMORY)) {
        shortMemoryInversions += inversions;
      }
    }
  }

  boolean isMostlyStatic() {
    return zeros > 4 && 2 * zeros > later;
  }

  boolean holdsAt(int listSize, Rule rule) {
    boolean longAndStatic = zeros > rule.zerosForSc && later - zeros < 4 && dimension > 16;
    double inversions = zeroInversions + rule.shortMemoryWeight * shortMemoryInversions;
    return inversions > rule.inversionsForAnyList
        || listSize < rule.scale * Math.pow(inversions, rule.power) / length
        || listSize == 1 && longAndStatic;
  }
}
