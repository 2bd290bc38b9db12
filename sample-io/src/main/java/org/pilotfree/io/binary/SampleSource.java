package org.pilotfree.io.binary;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The complex values of one format, in the order of time and then of the channels. */
public interface SampleSource {
  /**
   * Reads I and Q of up to {@code count} values, and waits for no more input than those need.
   *
   * @param offset in floats
   * @return the values read, fewer than asked only at the end
   */
  int read(float[] samples, int offset, int count) throws IOException;

  /** At the end, whether a note has said that the recording was cut off. */
  default boolean isCutOff() {
    return false;
  }

  /** An error at the line of the value last read, or null if the format has no lines. */
  default @Nullable IllegalArgumentException fault(String problem) {
    return null;
  }

  /** At the end, words for what is left if that many values went unused; empty if nothing is. */
  default String leftOver(long values) {
    return values == 0 ? "" : values + " samples";
  }
}
