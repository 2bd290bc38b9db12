package org.pilotfree.simulation.run;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a falling curve meets a rate, taken as straight in logs between its points.
 *
 * <p>The interval spans the places at which the curve's own interval holds that rate. Between two
 * points, which are independent, each arm of that is the root of the sum of the squares of theirs,
 * in logs and with the weights of the interpolation.
 */
public final class Crossing {
  /** The ends are found to this part of the step between two points. */
  private static final int STEPS = 1000;

  private Crossing() {}

  /**
   * The estimate is NaN unless two neighbouring points with events lie on both sides of the rate.
   * An end is NaN if it lies beyond the points.
   *
   * @param places in rising order
   * @param rates the curve's value at each
   */
  public static Interval of(double[] places, List<Interval> rates, double rate) {
    double estimate = Double.NaN;
    for (int i = rates.size() - 2; i >= 0; i--) {
      double above = rates.get(i).value();
      double below = rates.get(i + 1).value();
      if (above >= rate && below <= rate && below > 0 && above > below) {
        estimate = place(places, i + Math.log(above / rate) / Math.log(above / below));
      }
    }
    int last = STEPS * (rates.size() - 1);
    double target = Math.log(rate);
    int low =
        IntStream.rangeClosed(0, last)
            .filter(step -> !(logEnd(rates, step, false) > target))
            .min()
            .orElse(last + 1);
    int high =
        IntStream.rangeClosed(0, last)
            .filter(step -> !(logEnd(rates, step, true) < target))
            .max()
            .orElse(-1);
    return new Interval(
        estimate,
        low == 0 ? Double.NaN : place(places, (low - 1.0) / STEPS),
        high == last ? Double.NaN : place(places, (high + 1.0) / STEPS));
  }

  /**
   * The log of one end of the curve's interval. A point with no event is known by its top alone.
   */
  private static double logEnd(List<Interval> rates, int step, boolean upper) {
    double share = (double) (step % STEPS) / STEPS;
    double centre = 0;
    double squares = 0;
    for (int side = 0; side < (share > 0 ? 2 : 1); side++) {
      Interval at = rates.get(step / STEPS + side);
      double weight = side == 0 ? 1 - share : share;
      double end = upper ? at.high() : at.low();
      double value = at.value() > 0 ? at.value() : at.high();
      centre += weight * Math.log(value);
      squares += Math.pow(weight * Math.log(end / value), 2);
    }
    return centre + (upper ? 1 : -1) * Math.sqrt(squares);
  }

  private static double place(double[] places, double index) {
    int left = (int) index;
    return index == left
        ? places[left]
        : places[left] + (index - left) * (places[left + 1] - places[left]);
  }
}
