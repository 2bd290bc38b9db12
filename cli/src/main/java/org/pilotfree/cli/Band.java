package org.pilotfree.cli;

import org.pilotfree.channel.Pulse;

/**
 * Where a signal lies in a stream.
 *
 * @param sampleRate in hertz, or NaN
 * @param frequency its centre in cycles a sample, after any conjugation
 * @param maxOffset how far from there it is searched for, in cycles a symbol
 */
record Band(Pulse pulse, double sampleRate, double frequency, double maxOffset, boolean conjugate) {
  /** The same in hertz, with a carrier offset in cycles a symbol added. */
  double hertz(double offset) {
    return (frequency + offset / pulse.samplesPerSymbol()) * sampleRate;
  }

  /** Half of the signal's bandwidth, in cycles a sample. */
  double halfWidth() {
    return (1 + pulse.rolloff()) / 2 / pulse.samplesPerSymbol();
  }

  /** What turns a frequency into one of the stream as it is stored. */
  int sign() {
    return conjugate ? -1 : 1;
  }
}
