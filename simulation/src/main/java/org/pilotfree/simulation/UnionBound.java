package org.pilotfree.simulation;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.pilotfree.coding.ProductCode;

/** The union bound of a product code on the AWGN channel, truncated to its lightest words. */
public final class UnionBound {
  private final ProductCode.Neighbours neighbours;
  private final double rate;

  /**
   * Counts the lightest words, for which the component needs K or N − K of at most 22.
   *
   * @param code the product code
   */
  public UnionBound(ProductCode code) {
    neighbours = code.nearestNeighbours();
    rate = (double) code.messageLength() / code.length();
  }

  /**
   * A·Q(√(2·d·R·Eb/N0)), for A words at the minimum distance d. It is above 1 at low Eb/N0.
   *
   * @param ebn0Db Eb/N0 in dB
   */
  public double blockErrorRate(double ebn0Db) {
    double argument = Math.sqrt(2 * neighbours.distance() * rate * Math.pow(10, ebn0Db / 10));
    return neighbours.count() * NormalDistribution.of(0, 1).survivalProbability(argument);
  }
}
