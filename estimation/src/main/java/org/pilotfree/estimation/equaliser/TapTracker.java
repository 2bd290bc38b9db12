package org.pilotfree.estimation.equaliser;

import java.util.Arrays;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * A Kalman filter for a few taps and the carrier offset, given one guess at the symbols so far.
 * Where the taps fade, each has a slope too. The antennas share the covariance. The offset is
 * Friedland's separate bias: beside each mean stands its derivative in the offset.
 */
final class TapTracker {
  /**
   * What the trackers of a search share.
   *
   * @param power each tap's mean power
   * @param doppler the highest Doppler shift, in radians a symbol; with 0 there are no slopes
   * @param wander the variance of a tap's random step, over its power
   */
  record Model(int taps, double power, double doppler, double wander) {
    int states() {
      return doppler > 0 ? 2 * taps : taps;
    }
  }

  /** A wild sample moves the offset by no more radians, since the filter is linear in them. */
  private static final double LARGEST_MOVE = 0.1;

  /** Minus the log likelihood of the samples so far. */
  double cost;

  /** The sample at which its burst began. */
  int start;

  /** The offset in radians a symbol. */
  double offset;

  /** The newest symbols up to a rotation, as the search packs them. */
  long recent;

  int label;

  private final int antennas;
  private final double[] means;
  private final double[] derivatives;
  private final double[] covariance;

  /** The symbols in the taps, from the newest. */
  private final double[] symbols;

  /** What the earlier symbols give of the next sample: P·conj(x), its mean and its derivative. */
  private final double[] spread;

  private final double[] errors;
  private final double[] pulls;
  private double variance;
  private double offsetVariance;
  private double rotationRe;
  private double rotationIm;
  private int taps;
  private int states;

  /** What the last {@link #price} found: the innovation's variance, and the offset's update. */
  private double innovation;

  private double move;
  private double shrinkage;

  TapTracker(int antennas, int mostStates) {
    this.antennas = antennas;
    means = new double[2 * mostStates * antennas];
    derivatives = new double[means.length];
    covariance = new double[2 * mostStates * mostStates];
    symbols = new double[2 * mostStates];
    spread = new double[2 * mostStates];
    errors = new double[2 * antennas];
    pulls = new double[2 * antennas];
  }

  /** Starts a burst, with an offset of a mean and a standard deviation. */
  void start(Model model, double meanOffset, double deviation) {
    taps = model.taps;
    states = model.states();
    Arrays.fill(means, 0);
    Arrays.fill(derivatives, 0);
    Arrays.fill(symbols, 0);
    Arrays.fill(covariance, 0, 2 * states * states, 0);
    for (int k = 0; k < states; k++) {
      double slope = model.doppler * model.doppler / 2;
      covariance[2 * k * (states + 1)] = model.power * (k < taps ? 1 : slope);
    }
    offset = meanOffset;
    offsetVariance = deviation * deviation;
    rotationRe = Math.cos(offset);
    rotationIm = Math.sin(offset);
    recent = 0;
    label = -1;
  }

  /** Readies the prices of a sample, which has I and Q of each antenna. */
  void predict(double[] sample) {
    for (int k = 0; k < states; k++) {
      double re = 0;
      double im = 0;
      for (int d = 2, at = 2 * k * states + 2; d < 2 * taps; d += 2, at += 2) {
        re += covariance[at] * symbols[d] + covariance[at + 1] * symbols[d + 1];
        im += covariance[at + 1] * symbols[d] - covariance[at] * symbols[d + 1];
      }
      spread[2 * k] = re;
      spread[2 * k + 1] = im;
    }
    variance = 0;
    for (int d = 2; d < 2 * taps; d += 2) {
      variance += symbols[d] * spread[d] - symbols[d + 1] * spread[d + 1];
    }
    for (int a = 0; a < antennas; a++) {
      Vectors.dot(symbols, 2, means, 2 * a * states + 2, taps - 1, errors, 2 * a);
      Vectors.dot(symbols, 2, derivatives, 2 * a * states + 2, taps - 1, pulls, 2 * a);
      errors[2 * a] = sample[2 * a] - errors[2 * a];
      errors[2 * a + 1] = sample[2 * a + 1] - errors[2 * a + 1];
    }
  }

  /** The cost after that sample, if its symbol has a value. */
  double price(double re, double im, double noise) {
    double own = 2 * (re * spread[0] - im * spread[1]) + (re * re + im * im) * covariance[0];
    innovation = noise + Math.max(0, variance + own);
    double squared = 0;
    double slope = 0;
    double bend = 0;
    double volume = 1;
    for (int a = 0, at = 0; a < 2 * antennas; a += 2, at += 2 * states) {
      double errorRe = errors[a] - re * means[at] + im * means[at + 1];
      double errorIm = errors[a + 1] - re * means[at + 1] - im * means[at];
      double pullRe = pulls[a] + re * derivatives[at] - im * derivatives[at + 1];
      double pullIm = pulls[a + 1] + re * derivatives[at + 1] + im * derivatives[at];
      squared += errorRe * errorRe + errorIm * errorIm;
      slope += pullRe * errorRe + pullIm * errorIm;
      bend += pullRe * pullRe + pullIm * pullIm;
      volume *= innovation * innovation;
    }
    double precision = 1 / innovation;
    shrinkage = 1 + 2 * offsetVariance * bend * precision;
    move = 2 * slope * precision * offsetVariance / shrinkage;
    move = Math.abs(move) < LARGEST_MOVE ? move : Math.copySign(LARGEST_MOVE, move);
    return cost + (squared - slope * move) * precision + QuickMath.log(volume * shrinkage) / 2;
  }

  /** Takes the means that a parent has after a symbol. {@link #finish} does the rest. */
  void extend(TapTracker parent, double re, double im, double noise) {
    taps = parent.taps;
    states = parent.states;
    start = parent.start;
    parent.price(re, im, noise);
    innovation = parent.innovation;
    move = parent.move;
    offset = parent.offset + move;
    offsetVariance = parent.offsetVariance / parent.shrinkage;
    for (int k = 0, at = 0; k < 2 * states; k += 2, at += 2 * states) {
      spread[k] = parent.spread[k] + parent.covariance[at] * re + parent.covariance[at + 1] * im;
      spread[k + 1] =
          parent.spread[k + 1] + parent.covariance[at + 1] * re - parent.covariance[at] * im;
    }
    double precision = 1 / innovation;
    double[] h = parent.means;
    double[] v = parent.derivatives;
    for (int a = 0, at = 0; a < 2 * antennas; a += 2, at += 2 * states) {
      double errorRe = (parent.errors[a] - re * h[at] + im * h[at + 1]) * precision;
      double errorIm = (parent.errors[a + 1] - re * h[at + 1] - im * h[at]) * precision;
      double pullRe = (parent.pulls[a] + re * v[at] - im * v[at + 1]) * precision;
      double pullIm = (parent.pulls[a + 1] + re * v[at + 1] + im * v[at]) * precision;
      for (int k = 0, i = at; k < 2 * states; k += 2, i += 2) {
        derivatives[i] = v[i] - spread[k] * pullRe + spread[k + 1] * pullIm;
        derivatives[i + 1] = v[i + 1] - spread[k] * pullIm - spread[k + 1] * pullRe;
        means[i] = h[i] + spread[k] * errorRe - spread[k + 1] * errorIm + derivatives[i] * move;
        means[i + 1] =
            h[i + 1] + spread[k] * errorIm + spread[k + 1] * errorRe + derivatives[i + 1] * move;
      }
    }
    symbols[0] = re;
    symbols[1] = im;
  }

  /** Updates the covariance after {@link #extend}. */
  void finish(TapTracker parent) {
    System.arraycopy(parent.covariance, 0, covariance, 0, 2 * states * states);
    double precision = -1 / innovation;
    for (int k = 0; k < states; k++) {
      double re = spread[2 * k] * precision;
      double im = spread[2 * k + 1] * precision;
      Vectors.addConjugate(spread, 0, re, im, covariance, 2 * k * states, states);
    }
    System.arraycopy(parent.symbols, 2, symbols, 2, 2 * taps - 2);
    double cos = 1 - move * move / 2;
    rotationRe = parent.rotationRe * cos - parent.rotationIm * move;
    rotationIm = parent.rotationRe * move + parent.rotationIm * cos;
  }

  /**
   * Whether another's channel is within a squared distance of this one's, in its own deviations.
   * The two have the same recent symbols, up to a rotation.
   */
  boolean isNear(TapTracker other, double limit) {
    double scale = 1 / (symbols[0] * symbols[0] + symbols[1] * symbols[1]);
    double re = (other.symbols[0] * symbols[0] + other.symbols[1] * symbols[1]) * scale;
    double im = (other.symbols[1] * symbols[0] - other.symbols[0] * symbols[1]) * scale;
    double gap = other.offset - offset;
    double sum = gap == 0 ? 0 : gap * gap / (2 * offsetVariance);
    for (int k = 0; k < states * antennas && sum < limit; k++) {
      double gapRe = other.means[2 * k] * re - other.means[2 * k + 1] * im - means[2 * k];
      double gapIm = other.means[2 * k] * im + other.means[2 * k + 1] * re - means[2 * k + 1];
      gapRe -= gap * derivatives[2 * k];
      gapIm -= gap * derivatives[2 * k + 1];
      sum += (gapRe * gapRe + gapIm * gapIm) / covariance[2 * (k % states) * (states + 1)];
    }
    return sum < limit;
  }

  /** Goes on to the next symbol period. */
  void advance(Model model) {
    System.arraycopy(symbols, 0, symbols, 2, 2 * taps - 2);
    if (states > taps) {
      for (int at = 0; at < 2 * states * antennas; at += 2 * states) {
        addSlopes(means, at, 2 * taps);
        addSlopes(derivatives, at, 2 * taps);
      }
      addSlopes(covariance, 0, 2 * taps * states);
      for (int at = 0; at < 2 * states * states; at += 2 * states) {
        addSlopes(covariance, at, 2 * taps);
      }
    }
    // A slope's random step that gives it about the correlation time of Jakes's spectrum.
    double jerk = model.doppler * model.doppler * model.doppler / 2;
    for (int k = 0; k < states; k++) {
      covariance[2 * k * (states + 1)] += model.power * (k < taps ? model.wander : jerk);
    }
    for (int i = 0; i < 2 * states * antennas; i += 2) {
      derivatives[i] -= means[i + 1];
      derivatives[i + 1] += means[i];
    }
    Vectors.multiply(means, 0, states * antennas, rotationRe, rotationIm);
    Vectors.multiply(derivatives, 0, states * antennas, rotationRe, rotationIm);
  }

  /** The delay of the tap with the most power. */
  int strongest() {
    int best = 0;
    double most = 0;
    for (int d = 0; d < taps; d++) {
      double power = 0;
      for (int at = 2 * d; at < 2 * states * antennas; at += 2 * states) {
        power += means[at] * means[at] + means[at + 1] * means[at + 1];
      }
      best = power > most ? d : best;
      most = Math.max(most, power);
    }
    return best;
  }

  private static void addSlopes(double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] += values[i + count];
    }
  }
}
