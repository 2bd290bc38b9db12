package org.pilotfree.receiver;

/**
 * Between a message of one bit in each byte, and the same packed into ⌈bits/8⌉ bytes. The highest
 * bit goes first, and any spare bits are zeros at the top of the first byte. So the bytes are the
 * message as a big-endian number, which is how the commands read and print hexadecimal.
 *
 * @since 0.3.0
 */
public final class Packing {
  private Packing() {}

  /**
   * The packed bytes of some bits.
   *
   * @param bits one in each byte, as 0 or 1
   */
  public static byte[] pack(byte[] bits) {
    byte[] bytes = new byte[bytesFor(bits.length)];
    int spare = 8 * bytes.length - bits.length;
    for (int i = 0; i < bits.length; i++) {
      if ((bits[i] & ~1) != 0) {
        throw new IllegalArgumentException(
            "Bit " + i + " is " + bits[i] + "; give one bit in each byte, as 0 or 1");
      }
      bytes[(spare + i) / 8] |= (byte) (bits[i] << 7 - (spare + i) % 8);
    }
    return bytes;
  }

  /**
   * The bits of a packed message, one in each byte.
   *
   * @param bytes ⌈length/8⌉ of them, with any spare bits as zeros at the top of the first
   * @param length the bits in a message
   */
  public static byte[] unpack(byte[] bytes, int length) {
    int spare = 8 * bytesFor(length) - length;
    if (bytes.length != bytesFor(length)) {
      throw new IllegalArgumentException(
          "Got "
              + bytes.length
              + " bytes, but a message of "
              + length
              + " bits takes "
              + bytesFor(length)
              + "; give that many"
              + otherwise(bytes.length));
    }
    if (spare > 0 && (bytes[0] & 0xFF) >> 8 - spare != 0) {
      throw new IllegalArgumentException(
          "A message has "
              + length
              + " bits, so its first byte holds only 0 to "
              + (0xFF >> spare)
              + ", and not "
              + (bytes[0] & 0xFF)
              + "; keep it in that range"
              + otherwise(bytes.length));
    }
    byte[] bits = new byte[length];
    for (int i = 0; i < length; i++) {
      bits[i] = (byte) (bytes[(spare + i) / 8] >> 7 - (spare + i) % 8 & 1);
    }
    return bits;
  }

  static int bytesFor(int bits) {
    return (bits + 7) / 8;
  }

  private static String otherwise(long bytes) {
    return bytes == 0
        ? ""
        : ", or for "
            + bytes
            + " whole bytes use a code with K = "
            + (8 * bytes + 1)
            + ", of which a pilot-free frame pins one bit; with a CRC, K is "
            + 8 * bytes
            + " plus the CRC's bits";
  }
}
