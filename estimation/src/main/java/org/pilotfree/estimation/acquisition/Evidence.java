package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Samples;

/**
 * The evidence Π_i Σ_x p(y_i | x, h) of a run of samples, and its derivatives, at h = a·e^{jφ}.
 *
 * <p>Each of the alphabet's orthogonal parts is a sum of its own.
 */
public final class Evidence {
  private static final int STEPS_PER_UNIT = 32;
  private static final int LAST_STEP = 20 * STEPS_PER_UNIT;

  /** log(1 + e^−t) and 1/(1 + e^t) in turn; the latter gives the derivatives of both. */
  private static final double[] TABLE = table();

  /** Single precision will do while twice the SNR is below this. */
  private static final double SINGLE_PRECISION = 1000;

  private final Alphabet alphabet;
  private final double[] sums = new double[7];
  private final double[] logs;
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
  public double residual;

  private double correlation;
  private double energy;
  private double cross;

  /** The sum of the running sums of {@link #cross}, which gives its first moment in time. */
  private double crossSums;

  private double acrossVariance;
  private double alongVariance;

  public Evidence(Alphabet alphabet) {
    this.alphabet = alphabet;
    logs = new double[alphabet.size];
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
    if (alphabet.signBits == 0) {
      anyPoints(run.samples, from, to, a, noisePower);
    } else {
      twoLevels(run, gain);
      log -= a * a * energy / noisePower;
    }
    log -= power / noisePower + (to - from) * QuickMath.log(Math.PI * noisePower);
    phaseSlope = gain * cross;
    offsetSlope = 2 * Math.PI * gain * (cross * (to - from + 1) / 2 - crossSums);
    phaseCurvature = gain * (correlation - gain * acrossVariance);
    amplitudeSlope = 2 * (correlation - a * energy) / noisePower;
    amplitudeCurvature = 2 * (energy - 2 * alongVariance / noisePower) / noisePower;
    residual = power - 2 * a * correlation + a * a * energy;
    return log;
  }

  private void twoLevels(SampleRun run, double gain) {
    boolean bothAxes = alphabet.signBits == 2;
    double level = alphabet.table[0];
    log = 0;
    correlation = 0;
    cross = 0;
    acrossVariance = 0;
    alongVariance = 0;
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
      acrossVariance += 4 * rms * rms * sums[5];
      alongVariance += 4 * rms * rms * sums[6];
    }
    log -= axes * (run.padded - run.length) * Samples.LOG_2;
  }

  /** Adds the axis along (cos, sin), which is scaled by the level. */
  private void twoLevelAxis(double[] y, int from, int to, double cos, double sin, double gain) {
    double logSum = 0;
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
      logSum += size * gain + TABLE[2 * step] - 0.5 * past * (tabulated + wrong);
      double mean = 1 - 2 * wrong;
      along += mean * size;
      across += Math.copySign(mean, u) * v;
      acrossSums += across;
      acrossSpread += spread * v * v;
      alongSpread += spread * u * u;
    }
    log += logSum;
    correlation += along;
    cross += across;
    crossSums += acrossSums;
    acrossVariance += 4 * acrossSpread;
    alongVariance += 4 * alongSpread;
  }

  private void anyPoints(double[] y, int from, int to, double a, double noisePower) {
    log = 0;
    correlation = 0;
    energy = 0;
    cross = 0;
    acrossVariance = 0;
    alongVariance = 0;
    double product = 1;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double u = y[i] * cos + y[i + 1] * sin;
      double v = y[i + 1] * cos - y[i] * sin;
      for (Alphabet.Part part : alphabet.parts) {
        product *= addPart(part.points(), u, v, a, noisePower);
      }
      crossSums += cross;
      if (product > 1e200) {
        log += Math.log(product);
        product = 1;
      }
    }
    log += Math.log(product);
  }

  /**
   * Takes a sample u + jv with the phase taken out. Returns a factor that is not yet in the log.
   */
  private double addPart(double[] points, double u, double v, double a, double noisePower) {
    double gain = a / noisePower;
    double top = Double.NEGATIVE_INFINITY;
    for (int p = 0; p < points.length; p += 2) {
      logs[p / 2] =
          gain
              * (points[p] * (2 * u - a * points[p]) + points[p + 1] * (2 * v - a * points[p + 1]));
      top = logs[p / 2] > top ? logs[p / 2] : top;
    }
    double total = 0;
    double along = 0;
    double across = 0;
    double size = 0;
    double acrossSquares = 0;
    double errorSquares = 0;
    for (int p = 0; p < points.length; p += 2) {
      if (logs[p / 2] > top - 30) {
        double weight = QuickMath.exp(logs[p / 2] - top);
        double re = u * points[p] + v * points[p + 1];
        double im = v * points[p] - u * points[p + 1];
        double own = points[p] * points[p] + points[p + 1] * points[p + 1];
        total += weight;
        along += weight * re;
        across += weight * im;
        size += weight * own;
        acrossSquares += weight * im * im;
        errorSquares += weight * (re - a * own) * (re - a * own);
      }
    }
    double inverse = 1 / total;
    double error = (along - a * size) * inverse;
    log += top;
    correlation += along * inverse;
    energy += size * inverse;
    cross += across * inverse;
    acrossVariance += (acrossSquares - across * across * inverse) * inverse;
    alongVariance += errorSquares * inverse - error * error;
    return total;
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
