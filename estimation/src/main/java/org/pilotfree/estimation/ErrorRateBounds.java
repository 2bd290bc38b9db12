package org.pilotfree.estimation;

import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.bound.NormalApproximation;
import org.pilotfree.estimation.bound.Saddlepoint;

/**
 * What the best code of a size could do, with maximum-likelihood decoding and a known channel. Each
 * value is a share of wrong frames, from 0 to 1. Immutable.
 *
 * <pre>{@code
 * double achievable = ErrorRateBounds.of(128, 64).rcu(2.0); // 0.0085
 * }</pre>
 *
 * @since 0.2.0
 */
public final class ErrorRateBounds {
  private static final int LONGEST = 1 << 16;
  private static final int MOST_DECIBELS = 200;

  /** A larger Rician factor counts as this, at which the gain varies by 0.1%. */
  private static final double STEADY = 1e6;

  private final int length;
  private final int messageLength;

  private ErrorRateBounds(int length, int messageLength) {
    this.length = length;
    this.messageLength = messageLength;
  }

  /**
   * The bounds for a size of code.
   *
   * @param length the bits sent, from 2 to 65,536
   * @param messageLength the message bits, from 1 to the length
   */
  public static ErrorRateBounds of(int length, int messageLength) {
    if (length < 2 || length > LONGEST || messageLength < 1 || messageLength > length) {
      throw new IllegalArgumentException(
          "There are no bounds for "
              + messageLength
              + " bits in "
              + length
              + "; use a length from 2 to "
              + LONGEST
              + ", and from 1 to that many message bits");
    }
    return new ErrorRateBounds(length, messageLength);
  }

  /**
   * The random-coding union bound for BPSK or QPSK on the AWGN channel: some code does this well.
   * It is the usual saddlepoint approximation, which is good to about 0.15 dB at 128 bits, and
   * rough under 32.
   *
   * @param ebn0Db Eb/N0 in dB
   */
  public double rcu(double ebn0Db) {
    return Saddlepoint.rcu(length, messageLength, Math.sqrt(snr(ebn0Db, length)));
  }

  /**
   * The meta-converse on the same channel: no code does better.
   *
   * @param ebn0Db Eb/N0 in dB
   */
  public double converse(double ebn0Db) {
    return Saddlepoint.converse(length, messageLength, Math.sqrt(snr(ebn0Db, length)));
  }

  /**
   * The normal approximation for one block of Rayleigh or Rician fading. It is an estimate of the
   * best code's rate, and no bound.
   *
   * @param ebn0Db the mean Eb/N0 at each antenna, in dB
   * @param constellation that of the symbols
   * @param riceFactor K, the line of sight's power over the scattered power, not in dB; 0 is
   *     Rayleigh fading
   * @param antennas the receive antennas, from 1 up, which fade independently
   */
  public double normalApproximation(
      double ebn0Db, Constellation constellation, double riceFactor, int antennas) {
    if (!(riceFactor >= 0) || antennas < 1) {
      throw new IllegalArgumentException(
          "K is "
              + riceFactor
              + ", with "
              + antennas
              + " antennas; use a K of 0 or more, and 1 antenna or more");
    }
    int bitsPerUse = Math.max(1, constellation.bitsPerSymbol() / 2);
    int uses = (length + bitsPerUse - 1) / bitsPerUse;
    return new NormalApproximation(1 << bitsPerUse, uses, messageLength)
        .errorRate(snr(ebn0Db, uses), Math.min(STEADY, riceFactor), antennas);
  }

  /** The energy of one real use of the channel, over its noise's variance N0/2. */
  private double snr(double ebn0Db, int uses) {
    if (!(Math.abs(ebn0Db) <= MOST_DECIBELS)) {
      throw new IllegalArgumentException("Eb/N0 is " + ebn0Db + " dB; use -200 to 200");
    }
    return 2.0 * messageLength / uses * Math.pow(10, ebn0Db / 10);
  }
}
