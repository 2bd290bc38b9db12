package org.pilotfree.channel;

/** Refuses an array that is too short, before anything is written. */
final class ArrayLength {
  private ArrayLength() {}

  static void require(String what, int length, int least) {
    if (length < least) {
      throw new IllegalArgumentException(
          "The array of " + what + " has length " + length + "; give one of " + least);
    }
  }
}
