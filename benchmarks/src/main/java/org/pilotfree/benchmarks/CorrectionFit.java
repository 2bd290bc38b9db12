package org.pilotfree.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.Decoding;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ErrorRateBounds;

/**
 * Fits the correction for static Reed-Muller codes, and prints the table that the coding module
 * keeps as reed-muller-correction.txt. It takes about five minutes on two cores.
 *
 * <p>For each code and list size it decodes on the AWGN channel, at three SNRs about 0.7 dB apart,
 * which the meta-converse for that size sets. A logistic regression then gives the odds that the
 * word sent is not in the list, as scale·U^power, where U is the unvisited mass over the list's.
 */
public final class CorrectionFit {
  /** Those of the first order, and the extended Hamming codes, need no correction. */
  private static final int[][] CODES = {
    {32, 16},
    {64, 22},
    {64, 42},
    {128, 29},
    {128, 64},
    {128, 99},
    {256, 37},
    {256, 93},
    {256, 163},
    {256, 219}
  };

  private static final int[] LIST_SIZES = {1, 2, 4, 8, 32, 256};
  private static final double[] RATES = {0.03, 0.002, 0.00005};

  /**
   * Frames with larger odds are wrong anyway, and would only pull the fit from where it matters.
   */
  private static final double MOST_LOG_ODDS = -1;

  /**
   * The inverse variances of a prior about "no correction", which decides where few frames fail.
   */
  private static final double SCALE_PRIOR = 4;

  private static final double POWER_PRIOR = 100;

  private CorrectionFit() {}

  /** A frame's log U, and whether its word was missing from the list. */
  private record Frame(double logOdds, boolean missed) {}

  public static void main(String[] args) {
    System.out.println(
        "# N, K, the list size, the log of the scale and the power. CorrectionFit writes this file.");
    Stream.of(CODES)
        .flatMap(
            code -> IntStream.of(LIST_SIZES).mapToObj(size -> new int[] {code[0], code[1], size}))
        .toList()
        .parallelStream()
        .map(row -> row(row[0], row[1], row[2]))
        .toList()
        .forEach(System.out::println);
  }

  private static String row(int n, int k, int listSize) {
    PolarCode code = PolarCodes.reedMuller(n, k).uncorrected();
    ListDecoder decoder = ListDecoder.tuned(code, listSize);
    SplitMix64 random = new SplitMix64(-1L);
    Noise noise = new Noise(random);
    float[] llrs = new float[n];
    byte[] message = new byte[k];
    List<Frame> frames = new ArrayList<>();
    for (double rate : RATES) {
      double noisePower = Noise.power(threshold(n, k, rate), n, k);
      for (int f = 0; f < 600_000 / Math.max(8, listSize); f++) {
        for (int i = 0; i < k; i++) {
          message[i] = (byte) random.nextInt(2);
        }
        noise.transmitBpsk(code.encode(message), noisePower, llrs);
        Decoding decoding = decoder.decode(llrs);
        double p = Math.max(1e-30, decoding.listErrorProbability());
        frames.add(
            new Frame(
                Math.log(p / (1 - p)),
                decoding.list().stream()
                    .noneMatch(word -> Arrays.equals(word.message(), message))));
      }
    }
    double[] fit =
        regress(frames.stream().filter(frame -> frame.logOdds() < MOST_LOG_ODDS).toList());
    return String.format(Locale.ROOT, "%d %d %d %.2f %.3f", n, k, listSize, fit[0], fit[1]);
  }

  /** The Eb/N0 at which the meta-converse is a rate. */
  private static double threshold(int n, int k, double rate) {
    return new BrentSolver(0.01)
        .solve(100, ebn0 -> ErrorRateBounds.of(n, k).converse(ebn0) - rate, -5, 12);
  }

  /** Newton's method, with steps that are held short. */
  private static double[] regress(List<Frame> frames) {
    double logScale = 0;
    double power = 1;
    for (int round = 0; round < 60; round++) {
      double[] gradient = {-SCALE_PRIOR * logScale, -POWER_PRIOR * (power - 1)};
      double[] curvature = {SCALE_PRIOR, 0, POWER_PRIOR};
      for (Frame frame : frames) {
        double x = frame.logOdds();
        double p = 1 / (1 + Math.exp(-logScale - power * x));
        double miss = (frame.missed() ? 1 : 0) - p;
        gradient[0] += miss;
        gradient[1] += miss * x;
        curvature[0] += p * (1 - p);
        curvature[1] += p * (1 - p) * x;
        curvature[2] += p * (1 - p) * x * x;
      }
      double determinant = curvature[0] * curvature[2] - curvature[1] * curvature[1];
      double scaleStep = (curvature[2] * gradient[0] - curvature[1] * gradient[1]) / determinant;
      double powerStep = (curvature[0] * gradient[1] - curvature[1] * gradient[0]) / determinant;
      double shrink = Math.max(1, Math.max(Math.abs(scaleStep) / 0.5, Math.abs(powerStep) / 0.05));
      logScale += scaleStep / shrink;
      power += powerStep / shrink;
    }
    return new double[] {logScale, power};
  }
}
