package org.pilotfree.coding;

import org.pilotfree.coding.soft.ListExtrinsics;
import org.pilotfree.coding.soft.SyndromeTrellis;
import org.pilotfree.coding.tree.PathList;
import org.pilotfree.coding.tree.PolarTransform;

/** Soft-input soft-output decoding of a code's bits. An instance serves one thread at a time. */
public final class SoftDecoder {
  /** The most checks, N − K, that {@link #bcjr} takes. */
  public static final int MAX_BCJR_CHECKS = 16;

  /** The most trellis states, N·2^(N−K), that it takes. */
  private static final int MAX_BCJR_STATES = 1 << 24;

  /** The tuned decoder resolves an unvisited mass down to e^−this of the best word's. */
  private static final double RESOLUTION = 28;

  /** Writes the a-posteriori LLRs of the mother code. */
  private interface Rule {
    void apply(float[] input, double[] app);
  }

  private final PolarCode code;
  private final Rule rule;
  private final float[] input;
  private final double[] motherApp;

  private SoftDecoder(PolarCode code, Rule rule) {
    this.code = code;
    this.rule = rule;
    input = new float[code.length()];
    motherApp = new double[code.mother().length()];
  }

  /**
   * The soft output from Q* of "Near-Optimal Generalized Decoding of Polar-like Codes", section
   * V-C. It has no saturation constant, and is exact if the list prunes nothing.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public static SoftDecoder codebook(PolarCode code, int listSize) {
    DecoderCore core = DecoderCore.tuned(code, listSize);
    ListExtrinsics extrinsics = new ListExtrinsics(code.mother().length());
    return new SoftDecoder(
        code,
        (input, app) -> {
          PathList paths = decodePrecisely(core, input);
          extrinsics.codebook(paths, core.llrs(), 0, app);
          add(core.llrs(), app);
        });
  }

  /**
   * Pyndiah's approximation from the best word and its best rival in the list.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   * @param beta the size of the extrinsic LLR of a bit on which the whole list agrees
   */
  public static SoftDecoder pyndiah(PolarCode code, int listSize, double beta) {
    Require.that(beta > 0 && beta <= 1e12, "Beta is " + beta + "; use a positive LLR, such as 5");
    DecoderCore core = DecoderCore.tuned(code, listSize);
    ListExtrinsics extrinsics = new ListExtrinsics(code.mother().length());
    return new SoftDecoder(
        code,
        (input, app) -> {
          PathList paths = decodePrecisely(core, input);
          extrinsics.pyndiah(paths, core.llrs(), 0, app);
          for (int i = 0; i < app.length; i++) {
            if (Double.isNaN(app[i])) {
              app[i] = beta * (1 - 2 * PolarTransform.bit(paths.word(0), i));
            }
          }
          add(core.llrs(), app);
        });
  }

  /**
   * The exact soft output, by BCJR. It takes N − K up to 16, and N·2^(N−K) up to 2^24.
   *
   * @param code the code, as it is sent
   */
  public static SoftDecoder bcjr(PolarCode code) {
    int n = code.mother().length();
    int checks = SyndromeTrellis.checks(code.mother());
    int most = Math.min(MAX_BCJR_CHECKS, Integer.numberOfTrailingZeros(MAX_BCJR_STATES / n));
    Require.that(
        checks <= most,
        "BCJR needs 2^(N-K) states, and "
            + code
            + " has N-K = "
            + checks
            + (code.rateMatching().isNone() ? "" : " before any puncturing or repetition")
            + "; use a code with at most "
            + most
            + ", or the codebook rule");
    SyndromeTrellis trellis = new SyndromeTrellis(code.mother());
    float[] llrs = new float[n];
    return new SoftDecoder(
        code,
        (input, app) -> {
          code.rateMatching().combine(input, 0, llrs, 0);
          trellis.extrinsics(llrs, app);
          add(llrs, app);
        });
  }

  /**
   * Decodes the channel's LLRs, log p(0)/p(1), with no a-priori knowledge.
   *
   * @param channelLlrs log p(0)/p(1) for each bit sent
   */
  public SoftOutput decode(float[] channelLlrs) {
    return decode(channelLlrs, new float[code.length()]);
  }

  /**
   * Decodes the sum of the channel's and the a-priori LLRs.
   *
   * @param channelLlrs log p(0)/p(1) for each bit sent
   * @param aprioriLlrs what is known beforehand of each bit sent, with the same sign
   */
  public SoftOutput decode(float[] channelLlrs, float[] aprioriLlrs) {
    Require.length("LLRs", channelLlrs.length, input.length);
    Require.length("a-priori LLRs", aprioriLlrs.length, input.length);
    for (int j = 0; j < input.length; j++) {
      float sum = RateMatching.finite(channelLlrs[j], j) + RateMatching.finite(aprioriLlrs[j], j);
      input[j] = RateMatching.finite(sum, j);
    }
    rule.apply(input, motherApp);
    double[] app = new double[input.length];
    double[] extrinsic = new double[input.length];
    for (int j = 0; j < input.length; j++) {
      double llr = code.rateMatching().sentLlr(motherApp, j);
      app[j] = finite(llr);
      extrinsic[j] = finite(llr - input[j]);
    }
    return new SoftOutput(app, extrinsic);
  }

  private static PathList decodePrecisely(DecoderCore core, float[] input) {
    core.decode(input);
    PathList paths = core.paths;
    if (paths.logUnvisited(0) < paths.logProbability(0) - RESOLUTION) {
      core.readByReference(0);
    } else {
      paths.rescore(core.llrs(), 0);
    }
    return paths;
  }

  private static void add(float[] llrs, double[] extrinsics) {
    for (int i = 0; i < extrinsics.length; i++) {
      extrinsics[i] += llrs[i];
    }
  }

  static double finite(double llr) {
    return Math.max(-1e12, Math.min(1e12, llr));
  }
}
