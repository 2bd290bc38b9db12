package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A burst's length of one band of a short-time spectrum.
 *
 * @param row its first
 * @param level the power of its quieter half over the band's floor, so an impulse counts for little
 */
record Stretch(int row, int band, double level) {
  private static final int MOST_FOUND = 3;

  /** Stretches this many bands apart may be one signal. */
  private static final int NEAR_BANDS = 2;

  /** A band's floor is this quantile of its stretches' powers, half a burst apart. */
  private static final double FLOOR_QUANTILE = 0.2;

  /** A stream with no noise is given a floor of this share of its highest power. */
  private static final double LEAST_FLOOR = 1e-9;

  /** A power under this share of another band's at the same time may have leaked from there. */
  private static final double LEAKAGE = 0.02;

  /**
   * The loudest few in different bands, the loudest first. There is always one.
   *
   * @param powers for each band, its power in each row. The last band lies beside the first.
   * @param half the rows in half a burst
   * @param from the first row at which one may start
   * @param to the row after the last
   */
  static List<Stretch> loudest(double[][] powers, int rows, int half, int from, int to) {
    int bands = powers.length;
    double[][] halves = new double[bands][rows - half + 1];
    double[] floors = new double[bands];
    double[] highest = new double[rows - half + 1];
    for (int band = 0; band < bands; band++) {
      floors[band] = sum(powers[band], half, halves[band]);
      for (int row = 0; row < highest.length; row++) {
        highest[row] = Math.max(highest[row], halves[band][row] - floors[band]);
      }
    }
    double least =
        Math.max(Double.MIN_NORMAL, LEAST_FLOOR * Arrays.stream(highest).max().orElseThrow());
    List<Stretch> peaks = new ArrayList<>();
    for (int band = 0; band < bands; band++) {
      Stretch peak = new Stretch(from, band, 0);
      for (int row = from; row < to; row++) {
        double power = Math.min(halves[band][row], halves[band][row + half]);
        double level = power / Math.max(least, floors[band]);
        if (level > peak.level && power > LEAKAGE * Math.max(highest[row], highest[row + half])) {
          peak = new Stretch(row, band, level);
        }
      }
      peaks.add(peak);
    }
    return IntStream.range(0, bands)
        .filter(
            band ->
                IntStream.rangeClosed(band - NEAR_BANDS, band + NEAR_BANDS)
                    .allMatch(
                        near ->
                            peaks.get(Math.floorMod(near, bands)).level <= peaks.get(band).level))
        .mapToObj(peaks::get)
        .sorted(Comparator.comparingDouble(peak -> -peak.level))
        .limit(MOST_FOUND)
        .toList();
  }

  /** Sums a band's powers over half a burst from each row, and returns the floor of such sums. */
  private static double sum(double[] powers, int half, double[] halves) {
    for (int row = 0; row < halves.length; row++) {
      for (int k = row; k < row + half; k++) {
        halves[row] += powers[k];
      }
    }
    double[] wholes = new double[(halves.length - 1) / half];
    for (int k = 0; k < wholes.length; k++) {
      wholes[k] = (halves[k * half] + halves[(k + 1) * half]) / 2;
    }
    Arrays.sort(wholes);
    return wholes[(int) (FLOOR_QUANTILE * wholes.length)];
  }
}
