package org.pilotfree.estimation.detection;

import org.pilotfree.estimation.search.FrameEstimate;

/**
 * A word that was found in a stream, with its channel on the input's scale.
 *
 * @param start the time of the first symbol's peak on the strongest path, in symbols
 * @param response for each antenna in turn, I and Q of the impulse response at evenly spaced delays
 *     about that start; empty unless the word was accepted
 */
public record Finding(double start, FrameEstimate estimate, double[] response) {
  /** The response's delays in a symbol period. */
  public static final int RATE = 4;
}
