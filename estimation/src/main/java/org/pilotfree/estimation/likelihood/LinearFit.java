package org.pilotfree.estimation.likelihood;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Cholesky;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.Scales;

/**
 * The likelihood and the posterior of h = B·g when the symbols are given. g integrates in closed
 * form and its scale by a sum. The phases of the groups of symbols are climbed in turn, and each
 * integrates as a von Mises peak.
 */
public final class LinearFit {
  private static final int PHASE_ROUNDS = 4;
  private static final int NOISE_STEPS = 16;

  private final Basis basis;
  private final int[] groups;
  private final int rank;
  private final Cholesky cholesky;
  private final double[] gram;

  /** Each group's samples matched to each column, and the same whitened by the Cholesky factor. */
  private final double[][] matched;

  private final double[][] whitened;
  private final double[] rotations;
  private final double[] combined;
  private final double[] scratch;
  private final double[] overlap = new double[2];

  /** Whether all symbols have energy 1, so that the Gram matrix is the eigenvalues. */
  private boolean orthogonal;

  /** Σ|y|², and the count, over the samples whose symbols are given. */
  private double energy;

  private int count;

  /** The part of that energy which the last fit explains. */
  private double explained;

  private double bestRidge;
  public double noisePower;

  /** The groups are the boundaries of the runs of symbols that share a phase. */
  public LinearFit(Basis basis, int[] groups) {
    this.basis = basis;
    this.groups = groups;
    rank = basis.rank;
    cholesky = new Cholesky(rank);
    gram = new double[2 * rank * rank];
    matched = new double[groups.length - 1][2 * rank];
    whitened = new double[matched.length][2 * rank];
    rotations = new double[2 * matched.length];
    combined = new double[2 * rank];
    scratch = new double[2 * rank];
  }

  /**
   * Returns log p(y | x).
   *
   * @param given N0, or NaN if it is to be fitted, down to the floor
   */
  public double logLikelihood(double[] y, double[] x, double power, double given, double floor) {
    correlate(y, x);
    noisePower = Double.isNaN(given) ? power / 4 : given;
    for (int step = 0; Double.isNaN(given) && step < NOISE_STEPS; step++) {
      double ridge = noisePower / (power * Scales.MULTIPLES[1]);
      fit(ridge);
      solve();
      double residual = energy - explained - ridge * Samples.energy(scratch, 0, rank);
      // Each unknown takes up one sample's noise. With few samples, some of the last N0 stays.
      double unknowns = Math.min(count, basis.freedom(count / (ridge * basis.symbols)));
      double carried = Math.max(0, unknowns - count / 2.0);
      double before = noisePower;
      noisePower = Math.max(floor, (residual + carried * before) / (count - unknowns + carried));
      if (Math.abs(Math.log(noisePower / before)) < 0.5) {
        break;
      }
    }
    double total = Double.NEGATIVE_INFINITY;
    double best = total;
    for (int s = 0; s < Scales.MULTIPLES.length; s++) {
      double ridge = noisePower / (power * Scales.MULTIPLES[s]);
      double log = Scales.LOG_WEIGHTS[s] + fit(ridge) - (energy - explained) / noisePower;
      total = Samples.logSum(total, log);
      if (s > 0 && log < best - 3) {
        break;
      }
      bestRidge = s == 0 || log > best ? ridge : bestRidge;
      best = Math.max(best, log);
    }
    return total
        - count * Math.log(Math.PI * noisePower)
        + (Double.isNaN(given) ? Math.log(2 * Math.PI / count) / 2 : 0);
  }

  /** After {@link #logLikelihood}, adds a share of the response at the likeliest scale. */
  public void addResponse(double share, double[] response) {
    fit(bestRidge);
    solve();
    for (int g = 0; g < matched.length; g++) {
      for (int i = groups[g]; i < groups[g + 1]; i++) {
        Vectors.dot(basis.rows, 2 * i * rank, scratch, 0, rank, overlap, 0);
        Vectors.addScaled(
            overlap,
            0,
            share * rotations[2 * g],
            -share * rotations[2 * g + 1],
            response,
            2 * i,
            1);
      }
    }
  }

  /** After that, the posterior variance over N0 of the mean response of a range of symbols. */
  public double doubt(int from, int to) {
    Arrays.fill(scratch, 0);
    for (int i = from; i < to; i++) {
      Vectors.addConjugate(basis.rows, 2 * i * rank, 1.0 / (to - from), 0, scratch, 0, rank);
    }
    cholesky.forward(scratch);
    return Samples.energy(scratch, 0, rank);
  }

  /** Leaves the last fit's g in the scratch. */
  private void solve() {
    System.arraycopy(combined, 0, scratch, 0, scratch.length);
    cholesky.backward(scratch);
  }

  private void correlate(double[] y, double[] x) {
    energy = 0;
    count = 0;
    orthogonal = true;
    for (int g = 0; g < matched.length; g++) {
      Arrays.fill(matched[g], 0);
      for (int i = 2 * groups[g]; i < 2 * groups[g + 1]; i += 2) {
        double size = x[i] * x[i] + x[i + 1] * x[i + 1];
        orthogonal &= Math.abs(size - 1) < 1e-14;
        if (size > 0) {
          energy += y[i] * y[i] + y[i + 1] * y[i + 1];
          count++;
          Vectors.addConjugate(
              basis.rows,
              i * rank,
              y[i] * x[i] + y[i + 1] * x[i + 1],
              y[i + 1] * x[i] - y[i] * x[i + 1],
              matched[g],
              0,
              rank);
        }
      }
    }
    if (!orthogonal) {
      Arrays.fill(gram, 0);
      for (int i = 0; i < basis.symbols; i++) {
        double size = Samples.energy(x, i, i + 1);
        for (int r = 0, at = 2 * i * rank; size > 0 && r < rank; r++, at += 2) {
          Vectors.addScaled(
              basis.rows,
              2 * i * rank,
              size * basis.rows[at],
              -size * basis.rows[at + 1],
              gram,
              2 * r * rank,
              r + 1);
        }
      }
    }
  }

  /** Fits g with a prior power of N0 over the ridge, and returns the log of the peak's width. */
  private double fit(double ridge) {
    double log =
        rank * Math.log(ridge)
            - (orthogonal
                ? cholesky.factorDiagonal(basis.eigenvalues, ridge)
                : cholesky.factor(gram, ridge));
    Arrays.fill(combined, 0);
    for (int g = 0; g < matched.length; g++) {
      System.arraycopy(matched[g], 0, whitened[g], 0, 2 * rank);
      cholesky.forward(whitened[g]);
      align(g);
    }
    for (int round = 1; matched.length > 1 && round <= PHASE_ROUNDS; round++) {
      for (int g = 0; g < matched.length; g++) {
        Vectors.addScaled(
            whitened[g], 0, -rotations[2 * g], -rotations[2 * g + 1], combined, 0, rank);
        double pull = align(g);
        log += round == PHASE_ROUNDS && g > 0 ? Bessel.logScaledI0(2 * pull / noisePower) : 0;
      }
    }
    explained = Samples.energy(combined, 0, rank);
    return log;
  }

  /**
   * Rotates a group to agree with those in the sum, adds it, and returns how strongly they agree.
   */
  private double align(int g) {
    Vectors.inner(whitened[g], 0, combined, 0, rank, overlap);
    double size = Math.sqrt(Samples.energy(overlap, 0, 1));
    rotations[2 * g] = size > 0 ? overlap[0] / size : 1;
    rotations[2 * g + 1] = size > 0 ? overlap[1] / size : 0;
    Vectors.addScaled(whitened[g], 0, rotations[2 * g], rotations[2 * g + 1], combined, 0, rank);
    return size;
  }
}
