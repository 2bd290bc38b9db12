package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * The parts of a Gaussian sum. Each has a weight, a whitened mean w of g at each antenna, a phase
 * for each group of symbols, and the sum of its squared prediction errors, each over its variance.
 */
final class Survivors {
  int count;
  final double[] weights;
  final double[] misfits;

  /** Each one's place among the {@link SurvivorCovariances}, and the κ of its last step. */
  final int[] slots;

  final double[] shrinkages;

  /** For each survivor, I and Q of each antenna's w and then of each group's phasor. */
  final double[] states;

  int stride;
  private int length;
  private final int groups;
  private final int[] ranking;
  private final double[] sizes;

  /** I and Q of each rotation under which two means count as alike. */
  private final double[] rotations;

  /** There are no groups if they have no phases. */
  Survivors(int capacity, int longest, int groups, int symmetry) {
    this.groups = groups;
    weights = new double[capacity];
    misfits = new double[capacity];
    shrinkages = new double[capacity];
    sizes = new double[capacity];
    slots = new int[capacity];
    ranking = new int[capacity];
    states = new double[2 * capacity * (longest + groups)];
    rotations = new double[2 * symmetry];
    Arrays.setAll(rotations, at -> Math.cos(Math.PI * ((at - at % 2.0) / symmetry - at % 2 / 2.0)));
  }

  /** Leaves the prior alone, with means of so many complex values. */
  void start(int newLength) {
    length = newLength;
    stride = 2 * (length + groups);
    count = 1;
    weights[0] = 1;
    misfits[0] = 0;
    slots[0] = 0;
    Arrays.fill(states, 0, stride, 0);
    for (int g = 0; g < groups; g++) {
      states[phasor(0, g)] = 1;
    }
  }

  /** Leaves none, ready for the children of others. */
  void clear(Survivors parents) {
    count = 0;
    length = parents.length;
    stride = parents.stride;
  }

  boolean isFull() {
    return count == weights.length;
  }

  /** Where a survivor's phasor for a group lies among the states. */
  int phasor(int survivor, int group) {
    return survivor * stride + 2 * (length + group);
  }

  /** Adds a copy of another's survivor, and returns its index. */
  int add(Survivors source, int parent, double weight, double misfit) {
    System.arraycopy(source.states, parent * stride, states, count * stride, stride);
    weights[count] = weight;
    misfits[count] = misfit;
    slots[count] = source.slots[parent];
    shrinkages[count] = source.shrinkages[parent];
    return count++;
  }

  /** Makes the weights add up to 1, and returns their sum before. */
  double normalise() {
    double sum = 0;
    for (int s = 0; s < count; s++) {
      sum += weights[s];
    }
    double inverse = 1 / sum;
    for (int s = 0; s < count; s++) {
      weights[s] *= inverse;
    }
    return sum;
  }

  /**
   * Takes another's survivors, the heaviest first, and merges each into one within a squared
   * distance.
   */
  void merge(Survivors source, int most, double alike) {
    clear(source);
    for (int s = 0; s < source.count; s++) {
      int place = s;
      for (; place > 0 && source.weights[ranking[place - 1]] < source.weights[s]; place--) {
        ranking[place] = ranking[place - 1];
      }
      ranking[place] = s;
    }
    for (int place = 0; place < source.count; place++) {
      int s = ranking[place];
      double size =
          Math.sqrt(Samples.energy(source.states, s * stride / 2, s * stride / 2 + length));
      if (!absorb(source, s, size, alike) && count < most) {
        sizes[add(source, s, source.weights[s], source.misfits[s])] = size;
      }
    }
  }

  private boolean absorb(Survivors source, int s, double size, double alike) {
    double[] other = source.states;
    int from = s * stride;
    for (int k = 0; k < count; k++) {
      if ((size - sizes[k]) * (size - sizes[k]) > alike) {
        continue;
      }
      int at = k * stride;
      double re = 0;
      double im = 0;
      for (int j = 0; j < 2 * length; j += 2) {
        re += other[from + j] * states[at + j] + other[from + j + 1] * states[at + j + 1];
        im += other[from + j] * states[at + j + 1] - other[from + j + 1] * states[at + j];
      }
      double needed = (size * size + sizes[k] * sizes[k] - alike) / 2;
      for (int r = 0; r < rotations.length; r += 2) {
        if (re * rotations[r] + im * rotations[r + 1] > needed && hasSamePhases(source, s, k)) {
          double share = source.weights[s] / (weights[k] + source.weights[s]);
          Vectors.multiply(states, at / 2, at / 2 + length, 1 - share, 0);
          Vectors.addScaled(
              other, from, share * rotations[r], share * rotations[r + 1], states, at, length);
          sizes[k] = Math.sqrt(Samples.energy(states, at / 2, at / 2 + length));
          weights[k] += source.weights[s];
          misfits[k] += share * (source.misfits[s] - misfits[k]);
          return true;
        }
      }
    }
    return false;
  }

  private boolean hasSamePhases(Survivors source, int s, int k) {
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
