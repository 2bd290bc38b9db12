package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.model.SampleFit;

/** The hypotheses of one survey. Their objects serve frame after frame. */
final class Hypotheses {
  private Hypothesis[] all = {};
  private int count;

  /**
   * Starts afresh from a survey's modes.
   *
   * @param copies 2 if each mode stands once more with its sign changed, or else 1
   */
  void list(ChannelInference inference, int modes, int copies, double logChance) {
    count = copies * modes;
    if (count > all.length) {
      all = new Hypothesis[Math.max(count, 2 * all.length)];
      Arrays.setAll(all, h -> new Hypothesis());
    }
    for (int h = 0; h < count; h++) {
      all[h].reset(h / copies, h % copies == 1, inference.logMass(h / copies), logChance);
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
