package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** A bound over the SNR, with the curves that it holds for. */
record BoundLine(NavigableMap<Double, Double> values, List<RunCurves.Series> owners) {
  /** A pinned bit or a few pilots move a bound by less than this log, which one line covers. */
  private static final double SAME = 0.03;

  /** Adds a curve's bound to some lines: to one that it lies on, or as a new one. */
  static void merge(
      NavigableMap<Double, Double> values, RunCurves.Series owner, List<BoundLine> lines) {
    if (values.isEmpty()) {
      return;
    }
    for (BoundLine line : lines) {
      double[] gaps =
          values.entrySet().stream()
              .mapToDouble(
                  point -> Math.abs(Math.log(point.getValue()) - line.logAt(point.getKey())))
              .filter(gap -> !Double.isNaN(gap))
              .toArray();
      if (gaps.length > 0 && Arrays.stream(gaps).allMatch(gap -> gap < SAME)) {
        line.values.putAll(values.headMap(line.values.firstKey(), false));
        line.values.putAll(values.tailMap(line.values.lastKey(), false));
        line.owners.add(owner);
        return;
      }
    }
    lines.add(new BoundLine(values, new ArrayList<>(List.of(owner))));
  }

  /** As it is drawn, straight between its points; NaN beyond them. */
  private double logAt(double snr) {
    Map.Entry<Double, Double> below = values.floorEntry(snr + 1e-9);
    Map.Entry<Double, Double> above = values.ceilingEntry(snr - 1e-9);
    if (below == null || above == null) {
      return Double.NaN;
    }
    double share =
        above.getKey() > below.getKey()
            ? (snr - below.getKey()) / (above.getKey() - below.getKey())
            : 0;
    return (1 - share) * Math.log(below.getValue()) + share * Math.log(above.getValue());
  }
}
