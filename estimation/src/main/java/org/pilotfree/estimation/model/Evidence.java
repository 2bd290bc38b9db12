package org.pilotfree.estimation.model;

import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.soft.QuickMath;

/**
 * The evidence Π_i Σ_x p(y_i | x, h) of a run of samples, and its derivatives, at h = a·e^{jφ}.
 *
 * <p>The constellations are products of two sets of levels, so each axis is a sum of its own.
 */
public final class Evidence {
  private static final int STEPS_PER_UNIT = 32;
  private static final int LAST_STEP = 20 * STEPS_PER_UNIT;

  /** log(1 + e^−t) and 1/(1 + e^t) in turn; the latter gives the derivatives of both. */
  private static final double[] TABLE = table();

  private static final double QAM_LEVEL = Math.sqrt(0.1);

  /** Single precision will do while twice the SNR is below this. */
  private static final double SINGLE_PRECISION = 1000;

  private final Constellation constellation;
  private final double[] sums = new double[7];
  private double lastPhase;
  private double cos = 1;
  private double sin;

  /** The log of the evidence. */
  double log;

  double phaseSlope;

  /** Minus the second derivative in φ. */
  double phaseCurvature;

  /** The slope in a carrier offset about the run's centre, in cycles a symbol. */
  double offsetSlope;

  double amplitudeSlope;
  double amplitudeCurvature;

  /** The expected Σ|y − hx|². */
  double residual;

  private double correlation;
  private double energy;
  private double cross;

  /** The sum of the running sums of {@link #cross}, which gives its first moment in time. */
  private double crossSums;

  private double acrossDoubt;
  private double alongDoubt;

  public Evidence(Constellation constellation) {
    this.constellation = constellation;
  }

  /** Evaluates a run, and returns the log of the evidence. */
  public double at(SampleRun run, double a, double phase, double noisePower) {
    int from = run.from;
    int to = from + run.length;
    if (phase != lastPhase) {
      lastPhase = phase;
      cos = Math.cos(phase);
      sin = Math.sin(phase);
    }
    double power = run.energy;
    double gain = 2 * a / noisePower;
    crossSums = 0;
    if (constellation == Constellation.QAM16) {
      fourLevels(run.samples, from, to, a, noisePower);
    } else {
      twoLevels(run, gain);
      log -= a * a * energy / noisePower;
    }
    log -= power / noisePower + (to - from) * QuickMath.log(Math.PI * noisePower);
    phaseSlope = gain * cross;
    offsetSlope = 2 * Math.PI * gain * (cross * (to - from + 1) / 2 - crossSums);
    phaseCurvature = gain * (correlation - gain * acrossDoubt);
    amplitudeSlope = 2 * (correlation - a * energy) / noisePower;
    amplitudeCurvature = 2 * (energy - 2 * alongDoubt / noisePower) / noisePower;
    residual = power - 2 * a * correlation + a * a * energy;
    return log;
  }

  private void twoLevels(SampleRun run, double gain) {
    boolean bothAxes = constellation == Constellation.QPSK;
    double level = bothAxes ? Math.sqrt(0.5) : 1;
    log = 0;
    correlation = 0;
    cross = 0;
    acrossDoubt = 0;
    alongDoubt = 0;
    if (gain * run.rms < SINGLE_PRECISION && run.length >= 16 && ListDecoder.vectorBits() > 0) {
      vectorAxes(run, bothAxes ? 2 : 1, level * cos, level * sin, gain);
    } else {
      twoLevelAxis(run.samples, run.from, run.from + run.length, level * cos, level * sin, gain);
      if (bothAxes) {
        twoLevelAxis(run.samples, run.from, run.from + run.length, -level * sin, level * cos, gain);
      }
    }
    energy = run.length;
  }

  private void vectorAxes(SampleRun run, int axes, double re, double im, double gain) {
    double rms = run.rms;
    for (int first = 0; first < axes * run.padded; first += 256) {
      EvidenceVectorLanes.sum(
          run.re,
          run.im,
          run.times,
          first,
          Math.min(axes * run.padded, first + 256),
          (float) re,
          (float) im,
          (float) (gain * rms),
          sums);
      log += gain * rms * sums[1] - 4 * QuickMath.log(sums[0]);
      correlation += rms * sums[2];
      cross += rms * sums[3];
      crossSums += rms * (sums[3] * (run.length + 1) / 2 - sums[4]);
      acrossDoubt += 4 * rms * rms * sums[5];
      alongDoubt += 4 * rms * rms * sums[6];
    }
    log -= axes * (run.padded - run.length) * Samples.LOG_2;
  }

  /** Adds the axis along (cos, sin), which is scaled by the level. */
  private void twoLevelAxis(double[] y, int from, int to, double cos, double sin, double gain) {
    double logs = 0;
    double along = 0;
    double across = 0;
    double acrossSums = 0;
    double acrossSpread = 0;
    double alongSpread = 0;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double u = y[i] * cos + y[i + 1] * sin;
      double v = y[i + 1] * cos - y[i] * sin;
      double size = Math.abs(u);
      double steps = size * gain * (2 * STEPS_PER_UNIT);
      int step = Math.min((int) (steps + 0.5), LAST_STEP);
      double past = (steps - step) / STEPS_PER_UNIT;
      double tabulated = TABLE[2 * step + 1];
      double spread = tabulated * (1 - tabulated);
      double wrong = tabulated - past * spread;
      logs += size * gain + TABLE[2 * step] - 0.5 * past * (tabulated + wrong);
      double mean = 1 - 2 * wrong;
      along += mean * size;
      across += Math.copySign(mean, u) * v;
      acrossSums += across;
      acrossSpread += spread * v * v;
      alongSpread += spread * u * u;
    }
    log += logs;
    correlation += along;
    cross += across;
    crossSums += acrossSums;
    acrossDoubt += 4 * acrossSpread;
    alongDoubt += 4 * alongSpread;
  }

  private void fourLevels(double[] y, int from, int to, double a, double noisePower) {
    log = 0;
    correlation = 0;
    energy = 0;
    cross = 0;
    acrossDoubt = 0;
    alongDoubt = 0;
    double product = 1;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double u = QAM_LEVEL * (y[i] * cos + y[i + 1] * sin);
      double v = QAM_LEVEL * (y[i + 1] * cos - y[i] * sin);
      product *= fourLevelAxis(u, v, a, noisePower) * fourLevelAxis(v, -u, a, noisePower);
      crossSums += cross;
      if (product > 1e200) {
        log += Math.log(product);
        product = 1;
      }
    }
    log += Math.log(product);
  }

  /**
   * The levels are ±1 and ±3, and u and v are scaled by the unit level. Returns a factor of the
   * evidence that is not yet in its log.
   */
  private double fourLevelAxis(double u, double v, double a, double noisePower) {
    double size = Math.abs(u);
    double t = 2 * a * size / noisePower;
    double lead = 2 * t - 0.8 * a * a / noisePower;
    double lesser = decay(Math.abs(lead));
    double inner = lead > 0 ? lesser : 1;
    double outer = lead > 0 ? 1 : lesser;
    double mirror = decay(2 * t);
    double innerMirror = inner * mirror;
    double outerMirror = outer * mirror * mirror * mirror;
    double total = inner + outer + innerMirror + outerMirror;
    double m1 = (inner - innerMirror + 3 * (outer - outerMirror)) / total;
    double m2 = (inner + innerMirror + 9 * (outer + outerMirror)) / total;
    double m3 = (inner - innerMirror + 27 * (outer - outerMirror)) / total;
    double m4 = 10 * m2 - 9;
    double b = 0.1 * a;
    log += t - b * a / noisePower + Math.max(lead, 0);
    correlation += m1 * size;
    energy += 0.1 * m2;
    cross += Math.copySign(m1, u) * v;
    acrossDoubt += (m2 - m1 * m1) * v * v;
    alongDoubt += (m2 - m1 * m1) * u * u - 2 * size * b * (m3 - m1 * m2) + b * b * (m4 - m2 * m2);
    return total;
  }

  private static double decay(double t) {
    return t < 30 ? QuickMath.exp(-t) : 0;
  }

  /** The last entry stays zero and stands for everything beyond it. */
  private static double[] table() {
    double[] table = new double[2 * LAST_STEP + 2];
    for (int step = 0; step < LAST_STEP; step++) {
      double ratio = Math.exp(-(double) step / STEPS_PER_UNIT);
      table[2 * step] = Math.log1p(ratio);
      table[2 * step + 1] = ratio / (1 + ratio);
    }
    return table;
  }
}
