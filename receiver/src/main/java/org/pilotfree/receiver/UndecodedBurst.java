package org.pilotfree.receiver;

/**
 * A signal that stood out of the noise in a stream, and that gave no accepted word. It may be one
 * of our bursts or someone else's. Its measures come from its power alone, so they are rough, and a
 * signal that lasts for several bursts' lengths is cut short. Immutable.
 *
 * @since 0.3.0
 */
public final class UndecodedBurst {
  private final double start;
  private final double end;
  private final double snrDb;
  private final double offset;
  private final StreamUnits units;

  UndecodedBurst(double start, double end, double snrDb, double offset, StreamUnits units) {
    this.units = units;
    this.start = start;
    this.end = end;
    this.snrDb = snrDb;
    this.offset = offset;
  }

  /** The position of its first symbol period, in input samples from 0. */
  public double start() {
    return start;
  }

  /** The position of its last symbol period. */
  public double end() {
    return end;
  }

  /** Es/N0 in dB, of what the matched filter passes. */
  public double snrDb() {
    return snrDb;
  }

  /** The centre of its spectrum, in cycles a symbol from the frequency that was given. */
  public double offset() {
    return offset;
  }

  /**
   * The start in seconds.
   *
   * @throws IllegalStateException if the receiver was given no sample rate
   */
  public double startSeconds() {
    return units.seconds(start);
  }

  /**
   * The distance of its spectrum's centre above the stream's centre in hertz, after any
   * conjugation.
   *
   * @throws IllegalStateException if the receiver was given no sample rate
   */
  public double frequencyHz() {
    return units.hertz(offset);
  }
}
