package org.pilotfree.coding;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pilotfree.coding.nr.NrLayout;
import org.pilotfree.coding.nr.NrTables;

/**
 * The rate matching and the information inputs of a code of any length and dimension. Both go on
 * the air: docs/codes.md specifies them, and has the measurements behind the thresholds.
 */
final class Construction {
  /** Which inputs are the best. */
  enum Profile {
    RELIABILITY,
    WEIGHT_THEN_RELIABILITY
  }

  /** The order of TS 38.212 ends here. */
  private static final int LONGEST_IN_5G = 1024;

  /** A shorter code gains more from a mother code of twice the length than from repetition. */
  private static final int SHORTEST_REPEATED = 128;

  private final Resizing resizing;

  /** In rising order. */
  private final int[] information;

  private Construction(Resizing resizing, int[] information) {
    this.resizing = resizing;
    this.information = information;
  }

  static Construction of(int n, int k, Profile profile) {
    Require.that(
        n >= 2 && n <= PolarCode.MAX_LENGTH, "N is " + n + "; use 2 to " + PolarCode.MAX_LENGTH);
    Require.that(k >= 1 && k <= n, "K is " + k + "; use 1 to " + n);
    int half = Integer.highestOneBit(n);
    if (n == half || half >= SHORTEST_REPEATED && 16 * n <= 17 * half && 2 * k <= n) {
      return new Construction(
          new Resizing(half, 0, 0, n - half), best(k, profile, new boolean[half]));
    }
    int mother = 2 * half;
    if (5 * k <= 2 * n) {
      return new Construction(
          new Resizing(mother, mother - n, 0, 0),
          best(k, profile, NrLayout.barredByPuncturing(mother, n)));
    }
    int[] information = best(k, profile, new Resizing(mother, 0, mother - n, 0).shortenedBits());
    // Code bits past the last information input would tell little or nothing, so repeat others.
    int kept = information[k - 1] + 1;
    int length = kept > half ? mother : half;
    return new Construction(new Resizing(length, 0, length - kept, n - kept), information);
  }

  boolean isInformation(int input) {
    return Arrays.binarySearch(information, input) >= 0;
  }

  int motherLength() {
    return resizing.motherLength();
  }

  /** The code in which a rule gives the terms of each frozen input that is not shortened. */
  PolarCode build(String name, IntFunction<int[]> rule) {
    return builder(rule).build(name, resizing, null, false);
  }

  /** The PAC code with these information inputs. */
  PolarCode build(String name, Precoder precoder) {
    int[][] terms = precoder.frozenTerms(this);
    return builder(i -> terms[i]).build(name, resizing, precoder, false);
  }

  private PolarCode.Builder builder(IntFunction<int[]> rule) {
    PolarCode.Builder builder = PolarCode.builder(motherLength());
    for (int i = 0; i < motherLength(); i++) {
      if (!isInformation(i)) {
        builder.freeze(i, resizing.isShortened(i) ? new int[0] : rule.apply(i));
      }
    }
    return builder;
  }

  private static int[] best(int k, Profile profile, boolean[] barred) {
    int[] order = reliabilityOrder(barred.length);
    // The sort is stable, so reliability decides between rows of one weight.
    return IntStream.range(0, order.length)
        .mapToObj(rank -> order[order.length - 1 - rank])
        .filter(i -> !barred[i])
        .sorted(
            Comparator.comparingInt(i -> profile == Profile.RELIABILITY ? 0 : -Integer.bitCount(i)))
        .limit(k)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** The least reliable first. */
  private static int[] reliabilityOrder(int n) {
    if (n <= LONGEST_IN_5G) {
      return NrTables.reliabilityOrder(n);
    }
    double[] weights =
        IntStream.range(0, n).mapToDouble(Construction::polarizationWeight).toArray();
    return IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> weights[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Σ 2^(b/4) over the bits b of an input's index: a measure of reliability for any SNR. Those of
   * two inputs differ by far more than any rounding.
   */
  static double polarizationWeight(int input) {
    return IntStream.range(0, Integer.SIZE)
        .filter(b -> (input >>> b & 1) != 0)
        .mapToDouble(b -> Math.pow(2, b / 4.0))
        .sum();
  }
}
