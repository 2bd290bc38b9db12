package org.pilotfree.coding.nr;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a 5G polar code puts its bits (TS 38.212 §5.3.1 and §5.4.1).
 *
 * @param data the inputs that carry message and CRC bits, in rising order
 * @param parityChecks the inputs that carry parity-check bits
 * @param sent the code bit behind each rate-matched bit
 * @param shortened for each of the N code bits, whether it is left out as a known zero
 */
public record NrLayout(int[] data, int[] parityChecks, int[] sent, boolean[] shortened) {
  /** Lays out k message and CRC bits, and 0 or 3 parity-check bits, for e rate-matched bits. */
  public static NrLayout of(int k, int e, int maxLength, int parityCheckCount) {
    int n = motherLength(k, e, maxLength);
    int[] interleaved = NrTables.subblockInterleaver(n);
    boolean punctured = e < n && 16 * k <= 7 * e;
    boolean[] shortened = new boolean[n];
    for (int i = e; !punctured && i < n; i++) {
      shortened[interleaved[i]] = true;
    }
    boolean[] barred = punctured ? barredByPuncturing(n, e) : shortened;
    int[] usable = Arrays.stream(NrTables.reliabilityOrder(n)).filter(i -> !barred[i]).toArray();
    if (usable.length < k + parityCheckCount) {
      throw new IllegalArgumentException(
          "E = " + e + " leaves no room for " + k + " bits; use a larger E");
    }
    int[] used = Arrays.copyOfRange(usable, usable.length - k - parityCheckCount, usable.length);
    int[] checks = Arrays.copyOf(used, parityCheckCount);
    if (parityCheckCount > 0 && e - k + 3 > 192) {
      checks[parityCheckCount - 1] = lightestRow(used, parityCheckCount);
    }
    int[] data =
        Arrays.stream(used)
            .filter(i -> Arrays.stream(checks).noneMatch(c -> c == i))
            .sorted()
            .toArray();
    int skip = punctured ? n - e : 0;
    int[] sent = IntStream.range(0, e).map(i -> interleaved[(i + skip) % n]).toArray();
    return new NrLayout(data, checks, sent, shortened);
  }

  /** The n code bits, with those first that are punctured first. Under 32 they just rise. */
  public static int[] puncturingOrder(int n) {
    return n < 32 ? IntStream.range(0, n).toArray() : NrTables.subblockInterleaver(n);
  }

  /** The inputs that are too weak to carry data once n code bits are punctured to e. */
  public static boolean[] barredByPuncturing(int n, int e) {
    boolean[] barred = new boolean[n];
    Arrays.stream(puncturingOrder(n), 0, n - e).forEach(i -> barred[i] = true);
    double weakest = 4 * e >= 3 * n ? 0.75 * n - e / 2.0 : 9.0 * n / 16 - e / 4.0;
    Arrays.fill(barred, 0, (int) Math.ceil(weakest), true);
    return barred;
  }

  private static int motherLength(int k, int e, int maxLength) {
    int fitting = Integer.highestOneBit(2 * e - 1);
    if (16 * e <= 9 * fitting && 16 * k < 9 * e) {
      fitting /= 2;
    }
    int lowestRate = Integer.highestOneBit(16 * k - 1);
    return Math.max(32, Math.min(maxLength, Math.min(fitting, lowestRate)));
  }

  /** The most reliable of the inputs whose rows have the least weight. */
  private static int lightestRow(int[] byReliability, int from) {
    int best = byReliability[from];
    for (int i = from; i < byReliability.length; i++) {
      if (Integer.bitCount(byReliability[i]) <= Integer.bitCount(best)) {
        best = byReliability[i];
      }
    }
    return best;
  }
}
