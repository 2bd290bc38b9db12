package org.pilotfree.plotting;

import java.util.ArrayList;
import java.util.List;

/** The points of a series, as they are gathered. */
final class Points {
  private final List<double[]> all = new ArrayList<>();

  Points add(double x, double y) {
    all.add(new double[] {x, y});
    return this;
  }

  /** Breaks the line. XChart takes no empty series, but does take one that is a gap alone. */
  Points gap() {
    return add(Double.NaN, Double.NaN);
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  double[] xs() {
    return all.stream().mapToDouble(point -> point[0]).toArray();
  }

  double[] ys() {
    return all.stream().mapToDouble(point -> point[1]).toArray();
  }
}
