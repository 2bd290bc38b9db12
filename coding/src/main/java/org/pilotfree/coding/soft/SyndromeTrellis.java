package org.pilotfree.coding.soft;

import java.util.Arrays;
import org.pilotfree.coding.tree.LogMath;
import org.pilotfree.coding.tree.MotherCode;

/**
 * Exact extrinsic LLRs by the algorithm of Bahl, Cocke, Jelinek and Raviv, on the trellis whose
 * states are the 2^(N−K) partial syndromes. One thread at a time.
 */
public final class SyndromeTrellis {
  /**
   * No product over one more bit than there are checks may fall below e^−this as a plain double.
   */
  private static final double LINEAR_RANGE = 600;

  private final int[] columns;
  private final int checks;
  private final double[][] forward;
  private final double[][] backward;

  /**
   * Whether the present frame is summed in logs, since its LLRs are too large for plain doubles.
   */
  private boolean logs;

  public SyndromeTrellis(MotherCode code) {
    columns = parityColumns(code);
    checks = checks(code);
    forward = new double[columns.length][1 << checks];
    backward = new double[2][1 << checks];
  }

  /** The frozen inputs, but for the shortened ones, which their known code bits settle. */
  public static int checks(MotherCode code) {
    int count = 0;
    for (int i = 0; i < code.length(); i++) {
      count += code.isFrozen(i) && !code.isShortened(i) ? 1 : 0;
    }
    return count;
  }

  /** The columns of a parity-check matrix, for a code of at most 31 checks. */
  static int[] parityColumns(MotherCode code) {
    int[] columns = new int[code.length()];
    int check = 1;
    for (int input = 0; input < columns.length; input++) {
      if (code.isFrozen(input) && !code.isShortened(input)) {
        // Input j is the XOR of the code bits whose indices cover j.
        for (int i = 0; i < columns.length; i++) {
          columns[i] ^= (i & input) == input ? check : 0;
          for (int term : code.terms(input)) {
            columns[i] ^= (i & term) == term ? check : 0;
          }
        }
        check <<= 1;
      }
    }
    return columns;
  }

  public void extrinsics(float[] llrs, double[] out) {
    int n = columns.length;
    logs = false;
    for (int i = 0; i < n; i++) {
      logs |= (checks + 1) * Math.abs(llrs[i]) + n * LogMath.LOG_2 > LINEAR_RANGE;
    }
    start(forward[0]);
    for (int i = 1; i < n; i++) {
      advance(forward[i - 1], columns[i - 1], llrs[i - 1], forward[i]);
    }
    start(backward[(n - 1) % 2]);
    for (int i = n - 1; i >= 0; i--) {
      double[] after = backward[i % 2];
      out[i] = logJoin(forward[i], after, 0) - logJoin(forward[i], after, columns[i]);
      advance(after, columns[i], llrs[i], backward[(i + 1) % 2]);
    }
  }

  private void start(double[] states) {
    Arrays.fill(states, logs ? Double.NEGATIVE_INFINITY : 0);
    states[0] = logs ? 0 : 1;
  }

  /** The likelier value of the bit weighs 1, so that the sums keep their scale. */
  private void advance(double[] from, int column, double llr, double[] to) {
    double zero = Math.min(llr, 0);
    double one = Math.min(-llr, 0);
    if (logs) {
      for (int s = 0; s < from.length; s++) {
        to[s] = LogMath.add(from[s] + zero, from[s ^ column] + one);
      }
      return;
    }
    zero = Math.exp(zero);
    one = Math.exp(one);
    for (int s = 0; s < from.length; s++) {
      to[s] = from[s] * zero + from[s ^ column] * one;
    }
  }

  private double logJoin(double[] before, double[] after, int column) {
    double sum = logs ? Double.NEGATIVE_INFINITY : 0;
    for (int s = 0; s < before.length; s++) {
      sum =
          logs
              ? LogMath.add(sum, before[s] + after[s ^ column])
              : sum + before[s] * after[s ^ column];
    }
    return logs ? sum : Math.log(sum);
  }
}
