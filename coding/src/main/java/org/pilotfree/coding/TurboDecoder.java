package org.pilotfree.coding;

import java.util.Arrays;
import org.pilotfree.coding.soft.ListExtrinsics;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * Block turbo decoding of a {@link ProductCode}, which stops as soon as its hard decisions are a
 * codeword. Several rows at once go through the tuned list decoder, always in single precision, so
 * an extrinsic LLR beyond about 40 is understated. An instance serves one thread at a time.
 *
 * <p>The rule of Q* scales its extrinsic LLRs by 0.5. For Pyndiah's rule, half-iterations use α =
 * 0.2, 0.3, 0.5, 0.7, 0.9, 1, … and β = 0.2, 0.4, 0.6, 0.8, 1, …, with β in units of the channel's
 * mean |LLR|. That is the schedule of R. Pyndiah, "Near-Optimum Decoding of Product Codes: Block
 * Turbo Codes", as the repository TUe-ICTLab/Soft-aided-bit-marking-algorithm quotes it.
 */
public final class TurboDecoder {
  /** How a row's list becomes extrinsic LLRs. */
  public enum Rule {
    /** The soft output from Q*, scaled by α = 0.5. */
    CODEBOOK,
    /**
     * Pyndiah's approximation, with the α and β of "Near-optimum decoding of product codes: block
     * turbo codes", and β in units of the channel's mean |LLR|.
     */
    PYNDIAH
  }

  private static final double CODEBOOK_ALPHA = 0.5;

  /** For what each half-iteration hands on; the last entry holds from there on. */
  private static final double[] ALPHAS = {0.2, 0.3, 0.5, 0.7, 0.9, 1};

  private static final double[] BETAS = {0.2, 0.4, 0.6, 0.8, 1};

  private final PolarCode component;
  private final Rule rule;
  private final int maxIterations;
  private final int n;
  private final DecoderCore core;
  private final ListExtrinsics extrinsics;

  /** The channel's LLRs by rows, and by columns. */
  private final float[][] channel;

  /** These three lie as the present half-iteration reads them: by rows, or by columns. */
  private final float[] input;

  private final double[][] extrinsic;
  private final int[][] decided;
  private final int[][] across;
  private final int[] scratch;

  /**
   * A decoder that runs up to the given number of iterations, each over rows and then columns.
   *
   * @param code the product code
   * @param rule how a row's or a column's soft output is found
   * @param listSize the paths in the list, L, from 1 to 256
   * @param maxIterations the most iterations, from 1
   */
  public TurboDecoder(ProductCode code, Rule rule, int listSize, int maxIterations) {
    Require.that(
        maxIterations >= 1 && maxIterations <= 1000,
        maxIterations + " iterations were asked for; use 1 to 1000");
    component = code.component();
    this.rule = rule;
    this.maxIterations = maxIterations;
    n = component.length();
    core = DecoderCore.batched(component, listSize);
    extrinsics = new ListExtrinsics(n);
    channel = new float[2][n * n];
    input = new float[n * n];
    extrinsic = new double[n][n];
    decided = new int[n][PolarTransform.words(n)];
    across = new int[n][PolarTransform.words(n)];
    scratch = new int[PolarTransform.words(n)];
  }

  /**
   * Decodes the N² LLRs, log p(0)/p(1), row by row.
   *
   * @param llrs N² values of log p(0)/p(1), row by row
   */
  public Result decode(float[] llrs) {
    Require.length("LLRs", llrs.length, n * n);
    double unit = 0;
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        float llr = RateMatching.finite(llrs[r * n + c], r * n + c);
        channel[0][r * n + c] = llr;
        channel[1][c * n + r] = llr;
        unit += Math.abs(llr);
      }
    }
    unit /= n * n;

    System.arraycopy(channel[0], 0, input, 0, input.length);
    for (int half = 0; ; half++) {
      decodeRows();
      if (rule == Rule.PYNDIAH) {
        saturate(unit * BETAS[Math.min(half, BETAS.length - 1)]);
      }
      // With no input at all, the hard decisions are the all-zero word, and mean nothing.
      boolean valid = decide() && unit > 0;
      if (valid || half + 1 == 2 * maxIterations) {
        return result(valid, half + 1);
      }
      double alpha =
          rule == Rule.PYNDIAH ? ALPHAS[Math.min(half, ALPHAS.length - 1)] : CODEBOOK_ALPHA;
      float[] next = channel[(half + 1) % 2];
      for (int r = 0; r < n; r++) {
        for (int c = 0; c < n; c++) {
          input[c * n + r] = (float) (next[c * n + r] + alpha * extrinsic[r][c]);
        }
      }
    }
  }

  private void decodeRows() {
    for (int first = 0; first < n; first += core.capacity()) {
      int count = Math.min(core.capacity(), n - first);
      core.decode(input, first * n, count);
      for (int f = 0; f < count; f++) {
        core.read(f);
        core.paths.rescore(core.llrs(), core.offset(f));
        System.arraycopy(core.paths.word(0), 0, decided[first + f], 0, scratch.length);
        if (rule == Rule.CODEBOOK) {
          extrinsics.codebook(core.paths, core.llrs(), core.offset(f), extrinsic[first + f]);
        } else {
          extrinsics.pyndiah(core.paths, core.llrs(), core.offset(f), extrinsic[first + f]);
        }
      }
    }
  }

  /** Gives β to the bits that had no rival in their list. */
  private void saturate(double beta) {
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        if (Double.isNaN(extrinsic[r][c])) {
          extrinsic[r][c] = beta * (1 - 2 * PolarTransform.bit(decided[r], c));
        }
      }
    }
  }

  /** Takes hard decisions on the a-posteriori LLRs, and tells whether they are a codeword. */
  private boolean decide() {
    for (int r = 0; r < n; r++) {
      Arrays.fill(decided[r], 0);
      Arrays.fill(across[r], 0);
    }
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        int bit = (int) (Double.doubleToRawLongBits(input[r * n + c] + extrinsic[r][c]) >>> 63);
        decided[r][c >>> 5] |= bit << c;
        across[c][r >>> 5] |= bit << r;
      }
    }
    for (int r = 0; r < n; r++) {
      if (!component.mother().contains(decided[r], scratch)
          || !component.mother().contains(across[r], scratch)) {
        return false;
      }
    }
    return true;
  }

  private Result result(boolean valid, int halves) {
    boolean byRows = halves % 2 == 1;
    int k = component.messageLength();
    byte[] partial = new byte[k];
    int[][] rows = new int[k][scratch.length];
    for (int c = 0; c < n; c++) {
      component.readMessage((byRows ? across : decided)[c], scratch, partial, 0);
      for (int r = 0; r < k; r++) {
        rows[r][c >>> 5] |= partial[r] << c;
      }
    }
    byte[] message = new byte[k * k];
    for (int r = 0; r < k; r++) {
      component.readMessage(rows[r], scratch, message, r * k);
    }
    double[] app = new double[n * n];
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        app[byRows ? r * n + c : c * n + r] =
            SoftDecoder.finite(input[r * n + c] + extrinsic[r][c]);
      }
    }
    return new Result(message, valid, halves, app);
  }

  /**
   * What the decoder ended with.
   *
   * @param message the message bits, one in each byte, as 0 or 1
   * @param valid whether the hard decisions are a codeword; if not, decoding failed
   * @param halfIterations the passes over all rows or all columns
   * @param appLlrs the last a-posteriori LLRs of the code's bits, row by row
   */
  public record Result(byte[] message, boolean valid, int halfIterations, double[] appLlrs) {
    /** A copy. */
    @Override
    public byte[] message() {
      return message.clone();
    }

    /** A copy. */
    @Override
    public double[] appLlrs() {
      return appLlrs.clone();
    }
  }
}
