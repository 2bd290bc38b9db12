package org.pilotfree.coding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pilotfree.coding.nr.NrTables;

/**
 * Codes of length n and dimension k with Reed-Muller or 5G information sets.
 *
 * <p>Frozen inputs are static (zero), <em>dynamic</em> (u[i] = u[i−2]^u[i−3]^u[i−5]^u[i−6] from i =
 * 6 on) or <em>random</em> (each the XOR of a seeded random half of the earlier message bits).
 */
public final class PolarCodes {
  private static final int[] NONE = {};

  private PolarCodes() {}

  /**
   * The Reed-Muller code; n is up to 4096, and k must be the dimension of some order.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode reedMuller(int n, int k) {
    return build("rm:" + n + "," + k, reedMullerSet(n, k), i -> NONE);
  }

  /**
   * The Reed-Muller information set with dynamic frozen inputs.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode dynamicReedMuller(int n, int k) {
    return build("dynamic-rm:" + n + "," + k, reedMullerSet(n, k), PolarCodes::convolutional);
  }

  /**
   * The Reed-Muller information set with random frozen inputs.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @param seed any number; both ends of a link must use the same
   */
  public static PolarCode randomReedMuller(int n, int k, long seed) {
    return random("random-rm:" + n + "," + k + "," + seed, reedMullerSet(n, k), seed);
  }

  /**
   * The k most reliable inputs in the order of TS 38.212; n is up to 1024.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode polar(int n, int k) {
    return build("polar:" + n + "," + k, reliableSet(n, k), i -> NONE);
  }

  /**
   * The 5G information set with dynamic frozen inputs.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode dynamicPolar(int n, int k) {
    return build("dynamic-polar:" + n + "," + k, reliableSet(n, k), PolarCodes::convolutional);
  }

  /**
   * The 5G information set with random frozen inputs.
   *
   * @param n the code's length N in bits, a power of two from 2 up
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @param seed any number; both ends of a link must use the same
   */
  public static PolarCode randomPolar(int n, int k, long seed) {
    return random("random-polar:" + n + "," + k + "," + seed, reliableSet(n, k), seed);
  }

  /**
   * The code whose information inputs are the first k of an order, with static frozen inputs.
   *
   * @param name what messages call it
   * @param order each input from 0 to n − 1, the most reliable first, as AFF3CT lists them
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @since 0.2.0
   */
  public static PolarCode fromOrder(String name, int[] order, int k) {
    int n = order.length;
    Require.codeLength(n, PolarCode.MAX_LENGTH);
    Require.that(k >= 1 && k <= n, "K is " + k + "; use 1 to " + n);
    boolean[] information = new boolean[n];
    BitSet seen = new BitSet();
    for (int i = 0; i < n; i++) {
      Require.that(
          order[i] >= 0 && order[i] < n && !seen.get(order[i]),
          "Input "
              + order[i]
              + " is repeated or out of range; list each of 0 to "
              + (n - 1)
              + " once");
      seen.set(order[i]);
      information[order[i]] = i < k;
    }
    Require.that(
        order[0] != 0,
        "The order starts with 0, the least reliable input; reverse it, so that the most reliable comes first");
    return build(name, information, i -> NONE);
  }

  private static PolarCode build(String name, boolean[] information, IntFunction<int[]> rule) {
    PolarCode.Builder builder = PolarCode.builder(information.length);
    for (int i = 0; i < information.length; i++) {
      if (!information[i]) {
        builder.freeze(i, rule.apply(i));
      }
    }
    return builder.build(name);
  }

  static int[] convolutional(int i) {
    return i < 6 ? NONE : new int[] {i - 2, i - 3, i - 5, i - 6};
  }

  private static PolarCode random(String name, boolean[] information, long seed) {
    return build(
        name,
        information,
        i ->
            IntStream.range(0, i)
                .filter(j -> information[j] && splitMix(seed, 4096L * i + j) < 0)
                .toArray());
  }

  /**
   * Output number {@code index} of SplitMix64. Written out, since it is part of the code's name.
   */
  private static long splitMix(long seed, long index) {
    long z = seed + (index + 1) * 0x9E3779B97F4A7C15L;
    z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }

  private static boolean[] reedMullerSet(int n, int k) {
    Require.codeLength(n, PolarCode.MAX_LENGTH);
    boolean[] information = new boolean[n];
    List<Integer> dimensions = new ArrayList<>();
    int count = 0;
    for (int ones = Integer.numberOfTrailingZeros(n); ones >= 0; ones--) {
      for (int i = 0; i < n; i++) {
        if (Integer.bitCount(i) == ones) {
          information[i] = true;
          count++;
        }
      }
      if (count == k) {
        return information;
      }
      dimensions.add(count);
    }
    throw new IllegalArgumentException(
        "No Reed-Muller code of length " + n + " has K = " + k + "; use one of " + dimensions);
  }

  private static boolean[] reliableSet(int n, int k) {
    Require.codeLength(n, 1024);
    Require.that(k >= 1 && k <= n, "K is " + k + "; use 1 to " + n);
    int[] order = NrTables.reliabilityOrder(n);
    boolean[] information = new boolean[n];
    for (int i = n - k; i < n; i++) {
      information[order[i]] = true;
    }
    return information;
  }
}
