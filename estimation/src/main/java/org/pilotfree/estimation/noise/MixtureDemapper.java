package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;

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

  private final float[] gaussian;
  private final double[] distances;
  private final double[] logOdds;
  private final int[] suspects;
  private final float[] softened;

  /** For each bit, the rough log of what its other value adds, and the limit to its LLR. */
  private final float[] rivals;

  private final float[] limits;
  private double lastNoise;
  private double lastVariance;
  private long matchedVersion = -1;
  private long softenedVersion = -1;

  /** The pilots are a frame's symbols, with 0 for each unknown one. */
  public MixtureDemapper(Outliers outliers, Alphabet alphabet, double[] pilots, int antennas) {
    this.outliers = outliers;
    this.pilots = pilots;
    fit = new SampleFit(alphabet);
    logPoints = Samples.LOG_2 * alphabet.bitsPerSymbol();
    symbols = pilots.length / 2;
    simple = alphabet.signBits == 2 && antennas == 1 && Samples.power(pilots) == 0;
    ratios = new double[symbols];
    lastResponse = new double[2 * symbols];
    gaussian = new float[2 * symbols];
    rivals = new float[2 * symbols];
    limits = new float[2 * symbols];
    distances = new double[symbols];
    logOdds = new double[symbols];
    suspects = new int[symbols];
    softened = new float[2 * symbols];
  }

  public Outliers outliers() {
    return outliers;
  }

  /** Sets each instant's likelihood ratio at a channel, and from those the outliers' odds. */
  public void weigh(double[] y, ChannelState channel, double noisePower) {
    double[] variances = channel.responseVariances();
    if (simple) {
      match(y, channel, noisePower);
      for (int i = 0; i < symbols; i++) {
        double distance = distances[i] + logPoints - rivals[2 * i] - rivals[2 * i + 1];
        ratios[i] = outliers.ratio(i, noisePower + variances[i], distance);
      }
    } else {
      for (int i = 0; i < symbols; i++) {
        fit.load(y, channel.response(), symbols, i, noisePower + variances[i]);
        boolean pilot = Samples.isKnown(pilots, i);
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
    double log =
        outliers.logFloors[instant] + outliers.logNoise(sample.noisePower) + meanDistance(sample);
    for (int j = from; j < to; j++) {
      llrs[j] =
          soften(
              llrs[j],
              log + SampleFit.roughLogRival(llrs[j]),
              sample.noisePower / outliers.llrNoise(instant));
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
    if (!rotated) {
      System.arraycopy(softened, 0, llrs, 0, llrs.length);
    }
    for (int j = 0; rotated && j < llrs.length; j += 2) {
      llrs[j] = softened[j + 1];
      llrs[j + 1] = -softened[j];
    }
    return true;
  }

  /**
   * Sets the Gaussian LLRs and the distances, unless they stand. The search mostly asks for a
   * channel and then for j times it, for which this keeps them too, and returns true.
   */
  private boolean match(double[] y, ChannelState channel, double noisePower) {
    double[] h = channel.response();
    double[] variances = channel.responseVariances();
    if (matchedVersion == outliers.version
        && noisePower == lastNoise
        && variances[0] == lastVariance) {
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
      if (noisePower + variances[i] != noise) {
        noise = noisePower + variances[i];
        precision = 1 / noise;
      }
      double re = h[2 * i];
      double im = h[2 * i + 1];
      double first = (y[2 * i] * re + y[2 * i + 1] * im) * (QPSK_SCALE * precision);
      double second = (y[2 * i + 1] * re - y[2 * i] * im) * (QPSK_SCALE * precision);
      gaussian[2 * i] = (float) first;
      gaussian[2 * i + 1] = (float) second;
      distances[i] =
          (outliers.energies[i] + re * re + im * im) * precision
              - (Math.abs(first) + Math.abs(second)) / 2;
    }
    roughLogRivals(gaussian, rivals);
    System.arraycopy(h, 0, lastResponse, 0, h.length);
    lastNoise = noisePower;
    lastVariance = variances[0];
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

  private void softenAll(double[] variances, double noisePower) {
    double[] logFloors = outliers.logFloors;
    double shift = outliers.logNoise(noisePower) + logPoints;
    int likely = 0;
    for (int i = 0; i < symbols; i++) {
      logOdds[i] =
          logFloors[i]
              + distances[i]
              + (variances[i] == 0
                  ? shift
                  : outliers.logNoise(noisePower + variances[i]) + logPoints);
      float limit = (float) (Samples.LOG_2 - logOdds[i]);
      limits[2 * i] = limit + rivals[2 * i + 1];
      limits[2 * i + 1] = limit + rivals[2 * i];
      suspects[likely] = i;
      likely += logOdds[i] < UNLIKELY ? 0 : 1;
    }
    cap(gaussian, limits, softened);
    for (int k = 0; k < likely; k++) {
      int i = suspects[k];
      double llrRatio = (noisePower + variances[i]) / outliers.llrNoise(i);
      softened[2 * i] = soften(gaussian[2 * i], logOdds[i] - rivals[2 * i + 1], llrRatio);
      softened[2 * i + 1] = soften(gaussian[2 * i + 1], logOdds[i] - rivals[2 * i], llrRatio);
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
   * @param llrRatio an outlier's LLR over the Gaussian one
   */
  private static float soften(double llr, double logOdds, double llrRatio) {
    double size = Math.abs(llr);
    double outlierLlr = size * Math.min(1, llrRatio);
    double with = logOdds - SampleFit.roughLogRival(outlierLlr);
    double mixed = logSum(0, with) - logSum(-size, with - outlierLlr);
    return (float) Math.copySign(Math.min(mixed, MOST_CERTAIN), llr);
  }

  /**
   * The same for unlikely outliers, which only limit the LLRs. The limits are spent. Each loop is
   * short enough for the compiler to use vector instructions.
   */
  private static void cap(float[] llrs, float[] limits, float[] out) {
    for (int j = 0; j < out.length; j++) {
      limits[j] = Math.min(limits[j], (float) MOST_CERTAIN);
      out[j] = Math.abs(llrs[j]) - limits[j];
    }
    roughLogRivals(out, out);
    for (int j = 0; j < out.length; j++) {
      out[j] = Math.abs(Math.min(Math.abs(llrs[j]), limits[j]) - out[j]);
    }
    for (int j = 0; j < out.length; j++) {
      out[j] *= llrs[j] / (Math.abs(llrs[j]) + 1e-20f);
    }
  }

  /** {@link SampleFit#roughLogRival} of each value. */
  private static void roughLogRivals(float[] values, float[] out) {
    for (int j = 0; j < out.length; j++) {
      float left = 1 - Math.abs(values[j]) * (1 / 5.7f);
      float clipped = left + Math.abs(left);
      float square = clipped * clipped;
      out[j] = square * square * (float) (Samples.LOG_2 / 16);
    }
  }

  private static double logSum(double a, double b) {
    return (a + b + Math.abs(a - b)) / 2 + SampleFit.roughLogRival(a - b);
  }
}
