package org.pilotfree.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;

/**
 * The posterior of every message of a tiny code, by brute force. Given the word, the channel's
 * power, the noise at each sample and any rotations, an antenna's samples are Gaussian with a dense
 * covariance. All of those are summed over grids. It shares no code with the receivers.
 *
 * <p>The priors are those that the {@link Scenario} draws from, but for the two things that a
 * receiver is not told: an unknown N0 is uniform in its log, and a channel that varies has a power
 * of 1, 4, 16 or 64 times the frame's, as docs/method.md has it.
 */
final class ExactPosterior {
  private static final int OFFSETS = 8;
  private static final int PHASES = 24;

  /** One value of an unknown, with the log of its prior probability. */
  private record Case(double logPrior, double[] values) {}

  private final Scenario link;
  private final int n;
  private final int antennas;
  private final int[] blockOf;
  private final int[] times;
  private final double[][] covarianceRe;
  private final double[][] covarianceIm;
  private final double[][] lowerRe;
  private final double[][] lowerIm;

  /** Each has I and Q of a factor for each symbol. */
  private final List<Case> rotations = new ArrayList<>();

  /** Each has a multiple of N0 for each symbol. */
  private final List<Case> impulses = new ArrayList<>();

  ExactPosterior(Scenario link) {
    this.link = link;
    n = link.format.symbols();
    antennas = link.antennaNoise.length;
    int[] ends = link.blocks.boundaries(n);
    blockOf = new int[n];
    for (int b = 0; b < link.blocks.count(); b++) {
      Arrays.fill(blockOf, ends[b], ends[b + 1], b);
    }
    times = link.paths == null ? IntStream.range(0, n).toArray() : blockOf;
    covarianceRe = new double[n][n];
    covarianceIm = new double[n][n];
    lowerRe = new double[n][n];
    lowerIm = new double[n][n];
    fillCovariance();
    listRotations();
    listImpulses();
  }

  /** Each message's probability, by the number whose bit i is the message's. */
  double[] of(float[] samples, double noisePower) {
    Transmitter transmitter = new Transmitter(link.format);
    double[] logs = new double[1 << link.format.messageLength()];
    for (int m = 0; m < logs.length; m++) {
      byte[] message = new byte[link.format.messageLength()];
      for (int i = 0; i < message.length; i++) {
        message[i] = (byte) (m >> i & 1);
      }
      logs[m] = logLikelihood(samples, transmitter.transmit(message), noisePower);
    }
    double total = Arrays.stream(logs).reduce(ExactPosterior::logSum).orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
  }

  static int number(byte[] message) {
    return IntStream.range(0, message.length).map(i -> message[i] << i).sum();
  }

  private double logLikelihood(float[] y, float[] x, double noisePower) {
    int reach = link.has(Impairment.UNKNOWN_NOISE) ? 6 : 0;
    double total = Double.NEGATIVE_INFINITY;
    double[] logs = new double[rotations.size()];
    for (Case power : powers(y)) {
      for (int step = -reach; step <= reach; step++) {
        for (Case impulse : impulses) {
          Arrays.setAll(logs, r -> power.logPrior + impulse.logPrior + rotations.get(r).logPrior);
          for (int a = 0; a < antennas; a++) {
            double noise = noisePower * Math.exp(step / 2.0) * link.antennaNoise[a];
            double logDeterminant = factor(x, power.values[a], noise, impulse.values);
            for (int r = 0; r < logs.length; r++) {
              logs[r] -= logDeterminant + distance(y, a, rotations.get(r).values);
            }
          }
          total = Arrays.stream(logs).reduce(total, ExactPosterior::logSum);
        }
      }
    }
    return total;
  }

  /** The channel's mean power at each antenna. */
  private List<Case> powers(float[] y) {
    if (link.paths == null && link.doppler == 0) {
      return List.of(new Case(0, filled(antennas, 1)));
    }
    double received =
        IntStream.range(0, y.length)
                .mapToDouble(i -> y[i] * y[i] / link.antennaNoise[i / 2 % antennas])
                .sum()
            / (n * antennas);
    List<Case> cases = new ArrayList<>();
    for (int s = 0; s < 4; s++) {
      double power = received * Math.pow(4, s);
      cases.add(
          new Case(
              Math.log((4 - s) / 10.0),
              Arrays.stream(link.antennaNoise).map(ratio -> ratio * power).toArray()));
    }
    return cases;
  }

  /** Factors the samples' covariance as L·Lᴴ, and returns its log determinant. */
  private double factor(float[] x, double power, double noise, double[] multiples) {
    double determinant = 1;
    for (int i = 0; i < n; i++) {
      for (int k = 0; k <= i; k++) {
        double symbolsRe =
            power * ((double) x[2 * i] * x[2 * k] + (double) x[2 * i + 1] * x[2 * k + 1]);
        double symbolsIm =
            power * ((double) x[2 * i + 1] * x[2 * k] - (double) x[2 * i] * x[2 * k + 1]);
        double re = symbolsRe * covarianceRe[i][k] - symbolsIm * covarianceIm[i][k];
        double im = symbolsRe * covarianceIm[i][k] + symbolsIm * covarianceRe[i][k];
        for (int c = 0; c < k; c++) {
          re -= lowerRe[i][c] * lowerRe[k][c] + lowerIm[i][c] * lowerIm[k][c];
          im -= lowerIm[i][c] * lowerRe[k][c] - lowerRe[i][c] * lowerIm[k][c];
        }
        lowerRe[i][k] = k < i ? re / lowerRe[k][k] : Math.sqrt(re + noise * multiples[i]);
        lowerIm[i][k] = k < i ? im / lowerRe[k][k] : 0;
      }
      determinant *= lowerRe[i][i] * lowerRe[i][i];
    }
    return Math.log(determinant);
  }

  /** |L⁻¹·v|², for an antenna's samples v after a rotation. */
  private double distance(float[] y, int antenna, double[] rotation) {
    double[] re = new double[n];
    double[] im = new double[n];
    double sum = 0;
    for (int i = 0; i < n; i++) {
      int at = 2 * (i * antennas + antenna);
      re[i] = y[at] * rotation[2 * i] - y[at + 1] * rotation[2 * i + 1];
      im[i] = y[at] * rotation[2 * i + 1] + y[at + 1] * rotation[2 * i];
      for (int c = 0; c < i; c++) {
        re[i] -= lowerRe[i][c] * re[c] - lowerIm[i][c] * im[c];
        im[i] -= lowerRe[i][c] * im[c] + lowerIm[i][c] * re[c];
      }
      re[i] /= lowerRe[i][i];
      im[i] /= lowerRe[i][i];
      sum += re[i] * re[i] + im[i] * im[i];
    }
    return sum;
  }

  private void fillCovariance() {
    double[] factor = link.paths == null ? new double[0] : link.paths.factor(n);
    int width = factor.length / n;
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        double re = link.paths == null && blockOf[i] == blockOf[k] ? 1 : 0;
        double im = 0;
        for (int a = i * width, b = k * width; a < (i + 1) * width; a += 2, b += 2) {
          re += factor[a] * factor[b] + factor[a + 1] * factor[b + 1];
          im += factor[a + 1] * factor[b] - factor[a] * factor[b + 1];
        }
        double jakes = BesselJ.value(0, 2 * Math.PI * link.doppler * Math.abs(times[i] - times[k]));
        covarianceRe[i][k] = jakes * re;
        covarianceIm[i][k] = jakes * im;
      }
    }
  }

  /** Those of an offset, or of the second of two OFDM symbols that have phases of their own. */
  private void listRotations() {
    boolean phases = link.paths != null && link.paths.hasBlockPhases() && link.blocks.count() > 1;
    int count = phases ? PHASES : link.maxOffset > 0 ? OFFSETS : 1;
    for (int r = 0; r < count; r++) {
      double cycles = (phases ? 0.5 : link.maxOffset) * (2 * r + 1 - count) / count;
      double[] factors = new double[2 * n];
      for (int i = 0; i < n; i++) {
        factors[2 * i] = Math.cos(2 * Math.PI * cycles * times[i]);
        factors[2 * i + 1] = Math.sin(2 * Math.PI * cycles * times[i]);
      }
      rotations.add(new Case(-Math.log(count), factors));
    }
  }

  /** Every placing of up to two, which leaves out under one frame in 1,000. */
  private void listImpulses() {
    double logOdds = Math.log(Scenario.IMPULSE_SHARE / (1 - Scenario.IMPULSE_SHARE));
    for (int places = 0; places < (link.has(Impairment.IMPULSES) ? 1 << n : 1); places++) {
      double[] multiples = new double[n];
      for (int i = 0; i < n; i++) {
        multiples[i] = (places >> i & 1) == 1 ? Scenario.IMPULSE_RATIO : 1;
      }
      if (Integer.bitCount(places) <= 2) {
        impulses.add(new Case(Integer.bitCount(places) * logOdds, multiples));
      }
    }
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  private static double logSum(double a, double b) {
    double gap = Math.abs(a - b);
    return Math.max(a, b) + (gap < 30 ? Math.log1p(Math.exp(-gap)) : 0);
  }
}
