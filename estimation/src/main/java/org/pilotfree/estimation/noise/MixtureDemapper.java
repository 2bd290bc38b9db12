package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.model.SampleFit;
import org.pilotfree.estimation.model.Samples;

/**
 * Weighs a frame's samples at a channel, under {@link Outliers}: how likely each is one, and the
 * LLRs that follow. It works on logs with rough sums, which leave an LLR within about 0.05.
 */
public final class MixtureDemapper {
  /** The largest LLR that the chance of another symbol leaves. */
  private static final double MOST_CERTAIN = Math.log(2 / Outliers.OTHER_SYMBOL);

  /** Below these log odds, an outlier only sets a limit to the LLRs. */
  private static final double UNLIKELY = -2.5;

  private static final double QPSK_SCALE = Math.sqrt(8);

  private final Outliers outliers;
  private final SampleFit fit;
  private final double logPoints;
  private final double[] pilots;
  private final int symbols;
  final double[] ratios;

  /** QPSK at one antenna with no pilots is the common case, and has loops of its own. */
  private final boolean simple;

  /**
   * In that case: the last channel, its Gaussian LLRs, and its distances to the nearest symbols.
   */
  private final double[] lastResponse;

  private final double[] gaussian;
  private final double[] distances;
  private final float[] softened;
  private double lastNoise;
  private double lastDoubt;
  private long matchedVersion = -1;
  private long softenedVersion = -1;

  /** The pilots are a frame's symbols, with 0 for each unknown one. */
  public MixtureDemapper(
      Outliers outliers, Constellation constellation, double[] pilots, int antennas) {
    this.outliers = outliers;
    this.pilots = pilots;
    fit = new SampleFit(constellation);
    logPoints = Samples.LOG_2 * constellation.bitsPerSymbol();
    symbols = pilots.length / 2;
    simple = constellation == Constellation.QPSK && antennas == 1 && Samples.power(pilots) == 0;
    ratios = new double[symbols];
    lastResponse = new double[2 * symbols];
    gaussian = new double[2 * symbols];
    distances = new double[symbols];
    softened = new float[2 * symbols];
  }

  public Outliers outliers() {
    return outliers;
  }

  /** Sets each instant's likelihood ratio at a channel, and from those the outliers' odds. */
  public void weigh(double[] y, ChannelState channel, double noisePower) {
    double[] doubts = channel.responseVariances();
    if (simple) {
      match(y, channel, noisePower);
      for (int i = 0; i < symbols; i++) {
        double rivals =
            SampleFit.roughLogRival(gaussian[2 * i]) + SampleFit.roughLogRival(gaussian[2 * i + 1]);
        ratios[i] = outliers.ratio(i, noisePower + doubts[i], distances[i] + logPoints - rivals);
      }
    } else {
      for (int i = 0; i < symbols; i++) {
        fit.load(y, channel.response(), symbols, i, noisePower + doubts[i]);
        boolean pilot = pilots[2 * i] != 0 || pilots[2 * i + 1] != 0;
        ratios[i] =
            outliers.ratio(
                i,
                fit.noisePower,
                pilot ? fit.distance(pilots[2 * i], pilots[2 * i + 1]) : meanDistance(fit));
      }
    }
    outliers.findBursts(ratios);
    matchedVersion = outliers.version;
  }

  /** Turns the Gaussian LLRs of the instant that a fit holds into those of the mixture. */
  public void soften(SampleFit sample, int instant, float[] llrs, int from, int to) {
    double logOdds =
        outliers.logFloors[instant] + outliers.logNoise(sample.noisePower) + meanDistance(sample);
    for (int j = from; j < to; j++) {
      llrs[j] =
          soften(
              llrs[j],
              logOdds + SampleFit.roughLogRival(llrs[j]),
              sample.noisePower / outliers.spread(instant));
    }
  }

  /** Writes all the mixture's LLRs in the common case, or else returns false. */
  public boolean demapAtOnce(double[] y, ChannelState channel, double noisePower, float[] llrs) {
    if (!simple) {
      return false;
    }
    boolean rotated = match(y, channel, noisePower);
    if (softenedVersion != outliers.version) {
      softenAll(channel.responseVariances(), noisePower);
    }
    for (int j = 0; j < llrs.length; j += 2) {
      llrs[j] = rotated ? softened[j + 1] : softened[j];
      llrs[j + 1] = rotated ? -softened[j] : softened[j + 1];
    }
    return true;
  }

  /**
   * Sets the Gaussian LLRs and the distances, unless they stand. The search mostly asks for a
   * channel and then for j times it, for which this keeps them too, and returns true.
   */
  private boolean match(double[] y, ChannelState channel, double noisePower) {
    double[] h = channel.response();
    double[] doubts = channel.responseVariances();
    if (matchedVersion == outliers.version && noisePower == lastNoise && doubts[0] == lastDoubt) {
      if (Arrays.equals(h, lastResponse)) {
        return false;
      }
      if (isQuarterAhead(h)) {
        return true;
      }
    }
    double noise = noisePower;
    double precision = 1 / noise;
    for (int i = 0; i < symbols; i++) {
      if (noisePower + doubts[i] != noise) {
        noise = noisePower + doubts[i];
        precision = 1 / noise;
      }
      double re = h[2 * i];
      double im = h[2 * i + 1];
      double first = (y[2 * i] * re + y[2 * i + 1] * im) * (QPSK_SCALE * precision);
      double second = (y[2 * i + 1] * re - y[2 * i] * im) * (QPSK_SCALE * precision);
      gaussian[2 * i] = first;
      gaussian[2 * i + 1] = second;
      distances[i] =
          (outliers.energies[i] + re * re + im * im) * precision
              - (Math.abs(first) + Math.abs(second)) / 2;
    }
    System.arraycopy(h, 0, lastResponse, 0, h.length);
    lastNoise = noisePower;
    lastDoubt = doubts[0];
    matchedVersion = outliers.version;
    softenedVersion = -1;
    return false;
  }

  private boolean isQuarterAhead(double[] h) {
    double rounding = 1e-9 * (Math.abs(h[0]) + Math.abs(h[1]));
    for (int i = 0; i < h.length; i += 2) {
      if (Math.abs(h[i] + lastResponse[i + 1]) + Math.abs(h[i + 1] - lastResponse[i]) > rounding) {
        return false;
      }
    }
    return true;
  }

  private void softenAll(double[] doubts, double noisePower) {
    double[] logFloors = outliers.logFloors;
    double shift = outliers.logNoise(noisePower) + logPoints;
    for (int i = 0; i < symbols; i++) {
      double noise = noisePower + doubts[i];
      double logOdds =
          logFloors[i]
              + distances[i]
              + (doubts[i] == 0 ? shift : outliers.logNoise(noise) + logPoints);
      double first = gaussian[2 * i];
      double second = gaussian[2 * i + 1];
      if (logOdds < UNLIKELY) {
        softened[2 * i] = cap(first, logOdds - SampleFit.roughLogRival(second));
        softened[2 * i + 1] = cap(second, logOdds - SampleFit.roughLogRival(first));
      } else {
        softened[2 * i] =
            soften(first, logOdds - SampleFit.roughLogRival(second), noise / outliers.spread(i));
        softened[2 * i + 1] =
            soften(second, logOdds - SampleFit.roughLogRival(first), noise / outliers.spread(i));
      }
    }
    softenedVersion = outliers.version;
  }

  /** Minus the log of the mean over the symbols of e^−distance. */
  private double meanDistance(SampleFit sample) {
    return sample.slice() + logPoints - sample.roughLogRivals();
  }

  /**
   * One bit's LLR under the mixture.
   *
   * @param logOdds the log of an outlier's likelihood over that of the bit's likelier value
   * @param lean an outlier's LLR over the Gaussian one
   */
  private static float soften(double llr, double logOdds, double lean) {
    double size = Math.abs(llr);
    double leaning = size * Math.min(1, lean);
    double with = logOdds - SampleFit.roughLogRival(leaning);
    double mixed = logSum(0, with) - logSum(-size, with - leaning);
    return (float) Math.copySign(Math.min(mixed, MOST_CERTAIN), llr);
  }

  /** The same for an unlikely outlier. */
  private static float cap(double llr, double logOdds) {
    double above = logOdds - Samples.LOG_2 + MOST_CERTAIN;
    return Math.copySign(
        (float) logSum(-Math.abs(llr), (above + Math.abs(above)) / 2 - MOST_CERTAIN), (float) llr);
  }

  private static double logSum(double a, double b) {
    return (a + b + Math.abs(a - b)) / 2 + SampleFit.roughLogRival(a - b);
  }
}
