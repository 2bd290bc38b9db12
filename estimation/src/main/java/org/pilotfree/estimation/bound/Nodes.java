package org.pilotfree.estimation.bound;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The points and weights of a quadrature, for sums that share their costly terms. */
@SuppressWarnings("ArrayRecordComponent")
record Nodes(double[] points, double[] weights) {
  private static final int ORDER = 12;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(ORDER, 0, 1);

  /** Gauss-Legendre rules on equal panels of a range. */
  static Nodes legendre(double from, double to, int panels) {
    double width = (to - from) / panels;
    Nodes nodes = new Nodes(new double[ORDER * panels], new double[ORDER * panels]);
    Arrays.setAll(
        nodes.points, i -> from + width * (Math.floorDiv(i, ORDER) + RULE.getPoint(i % ORDER)));
    Arrays.setAll(nodes.weights, i -> width * RULE.getWeight(i % ORDER));
    return nodes;
  }
}
