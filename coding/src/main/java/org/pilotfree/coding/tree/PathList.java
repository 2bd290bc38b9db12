package org.pilotfree.coding.tree;

import java.util.Arrays;

/** What a decoding of the tree found. It is filled again by each decoding and allocates nothing. */
public final class PathList {
  private final int[][] words;
  private final double[] logProbabilities;
  private final int[] roots;
  private final int[] order;
  private final double[] logUnvisited;
  private int size;

  public PathList(int codeLength, int listSize) {
    words = new int[listSize][PolarTransform.words(codeLength)];
    logProbabilities = new double[listSize];
    roots = new int[listSize];
    order = new int[listSize];
    logUnvisited = new double[listSize];
  }

  public int size() {
    return size;
  }

  /** The packed codeword of a path. Rank 0 is the most probable. */
  public int[] word(int rank) {
    return words[order[rank]];
  }

  public double logProbability(int rank) {
    return logProbabilities[order[rank]];
  }

  public int root(int rank) {
    return roots[order[rank]];
  }

  /** The estimated log mass of the codewords under a root that are not in the list. */
  public double logUnvisited(int root) {
    return logUnvisited[root];
  }

  /** The mass of everything but the best path, as a multiple of that path's. One root only. */
  public double oddsAgainstBest() {
    double best = logProbability(0);
    double odds = Math.exp(logUnvisited[0] - best);
    for (int rank = 1; rank < size; rank++) {
      double gap = logProbability(rank) - best;
      if (gap < -20 && odds > 1e-30 && gap < Math.log(odds) - 20) {
        break;
      }
      odds += Math.exp(gap);
    }
    return odds;
  }

  /** 1 − Γ*, computed so that small values keep their digits. One root only. */
  public double errorProbability() {
    return 1 / (1 + 1 / oddsAgainstBest());
  }

  /** The log of the mass in the list. */
  public double logListed() {
    double sum = Double.NEGATIVE_INFINITY;
    for (int rank = 0; rank < size; rank++) {
      sum = LogMath.add(sum, logProbability(rank));
    }
    return sum;
  }

  /**
   * Computes each path's probability again from the best path's and the LLRs where the two differ.
   * This restores the paths that are too improbable for single precision.
   */
  public void rescore(float[] llrs, int offset) {
    int[] best = word(0);
    double top = logProbability(0);
    for (int rank = 1; rank < size; rank++) {
      int[] other = word(rank);
      double gap = 0;
      for (int w = 0; w < best.length; w++) {
        for (int differ = best[w] ^ other[w]; differ != 0; differ &= differ - 1) {
          int bit = Integer.numberOfTrailingZeros(differ);
          gap += llrs[offset + 32 * w + bit] * (2 * ((best[w] >>> bit) & 1) - 1);
        }
      }
      logProbabilities[order[rank]] = top + Math.min(gap, 0);
      rise(rank);
    }
  }

  void clear() {
    size = 0;
    Arrays.fill(logUnvisited, Double.NEGATIVE_INFINITY);
  }

  /** Adds a path and returns the array for its codeword. */
  int[] add(double logProbability, int root) {
    int slot = size++;
    logProbabilities[slot] = logProbability;
    roots[slot] = root;
    order[slot] = slot;
    rise(slot);
    return words[slot];
  }

  void setLogUnvisited(int root, double value) {
    logUnvisited[root] = value;
  }

  /** Moves the path at a rank up past the less probable ones before it. */
  private void rise(int rank) {
    int slot = order[rank];
    int at = rank;
    while (at > 0 && logProbabilities[order[at - 1]] < logProbabilities[slot]) {
      order[at] = order[at - 1];
      at--;
    }
    order[at] = slot;
  }
}
