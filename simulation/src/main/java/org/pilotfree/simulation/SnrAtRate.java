package org.pilotfree.simulation;

import java.util.Comparator;
import java.util.List;
import org.pilotfree.simulation.run.Crossing;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Point;

/**
 * The SNR at which a curve falls to an error rate, taken as straight in logs between its points. It
 * is Eb/N0 or Es/N0, whichever was swept. The 95% interval is for the frames' randomness, and
 * leaves out the curve's bend between two points.
 *
 * @param db NaN unless two neighbouring points with errors lie on both sides of the rate
 * @param low NaN if it lies below the sweep
 * @param high NaN if it lies above the sweep
 * @since 0.3.0
 */
public record SnrAtRate(double db, double low, double high) {
  /**
   * Finds it, as {@code plot --snr-at} does.
   *
   * @param curve the points of one receiver, which differ in their SNR alone
   * @param column {@code bler}, {@code wrong_rate}, {@code uer} or {@code ber}; or a bound, such as
   *     {@code rcu}, which is taken as exact
   * @param rate above 0 and below 1
   */
  public static SnrAtRate of(List<PointResult> curve, String column, double rate) {
    if (!(rate > 0 && rate < 1)) {
      throw new IllegalArgumentException("The rate is " + rate + "; use one between 0 and 1");
    }
    long curves = curve.stream().map(point -> point.point().curve()).distinct().count();
    if (curves != 1) {
      throw new IllegalArgumentException(
          "The points are of "
              + curves
              + " curves; give those of one receiver with one value of each setting");
    }
    List<PointResult> rising =
        curve.stream()
            .sorted(
                Comparator.comparing(PointResult::point, Comparator.comparingDouble(Point::snr)))
            .toList();
    Interval found =
        Crossing.of(
            rising.stream().mapToDouble(point -> point.point().snr()).toArray(),
            rising.stream().map(point -> point.interval(column)).toList(),
            rate);
    return new SnrAtRate(found.value(), found.low(), found.high());
  }
}
