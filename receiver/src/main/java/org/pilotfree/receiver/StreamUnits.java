package org.pilotfree.receiver;

import org.pilotfree.estimation.frontend.Tuning;

/**
 * Turns a stream's samples and offsets into seconds and hertz.
 *
 * @param sampleRate in hertz, or NaN if it was not given
 */
record StreamUnits(double sampleRate, Tuning tuning) {
  /** A sample rate as a builder is given it. */
  static double checked(double sampleRate) {
    if (!(sampleRate > 0 && Double.isFinite(sampleRate))) {
      throw new IllegalArgumentException(
          "The sample rate is " + sampleRate + "; give the samples a second, above 0");
    }
    return sampleRate;
  }

  /** A sample rate that must be known, for the sake of the named method. */
  static double known(double sampleRate, String method) {
    if (Double.isNaN(sampleRate)) {
      throw new IllegalStateException(
          method
              + " needs the stream's sample rate; give the receiver's builder sampleRate(hertz)");
    }
    return sampleRate;
  }

  double seconds(double samples) {
    return samples / known(sampleRate, "startSeconds");
  }

  /** The distance from the stream's centre of an offset in cycles a symbol. */
  double hertz(double offset) {
    return (tuning.frequency() + offset / tuning.pulse().samplesPerSymbol())
        * known(sampleRate, "frequencyHz");
  }
}
