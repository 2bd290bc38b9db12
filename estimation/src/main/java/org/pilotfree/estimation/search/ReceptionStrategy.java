package org.pilotfree.estimation.search;

/** One way to find a frame's channel and message. An instance serves one thread at a time. */
public interface ReceptionStrategy {
  /**
   * Receives a frame whose samples are finite and not all zero.
   *
   * @param noisePower N0, or NaN if it is unknown
   */
  void receive(double[] samples, double noisePower, FrameEstimate out);

  /** The most list decodings that one frame can take. */
  int maxLists();
}
