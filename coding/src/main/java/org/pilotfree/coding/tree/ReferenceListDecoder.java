package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * Soft-output SCL decoding in double-precision LLRs, as section III of Yuan, Duffy and Médard,
 * "Near-Optimal Generalized Decoding of Polar-like Codes", gives it. It takes no shortcuts, and is
 * the oracle for {@link LaneListDecoder}.
 */
public final class ReferenceListDecoder {
  private final MotherCode code;
  private final int listSize;
  private final int depth;

  /** Indexed by level, path and position. A node on level k has 2^k positions. */
  private final double[][][] llrs;

  private final byte[][][] bits;
  private final byte[][][] leftBits;

  /** For each level and present path, the path that it was when that level's node began. */
  private final int[][] ancestors;

  private final int[][] leftAncestors;
  private final double[] logMass;
  private final double[] branchLogMass;
  private final double[] sorted;
  private int[][] inputs;
  private int[][] nextInputs;
  private int paths;
  private double logUnvisited;

  public ReferenceListDecoder(MotherCode code, int listSize) {
    this.code = code;
    this.listSize = listSize;
    depth = Integer.numberOfTrailingZeros(code.length());
    llrs = new double[depth + 1][][];
    bits = new byte[depth + 1][][];
    leftBits = new byte[depth + 1][][];
    for (int level = 0; level <= depth; level++) {
      llrs[level] = new double[listSize][1 << level];
      bits[level] = new byte[listSize][1 << level];
      leftBits[level] = new byte[listSize][(1 << level) / 2];
    }
    ancestors = new int[depth + 1][listSize];
    leftAncestors = new int[depth + 1][listSize];
    logMass = new double[listSize];
    branchLogMass = new double[2 * listSize];
    sorted = new double[2 * listSize];
    inputs = new int[listSize][PolarTransform.words(code.length())];
    nextInputs = new int[listSize][PolarTransform.words(code.length())];
  }

  /** Decodes the N finite LLRs that start at an offset, for a root of the given log mass. */
  public void decode(float[] channel, int offset, double rootLogMass, PathList out) {
    for (int i = 0; i < code.length(); i++) {
      llrs[depth][0][i] = channel[offset + i];
    }
    paths = 1;
    logMass[0] = rootLogMass;
    logUnvisited = Double.NEGATIVE_INFINITY;
    Arrays.fill(inputs[0], 0);
    node(depth, 0);
    out.clear();
    out.setLogUnvisited(0, logUnvisited);
    for (int p = 0; p < paths; p++) {
      int[] word = out.add(logMass[p], 0);
      System.arraycopy(inputs[p], 0, word, 0, word.length);
      PolarTransform.apply(word);
    }
  }

  private void node(int level, int position) {
    if (level == 0) {
      if (code.isFrozen(position)) {
        frozenBit(position);
      } else {
        informationBit(position);
      }
      return;
    }
    int half = 1 << (level - 1);
    for (int p = 0; p < paths; p++) {
      double[] in = llrs[level][p];
      for (int i = 0; i < half; i++) {
        llrs[level - 1][p][i] = boxPlus(in[i], in[half + i]);
      }
    }
    node(level - 1, position);
    for (int p = 0; p < paths; p++) {
      leftAncestors[level][p] = ancestors[level - 1][p];
      double[] in = llrs[level][leftAncestors[level][p]];
      for (int i = 0; i < half; i++) {
        leftBits[level][p][i] = bits[level - 1][p][i];
        llrs[level - 1][p][i] = in[half + i] + (1 - 2 * leftBits[level][p][i]) * in[i];
      }
    }
    node(level - 1, position + half);
    for (int p = 0; p < paths; p++) {
      int atMiddle = ancestors[level - 1][p];
      ancestors[level][p] = leftAncestors[level][atMiddle];
      for (int i = 0; i < half; i++) {
        bits[level][p][i] = (byte) (leftBits[level][atMiddle][i] ^ bits[level - 1][p][i]);
        bits[level][p][half + i] = bits[level - 1][p][i];
      }
    }
  }

  /**
   * Each path takes the value that its constraint gives; half of what is unvisited turns invalid.
   */
  private void frozenBit(int position) {
    for (int p = 0; p < paths; p++) {
      int value = 0;
      for (int earlier : code.terms(position)) {
        value ^= PolarTransform.bit(inputs[p], earlier);
      }
      logMass[p] += LogMath.ofBit(llrs[0][p][0], value);
      decide(p, p, position, value, inputs);
    }
    if (!code.isShortened(position)) {
      logUnvisited -= LogMath.LOG_2;
    }
  }

  /** Each path branches in two; the L heaviest branches go on, and the others stay unvisited. */
  private void informationBit(int position) {
    int branches = 2 * paths;
    for (int b = 0; b < branches; b++) {
      branchLogMass[b] = logMass[b / 2] + LogMath.ofBit(llrs[0][b / 2][0], b % 2);
      sorted[b] = branchLogMass[b];
    }
    Arrays.sort(sorted, 0, branches);
    int firstKept = Math.max(0, branches - listSize);
    double threshold = sorted[firstKept];
    int ties = 0;
    while (firstKept + ties < branches && sorted[firstKept + ties] == threshold) {
      ties++;
    }
    paths = 0;
    for (int b = 0; b < branches; b++) {
      if (branchLogMass[b] > threshold || (branchLogMass[b] == threshold && ties-- > 0)) {
        System.arraycopy(inputs[b / 2], 0, nextInputs[paths], 0, inputs[0].length);
        logMass[paths] = branchLogMass[b];
        decide(paths++, b / 2, position, b % 2, nextInputs);
      } else {
        logUnvisited = LogMath.add(logUnvisited, branchLogMass[b]);
      }
    }
    int[][] old = inputs;
    inputs = nextInputs;
    nextInputs = old;
  }

  private void decide(int path, int parent, int position, int value, int[][] history) {
    history[path][position >>> 5] |= value << position;
    bits[0][path][0] = (byte) value;
    ancestors[0][path] = parent;
  }

  /** The exact LLR of the XOR of two bits. */
  private static double boxPlus(double a, double b) {
    return Math.signum(a) * Math.signum(b) * Math.min(Math.abs(a), Math.abs(b))
        + Math.log1p(Math.exp(-Math.abs(a + b)))
        - Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
