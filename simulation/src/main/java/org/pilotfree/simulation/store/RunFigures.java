package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.PointParameters;
import org.pilotfree.simulation.run.Tally;

/** The figures of one or more runs: MSE, error rates, cost and calibration. */
public final class RunFigures {
  private static final Axis EBN0 = new Axis("Eb/N0 (dB)", false);

  /** A calibration bin is drawn if it has an error, or should have had this many. */
  private static final double EXPECTED_ERRORS = 1;

  private final Map<String, List<Outcome>> curves = new LinkedHashMap<>();
  private final String subject;

  /** Takes runs by their names. Labels say only what differs between the curves. */
  public RunFigures(Map<String, List<Outcome>> runs) {
    List<Point> points = runs.values().stream().flatMap(List::stream).map(Outcome::point).toList();
    List<Function<Point, String>> varying = new ArrayList<>();
    List<String> shared = new ArrayList<>();
    for (Function<Point, String> part :
        List.<Function<Point, String>>of(Point::code, Point::channel)) {
      if (points.stream().map(part).distinct().count() == 1) {
        shared.add(part.apply(points.get(0)));
      } else {
        varying.add(part);
      }
    }
    subject = shared.isEmpty() ? "" : ": " + String.join(", ", shared);
    runs.forEach(
        (run, outcomes) -> {
          for (Outcome outcome : outcomes) {
            StringBuilder label =
                new StringBuilder(runs.size() > 1 ? run + ": " : "")
                    .append(outcome.point().receiver());
            varying.forEach(part -> label.append(", ").append(part.apply(outcome.point())));
            curves.computeIfAbsent(label.toString(), key -> new ArrayList<>()).add(outcome);
          }
        });
  }

  /** The figures by their file names. */
  public Map<String, Figure> all() {
    Map<String, Figure> figures = new LinkedHashMap<>();
    figures.put(
        "mse",
        mse(
            "Channel estimation",
            "MSE of the gain",
            allAndAccepted(Outcome::mse, Outcome::mseAccepted),
            PointParameters::gainBound));
    if (curves.values().stream().flatMap(List::stream).anyMatch(Outcome::hasResponse)) {
      figures.put(
          "response-mse",
          mse(
              "The whole response",
              "MSE of the response",
              allAndAccepted(Outcome::responseMse, Outcome::responseMseAccepted),
              PointParameters::responseBound));
    }
    if (curves.values().stream().flatMap(List::stream).anyMatch(Outcome::isBurst)) {
      figures.put(
          "timing-mse",
          mse(
              "Timing",
              "MSE of the start (symbols²)",
              Map.of("right", o -> point(o.timingMseRight())),
              PointParameters::timingBound));
      if (curves.values().stream()
          .flatMap(List::stream)
          .anyMatch(o -> o.parameters().offsetBound() > 0)) {
        figures.put(
            "offset-mse",
            mse(
                "Carrier offset",
                "MSE of the offset ((cycles a symbol)²)",
                Map.of("right", o -> point(o.offsetMseRight())),
                PointParameters::offsetBound));
      }
    }
    figures.put("error-rates", errorRates());
    figures.put("cost", cost());
    figures.put("calibration", calibration());
    return figures;
  }

  private static Map<String, Function<Outcome, Interval>> allAndAccepted(
      Function<Outcome, Interval> all, Function<Outcome, Interval> accepted) {
    Map<String, Function<Outcome, Interval>> measures = new LinkedHashMap<>();
    measures.put("all frames", all);
    measures.put("accepted", accepted);
    return measures;
  }

  private static Interval point(double value) {
    return new Interval(value, value, value);
  }

  /** The measures are named by the frames that they cover. The first is drawn solid. */
  private Figure mse(
      String title,
      String axis,
      Map<String, Function<Outcome, Interval>> measures,
      ToDoubleFunction<PointParameters> least) {
    Figure figure = new Figure(title + subject, EBN0, new Axis(axis, true));
    List<List<Double>> bounds = new ArrayList<>();
    int family = 0;
    for (Map.Entry<String, List<Outcome>> curve : curves.entrySet()) {
      Function<Outcome, Interval> first = measures.values().iterator().next();
      if (curve.getValue().stream().anyMatch(outcome -> first.apply(outcome).value() > 0)) {
        Stroke stroke = Stroke.SOLID;
        for (Map.Entry<String, Function<Outcome, Interval>> measure : measures.entrySet()) {
          plot(
              figure.add(curve.getKey() + ", " + measure.getKey(), family, stroke),
              curve.getValue(),
              measure.getValue());
          stroke = Stroke.DASHED;
        }
      }
      family++;
    }
    for (List<Outcome> outcomes : curves.values()) {
      List<Double> bound =
          outcomes.stream().map(outcome -> least.applyAsDouble(outcome.parameters())).toList();
      // Pilots and pins move the bound by a few percent at most, which one line covers.
      if (bound.get(0) > 0
          && bounds.stream()
              .noneMatch(
                  drawn ->
                      drawn.size() == bound.size()
                          && Math.abs(Math.log(drawn.get(0) / bound.get(0))) < 0.05)) {
        Curve line = figure.add(bounds.isEmpty() ? "Cramér-Rao bound" : "", 0, Stroke.GUIDE);
        outcomes.forEach(
            outcome -> line.add(outcome.point().ebn0(), least.applyAsDouble(outcome.parameters())));
        bounds.add(bound);
      }
    }
    return figure;
  }

  private Figure errorRates() {
    Figure figure = new Figure("Error rates" + subject, EBN0, new Axis("Share of frames", true));
    int family = 0;
    for (Map.Entry<String, List<Outcome>> curve : curves.entrySet()) {
      plot(
          figure.add(curve.getKey() + ", BLER", family, Stroke.SOLID),
          curve.getValue(),
          Outcome::bler);
      if (curve.getValue().stream().anyMatch(o -> o.tally().get(Tally.Count.FALSE_ALARMS) > 0)) {
        plot(
            figure.add(curve.getKey() + ", false alarms", family, Stroke.DOTTED),
            curve.getValue(),
            o ->
                Interval.ofRate(
                    Math.min(o.frames(), o.tally().get(Tally.Count.FALSE_ALARMS)), o.frames()));
      }
      plot(
          figure.add(curve.getKey() + ", UER", family++, Stroke.DASHED),
          curve.getValue(),
          Outcome::uer);
    }
    return figure;
  }

  private Figure cost() {
    Figure figure = new Figure("Cost" + subject, EBN0, new Axis("List decodings a frame", true));
    curves.forEach(
        (label, outcomes) -> {
          Curve curve = figure.add(label, figure.curves().size(), Stroke.SOLID);
          outcomes.forEach(outcome -> curve.add(outcome.point().ebn0(), outcome.listsPerFrame()));
        });
    return figure;
  }

  private Figure calibration() {
    Figure figure =
        new Figure(
            "Calibration over all Eb/N0" + subject,
            new Axis("Predicted error probability", true),
            new Axis("Share of those frames that are wrong", true));
    double least = 0.1;
    for (Map.Entry<String, List<Outcome>> entry : curves.entrySet()) {
      Tally all = entry.getValue().stream().map(Outcome::tally).reduce(new Tally(), Tally::plus);
      Curve curve = figure.add(entry.getKey(), figure.curves().size(), Stroke.SOLID);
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

  private static void plot(
      Curve curve, List<Outcome> outcomes, Function<Outcome, Interval> measure) {
    for (Outcome outcome : outcomes) {
      Interval interval = measure.apply(outcome);
      curve.add(outcome.point().ebn0(), interval.value(), interval.low(), interval.high());
    }
  }
}
