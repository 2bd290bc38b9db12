package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;

/**
 * The posterior of h = B·g with the symbols unknown, as a sum of Gaussians. It takes the symbols
 * one by one. Each survivor is extended by each value of the symbol, with a Kalman step, and those
 * whose means are alike are merged. Without that they would differ only in their last doubtful
 * symbols, and a slip of phase in a deep fade would be lost.
 *
 * <p>With no pilots the constellation's rotations are alike, so the first symbol is fixed up to
 * them.
 */
final class GaussianSumFilter {
  /** A survivor with less than this share of the weight is dropped. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Children of one survivor are merged at each step, and all survivors at every so many. */
  private static final int MERGE_EVERY = 4;

  /** Siblings are merged within this squared Mahalanobis distance. */
  private static final double SIBLINGS_ALIKE = 0.7;

  /**
   * The gains are kept for SNRs that are powers of two, so many at a time if their rows have no
   * more than so many numbers in all.
   */
  private static final int KEPT_GAINS = 8;

  private static final int KEPT_NUMBERS = 1 << 18;

  final Basis basis;
  private final SymbolOrder order;
  private final PhaseEntry entry;
  private final int symmetry;

  /**
   * The constellation, with one point of each rotation's orbit first; and then room for a pilot.
   */
  private final double[] points;

  private final int size;
  private final KalmanGains[] cache;
  private final double[] scaled;
  private final double[] scratch;
  private final double[] precisions;

  /** For each survivor its prediction, and for each of its children the error, cost and weight. */
  private final double[] predictions;

  private final double[] errors;
  private final double[] costs;
  private final double[] childWeights;

  KalmanGains kalman;
  Survivors survivors;
  private Survivors spare;

  /** The log of the evidence, and the share of it that the survivors hold. */
  double logMass;

  double kept;
  double noisePower;

  GaussianSumFilter(Alphabet alphabet, Basis basis, SymbolOrder order, int most) {
    this.basis = basis;
    this.order = order;
    entry = new PhaseEntry(alphabet, basis, order);
    symmetry = order.hasPilots ? 1 : alphabet.symmetry();
    int bits = alphabet.bitsPerSymbol();
    size = 1 << bits;
    byte[] labels = new byte[bits * (size + 1)];
    for (int i = 0; i < bits * size; i++) {
      labels[i] = (byte) ((i / bits) >> (bits - 1 - i % bits) & 1);
    }
    points = new double[2 * size + 2];
    alphabet.modulate(labels, points);
    cache = new KalmanGains[Math.max(1, Math.min(KEPT_GAINS, KEPT_NUMBERS / basis.rows.length))];
    Arrays.setAll(cache, slot -> new KalmanGains(basis, order));
    kalman = cache[0];
    scaled = new double[2 * basis.symbols];
    scratch = new double[2 * basis.rank];
    precisions = new double[size + 1];
    int capacity = most * Math.max(4, size);
    survivors = new Survivors(capacity, basis.rank, order.groups.length - 1);
    spare = new Survivors(capacity, basis.rank, order.groups.length - 1);
    predictions = new double[2 * most];
    errors = new double[2 * capacity];
    costs = new double[capacity];
    childWeights = new double[capacity];
  }

  /**
   * Runs a frame at a mean power of the channel and a noise power, and keeps at most so many
   * survivors, the heaviest first.
   */
  void run(double[] y, double power, double noise, int most) {
    noisePower = noise;
    int level = Math.max(-10, Math.getExponent(Math.sqrt(2) * power / noise));
    kalman = cache[Math.floorMod(level, cache.length)];
    if (kalman.snr != Math.scalb(1.0, level)) {
      kalman.compute(Math.scalb(1.0, level), scratch);
    }
    double scale = 1 / Math.sqrt(noise);
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = y[i] * scale;
    }
    survivors.start(kalman.rank);
    logMass = Math.log(symmetry) - basis.symbols * Math.log(Math.PI * noise);
    kept = 1;
    for (int step = 0; step < basis.symbols; step++) {
      if (order.enters[step]) {
        merge(Math.max(1, most / 2));
        entry.enter(scaled, kalman, order.groupOf[step], survivors, spare);
        swap();
        logMass += Math.log(normalise());
        merge(most);
      }
      extend(step);
      if (survivors.count > most || step % MERGE_EVERY == MERGE_EVERY - 1 && survivors.count > 1) {
        // Cutting below the limit leaves room for some steps without a merge.
        merge(most - most / 4);
      }
    }
    merge(most);
  }

  /** Writes a survivor's mean of g, with N0 = 1. */
  void mean(int survivor, double[] g) {
    kalman.unwhiten(kalman.root, survivors.states, survivor * survivors.stride, g);
  }

  private void extend(int step) {
    int symbol = order.symbols[step];
    boolean pilot = order.isPilot(symbol);
    int first = pilot ? size : 0;
    int values = pilot ? 1 : step == 0 ? size / symmetry : size;
    System.arraycopy(order.pilots, 2 * symbol, points, 2 * size, 2);
    for (int p = first; p < first + values; p++) {
      precisions[p] =
          1
              / (1
                  + kalman.variances[step]
                      * (points[2 * p] * points[2 * p] + points[2 * p + 1] * points[2 * p + 1]));
    }
    double least = predict(step, first, values);
    double total = 0;
    for (int s = 0, c = 0; s < survivors.count; s++) {
      for (int p = first; p < first + values; p++, c++) {
        childWeights[c] =
            costs[c] - least > 30
                ? 0
                : survivors.weights[s] * precisions[p] * QuickMath.exp(least - costs[c]);
        total += childWeights[c];
      }
    }
    logMass += QuickMath.log(total) - least;
    spare.clear(kalman.rank);
    for (int s = 0; s < survivors.count; s++) {
      branch(step, s, values, total);
    }
    swap();
    kept *= normalise();
  }

  /** Sets each child's cost, and its error as it moves the mean. Returns the least cost. */
  private double predict(int step, int first, int values) {
    double[] states = survivors.states;
    int at = 2 * order.symbols[step];
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0, c = 0; s < survivors.count; s++) {
      Vectors.dot(
          kalman.rows,
          2 * step * kalman.rank,
          states,
          s * survivors.stride,
          kalman.rank,
          predictions,
          2 * s);
      int phasor = survivors.phasor(s, order.groupOf[step]);
      double sampleRe = scaled[at] * states[phasor] + scaled[at + 1] * states[phasor + 1];
      double sampleIm = scaled[at + 1] * states[phasor] - scaled[at] * states[phasor + 1];
      double gainRe = predictions[2 * s];
      double gainIm = predictions[2 * s + 1];
      for (int p = first; p < first + values; p++, c++) {
        double symbolRe = points[2 * p];
        double symbolIm = points[2 * p + 1];
        double re = sampleRe - gainRe * symbolRe + gainIm * symbolIm;
        double im = sampleIm - gainRe * symbolIm - gainIm * symbolRe;
        double cost = (re * re + im * im) * precisions[p];
        costs[c] = cost;
        errors[2 * c] = (re * symbolRe + im * symbolIm) * precisions[p];
        errors[2 * c + 1] = (im * symbolRe - re * symbolIm) * precisions[p];
        least = cost < least ? cost : least;
      }
    }
    return least;
  }

  /** Adds a survivor's children, the heaviest first, each with the siblings that are like it. */
  private void branch(int step, int parent, int values, double total) {
    double variance = kalman.variances[step];
    double energy = order.energy(order.symbols[step]);
    double spread = 1 + energy * variance;
    double root = Math.sqrt(spread);
    int from = parent * values;
    while (true) {
      int seed = from;
      for (int c = from + 1; c < from + values; c++) {
        seed = childWeights[c] > childWeights[seed] ? c : seed;
      }
      if (childWeights[seed] <= NEGLIGIBLE * total) {
        return;
      }
      double weight = 0;
      double re = 0;
      double im = 0;
      double cost = 0;
      for (int c = from; c < from + values; c++) {
        double gapRe = errors[2 * c] - errors[2 * seed];
        double gapIm = errors[2 * c + 1] - errors[2 * seed + 1];
        if ((gapRe * gapRe + gapIm * gapIm) * spread * variance < SIBLINGS_ALIKE) {
          weight += childWeights[c];
          re += childWeights[c] * errors[2 * c];
          im += childWeights[c] * errors[2 * c + 1];
          cost += childWeights[c] * costs[c];
          childWeights[c] = 0;
        }
      }
      double inverse = 1 / weight;

      int child =
          spare.add(survivors, parent, weight / total, survivors.misfits[parent] + cost * inverse);
      double drift = energy / (root + 1);
      Vectors.addConjugate(
          kalman.rows,
          2 * step * kalman.rank,
          drift * predictions[2 * parent] + root * re * inverse,
          drift * predictions[2 * parent + 1] + root * im * inverse,
          spare.states,
          child * spare.stride,
          kalman.rank);
    }
  }

  private void merge(int most) {
    double lost = spare.merge(survivors, most, symmetry);
    swap();
    if (lost > 0) {
      kept *= normalise();
    }
  }

  /** Makes the weights add up to 1, and returns their sum before. */
  private double normalise() {
    double sum = 0;
    for (int s = 0; s < survivors.count; s++) {
      sum += survivors.weights[s];
    }
    double inverse = 1 / sum;
    for (int s = 0; s < survivors.count; s++) {
      survivors.weights[s] *= inverse;
    }
    return sum;
  }

  private void swap() {
    Survivors old = survivors;
    survivors = spare;
    spare = old;
  }
}
