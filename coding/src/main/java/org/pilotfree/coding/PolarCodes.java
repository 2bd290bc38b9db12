package org.pilotfree.coding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Codes of length n and dimension k with Reed-Muller or 5G information sets.
 *
 * <p>Frozen inputs are static (zero), <em>dynamic</em> (u[i] = u[i−2]^u[i−3]^u[i−5]^u[i−6] from i =
 * 6 on) or <em>random</em> (each the XOR of a seeded random half of the earlier message bits).
 *
 * <p>Any n and k will do. A length that is no power of two comes from repeating, puncturing or
 * shortening a mother code, as docs/codes.md specifies.
 */
public final class PolarCodes {
  private static final int[] NONE = {};
  private static final int PAC_POLYNOMIAL = 0b1_011_011;

  private PolarCodes() {}

  /**
   * The k inputs with the heaviest rows, and among equals the most reliable. That is the
   * Reed-Muller code, where one of this size exists.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode reedMuller(int n, int k) {
    return byWeight(n, k).build("rm:" + n + "," + k, i -> NONE);
  }

  /**
   * The Reed-Muller information set with dynamic frozen inputs.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode dynamicReedMuller(int n, int k) {
    return byWeight(n, k).build("dynamic-rm:" + n + "," + k, PolarCodes::convolutional);
  }

  /**
   * The Reed-Muller information set with random frozen inputs.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @param seed any number; both ends of a link must use the same
   */
  public static PolarCode randomReedMuller(int n, int k, long seed) {
    return random("random-rm:" + n + "," + k + "," + seed, byWeight(n, k), seed);
  }

  /**
   * Arıkan's polarization-adjusted convolutional (PAC) code, with the information inputs of {@link
   * #reedMuller} and the polynomial 133 in octal.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @since 0.3.0
   */
  public static PolarCode pac(int n, int k) {
    return pac(n, k, PAC_POLYNOMIAL);
  }

  /**
   * The PAC code with another convolution.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @param polynomial odd, with the present bit's tap as its highest binary digit; the usual 133 is
   *     octal, and so is {@code 0133} in Java
   * @since 0.3.0
   */
  public static PolarCode pac(int n, int k, int polynomial) {
    String suffix = polynomial == PAC_POLYNOMIAL ? "" : "," + Integer.toOctalString(polynomial);
    return byWeight(n, k).build("pac:" + n + "," + k + suffix, new Precoder(polynomial));
  }

  /**
   * The k most reliable inputs: in the order of TS 38.212 as far as that goes, and for a longer
   * mother code by polarization weight.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode polar(int n, int k) {
    return byReliability(n, k).build("polar:" + n + "," + k, i -> NONE);
  }

  /**
   * The 5G information set with dynamic frozen inputs.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   */
  public static PolarCode dynamicPolar(int n, int k) {
    return byReliability(n, k).build("dynamic-polar:" + n + "," + k, PolarCodes::convolutional);
  }

  /**
   * The 5G information set with random frozen inputs.
   *
   * @param n the code's length N in bits, from 2 to 4096
   * @param k the code's dimension K: its information inputs, with any CRC's bits
   * @param seed any number; both ends of a link must use the same
   */
  public static PolarCode randomPolar(int n, int k, long seed) {
    return random("random-polar:" + n + "," + k + "," + seed, byReliability(n, k), seed);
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
    }
    Require.that(
        order[0] != 0,
        "The order starts with 0, the least reliable input; reverse it, so that the most reliable comes first");
    PolarCode.Builder builder = PolarCode.builder(n);
    Arrays.stream(order, k, n).forEach(builder::freeze);
    return builder.build(name);
  }

  static int[] convolutional(int i) {
    return i < 6 ? NONE : new int[] {i - 2, i - 3, i - 5, i - 6};
  }

  private static PolarCode random(String name, Construction construction, long seed) {
    return construction.build(
        name,
        i ->
            IntStream.range(0, i)
                .filter(j -> construction.isInformation(j) && splitMix(seed, 4096L * i + j) < 0)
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

  private static Construction byWeight(int n, int k) {
    return Construction.of(n, k, Construction.Profile.WEIGHT_THEN_RELIABILITY);
  }

  private static Construction byReliability(int n, int k) {
    return Construction.of(n, k, Construction.Profile.RELIABILITY);
  }
}
