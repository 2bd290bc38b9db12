package org.pilotfree.receiver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.pilotfree.channel.ChannelState;

/** The checks that the receivers' builders share. Each returns the value that it was given. */
final class Limits {
  static final int MOST_LISTS = 4096;

  private Limits() {}

  static int antennas(int value) {
    if (value < 1 || value > ChannelState.MAX_ANTENNAS) {
      throw new IllegalArgumentException(
          value + " antennas were asked for; use 1 to " + ChannelState.MAX_ANTENNAS);
    }
    return value;
  }

  static int lists(int value) {
    if (value < 1 || value > MOST_LISTS) {
      throw new IllegalArgumentException(
          "The budget is " + value + " lists; use 1 to " + MOST_LISTS);
    }
    return value;
  }

  static double within(String what, double value, double most, String unit) {
    if (!(value >= 0 && value <= most)) {
      throw new IllegalArgumentException(
          what + " is " + value + "; use 0 to " + plain(most) + " " + unit);
    }
    return value;
  }

  /** A limit with no exponent and no trailing zero, rounded so that it is itself allowed. */
  static String plain(double limit) {
    MathContext digits = new MathContext(4, RoundingMode.DOWN);
    return BigDecimal.valueOf(limit).round(digits).stripTrailingZeros().toPlainString();
  }

  static double epsilon(double value) {
    if (!(value > 0 && value <= 1)) {
      throw new IllegalArgumentException(
          "The error probability limit (epsilon) is "
              + value
              + "; use above 0 and up to 1, such as 0.1");
    }
    return value;
  }
}
