package org.pilotfree.estimation.search;

import org.pilotfree.estimation.ChannelInference;

/**
 * A model of a stretch of a stream, in which a frame's place is one of the unknowns and there may
 * be no frame at all. Each mode has samples of its own, so {@link #load} is given a buffer, and
 * each probe fills that with the samples that its channel applies to.
 */
public interface StreamInference extends ChannelInference {
  /** Says under which mode the next word to be fitted was found, and so roughly where it lies. */
  void locate(int mode);

  /**
   * The log mass of "no frame" on the scale of {@link #logLikelihood}, as far as it shows with no
   * word. The search leaves alone whatever is slight beside it.
   */
  double logNoFrame();

  /** The same for the error probability of a word, whose own place and channel may show more. */
  double logNoFrame(double[] symbols, double logLikelihood);

  /** No LLR of the last probe should be larger, since its samples may not be what it takes. */
  float largestLlr();

  /** Whether the model has used up its own work, so that no more words should be weighed. */
  default boolean isSpent() {
    return false;
  }
}
