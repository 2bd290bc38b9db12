package org.pilotfree.coding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  /**
   * Probabilities of erasure that are closer than this make no inversion. With less, calibrated
   * polar codes were warned of, and with more, overconfident Reed-Muller codes were missed.
   */
  private static final double ERASURE_GAP = 0.05;

  /**
   * In a punctured or shortened code, an inversion at an input with a short memory counts so many
   * times. Of 1 to 4, this misjudged the fewest measurements.
   */
  private static final long CUT_WEIGHT = 3;

  private final int length;
  private final long dimension;

  /** The frozen inputs after the first message bit, but for the shortened ones. */
  private final int later;

  /** Those of them that are zero. */
  private int zeros;

  private long zeroInversions;
  private long shortMemoryInversions;

  Overconfidence(MotherCode code, @Nullable Resizing resizing, @Nullable Precoder precoder) {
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
    Resizing cut =
        resizing != null && resizing.punctured() + resizing.shortened() > 0 ? resizing : null;
    double[] reliability =
        cut == null
            ? IntStream.range(0, length).mapToDouble(Construction::polarizationWeight).toArray()
            : reliabilityAfter(cut, message.length);
    double gap = cut == null ? 0 : ERASURE_GAP;
    // A PAC code's terms reach far back, but only to undo its convolution.
    boolean convolved = precoder != null && precoder.memory() <= SHORT_MEMORY;
    for (int j : checks) {
      int inversions = 0;
      for (int i : message) {
        inversions += i < j && reliability[i] + gap < reliability[j] ? 1 : 0;
      }
      if (!live[j]) {
        zeros++;
        zeroInversions += inversions;
      } else if (convolved || Arrays.stream(code.terms(j)).allMatch(i -> j - i <= SHORT_MEMORY)) {
        shortMemoryInversions += (cut == null ? 1 : CUT_WEIGHT) * inversions;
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

  /**
   * Polarization weight knows nothing of bits that are left out. This is minus each input's
   * probability of erasure, on the erasure channel whose capacity is the code's rate.
   */
  private static double[] reliabilityAfter(Resizing resizing, int k) {
    int[] sent = resizing.sent();
    double[] erased = new double[resizing.motherLength()];
    Arrays.setAll(erased, i -> resizing.isShortened(i) ? 0 : 1);
    for (int bit : sent) {
      erased[bit] *= 1 - (double) k / sent.length;
    }
    for (int half = erased.length / 2; half > 0; half /= 2) {
      for (int i = half; i < erased.length; i = (i + 1) | half) {
        double both = erased[i - half] * erased[i];
        erased[i - half] += erased[i] - both;
        erased[i] = both;
      }
    }
    return Arrays.stream(erased).map(probability -> -probability).toArray();
  }
}
