package org.pilotfree.estimation.likelihood;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;

/**
 * One instant's samples, at all antennas, against a channel: how far they lie from each symbol. It
 * is filled again for each instant. A distance is Σ|y − h·x|² over the noise power.
 */
public final class SampleFit {
  private final Alphabet alphabet;
  private final int signBits;
  private final double level;
  private final double[] costs;

  /** Σ y·conj(h). */
  public double re;

  public double im;

  /** Σ|h|². */
  public double gain;

  public double noisePower = Double.NaN;

  /** The symbol that {@link #slice} or {@link #expect} last found. */
  public double nearRe;

  public double nearIm;

  /** The mean |x|² that {@link #expect} last found. */
  public double nearEnergy;

  private double energy;
  private double precision;

  public SampleFit(Alphabet alphabet) {
    this.alphabet = alphabet;
    signBits = alphabet.signBits;
    level = alphabet.table[0];
    costs = new double[alphabet.size];
  }

  /** Takes one instant of a frame whose antennas come one after another. */
  public void load(double[] y, double[] h, int symbols, int instant, double noise) {
    int at = 2 * instant;
    double sumRe = y[at] * h[at] + y[at + 1] * h[at + 1];
    double sumIm = y[at + 1] * h[at] - y[at] * h[at + 1];
    double size = h[at] * h[at] + h[at + 1] * h[at + 1];
    double received = y[at] * y[at] + y[at + 1] * y[at + 1];
    for (at += 2 * symbols; at < y.length; at += 2 * symbols) {
      sumRe += y[at] * h[at] + y[at + 1] * h[at + 1];
      sumIm += y[at + 1] * h[at] - y[at] * h[at + 1];
      size += h[at] * h[at] + h[at + 1] * h[at + 1];
      received += y[at] * y[at] + y[at + 1] * y[at + 1];
    }
    set(sumRe, sumIm, size, received, noise);
  }

  /** The same, with the channel's noise power and the response's variance as the noise. */
  public void load(double[] y, ChannelState channel, int instant) {
    load(
        y,
        channel.response(),
        channel.symbols(),
        instant,
        channel.noisePower() + channel.responseVariances()[instant]);
  }

  /** Takes Σ y·conj(h), Σ|h|², Σ|y|² and the noise power. */
  public void set(double sumRe, double sumIm, double size, double received, double noise) {
    re = sumRe;
    im = sumIm;
    gain = size;
    energy = received;
    setNoise(noise);
  }

  public void setNoise(double noise) {
    if (noise != noisePower) {
      noisePower = noise;
      precision = 1 / noise;
    }
  }

  public double distance(double symbolRe, double symbolIm) {
    return (energy + symbolRe * (gain * symbolRe - 2 * re) + symbolIm * (gain * symbolIm - 2 * im))
        * precision;
  }

  /** Finds the nearest symbol, and returns its distance. */
  public double slice() {
    if (signBits > 0) {
      nearRe = Math.copySign(level, re);
      nearIm = signBits == 2 ? Math.copySign(level, im) : 0;
    } else {
      nearRe = 0;
      nearIm = 0;
      for (Alphabet.Part part : alphabet.parts) {
        int nearest = nearest(part.points());
        nearRe += part.points()[nearest];
        nearIm += part.points()[nearest + 1];
      }
    }
    return distance(nearRe, nearIm);
  }

  /** After {@link #slice}, the likelihood of all symbols together over that of the nearest. */
  public double rivals() {
    if (signBits == 0) {
      return sumParts(false);
    }
    double along = 1 + decay(4 * re * nearRe * precision);
    return signBits == 1 ? along : along * (1 + decay(4 * im * nearIm * precision));
  }

  /** The log of that, to within 0.04. */
  public double roughLogRivals() {
    if (signBits == 0) {
      return QuickMath.log(rivals());
    }
    double along = roughLogRival(4 * re * nearRe * precision);
    return signBits == 1 ? along : along + roughLogRival(4 * im * nearIm * precision);
  }

  /** log(1 + e^−|t|) to within 0.02, with no branch. */
  public static double roughLogRival(double t) {
    double left = 1 - Math.abs(t) * (1 / 5.7);
    double clipped = left + Math.abs(left);
    double square = clipped * clipped;
    return square * square * (0.6931471805599453 / 16);
  }

  /** Finds the symbol's posterior mean, and its mean energy. */
  public void expect() {
    if (signBits == 0) {
      nearRe = 0;
      nearIm = 0;
      nearEnergy = 0;
      sumParts(true);
      return;
    }
    slice();
    nearEnergy = 1;
    nearRe *= 2 / (1 + decay(4 * re * nearRe * precision)) - 1;
    nearIm *= 2 / (1 + decay(4 * im * nearIm * precision)) - 1;
  }

  /**
   * Writes each bit's LLR where the gain is in doubt, so that a point x meets the noise power N0 +
   * |x|²·v. The instant was loaded with N0.
   */
  public void demap(double variance, int antennas, float[] llrs, int at) {
    int bits = alphabet.bitsPerSymbol();
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < alphabet.size; p++) {
      double share = noisePower / (noisePower + variance * alphabet.energy(p));
      costs[p] =
          distance(alphabet.table[2 * p], alphabet.table[2 * p + 1]) * share
              - antennas * QuickMath.log(share);
      least = costs[p] < least ? costs[p] : least;
    }
    for (int p = 0; p < alphabet.size; p++) {
      costs[p] = decay(costs[p] - least);
    }
    // Each pass sums out the last bit.
    for (int b = bits - 1; b >= 0; b--) {
      double zero = 0;
      double one = 0;
      for (int p = 0; p < 1 << b; p++) {
        zero += costs[2 * p];
        one += costs[2 * p + 1];
        costs[p] = costs[2 * p] + costs[2 * p + 1];
      }
      llrs[at + b] = (float) QuickMath.log(zero / one);
    }
  }

  /** log Σ_x e^−distance. */
  public double logEvidence() {
    double distance = slice();
    return QuickMath.log(rivals()) - distance;
  }

  /** What a point adds to the distance, times the noise power. */
  private double cost(double[] points, int p) {
    return points[p] * (gain * points[p] - 2 * re)
        + points[p + 1] * (gain * points[p + 1] - 2 * im);
  }

  private int nearest(double[] points) {
    int nearest = 0;
    double least = cost(points, 0);
    for (int p = 2; p < points.length; p += 2) {
      double cost = cost(points, p);
      nearest = cost < least ? p : nearest;
      least = cost < least ? cost : least;
    }
    return nearest;
  }

  /** Returns the {@link #rivals}, and may add the posterior's moments to the near symbol. */
  private double sumParts(boolean moments) {
    double product = 1;
    for (Alphabet.Part part : alphabet.parts) {
      double[] points = part.points();
      double least = cost(points, nearest(points));
      double sum = 0;
      double sumRe = 0;
      double sumIm = 0;
      double sumEnergy = 0;
      for (int p = 0; p < points.length; p += 2) {
        double gap = (cost(points, p) - least) * precision;
        double weight = gap < 30 ? QuickMath.exp(-gap) : 0;
        sum += weight;
        sumRe += weight * points[p];
        sumIm += weight * points[p + 1];
        sumEnergy += weight * (points[p] * points[p] + points[p + 1] * points[p + 1]);
      }
      product *= sum;
      if (moments) {
        nearRe += sumRe / sum;
        nearIm += sumIm / sum;
        nearEnergy += sumEnergy / sum;
      }
    }
    return product;
  }

  /** e^−t, which never quite reaches 0. */
  public static double decay(double t) {
    return QuickMath.exp(t < 600 ? -t : -600);
  }
}
