package org.pilotfree.estimation.frontend;

import org.pilotfree.channel.Pulse;

/**
 * Where a signal lies in a radio's samples.
 *
 * @param frequency the signal's centre, in cycles a sample, after any conjugation
 * @param maxOffset how far it may be from there, in cycles a symbol
 */
public record Tuning(
    Pulse pulse,
    int antennas,
    double frequency,
    double maxOffset,
    boolean conjugate,
    boolean removeDc) {
  /** The width of the band that a burst may lie in, in cycles a symbol. */
  double band() {
    return 1 + pulse.rolloff() + 2 * maxOffset;
  }
}
