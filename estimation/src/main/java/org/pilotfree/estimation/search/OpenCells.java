package org.pilotfree.estimation.search;

import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.numerics.Samples;

/**
 * The cells of a frame's hypotheses once the first list size is done with them, the most unvisited
 * first. A longer list has room for several as its roots, and so finds the channel and the word
 * together.
 */
final class OpenCells {
  private static final int CAPACITY = 1024;

  /** The cells of one hypothesis that are listed. The rest of its mass stays unvisited. */
  static final int PER_HYPOTHESIS = 16;

  private final Hypothesis[] owners = new Hypothesis[CAPACITY];
  private final int[] cells = new int[CAPACITY];
  private final double[] logShares = new double[CAPACITY];
  private final double[] logUnvisited = new double[CAPACITY];

  /** The step of the list size that each has last had. */
  private final int[] steps = new int[CAPACITY];

  private int count;

  /** Lists the cells that hold more than a least mass, or the heaviest of them. */
  void list(Hypotheses hypotheses, ChannelInference inference, double logLeast) {
    count = 0;
    for (int h = 0; h < hypotheses.count(); h++) {
      Hypothesis owner = hypotheses.get(h);
      for (int cell = 0; cell < PER_HYPOTHESIS && owner.logUnvisited > logLeast; cell++) {
        double logShare = Math.log(inference.share(owner.mode, cell));
        double log = owner.logUnvisitedAt(cell) + logShare;
        if (log > logLeast) {
          offer(owner, cell, logShare, log);
        } else if (cell >= owner.cells) {
          break;
        }
      }
    }
  }

  /** The most unvisited cell that has not had a list at a step, or −1. */
  int heaviest(int step) {
    int best = -1;
    for (int i = 0; i < count; i++) {
      best = steps[i] < step && (best < 0 || logUnvisited[i] > logUnvisited[best]) ? i : best;
    }
    return best;
  }

  /** The log mass that is unvisited in all such cells. */
  double logOpen(int step) {
    double log = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      log = steps[i] < step ? Samples.logSum(log, logUnvisited[i]) : log;
    }
    return log;
  }

  Hypothesis owner(int index) {
    return owners[index];
  }

  int cell(int index) {
    return cells[index];
  }

  double logShare(int index) {
    return logShares[index];
  }

  double logUnvisited(int index) {
    return logUnvisited[index];
  }

  void take(int index, int step) {
    steps[index] = step;
  }

  /** Replaces a cell's unvisited mass, in its hypothesis too. */
  void update(int index, double log) {
    Hypothesis owner = owners[index];
    double rest = -Math.expm1(Math.min(0, logUnvisited[index] - owner.logUnvisited));
    owner.logUnvisited = Samples.logSum(owner.logUnvisited + Math.log(rest), log);
    logUnvisited[index] = log;
  }

  private void offer(Hypothesis owner, int cell, double logShare, double log) {
    int slot = count;
    if (count == CAPACITY) {
      slot = 0;
      for (int i = 1; i < count; i++) {
        slot = logUnvisited[i] < logUnvisited[slot] ? i : slot;
      }
      if (log < logUnvisited[slot]) {
        return;
      }
    } else {
      count++;
    }
    owners[slot] = owner;
    cells[slot] = cell;
    logShares[slot] = logShare;
    logUnvisited[slot] = log;
    steps[slot] = 0;
  }
}
