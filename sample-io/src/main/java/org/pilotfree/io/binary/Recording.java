package org.pilotfree.io.binary;

import java.util.List;

/**
 * A file's samples, and what it says of them.
 *
 * @param sampleRate in hertz, or NaN
 * @param start the sample at which the recording proper begins
 * @param gaps in rising order
 * @param metadata as the JSON text of SigMF, or empty
 */
public record Recording(
    SampleSource source,
    int channels,
    double sampleRate,
    long start,
    List<Gap> gaps,
    String metadata) {
  /** The most channels. */
  public static final int MAX_CHANNELS = 256;

  /** A recording with no gaps. */
  public Recording(SampleSource source, int channels, double sampleRate) {
    this(source, channels, sampleRate, 0, List.of(), "");
  }

  /**
   * Samples that the recorder lost.
   *
   * @param at the stored samples before them
   */
  public record Gap(long at, long lost) {}
}
