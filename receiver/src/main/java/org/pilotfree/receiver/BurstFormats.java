package org.pilotfree.receiver;

import java.util.Arrays;
import java.util.List;

/** Checks that one burst receiver can listen for some formats, and tell them apart. */
final class BurstFormats {
  private static final int FEWEST_SYMBOLS = 8;
  private static final int MOST_SYMBOLS = 4096;
  private static final int MOST_FORMATS = 16;

  private BurstFormats() {}

  /** An immutable copy. */
  static List<FrameFormat> checked(List<FrameFormat> given) {
    List<FrameFormat> formats = List.copyOf(given);
    if (formats.isEmpty() || formats.size() > MOST_FORMATS) {
      throw new IllegalArgumentException(
          "Got " + formats.size() + " formats; one receiver listens for 1 to " + MOST_FORMATS);
    }
    for (int f = 0; f < formats.size(); f++) {
      FrameFormat format = formats.get(f);
      if (format.symbols() < FEWEST_SYMBOLS || format.symbols() > MOST_SYMBOLS) {
        throw new IllegalArgumentException(
            "The frame has "
                + format.symbols()
                + " symbols; for bursts, use a code that fills "
                + FEWEST_SYMBOLS
                + " to "
                + MOST_SYMBOLS);
      }
      for (FrameFormat earlier : formats.subList(0, f)) {
        if (shareAFrame(earlier, format)) {
          throw new IllegalArgumentException(
              earlier.code()
                  + " and "
                  + format.code()
                  + " have frames in common, so a receiver cannot tell which was sent; "
                  + remedy(earlier, format));
        }
      }
    }
    return formats;
  }

  static int longest(List<FrameFormat> formats) {
    return formats.stream().mapToInt(FrameFormat::symbols).max().orElseThrow();
  }

  /**
   * Linear codes that are sent alike share the word of zeros, and nested ones many more. A shorter
   * frame may also be the start or the end of a longer one.
   */
  private static boolean shareAFrame(FrameFormat one, FrameFormat other) {
    float[] a = new Transmitter(one).transmit(new byte[one.messageLength()]);
    float[] b = new Transmitter(other).transmit(new byte[other.messageLength()]);
    int n = Math.min(a.length, b.length);
    return Arrays.equals(a, 0, n, b, 0, n)
        || Arrays.equals(a, a.length - n, a.length, b, b.length - n, b.length);
  }

  private static String remedy(FrameFormat one, FrameFormat other) {
    if (one.code().isStandardized() || other.code().isStandardized()) {
      return "5G codes take no network, so give each its own scrambling, or its own receiver";
    }
    return one.network().isPresent()
        ? "leave one out"
        : "give both ends a network's ID: --network ID, or FrameFormat.inNetwork in Java";
  }
}
