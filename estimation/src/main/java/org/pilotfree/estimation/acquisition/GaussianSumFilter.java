package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.LinearPrior;

/**
 * The posterior of h = B·g with the symbols unknown, as a sum of Gaussians. It takes the symbols
 * one by one. Each survivor is extended by each value of the symbol, with a Kalman step, and those
 * whose means are alike are merged. Without that they would differ only in their last doubtful
 * symbols, and a slip of phase in a deep fade would be lost.
 *
 * <p>With the predicted gain p and its variance v, a value x moves the mean by u·(α·y − κ·p), where
 * α = conj(x)/(1 + v·|x|²) and κ = α·x. The antennas share u, α and κ. N0 is scaled to 1.
 *
 * <p>The survivors are in plain arrays: most runs have 3 to 6, and branching and merging do not
 * suit vector lanes, with which a reception is no faster.
 */
final class GaussianSumFilter {
  /**
   * A child with less than this share of the weight is dropped. A thorough run divides it by the
   * square of the number of points that are no rotations of each other, since so many fit the first
   * two samples.
   */
  private static final double NEGLIGIBLE = 1e-3;

  /** Children of one survivor are merged at each step, and all survivors at every so many. */
  private static final int MERGE_EVERY = 4;

  /** Siblings, and any two survivors, are merged within these squared Mahalanobis distances. */
  private static final double SIBLINGS_ALIKE = 2;

  private static final double SURVIVORS_ALIKE = 3;

  /** There is room for this many children for each survivor that is kept. */
  private static final int CHILDREN = 4;

  /**
   * Where the points differ in energy, a sample says less of its gain, and there are far more rival
   * channels. Then the distances of merging and the prior's scale are so many times as large, which
   * halves the wrong frames of 16-QAM.
   */
  private static final double COARSER = 3;

  /** That, or 1. */
  final double coarseness;

  private final Setup setup;
  private final int antennas;
  private final @Nullable PhaseEntry entry;
  private final SurvivorCovariances covariances;

  /** The alphabet, with one point of each rotation's orbit first; and then room for a pilot. */
  private final double[] points;

  private final double[] energies;
  private final int size;
  private final double[] scaled;

  /** For each survivor, its samples with its phase taken out and its predictions p. */
  private final double[] samples;

  private final double[] predictions;

  /** For each survivor: I and Q of Σ y·conj(p), then Σ|p|² and v. */
  private final double[] sums;

  /** For each child: 1/(1 + v·|x|²), the squared error times that, and the weight. */
  private final double[] precisions;

  private final double[] costs;
  private final double[] childWeights;
  private final int[] live;

  KalmanGains kalman;
  Survivors survivors;
  private Survivors spare;
  private boolean ownCovariances;
  private int most;
  private double negligible;

  /** The symbols taken so far. */
  int step;

  /** The log of the evidence, and the share of it that the survivors hold. */
  double logMass;

  double kept;
  double noisePower;

  /** The present step's values are so many points from a first; and its Σ|y|². */
  private int first;

  private int values;
  private double received;

  GaussianSumFilter(Setup setup, LinearPrior prior, KalmanGains any, int widest) {
    this.setup = setup;
    kalman = any;
    antennas = setup.frame().antennas;
    Alphabet alphabet = setup.alphabet();
    int rank = prior.bases.stream().mapToInt(basis -> basis.rank).max().orElseThrow();
    int groups = prior.hasPhases() ? prior.groups.length - 1 : 0;
    entry = groups > 0 ? new PhaseEntry(setup, rank) : null;
    covariances = new SurvivorCovariances(widest, Math.min(rank, SurvivorCovariances.MAX_RANK));
    size = alphabet.size;
    coarseness = alphabet.constantEnergy ? 1 : COARSER;
    points = Arrays.copyOf(orbitsFirst(alphabet), 2 * size + 2);
    energies =
        IntStream.rangeClosed(0, size).mapToDouble(p -> Samples.energy(points, p, p + 1)).toArray();
    scaled = new double[2 * prior.symbols() * antennas];
    int capacity = CHILDREN * widest;
    int symmetry = setup.hasPilots() ? 1 : alphabet.symmetry();
    survivors = new Survivors(capacity, rank * antennas, groups, symmetry);
    spare = new Survivors(capacity, rank * antennas, groups, symmetry);
    samples = new double[2 * widest * antennas];
    predictions = new double[samples.length];
    sums = new double[4 * widest];
    precisions = new double[widest * size];
    costs = new double[precisions.length];
    childWeights = new double[precisions.length];
    live = new int[size];
  }

  /** Starts on the frame at a noise power, with room for so many survivors. */
  void start(KalmanGains gains, double noise, int width, boolean thorough) {
    kalman = gains;
    noisePower = noise;
    most = width;
    int orbits = size / setup.alphabet().symmetry();
    negligible = NEGLIGIBLE / (thorough ? orbits * orbits : 1);
    double scale = 1 / Math.sqrt(noise);
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = setup.frame().samples[i] * scale;
    }
    survivors.start(kalman.rank * antennas);
    ownCovariances =
        (thorough || !setup.alphabet().constantEnergy)
            && kalman.rank <= SurvivorCovariances.MAX_RANK;
    covariances.start(ownCovariances ? kalman.rank : 0);
    logMass = -scaled.length / 2.0 * Math.log(Math.PI * noise);
    kept = 1;
    step = 0;
  }

  /** Takes the symbols up to a step, and leaves the survivors merged. */
  void advance(int last) {
    SymbolOrder order = kalman.order;
    for (; step < last; step++) {
      boolean entered = order.enters[step] && step > 0 && entry != null;
      if (entered && entry != null) {
        merge(Math.max(1, most / 2));
        entry.enter(scaled, kalman, step, survivors, spare);
        swap();
        logMass += Math.log(survivors.normalise());
        merge(most);
      }
      int symbol = order.symbols[step];
      first = order.isPilot(symbol) ? size : 0;
      values = first == size ? 1 : size;
      if (first == size) {
        System.arraycopy(setup.pilots(), 2 * symbol, points, 2 * size, 2);
        energies[size] = order.energy(symbol);
      } else if (order.enters[step] && !entered) {
        // Nothing shows the rotation here, so one point stands for its orbit.
        values /= setup.alphabet().symmetry();
        logMass += Math.log(setup.alphabet().symmetry());
      }
      extend(symbol);
    }
    merge(most);
  }

  private void extend(int symbol) {
    received = 0;
    for (int at = 2 * symbol; at < scaled.length; at += scaled.length / antennas) {
      received += scaled[at] * scaled[at] + scaled[at + 1] * scaled[at + 1];
    }
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < survivors.count; s++) {
      predict(s, symbol);
      double cost = price(s);
      least = cost < least ? cost : least;
    }
    double total = 0;
    for (int s = 0, c = 0; s < survivors.count; s++) {
      for (int end = c + values; c < end; c++) {
        double weight =
            costs[c] - least > 30 ? 0 : survivors.weights[s] * QuickMath.exp(least - costs[c]);
        for (int a = 0; a < antennas; a++) {
          weight *= precisions[c];
        }
        childWeights[c] = weight;
        total += weight;
      }
    }
    logMass += QuickMath.log(total) - least;
    double energy = kalman.order.energy(symbol);
    double drift = energy / (1 + Math.sqrt(1 + energy * kalman.predictedVariances[step]));
    double lightest = lightest(total);
    spare.clear(survivors);
    for (int s = 0; s < survivors.count; s++) {
      branch(s, lightest, drift);
    }
    swap();
    kept *= survivors.normalise() / total;
    if (survivors.count > most || step % MERGE_EVERY == MERGE_EVERY - 1 && survivors.count > 1) {
      // Cutting below the limit leaves room for some steps without a merge.
      merge(most - most / 4);
    }
    if (ownCovariances) {
      covariances.update(survivors, kalman.rows, 2 * step * kalman.rank, drift);
    }
  }

  /** Sets a survivor's predictions and sums. */
  private void predict(int s, int symbol) {
    double[] states = survivors.states;
    int rank = kalman.rank;
    int phasor = survivors.phasor(s, kalman.order.groupOf[step]);
    double cos = entry == null ? 1 : states[phasor];
    double sin = entry == null ? 0 : states[phasor + 1];
    double re = 0;
    double im = 0;
    double power = 0;
    for (int a = 0, at = 2 * symbol, to = 2 * s * antennas;
        a < antennas;
        a++, at += 2 * kalman.basis.symbols, to += 2) {
      Vectors.dot(
          kalman.rows,
          2 * step * rank,
          states,
          s * survivors.stride + 2 * a * rank,
          rank,
          predictions,
          to);
      samples[to] = scaled[at] * cos + scaled[at + 1] * sin;
      samples[to + 1] = scaled[at + 1] * cos - scaled[at] * sin;
      re += samples[to] * predictions[to] + samples[to + 1] * predictions[to + 1];
      im += samples[to + 1] * predictions[to] - samples[to] * predictions[to + 1];
      power += predictions[to] * predictions[to] + predictions[to + 1] * predictions[to + 1];
    }
    sums[4 * s] = re;
    sums[4 * s + 1] = im;
    sums[4 * s + 2] = power;
    sums[4 * s + 3] =
        ownCovariances
            ? covariances.project(survivors.slots[s], kalman.rows, 2 * step * rank)
            : kalman.predictedVariances[step];
  }

  /** Sets the precisions and costs of a survivor's children, and returns the least cost. */
  private double price(int s) {
    double re = 2 * sums[4 * s];
    double im = 2 * sums[4 * s + 1];
    double power = sums[4 * s + 2];
    double variance = sums[4 * s + 3];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0, p = first, c = s * values; k < values; k++, p++, c++) {
      precisions[c] = s > 0 && !ownCovariances ? precisions[k] : 1 / (1 + variance * energies[p]);
      costs[c] =
          (received - re * points[2 * p] - im * points[2 * p + 1] + power * energies[p])
              * precisions[c];
      least = costs[c] < least ? costs[c] : least;
    }
    return least;
  }

  /** The weight that a child must pass: a negligible one, or more if there would be too many. */
  private double lightest(double total) {
    double lightest = negligible * total;
    int children = survivors.count * values;
    for (int count = children; count > CHILDREN * most; ) {
      count = 0;
      double heaviest = 0;
      for (int c = 0; c < children; c++) {
        count += childWeights[c] > lightest ? 1 : 0;
        heaviest = childWeights[c] > heaviest ? childWeights[c] : heaviest;
      }
      if (count <= CHILDREN * most || 8 * lightest > heaviest) {
        break;
      }
      lightest *= 4;
    }
    return lightest;
  }

  /** Adds a survivor's children, the heaviest first, each with the siblings that are like it. */
  private void branch(int s, double lightest, double drift) {
    int count = 0;
    int seed = s * values;
    for (int c = seed, end = c + values; c < end; c++) {
      live[count] = c;
      count += childWeights[c] > lightest / 16 ? 1 : 0;
      seed = childWeights[c] > childWeights[seed] ? c : seed;
    }
    int toPoint = first - s * values;
    double variance = sums[4 * s + 3];
    while (count > 0 && childWeights[seed] > lightest && !spare.isFull()) {
      double seedRe = points[2 * (seed + toPoint)] * precisions[seed];
      double seedIm = -points[2 * (seed + toPoint) + 1] * precisions[seed];
      double seedShrinkage = energies[seed + toPoint] * precisions[seed];
      // These are weighted sums over the siblings that merge, of their differences from the seed.
      double weight = childWeights[seed];
      double cost = weight * costs[seed];
      double re = 0;
      double im = 0;
      double shrinkage = 0;
      double spread = 0;
      int left = 0;
      int next = -1;
      for (int k = 0; k < count; k++) {
        int c = live[k];
        if (c == seed) {
          continue;
        }
        double gapRe = points[2 * (c + toPoint)] * precisions[c] - seedRe;
        double gapIm = -points[2 * (c + toPoint) + 1] * precisions[c] - seedIm;
        double gap = energies[c + toPoint] * precisions[c] - seedShrinkage;
        double distance = squaredMove(s, gapRe, gapIm, gap);
        if (distance * variance * (1 + variance) < SIBLINGS_ALIKE * coarseness) {
          weight += childWeights[c];
          cost += childWeights[c] * costs[c];
          re += childWeights[c] * gapRe;
          im += childWeights[c] * gapIm;
          shrinkage += childWeights[c] * gap;
          spread += childWeights[c] * distance;
        } else {
          live[left++] = c;
          next = next < 0 || childWeights[c] > childWeights[next] ? c : next;
        }
      }
      double inverse = 1 / weight;
      int child = spare.add(survivors, s, weight, survivors.misfits[s] + cost * inverse);
      move(
          s,
          child,
          seedRe + re * inverse,
          seedIm + im * inverse,
          seedShrinkage + shrinkage * inverse,
          drift);
      if (ownCovariances) {
        // Siblings that disagree tell less of the gain than a symbol that is known.
        spread -= squaredMove(s, re, im, shrinkage) * inverse;
        spare.shrinkages[child] = seedShrinkage + (shrinkage - spread / antennas) * inverse;
      }
      count = left;
      seed = next;
    }
  }

  /** Σ|α·y − κ·p|² over a survivor's antennas. */
  private double squaredMove(int s, double re, double im, double shrinkage) {
    return (re * re + im * im) * received
        + shrinkage * (shrinkage * sums[4 * s + 2] - 2 * (re * sums[4 * s] - im * sums[4 * s + 1]));
  }

  /** Takes a child's Kalman step for α and κ, and goes on to the next step's coordinates. */
  private void move(int s, int child, double re, double im, double shrinkage, double drift) {
    int rank = kalman.rank;
    double reach = drift * sums[4 * s + 3] + (ownCovariances ? 0 : 1);
    for (int a = 0, at = 2 * s * antennas; a < antennas; a++, at += 2) {
      double errorRe = re * samples[at] - im * samples[at + 1] - shrinkage * predictions[at];
      double errorIm = re * samples[at + 1] + im * samples[at] - shrinkage * predictions[at + 1];
      int to = child * spare.stride + 2 * a * rank;
      Vectors.addConjugate(
          kalman.rows,
          2 * step * rank,
          drift * predictions[at] + reach * errorRe,
          drift * predictions[at + 1] + reach * errorIm,
          spare.states,
          to,
          rank);
      if (ownCovariances) {
        Vectors.addScaled(
            covariances.directions,
            2 * survivors.slots[s] * rank,
            errorRe,
            errorIm,
            spare.states,
            to,
            rank);
      }
    }
  }

  private void merge(int room) {
    spare.merge(survivors, room, SURVIVORS_ALIKE * coarseness);
    swap();
    kept *= survivors.normalise();
  }

  private void swap() {
    Survivors old = survivors;
    survivors = spare;
    spare = old;
  }

  private static double[] orbitsFirst(Alphabet alphabet) {
    int[] next = alphabet.rotatedLabels(2 * Math.PI / alphabet.symmetry());
    IntPredicate leads =
        p -> IntStream.iterate(next[p], q -> q != p, q -> next[q]).allMatch(q -> q > p);
    return IntStream.concat(
            IntStream.range(0, next.length).filter(leads),
            IntStream.range(0, next.length).filter(leads.negate()))
        .mapToObj(p -> Arrays.stream(alphabet.table, 2 * p, 2 * p + 2))
        .flatMapToDouble(point -> point)
        .toArray();
  }
}
