package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * The parts of a Gaussian sum. Each has a weight, a whitened mean w of g, a phase for each group of
 * symbols, and the sum of its squared prediction errors, each over its variance.
 */
final class Survivors {
  /** Means within this squared Mahalanobis distance are merged. */
  static final double ALIKE = 1.5;

  int count;
  final double[] weights;
  final double[] misfits;

  /** For each survivor, I and Q of w and then of each group's phasor. */
  final double[] states;

  int rank;
  int stride;

  private final int groups;
  private final int[] ranking;
  private final double[] energies;

  Survivors(int capacity, int maxRank, int groups) {
    this.groups = groups;
    weights = new double[capacity];
    misfits = new double[capacity];
    energies = new double[capacity];
    ranking = new int[capacity];
    states = new double[2 * capacity * (maxRank + groups)];
  }

  /** Leaves no survivor, and makes the means of those to come so long. */
  void clear(int newRank) {
    count = 0;
    rank = newRank;
    stride = 2 * (rank + groups);
  }

  /** Leaves the prior alone. */
  void start(int newRank) {
    clear(newRank);
    count = 1;
    weights[0] = 1;
    misfits[0] = 0;
    Arrays.fill(states, 0, stride, 0);
    for (int g = 0; g < groups; g++) {
      states[phasor(0, g)] = 1;
    }
  }

  /** Where a survivor's phasor for a group lies among the states. */
  int phasor(int survivor, int group) {
    return survivor * stride + 2 * (rank + group);
  }

  /** Adds a copy of another's survivor, and returns its index. */
  int add(Survivors source, int parent, double weight, double misfit) {
    System.arraycopy(source.states, parent * stride, states, count * stride, stride);
    weights[count] = weight;
    misfits[count] = misfit;
    return count++;
  }

  /**
   * Takes another's survivors, the heaviest first, and merges each into one that is like it.
   *
   * @param symmetry the phase rotations that count as alike: 1, 2 or 4
   * @return the weight for which there was no room
   */
  double merge(Survivors source, int most, int symmetry) {
    clear(source.rank);
    for (int s = 0; s < source.count; s++) {
      int place = s;
      for (; place > 0 && source.weights[ranking[place - 1]] < source.weights[s]; place--) {
        ranking[place] = ranking[place - 1];
      }
      ranking[place] = s;
    }
    double lost = 0;
    for (int place = 0; place < source.count; place++) {
      int s = ranking[place];
      double energy = Samples.energy(source.states, s * stride / 2, s * stride / 2 + rank);
      if (absorb(source, s, energy, symmetry)) {
        continue;
      }
      if (count < most) {
        energies[add(source, s, source.weights[s], source.misfits[s])] = energy;
      } else {
        lost += source.weights[s];
      }
    }
    return lost;
  }

  private boolean absorb(Survivors source, int s, double energy, int symmetry) {
    double[] other = source.states;
    int from = s * stride;
    for (int k = 0; k < count; k++) {
      int at = k * stride;
      double re = 0;
      double im = 0;
      for (int j = 0; j < 2 * rank; j += 2) {
        re += other[from + j] * states[at + j] + other[from + j + 1] * states[at + j + 1];
        im += other[from + j] * states[at + j + 1] - other[from + j + 1] * states[at + j];
      }
      double along = symmetry == 1 ? re : Math.abs(re);
      double across = symmetry == 4 ? Math.abs(im) : Double.NEGATIVE_INFINITY;
      double rest = energy + energies[k] - ALIKE;
      if ((2 * along > rest || 2 * across > rest) && samePhases(source, s, k)) {
        double share = source.weights[s] / (weights[k] + source.weights[s]);

        double turnRe = along < across ? 0 : symmetry == 1 ? 1 : Math.signum(re);
        Vectors.multiply(states, at / 2, at / 2 + rank, 1 - share, 0);
        Vectors.addScaled(
            other,
            from,
            share * turnRe,
            along < across ? share * Math.signum(im) : 0,
            states,
            at,
            rank);
        energies[k] = Samples.energy(states, at / 2, at / 2 + rank);
        weights[k] += source.weights[s];
        misfits[k] += share * (source.misfits[s] - misfits[k]);
        return true;
      }
    }
    return false;
  }

  private boolean samePhases(Survivors source, int s, int k) {
    for (int g = 0; g < groups; g++) {
      int a = phasor(s, g);
      int b = phasor(k, g);
      if (source.states[a] * states[b] + source.states[a + 1] * states[b + 1] < 0.99) {
        return false;
      }
    }
    return true;
  }
}
