package org.pilotfree.estimation.numerics;

import java.util.Arrays;
import org.pilotfree.coding.soft.QuickMath;

/**
 * The Gaussian posterior of unknowns that each sample ties to a few neighbours alone. It factors
 * the banded normal equations as Uᴴ·D·U, and takes the variances by Takahashi's recursion. A matrix
 * is kept row by row, each from its diagonal to the band's edge.
 */
public final class BandedSystem {
  /** I and Q of the posterior means. */
  public final double[] means;

  /** The equations' right-hand side. */
  public final double[] matched;

  private final double[] gram;
  private final double[] factor;
  private final double[] covariance;
  private int count;
  private int width;

  public BandedSystem(int most, int widest) {
    means = new double[2 * most];
    matched = new double[2 * most];
    gram = new double[2 * most * widest];
    factor = new double[gram.length];
    covariance = new double[gram.length];
  }

  public void clear(int unknowns, int span) {
    count = unknowns;
    width = span;
    Arrays.fill(gram, 0, 2 * count * width, 0);
    Arrays.fill(matched, 0, 2 * count, 0);
  }

  /**
   * Takes a sample that is a row times the unknowns from a first on, of which some may not exist.
   */
  public void add(double[] row, int first, double weight, double re, double im) {
    int end = Math.min(width, count - first);
    for (int k = Math.max(0, -first); k < end; k++) {
      double rowRe = weight * row[2 * k];
      double rowIm = -weight * row[2 * k + 1];
      Vectors.addScaled(row, 2 * k, rowRe, rowIm, gram, 2 * (first + k) * width, end - k);
      matched[2 * (first + k)] += rowRe * re - rowIm * im;
      matched[2 * (first + k) + 1] += rowRe * im + rowIm * re;
    }
  }

  /** Sets a row of the equations, from its diagonal on, to real values. */
  public void setRow(int i, double[] values) {
    for (int k = 0; k < width; k++) {
      gram[2 * (i * width + k)] = values[k];
    }
  }

  /** Solves under independent priors. */
  public void solve(double[] priorMeans, double[] priorVariances) {
    factor(priorMeans, priorVariances);
    for (int i = count - 1; i >= 0; i--) {
      substitute(i);
    }
  }

  /**
   * The first half of that. With priors of mean 0, it returns the samples' log likelihood ratio.
   */
  public double factor(double[] priorMeans, double[] priorVariances) {
    double log = 0;
    System.arraycopy(gram, 0, factor, 0, 2 * count * width);
    for (int i = 0; i < 2 * count; i++) {
      means[i] = matched[i] + priorMeans[i] / priorVariances[i / 2];
    }
    for (int i = 0, at = 0; i < count; i++, at += 2 * width) {
      double inverse = 1 / (Math.max(0, factor[at]) + 1 / priorVariances[i]);
      int reach = Math.min(width, count - i);
      for (int k = 1; k < reach; k++) {
        double re = -factor[at + 2 * k] * inverse;
        double im = factor[at + 2 * k + 1] * inverse;
        Vectors.addScaled(factor, at + 2 * k, re, im, factor, at + 2 * k * width, reach - k);
        Vectors.addScaled(means, 2 * i, re, im, means, 2 * (i + k), 1);
        factor[at + 2 * k] = re;
        factor[at + 2 * k + 1] = -im;
      }
      factor[at] = inverse;
      log += inverse * Samples.energy(means, i, i + 1) + QuickMath.log(inverse / priorVariances[i]);
    }
    return log;
  }

  public double variance(int i) {
    return covariance[2 * i * width];
  }

  /** The factor's row holds 1/D, and then −U. */
  private void substitute(int i) {
    int at = 2 * i * width;
    int reach = Math.min(width, count - i);
    double meanRe = means[2 * i] * factor[at];
    double meanIm = means[2 * i + 1] * factor[at];
    double variance = factor[at];
    for (int j = 1; j < reach; j++) {
      double re = 0;
      double im = 0;
      for (int k = 1; k < reach; k++) {
        int entry = k <= j ? 2 * ((i + k) * width + j - k) : 2 * ((i + j) * width + k - j);
        double entryIm = k <= j ? covariance[entry + 1] : -covariance[entry + 1];
        re += factor[at + 2 * k] * covariance[entry] - factor[at + 2 * k + 1] * entryIm;
        im += factor[at + 2 * k] * entryIm + factor[at + 2 * k + 1] * covariance[entry];
      }
      covariance[at + 2 * j] = re;
      covariance[at + 2 * j + 1] = im;
      double upperRe = factor[at + 2 * j];
      double upperIm = factor[at + 2 * j + 1];
      variance += upperRe * re + upperIm * im;
      meanRe += upperRe * means[2 * (i + j)] - upperIm * means[2 * (i + j) + 1];
      meanIm += upperRe * means[2 * (i + j) + 1] + upperIm * means[2 * (i + j)];
    }
    covariance[at] = variance;
    covariance[at + 1] = 0;
    means[2 * i] = meanRe;
    means[2 * i + 1] = meanIm;
  }
}
