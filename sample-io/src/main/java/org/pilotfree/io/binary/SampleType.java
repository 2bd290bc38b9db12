package org.pilotfree.io.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a sample is stored.
 *
 * @param kind f, i or u
 * @param bytes the size of one number
 */
public record SampleType(boolean complex, char kind, int bytes, ByteOrder order) {
  /** What GNU Radio writes, and the default. */
  public static final SampleType CF32 = new SampleType(true, 'f', 4, ByteOrder.LITTLE_ENDIAN);

  /** The types that a raw recording may turn out to have. */
  public static final List<String> USUAL =
      List.of("cf32", "cf64", "ci16", "ci8", "cu8", "cu16", "ci32", "cf32_be", "ci16_be");

  private static final Pattern SIGMF =
      Pattern.compile("([cr])(f(?:32|64)|[iu](?:8|16|32))(_[lb]e)?");

  /** The type with a name such as ci16_le, little-endian unless it says otherwise; or null. */
  public static @Nullable SampleType named(String name) {
    Matcher parts = SIGMF.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    return new SampleType(
        parts.group(1).equals("c"),
        parts.group(2).charAt(0),
        Integer.parseInt(parts.group(2).substring(1)) / 8,
        "_be".equals(parts.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public int sampleBytes() {
    return complex ? 2 * bytes : bytes;
  }

  public boolean isInteger() {
    return kind != 'f';
  }

  /** Reads the next number as it is stored. */
  public double next(ByteBuffer buffer) {
    if (kind == 'f') {
      return bytes == 4
          ? buffer.getFloat()
          : bytes == 8 ? buffer.getDouble() : half(buffer.getShort());
    }
    long value =
        switch (bytes) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 3 ->
              order == ByteOrder.BIG_ENDIAN
                  ? buffer.getShort() << 8 | buffer.get() & 0xFF
                  : buffer.getShort() & 0xFFFF | buffer.get() << 16;
          case 4 -> buffer.getInt();
          default -> buffer.getLong();
        };
    return kind == 'u' && value < 0 ? value + Math.scalb(1.0, 8 * bytes) : value;
  }

  /**
   * A stored number as I or Q. Integers are divided by 2^(bits−1), and unsigned ones first lose
   * that much. Those of 64 bits come from no converter, and stay as they are.
   */
  public float scaled(double stored) {
    if (kind == 'f' || bytes == 8) {
      return (float) stored;
    }
    return (float) (stored / fullScale() - (kind == 'u' ? 1 : 0));
  }

  /** Writes I or Q. An integer must be from −1 to 1, and 1 becomes the largest there is. */
  public void put(double value, ByteBuffer buffer) {
    if (kind == 'f' && bytes == 4) {
      buffer.putFloat((float) value);
    } else if (kind == 'f') {
      buffer.putDouble(value);
    } else {
      double held = Math.min(value, 1 - 1 / fullScale());
      long stored = Math.round((held + (kind == 'u' ? 1 : 0)) * fullScale());
      for (int b = 0; b < bytes; b++) {
        buffer.put((byte) (stored >> 8 * (order == ByteOrder.BIG_ENDIAN ? bytes - 1 - b : b)));
      }
    }
  }

  /** What {@link #scaled} divides an integer by. */
  double fullScale() {
    return 1L << (8 * bytes - 1);
  }

  /** IEEE 754's binary16. */
  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 0
            ? Math.scalb((double) fraction, -24)
            : Math.scalb(1024.0 + fraction, exponent - 25);
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return bits < 0 ? -size : size;
  }
}
