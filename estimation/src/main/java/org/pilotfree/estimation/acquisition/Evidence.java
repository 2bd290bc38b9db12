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
  /** Single precision will do while twice the SNR is below this. */
  private static final double SINGLE_PRECISION = 1000;

  final int length;

  /** Σ|y|² of the run. */
  double received;

  private final Alphabet alphabet;
  private final int from;
  private double[] samples = {};

  /**
   * For the vector lanes: the samples over their root mean square, padded with zeros to a multiple
   * of 8; and then all that again times −j, which makes QPSK's second axis its first.
   */
  private final float[] inPhase;

  private final float[] quadrature;
  private final int padded;

  /** Each of those samples' time from the run's centre. */
  private final float[] times;

  private double rms;
  private final double[] sums = new double[7];
  private final double[] logs;
  private double lastPhase;
  private double cos = 1;
  private double sin;

  double phaseSlope;

  /** Minus the second derivative in φ. */
  double phaseCurvature;

  /** The slope in a carrier offset about the run's centre, in cycles a symbol. */
  double offsetSlope;

  double amplitudeSlope;
  double amplitudeCurvature;

  /** The expected Σ|y − hx|². */
  public double residual;

  private double log;
  private double correlation;
  private double energy;
  private double cross;

  /** The first moment in time of {@link #cross}. */
  private double moment;

  private double acrossVariance;
  private double alongVariance;

  /** The run is a range of a frame's samples. */
  public Evidence(Alphabet alphabet, int from, int to) {
    this.alphabet = alphabet;
    this.from = from;
    length = to - from;
    logs = new double[alphabet.size];
    padded = (length + 7) / 8 * 8;
    inPhase = new float[2 * padded];
    quadrature = new float[2 * padded];
    times = new float[2 * padded];
    for (int i = 0; i < times.length; i++) {
      times[i] = i % padded - (length - 1) / 2f;
    }
  }

  /** The samples must stay as they are until the next call. */
  public Evidence load(double[] y) {
    samples = y;
    received = Samples.energy(y, from, from + length);
    rms = Math.sqrt(received / length);
    double scale = rms > 0 ? 1 / rms : 0;
    for (int i = 0; i < length; i++) {
      inPhase[i] = (float) (y[2 * (from + i)] * scale);
      quadrature[i] = (float) (y[2 * (from + i) + 1] * scale);
      inPhase[padded + i] = quadrature[i];
      quadrature[padded + i] = -inPhase[i];
    }
    return this;
  }

  /** Returns the log of the evidence, and sets its derivatives. */
  public double at(double a, double phase, double noisePower) {
    if (phase != lastPhase) {
      lastPhase = phase;
      cos = Math.cos(phase);
      sin = Math.sin(phase);
    }
    double gain = 2 * a / noisePower;
    log = 0;
    correlation = 0;
    energy = 0;
    cross = 0;
    moment = 0;
    acrossVariance = 0;
    alongVariance = 0;
    boolean fillsLanes = alphabet.signBits > 0 && length >= 16 && ListDecoder.vectorBits() > 0;
    if (fillsLanes && gain * rms < SINGLE_PRECISION) {
      sumSigns(a, gain);
    } else {
      sumPoints(a, noisePower);
    }
    phaseSlope = gain * cross;
    offsetSlope = 2 * Math.PI * gain * moment;
    phaseCurvature = gain * (correlation - gain * acrossVariance);
    amplitudeSlope = 2 * (correlation - a * energy) / noisePower;
    amplitudeCurvature = 2 * (energy - 2 * alongVariance / noisePower) / noisePower;
    residual = received - 2 * a * correlation + a * a * energy;
    return log - received / noisePower - length * QuickMath.log(Math.PI * noisePower);
  }

  /** The gain's phase by the samples' M-th powers, for an alphabet whose bits are signs. */
  double guessPhase(double noisePower) {
    double[] y = samples;
    boolean oneAxis = alphabet.signBits == 1;
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 2 * from; i < 2 * (from + length); i += 2) {
      double re = y[i] * y[i] - y[i + 1] * y[i + 1];
      double im = 2 * y[i] * y[i + 1];
      // Weighting by |y|² rather than |y|^4 keeps the noisiest samples from ruling the sum.
      double weight = 1 / (y[i] * y[i] + y[i + 1] * y[i + 1] + noisePower);
      sumRe += oneAxis ? re : (im * im - re * re) * weight;
      sumIm += oneAxis ? im : -2 * re * im * weight;
    }
    return Math.atan2(sumIm, sumRe) / alphabet.symmetry();
  }

  /** The sums of {@link #sumPoints} where each bit is the sign of an axis, in vector lanes. */
  private void sumSigns(double a, double gain) {
    int count = alphabet.signBits * padded;
    float re = (float) (alphabet.table[0] * cos);
    float im = (float) (alphabet.table[0] * sin);
    for (int first = 0; first < count; first += 256) {
      int end = Math.min(count, first + 256);
      EvidenceVectorLanes.sum(
          inPhase, quadrature, times, first, end, re, im, (float) (gain * rms), sums);
      log += gain * rms * sums[1] - 4 * QuickMath.log(sums[0]);
      correlation += rms * sums[2];
      cross += rms * sums[3];
      moment += rms * sums[4];
      acrossVariance += 4 * rms * rms * sums[5];
      alongVariance += 4 * rms * rms * sums[6];
    }
    energy = length;
    log -= alphabet.signBits * (padded - length) * Samples.LOG_2 + a * gain * length / 2;
  }

  private void sumPoints(double a, double noisePower) {
    double product = 1;
    for (int i = 0, at = 2 * from; i < length; i++, at += 2) {
      double u = samples[at] * cos + samples[at + 1] * sin;
      double v = samples[at + 1] * cos - samples[at] * sin;
      double before = cross;
      for (Alphabet.Part part : alphabet.parts) {
        product *= addPart(part.points(), u, v, a, noisePower);
      }
      moment += times[i] * (cross - before);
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
}
