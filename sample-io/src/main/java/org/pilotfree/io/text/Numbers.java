package org.pilotfree.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Reads the numbers in names and settings, and writes numbers the same way in every locale. */
public final class Numbers {
  private Numbers() {}

  /** A finite number. */
  public static BigDecimal decimal(String what, String text) {
    try {
      BigDecimal value = new BigDecimal(text.strip());
      if (text.length() < 100
          && Math.abs(value.precision() - (long) value.scale()) < 300
          && Math.abs((long) value.scale()) < 400) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          what
              + " is "
              + TextLines.quote(text)
              + "; use a number, with a point as its decimal mark",
          e);
    }
    throw new IllegalArgumentException(
        what + " is " + TextLines.quote(text) + "; use a number of ordinary size");
  }

  public static double real(String what, String text) {
    return decimal(what, text).doubleValue();
  }

  /** A whole number, which may be written as 1e6 or 0x30. */
  public static long whole(String what, String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    try {
      return plain.startsWith("0x")
          ? Long.parseLong(plain.substring(2), 16)
          : decimal(what, text).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw new IllegalArgumentException(
          what + " is " + TextLines.quote(text) + "; use a whole number under 9e18", e);
    }
  }

  public static int integer(String what, String text) {
    long value = whole(what, text);
    if (Math.abs(value) > 1_000_000_000) {
      throw new IllegalArgumentException(
          what + " is " + value + ", which is far too large; use a smaller number");
    }
    return (int) value;
  }

  /** Bits as a string of 0s and 1s. */
  public static String bits(byte[] bits) {
    char[] digits = new char[bits.length];
    for (int i = 0; i < bits.length; i++) {
      digits[i] = (char) ('0' + bits[i]);
    }
    return new String(digits);
  }

  /** A number to some significant digits, or an empty string for NaN. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || size >= 1e-4 && size < 1e15
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
  }
}
