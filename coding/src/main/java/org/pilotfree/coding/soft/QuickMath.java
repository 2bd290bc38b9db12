package org.pilotfree.coding.soft;

import java.util.stream.IntStream;

/** exp and log to about 10^−11 by a table and a short series, for normal doubles only. */
public final class QuickMath {
  private static final int STEPS = 256;
  private static final double LOG_2 = Math.log(2);
  private static final double[] POWERS =
      IntStream.range(0, STEPS).mapToDouble(j -> Math.pow(2, (double) j / STEPS)).toArray();
  private static final double[] INVERSES =
      IntStream.range(0, STEPS).mapToDouble(j -> STEPS / (STEPS + j + 0.5)).toArray();
  private static final double[] LOGS =
      IntStream.range(0, STEPS).mapToDouble(j -> -Math.log(INVERSES[j])).toArray();

  /** Adding this rounds a double to an integer and leaves that in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private QuickMath() {}

  /** For |x| under 700. */
  public static double exp(double x) {
    double rounded = x * (STEPS / LOG_2) + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double r = x - (rounded - ROUNDER) * (LOG_2 / STEPS);
    double scale = Double.longBitsToDouble((long) ((steps >> 8) + 1023) << 52);
    return scale * POWERS[steps & (STEPS - 1)] * (1 + r + r * r * (0.5 + r * (1.0 / 6)));
  }

  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int step = (int) (bits >>> 44) & (STEPS - 1);
    double r = Double.longBitsToDouble(bits & (1L << 52) - 1 | 1023L << 52) * INVERSES[step] - 1;
    return ((int) (bits >>> 52) - 1023) * LOG_2 + LOGS[step] + (r - r * r * (0.5 - r * (1.0 / 3)));
  }
}
