package org.pilotfree.simulation.store;

import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.run.Thresholds.Operating;
import org.pilotfree.simulation.store.RunCurves.Series;

/** The figures that judge error probabilities. */
final class ProbabilityFigures {
  /** A calibration bin is drawn if it has an error, or should have had this many. */
  private static final double EXPECTED_ERRORS = 1;

  private ProbabilityFigures() {}

  /** Each curve's points are taken together. */
  static Figure calibration(String title, RunCurves curves) {
    Figure figure =
        new Figure(
            title + curves.subject(),
            new Axis("Predicted error probability", true),
            new Axis("Share of those frames that are wrong", true));
    double least = 0.1;
    for (Series series : curves.all) {
      Tally all = series.outcomes().stream().map(Outcome::tally).reduce(new Tally(), Tally::plus);
      Curve curve = figure.add(curves.name(series), figure.curves().size(), Stroke.SOLID);
      for (int bin = 0; bin < Tally.BINS; bin++) {
        if (all.binWrong[bin] > 0 || all.binPredicted[bin] >= EXPECTED_ERRORS) {
          double predicted = Math.max(1e-9, all.binPredicted[bin] / all.binFrames[bin]);
          Interval observed = Interval.ofRate(all.binWrong[bin], all.binFrames[bin]);
          curve.add(predicted, observed.value(), observed.low(), observed.high());
          least = Math.min(least, predicted);
        }
      }
    }
    Curve diagonal = figure.add("as predicted", 0, Stroke.GUIDE);
    diagonal.add(least, least);
    diagonal.add(1, 1);
    return figure;
  }

  /**
   * A line for each point over all thresholds, as far as it has undetected frames, and a marker
   * where the run was. A rule with no error probability has just the marker.
   */
  static Figure roc(RunCurves points) {
    Figure figure =
        new Figure(
            "Undetected against lost frames" + points.subject(),
            new Axis("Lost frames (BLER)", true),
            new Axis("Undetected frames (UER)", true));
    int family = 0;
    for (Series series : points.all) {
      Outcome outcome = series.outcomes().get(0);
      if (outcome.bler().value() == 0) {
        continue;
      }
      Curve line = figure.add("", family, Stroke.LINE);
      double frames = outcome.frames();
      for (Operating at : outcome.tradeOff()) {
        if (at.undetected() > 0) {
          line.add(at.blockErrors() / frames, at.undetected() / frames);
        }
      }
      Interval uer = outcome.uer();
      figure
          .add(
              points.name(series), family++, line.marks().isEmpty() ? Stroke.MARKERS : Stroke.SOLID)
          .add(outcome.bler().value(), uer.value(), uer.low(), uer.high());
    }
    return figure;
  }
}
