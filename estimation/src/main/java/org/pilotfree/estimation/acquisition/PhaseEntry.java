package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;

/**
 * Gives the survivors a phase for a group of symbols that they have not met yet. Each predicts the
 * group's response, and the evidence of that is scanned over the phases. A sharp peak gives one
 * child, and a broad one several.
 */
final class PhaseEntry {
  private static final int MAX_CHILDREN = 4;
  private static final double DEPTH = 6;

  private final Basis basis;
  private final SymbolOrder order;
  private final SampleFit fit;

  /** With no pilots the evidence repeats, and one period of it stands for all. */
  private final double range;

  private final double[] logs;
  private final double[] mean;
  private final double[] products;
  private final double[] gains;
  private final double[] phases = new double[MAX_CHILDREN];
  private double curvature;
  private boolean sure;

  PhaseEntry(Alphabet alphabet, Basis basis, SymbolOrder order) {
    this.basis = basis;
    this.order = order;
    fit = new SampleFit(alphabet);
    int repeats = order.hasPilots ? 1 : alphabet.symmetry();
    range = 2 * Math.PI / repeats;
    logs =
        new double
            [Math.max(
                8,
                (int)
                    (30 * Math.sqrt(alphabet.peakEnergy / Math.min(1, alphabet.spacing)) / repeats
                        + 0.9))];
    mean = new double[2 * basis.rank];
    products = new double[2 * basis.symbols];
    gains = new double[basis.symbols];
  }

  /** There must be room for four children of each parent. */
  void enter(double[] y, KalmanGains kalman, int group, Survivors parents, Survivors children) {
    children.clear(parents.rank);
    for (int s = 0; s < parents.count; s++) {
      kalman.unwhiten(kalman.entryRoots[group], parents.states, s * parents.stride, mean);
      for (int i = order.groups[group]; i < order.groups[group + 1]; i++) {
        Vectors.dot(basis.rows, 2 * i * basis.rank, mean, 0, kalman.rank, products, 2 * i);
        gains[i] = Samples.energy(products, i, i + 1);
        products[2 * i + 1] = -products[2 * i + 1];
        Vectors.multiply(products, i, i + 1, y[2 * i], y[2 * i + 1]);
      }
      double step = range / logs.length;
      for (int k = 0; k < logs.length; k++) {
        logs[k] = logEvidence(kalman, group, k * step);
      }
      int top = highest();
      double best = logs[top];
      double left = logs[(top + logs.length - 1) % logs.length];
      double right = logs[(top + 1) % logs.length];
      int count = 1;
      double share;
      if (2 * best - left - right > 2) {
        phases[0] =
            polish(kalman, group, (top + (right - left) / (2 * (2 * best - left - right))) * step);
        share =
            Math.sqrt(2 * Math.PI / (sure ? curvature : (2 * best - left - right) / (step * step)))
                / range;
      } else {
        double all = 0;
        for (double log : logs) {
          all += SampleFit.decay(best - log);
        }
        double chosen = 0;
        for (count = 0; count < MAX_CHILDREN && logs[top] > best - DEPTH; top = highest()) {
          phases[count++] = top * step;
          chosen += SampleFit.decay(best - logs[top]);
          for (int k = -1; k <= 1; k++) {
            logs[Math.floorMod(top + k, logs.length)] = Double.NEGATIVE_INFINITY;
          }
        }
        share = all / chosen / logs.length;
      }
      for (int c = 0; c < count; c++) {
        int at =
            children.phasor(
                children.add(parents, s, parents.weights[s] * share, parents.misfits[s]), group);
        children.states[at] = Math.cos(phases[c]);
        children.states[at + 1] = Math.sin(phases[c]);
      }
    }
  }

  private int highest() {
    int top = 0;
    for (int k = 1; k < logs.length; k++) {
      top = logs[k] > logs[top] ? k : top;
    }
    return top;
  }

  private double logEvidence(KalmanGains kalman, int group, double phase) {
    double cos = Math.cos(phase);
    double sin = Math.sin(phase);
    double log = 0;
    for (int i = order.groups[group]; i < order.groups[group + 1]; i++) {
      load(kalman, i, cos, sin);
      log +=
          order.isPilot(i)
              ? -fit.distance(order.pilots[2 * i], order.pilots[2 * i + 1])
              : fit.logEvidence();
    }
    return log;
  }

  /**
   * Moves to the phase that the nearest symbols give, if the peak is so sharp that they are sure.
   */
  private double polish(KalmanGains kalman, int group, double start) {
    double phase = start;
    for (int round = 0; round < 2; round++) {
      double cos = Math.cos(phase);
      double sin = Math.sin(phase);
      double re = 0;
      double im = 0;
      for (int i = order.groups[group]; i < order.groups[group + 1]; i++) {
        load(kalman, i, cos, sin);
        fit.slice();
        double symbolRe = order.isPilot(i) ? order.pilots[2 * i] : fit.nearRe;
        double symbolIm = order.isPilot(i) ? order.pilots[2 * i + 1] : fit.nearIm;
        re += (fit.re * symbolRe + fit.im * symbolIm) / fit.noisePower;
        im += (fit.im * symbolRe - fit.re * symbolIm) / fit.noisePower;
      }
      curvature = 2 * Math.hypot(re, im);
      sure = curvature > 8 * (order.groups[group + 1] - order.groups[group]);
      if (!sure) {
        break;
      }
      phase += Math.atan2(im, re);
    }
    return phase;
  }

  private void load(KalmanGains kalman, int i, double cos, double sin) {
    fit.set(
        products[2 * i] * cos + products[2 * i + 1] * sin,
        products[2 * i + 1] * cos - products[2 * i] * sin,
        gains[i],
        0,
        1 + order.energy(i) * kalman.entryDoubts[i]);
  }
}
