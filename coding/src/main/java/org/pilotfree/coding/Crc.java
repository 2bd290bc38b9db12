package org.pilotfree.coding;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A cyclic redundancy check whose register starts at zero, with no reflection or final XOR. */
public final class Crc {
  /** Those of TS 38.212 §5.1, in Koopman's notation. */
  private static final Map<String, Long> NAMED =
      Map.of(
          "crc6", 0x30L, "crc11", 0x710L, "crc16", 0x8810L, "crc24a", 0xC3267DL, "crc24b",
          0xC00031L, "crc24c", 0xD9588BL);

  private final long koopman;
  private final int length;

  private Crc(long koopman) {
    this.koopman = koopman;
    length = Long.SIZE - Long.numberOfLeadingZeros(koopman);
  }

  /**
   * The CRC with a polynomial in Koopman's notation, which leaves out the constant term: 0x30 is
   * x^6 + x^5 + 1.
   *
   * @param polynomial the coefficients as bits, from the highest power down to x
   */
  public static Crc koopman(long polynomial) {
    Require.that(
        polynomial > 0 && polynomial <= 0xFFFFFFFFL,
        "The CRC polynomial is 0x"
            + Long.toHexString(polynomial)
            + "; use 1 to 32 bits in Koopman's notation, such as 0x30");
    return new Crc(polynomial);
  }

  /**
   * A CRC of TS 38.212 §5.1, by one of the {@link #names}; or one of AFF3CT's, by its name there.
   * Its {@code 16-5G} is not the standard's {@code crc16}.
   *
   * @param name such as {@code crc11} or {@code 32-GZIP}
   * @since 0.2.0
   */
  public static Crc named(String name) {
    Long polynomial = NAMED.get(name.toLowerCase(Locale.ROOT));
    return new Crc(
        polynomial != null
            ? polynomial
            : Aff3ctCrcs.koopman(name)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "No CRC has the name "
                                + name
                                + "; use one of "
                                + names()
                                + ", or one of AFF3CT's")));
  }

  /**
   * crc6, crc11, crc16, crc24a, crc24b and crc24c.
   *
   * @since 0.2.0
   */
  public static List<String> names() {
    return NAMED.keySet().stream()
        .sorted(Comparator.comparing(String::length).thenComparing(name -> name))
        .toList();
  }

  /**
   * The polynomial written out, such as {@code x^6 + x^5 + 1}.
   *
   * @since 0.2.0
   */
  public String polynomial() {
    StringBuilder text = new StringBuilder();
    for (int power = length; power > 0; power--) {
      text.append(
          ((koopman >>> (power - 1)) & 1) == 0 ? "" : power == 1 ? "x + " : "x^" + power + " + ");
    }
    return text + "1";
  }

  /** The number of check bits. */
  public int length() {
    return length;
  }

  /**
   * The check bits that follow a message, highest power first.
   *
   * @param message the message bits, one in each byte, as 0 or 1
   */
  public byte[] checkBits(byte[] message) {
    Require.bits(message);
    long register = 0;
    for (byte bit : message) {
      register = shift(register, bit);
    }
    byte[] checks = new byte[length];
    for (int i = 0; i < length; i++) {
      checks[i] = (byte) ((register >>> (length - 1 - i)) & 1);
    }
    return checks;
  }

  /** The message bits whose XOR is a given check bit. */
  int[] terms(int messageLength, int checkBit) {
    long[] response = new long[messageLength];
    long register = shift(0, 1);
    for (int i = messageLength - 1; i >= 0; i--) {
      response[i] = register;
      register = shift(register, 0);
    }
    return IntStream.range(0, messageLength)
        .filter(i -> ((response[i] >>> (length - 1 - checkBit)) & 1) != 0)
        .toArray();
  }

  private long shift(long register, int bit) {
    long next = register << 1 ^ (long) bit << length;
    return (next >>> length) == 0 ? next : next ^ (koopman << 1 | 1);
  }

  @Override
  public String toString() {
    return "0x" + Long.toHexString(koopman).toUpperCase(Locale.ROOT);
  }
}
