package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;

/** The hypotheses of one survey. Their objects serve frame after frame. */
final class Hypotheses {
  private Hypothesis[] all = {};
  private int count;
  private double logWeight;

  void clear() {
    count = 0;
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
    int old = all.length;
    if (copies * modes > old) {
      all = Arrays.copyOf(all, Math.max(copies * modes, 2 * old));
      for (int h = old; h < all.length; h++) {
        all[h] = new Hypothesis();
      }
    }
    for (; count < copies * modes; count++) {
      all[count].reset(
          count / copies, count % copies == 1, inference.logMass(count / copies), logChance);
      logWeight = Samples.logSum(logWeight, all[count].logWeight);
    }
  }

  int count() {
    return count;
  }

  Hypothesis get(int index) {
    return all[index];
  }

  Hypothesis mostPromising() {
    Hypothesis best = all[0];
    for (int h = 1; h < count; h++) {
      best = all[h].logPriority > best.logPriority ? all[h] : best;
    }
    return best;
  }

  double logUnvisited() {
    double top = Double.NEGATIVE_INFINITY;
    for (int h = 0; h < count; h++) {
      top = all[h].logUnvisited > top ? all[h].logUnvisited : top;
    }
    double sum = 0;
    for (int h = 0; h < count; h++) {
      sum += SampleFit.decay(top - all[h].logUnvisited);
    }
    return top + Math.log(sum);
  }
}
