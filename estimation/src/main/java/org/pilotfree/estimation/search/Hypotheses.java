package org.pilotfree.estimation.search;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;

/**
 * The hypotheses of one acquisition, in the order in which they deserve a list. There may be
 * thousands, so they wait in heaps. Their objects serve frame after frame.
 */
final class Hypotheses {
  /**
   * Modes share a list only if their log weights are this close. A lighter one would lose all its
   * paths at once.
   */
  private static final double SHARING_GAP = 1;

  private final List<Hypothesis> all = new ArrayList<>();
  private final Queue<Hypothesis> untried = new PriorityQueue<>();
  private final Queue<Hypothesis> tried = new PriorityQueue<>();
  private int count;
  private int heaviest;
  private double logWeight;

  void clear() {
    untried.clear();
    tried.clear();
    count = 0;
    heaviest = 0;
    logWeight = Double.NEGATIVE_INFINITY;
  }

  /** The log of all their weights together. */
  double logWeight() {
    return logWeight;
  }

  /**
   * Adds the modes that it does not have yet.
   *
   * @param copies 2 if each mode stands once more with its sign changed, or else 1
   */
  void extend(ChannelInference inference, int modes, int copies, double logChance) {
    for (; count < copies * modes; count++) {
      if (count == all.size()) {
        all.add(new Hypothesis(count));
      }
      Hypothesis next = all.get(count);
      next.reset(count / copies, count % copies == 1, inference.logMass(count / copies), logChance);
      untried.add(next);
      heaviest = next.logWeight > heaviest().logWeight ? count : heaviest;
      logWeight = Samples.logSum(logWeight, next.logWeight);
    }
  }

  int count() {
    return count;
  }

  Hypothesis get(int index) {
    return all.get(index);
  }

  Hypothesis heaviest() {
    return all.get(heaviest);
  }

  /** The most log mass that a list for one of them would settle. */
  double logPriority() {
    return Math.max(logPriority(untried), logPriority(tried));
  }

  /**
   * Takes out the most promising one, with others like it if it is new, and returns their number.
   * Each must be {@linkplain #putBack put back} after its list.
   */
  int take(Hypothesis[] batch, int most) {
    if (untried.isEmpty() || logPriority(tried) > logPriority(untried)) {
      batch[0] = tried.remove();
      return 1;
    }
    double least = logPriority(untried) - SHARING_GAP;
    int size = 0;
    do {
      batch[size++] = untried.remove();
    } while (size < most && logPriority(untried) > least);
    return size;
  }

  void putBack(Hypothesis hypothesis) {
    tried.add(hypothesis);
  }

  double logUnvisited() {
    double top = Double.NEGATIVE_INFINITY;
    for (int h = 0; h < count; h++) {
      top = get(h).logUnvisited > top ? get(h).logUnvisited : top;
    }
    double sum = 0;
    for (int h = 0; h < count; h++) {
      sum += SampleFit.decay(top - get(h).logUnvisited);
    }
    return top + Math.log(sum);
  }

  private static double logPriority(Queue<Hypothesis> queue) {
    return queue.isEmpty() ? Double.NEGATIVE_INFINITY : queue.element().logPriority;
  }
}
