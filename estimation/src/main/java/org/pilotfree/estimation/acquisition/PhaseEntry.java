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

  private final Setup setup;
  private final int antennas;
  private final SampleFit fit;

  /** The phases that are scanned in one of the alphabet's periods. */
  private final int perPeriod;

  private final double[] logs;
  private final double[] mean;
  private final double[] products;
  private final double[] gains;
  private final double[] phases = new double[MAX_CHILDREN];
  private final double[] gain = new double[2];
  private double[] variances = {};
  private int scanned;
  private double curvature;
  private boolean sure;

  PhaseEntry(Setup setup, int largestRank) {
    this.setup = setup;
    antennas = setup.frame().antennas;
    Alphabet alphabet = setup.alphabet();
    fit = new SampleFit(alphabet);
    double clearance = Math.sqrt(Math.min(1, alphabet.spacing / alphabet.peakEnergy));
    perPeriod = (int) Math.max(8, Math.ceil(30 / clearance / alphabet.symmetry()));
    logs = new double[perPeriod * alphabet.symmetry()];
    mean = new double[2 * largestRank * antennas];
    products = new double[2 * setup.frame().symbols];
    gains = new double[setup.frame().symbols];
  }

  /** Enters the group of a step. There must be room for four children of each parent. */
  void enter(double[] y, KalmanGains kalman, int entry, Survivors parents, Survivors children) {
    int group = kalman.order.groupOf[entry];
    variances = kalman.variances(entry);
    // With no pilot the evidence repeats, and one period of it stands for all.
    scanned = setup.rotations().isFree(group) ? perPeriod : logs.length;
    double step = 2 * Math.PI / logs.length;
    double range = step * scanned;
    children.clear(parents);
    for (int s = 0; s < parents.count; s++) {
      kalman.unwhiten(entry, parents.states, s * parents.stride, antennas, mean, 0);
      match(y, kalman, group);
      for (int k = 0; k < scanned; k++) {
        logs[k] = logEvidence(kalman, group, k * step);
      }
      int top = highest();
      double best = logs[top];
      double left = logs[(top + scanned - 1) % scanned];
      double right = logs[(top + 1) % scanned];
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
        for (int k = 0; k < scanned; k++) {
          all += SampleFit.decay(best - logs[k]);
        }
        double chosen = 0;
        for (count = 0; count < MAX_CHILDREN && logs[top] > best - DEPTH; top = highest()) {
          phases[count++] = top * step;
          chosen += SampleFit.decay(best - logs[top]);
          for (int k = -1; k <= 1; k++) {
            logs[Math.floorMod(top + k, scanned)] = Double.NEGATIVE_INFINITY;
          }
        }
        share = all / chosen / scanned;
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

  /** Sets Σ y·conj(h) and Σ|h|² for each symbol of a group, at the mean. */
  private void match(double[] y, KalmanGains kalman, int group) {
    Basis basis = kalman.basis;
    for (int i = setup.groups()[group]; i < setup.groups()[group + 1]; i++) {
      gains[i] = 0;
      products[2 * i] = 0;
      products[2 * i + 1] = 0;
      for (int a = 0; a < antennas; a++) {
        Vectors.dot(
            basis.rows, 2 * i * basis.rank, mean, 2 * a * kalman.rank, kalman.rank, gain, 0);
        gains[i] += Samples.energy(gain, 0, 1);
        Vectors.addScaled(y, 2 * (a * basis.symbols + i), gain[0], -gain[1], products, 2 * i, 1);
      }
    }
  }

  private int highest() {
    int top = 0;
    for (int k = 1; k < scanned; k++) {
      top = logs[k] > logs[top] ? k : top;
    }
    return top;
  }

  private double logEvidence(KalmanGains kalman, int group, double phase) {
    double cos = Math.cos(phase);
    double sin = Math.sin(phase);
    double log = 0;
    for (int i = setup.groups()[group]; i < setup.groups()[group + 1]; i++) {
      load(kalman, i, cos, sin);
      log +=
          kalman.order.isPilot(i)
              ? -fit.distance(setup.pilots()[2 * i], setup.pilots()[2 * i + 1])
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
      for (int i = setup.groups()[group]; i < setup.groups()[group + 1]; i++) {
        load(kalman, i, cos, sin);
        fit.slice();
        double symbolRe = kalman.order.isPilot(i) ? setup.pilots()[2 * i] : fit.nearRe;
        double symbolIm = kalman.order.isPilot(i) ? setup.pilots()[2 * i + 1] : fit.nearIm;
        re += (fit.re * symbolRe + fit.im * symbolIm) / fit.noisePower;
        im += (fit.im * symbolRe - fit.re * symbolIm) / fit.noisePower;
      }
      curvature = 2 * Math.hypot(re, im);
      sure = curvature > 8 * (setup.groups()[group + 1] - setup.groups()[group]);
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
        1 + kalman.order.energy(i) * variances[i]);
  }
}
