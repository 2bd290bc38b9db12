package org.pilotfree.estimation.likelihood;

import java.util.Arrays;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Cholesky;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.Scales;

/**
 * The likelihood and the posterior of h = B·g when the symbols are given. Each antenna has a g of
 * its own, which integrates in closed form, and their scale by a sum. The phases of the groups of
 * symbols are climbed in turn, and each integrates as a von Mises peak.
 */
final class LinearFit {
  private static final int PHASE_ROUNDS = 4;
  private static final int NOISE_STEPS = 16;

  private final Basis basis;
  private final int[] groups;
  private final Frame frame;
  private final Cholesky cholesky;
  private final double[] gram;

  /** Each group's samples matched to each column, antenna by antenna; and the same whitened. */
  private final double[][] matched;

  private final double[][] whitened;
  private final double[] rotations;
  private final double[] combined;
  private final double[] solution;
  private final double[] overlap = new double[2];

  /** The columns that can matter in this frame, and their number at all antennas. */
  private int rank;

  private int unknowns;

  /** Whether all symbols have energy 1, so that the Gram matrix is the eigenvalues. */
  private boolean orthogonal;

  /** Σ|y|², and the count, over the samples whose symbols are given. */
  private double energy;

  private int count;

  /** The part of that energy which the last fit explains. */
  private double explained;

  private double lastRidge;
  private double bestRidge;
  double noisePower;

  /** The groups are the boundaries of the runs of symbols that share a phase. */
  LinearFit(Basis basis, int[] groups, Frame frame) {
    this.basis = basis;
    this.groups = groups;
    this.frame = frame;
    cholesky = new Cholesky(basis.rank);
    gram = new double[2 * basis.rank * basis.rank];
    combined = new double[2 * basis.rank * frame.antennas];
    solution = new double[combined.length];
    matched = new double[groups.length - 1][combined.length];
    whitened = new double[matched.length][combined.length];
    rotations = new double[2 * matched.length];
  }

  /** Returns log p(y | x). */
  double logLikelihood(double[] x) {
    double power = frame.power;
    rank =
        frame.isNoiseUnknown()
            ? basis.rank
            : basis.rankAt(Scales.WIDEST * power / frame.noisePower);
    unknowns = rank * frame.antennas;
    correlate(x);
    noisePower = frame.noisePower;
    if (frame.isNoiseUnknown()) {
      fitNoise();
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
        - count * QuickMath.log(Math.PI * noisePower)
        + (frame.isNoiseUnknown() ? QuickMath.log(2 * Math.PI / count) / 2 : 0);
  }

  /** After {@link #logLikelihood}, adds a share of the response at the likeliest scale. */
  void addResponse(double share, double[] response) {
    if (lastRidge != bestRidge) {
      fit(bestRidge);
    }
    solve();
    for (int a = 0, at = 0; a < frame.antennas; a++) {
      for (int g = 0; g < matched.length; g++) {
        double re = share * rotations[2 * g];
        double im = -share * rotations[2 * g + 1];
        for (int i = groups[g]; i < groups[g + 1]; i++) {
          Vectors.dot(basis.rows, 2 * i * basis.rank, solution, 2 * a * rank, rank, overlap, 0);
          response[at++] += overlap[0] * re - overlap[1] * im;
          response[at++] += overlap[0] * im + overlap[1] * re;
        }
      }
    }
  }

  /** After that, the posterior variance over N0 of the mean response of a range of symbols. */
  double variance(int from, int to) {
    Arrays.fill(solution, 0, 2 * rank, 0);
    for (int i = from; i < to; i++) {
      Vectors.addConjugate(basis.rows, 2 * i * basis.rank, 1.0 / (to - from), 0, solution, 0, rank);
    }
    cholesky.forward(solution, 0);
    return Samples.energy(solution, 0, rank);
  }

  private void fitNoise() {
    // From above, a weak column may pass for noise. From below, few samples may show none.
    noisePower = 2 * unknowns <= count ? frame.floor : frame.power / 4;
    for (int step = 0; step < NOISE_STEPS; step++) {
      double ridge = noisePower / (frame.power * Scales.MULTIPLES[1]);
      fit(ridge);
      solve();
      double residual = energy - explained - ridge * Samples.energy(solution, 0, unknowns);
      // Each unknown takes up one sample's noise. With few samples, some of the last N0 stays.
      double resolved =
          frame.antennas * basis.freedom(count / (ridge * basis.symbols * frame.antennas));
      resolved = Math.min(count, resolved);
      double carried = Math.max(0, resolved - count / 2.0);
      double before = noisePower;
      noisePower =
          Math.max(frame.floor, (residual + carried * before) / (count - resolved + carried));
      if (noisePower < 1.65 * before && before < 1.65 * noisePower) {
        break;
      }
    }
  }

  /** Leaves the last fit's g in the solution. */
  private void solve() {
    System.arraycopy(combined, 0, solution, 0, 2 * unknowns);
    for (int at = 0; at < 2 * unknowns; at += 2 * rank) {
      cholesky.backward(solution, at);
    }
  }

  private void correlate(double[] x) {
    double[] y = frame.samples;
    energy = 0;
    count = 0;
    orthogonal = true;
    for (int g = 0; g < matched.length; g++) {
      Arrays.fill(matched[g], 0);
      for (int i = 2 * groups[g]; i < 2 * groups[g + 1]; i += 2) {
        double size = x[i] * x[i] + x[i + 1] * x[i + 1];
        orthogonal &= Math.abs(size - 1) < 1e-14;
        for (int at = i, to = 0; size > 0 && at < y.length; at += x.length, to += 2 * rank) {
          energy += y[at] * y[at] + y[at + 1] * y[at + 1];
          count++;
          double re = y[at] * x[i] + y[at + 1] * x[i + 1];
          double im = y[at + 1] * x[i] - y[at] * x[i + 1];
          Vectors.addConjugate(basis.rows, i * basis.rank, re, im, matched[g], to, rank);
        }
      }
    }
    if (!orthogonal) {
      double[] rows = basis.rows;
      Arrays.fill(gram, 0, 2 * rank * rank, 0);
      for (int i = 0; i < basis.symbols; i++) {
        double size = Samples.energy(x, i, i + 1);
        int row = 2 * i * basis.rank;
        for (int r = 0, at = row; size > 0 && r < rank; r++, at += 2) {
          Vectors.addScaled(
              rows, row, size * rows[at], -size * rows[at + 1], gram, 2 * r * rank, r + 1);
        }
      }
    }
  }

  /** Fits g with a prior power of N0 over the ridge, and returns the log of the peak's width. */
  private double fit(double ridge) {
    lastRidge = ridge;
    double log =
        -frame.antennas
            * cholesky.factor(orthogonal ? basis.eigenvalues : gram, orthogonal, rank, ridge);
    Arrays.fill(combined, 0);
    for (int g = 0; g < matched.length; g++) {
      System.arraycopy(matched[g], 0, whitened[g], 0, 2 * unknowns);
      for (int at = 0; at < 2 * unknowns; at += 2 * rank) {
        cholesky.forward(whitened[g], at);
      }
      align(g);
    }
    for (int round = 1; matched.length > 1 && round <= PHASE_ROUNDS; round++) {
      for (int g = 0; g < matched.length; g++) {
        Vectors.addScaled(
            whitened[g], 0, -rotations[2 * g], -rotations[2 * g + 1], combined, 0, unknowns);
        double pull = align(g);
        log += round == PHASE_ROUNDS && g > 0 ? Bessel.logScaledI0(2 * pull / noisePower) : 0;
      }
    }
    explained = Samples.energy(combined, 0, unknowns);
    return log;
  }

  /**
   * Rotates a group to agree with those in the sum, adds it, and returns how strongly they agree.
   */
  private double align(int g) {
    Vectors.inner(whitened[g], 0, combined, 0, unknowns, overlap);
    double size = Math.sqrt(Samples.energy(overlap, 0, 1));
    rotations[2 * g] = size > 0 ? overlap[0] / size : 1;
    rotations[2 * g + 1] = size > 0 ? overlap[1] / size : 0;
    Vectors.addScaled(
        whitened[g], 0, rotations[2 * g], rotations[2 * g + 1], combined, 0, unknowns);
    return size;
  }
}
