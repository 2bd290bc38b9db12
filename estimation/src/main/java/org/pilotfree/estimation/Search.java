package org.pilotfree.estimation;

/**
 * How the maximum of an {@link Objective} is found. Both ways go on until their step is half the
 * standard deviation of the Cramér-Rao bound, so they take more list decodings at a higher SNR.
 */
public enum Search {
  /** 64 phases, and for the likelihood then 15 amplitudes; then finer grids around the best. */
  GRID,
  /**
   * 16 phases, then 14 to 40 golden-section steps around the best, and as many for the amplitude.
   */
  GOLDEN
}
