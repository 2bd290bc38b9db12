package org.pilotfree.coding.tree;

import java.util.Arrays;

/** A sum of masses for each root, with an exponent of its own so that it cannot underflow. */
final class UnvisitedMass {
  private final double[] sums;
  private final int[] exponents;

  UnvisitedMass(int roots) {
    sums = new double[roots];
    exponents = new int[roots];
  }

  void clear() {
    Arrays.fill(sums, 0);
  }

  /** Adds value·2^exponent. */
  void add(int root, double value, int exponent) {
    if (value == 0) {
      return;
    }
    int rise = exponent - exponents[root];
    if (sums[root] == 0 || rise > 0) {
      sums[root] = sums[root] * twoToMinus(Math.abs(rise)) + value;
      exponents[root] = exponent;
    } else {
      sums[root] += value * twoToMinus(-rise);
    }
  }

  double log(int root) {
    return Math.log(sums[root]) + exponents[root] * LogMath.LOG_2;
  }

  /** The base-2 log of a root's sum, rounded down. */
  int level(int root) {
    return sums[root] == 0 ? Integer.MIN_VALUE / 2 : Math.getExponent(sums[root]) + exponents[root];
  }

  private static double twoToMinus(int power) {
    return power > 800 ? 0 : Double.longBitsToDouble((1023L - power) << 52);
  }
}
