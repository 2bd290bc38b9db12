package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.PointParameters;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.RunCurves.Series;

/** The figures of one or more runs: MSE, error rates, cost and calibration. */
public final class RunFigures {
  /** A calibration bin is drawn if it has an error, or should have had this many. */
  private static final double EXPECTED_ERRORS = 1;

  private static final List<Stroke> STROKES =
      List.of(Stroke.SOLID, Stroke.DASHED, Stroke.DOTTED, Stroke.MARKERS);

  /**
   * A point's results, and the settings of its run.
   *
   * @param run that run's name, or empty
   */
  public record Row(String run, Settings settings, Outcome outcome) {
    public static List<Row> of(String name, RunRecord run) {
      return run.outcomes().stream()
          .map(outcome -> new Row(name, run.settings(), outcome))
          .toList();
    }
  }

  private final RunCurves curves;
  private final Set<Measure> measures;
  private final boolean perSymbol;

  /** All the curves of a run, against Eb/N0. */
  public RunFigures(RunRecord run) {
    this(Row.of("", run), List.of(), EnumSet.allOf(Measure.class), false);
  }

  /**
   * Takes the points of any runs.
   *
   * @param names the runs, receivers, codes or channels to draw; none draws all
   * @param perSymbol whether the SNR is Es/N0
   */
  public RunFigures(List<Row> rows, List<String> names, Set<Measure> measures, boolean perSymbol) {
    curves = new RunCurves(rows, names);
    this.measures = measures;
    this.perSymbol = perSymbol;
  }

  /** The figures by their file names. */
  public Map<String, Figure> all() {
    Map<String, Figure> figures = new LinkedHashMap<>();
    if (any(Outcome::hasGain)) {
      figures.put(
          "mse",
          mse(
              "Channel estimation",
              "MSE of the gain",
              Map.of(Measure.ALL, Outcome::mse, Measure.ACCEPTED, Outcome::mseAccepted),
              PointParameters::gainBound));
    }
    if (any(Outcome::hasResponse)) {
      figures.put(
          "response-mse",
          mse(
              "The whole response",
              "MSE of the response",
              Map.of(
                  Measure.ALL,
                  Outcome::responseMse,
                  Measure.ACCEPTED,
                  Outcome::responseMseAccepted),
              PointParameters::responseBound));
    }
    if (any(Outcome::hasTiming)) {
      figures.put(
          "timing-mse",
          mse(
              "Timing",
              "MSE of the start (symbols²)",
              Map.of(Measure.RIGHT, o -> point(o.timingMseRight())),
              PointParameters::timingBound));
    }
    if (any(o -> o.parameters().offsetBound() > 0)) {
      figures.put(
          "offset-mse",
          mse(
              "Carrier offset",
              "MSE of the offset ((cycles a symbol)²)",
              Map.of(Measure.RIGHT, o -> point(o.offsetMseRight())),
              PointParameters::offsetBound));
    }
    figures.put("error-rates", errorRates());
    figures.put("cost", cost());
    figures.put("calibration", calibration());
    return figures;
  }

  private Figure mse(
      String title,
      String axis,
      Map<Measure, Function<Outcome, Interval>> values,
      ToDoubleFunction<PointParameters> least) {
    // A receiver that is told the channel has no error to draw.
    Figure figure =
        figure(
            title,
            axis,
            values,
            (series, measure) ->
                series.outcomes().stream().anyMatch(o -> measure.apply(o).value() > 0));
    addBounds(figure, Measure.CRB, this::snr, o -> least.applyAsDouble(o.parameters()));
    return figure;
  }

  private Figure errorRates() {
    Map<Measure, Function<Outcome, Interval>> values =
        new HashMap<>(
            Map.of(
                Measure.BLER,
                Outcome::bler,
                Measure.WRONG,
                Outcome::wrong,
                Measure.UER,
                Outcome::uer));
    if (any(o -> o.tally().get(Tally.Count.FALSE_ALARMS) > 0)) {
      values.put(
          Measure.FALSE_ALARMS,
          o ->
              o.isBurst()
                  ? Interval.ofRate(
                      Math.min(o.sent(), o.tally().get(Tally.Count.FALSE_ALARMS)), o.sent())
                  : point(Double.NaN));
    }
    Figure figure = figure("Error rates", "Share of frames", values, (series, measure) -> true);
    ToDoubleFunction<Outcome> bare = o -> perSymbol ? o.bounds().esn0() : o.point().ebn0();
    addBounds(figure, Measure.RCU, bare, o -> o.bounds().rcu());
    addBounds(figure, Measure.CONVERSE, bare, o -> o.bounds().converse());
    addBounds(figure, Measure.NORMAL, bare, o -> o.bounds().normalApproximation());
    return figure;
  }

  /** Each receiver has a colour, and each measure a stroke. A lone measure is named on the axis. */
  private Figure figure(
      String title,
      String axis,
      Map<Measure, Function<Outcome, Interval>> values,
      BiPredicate<Series, Function<Outcome, Interval>> shown) {
    List<Map.Entry<Measure, Function<Outcome, Interval>>> chosen =
        values.entrySet().stream()
            .filter(value -> measures.contains(value.getKey()))
            .sorted(Map.Entry.comparingByKey())
            .toList();
    boolean lone = chosen.size() == 1;
    Figure figure =
        new Figure(
            title + curves.subject(),
            snrAxis(),
            new Axis(lone ? chosen.get(0).getKey().axis(axis) : axis, true));
    for (int family = 0; family < curves.all.size(); family++) {
      Series series = curves.all.get(family);
      for (int m = 0; m < chosen.size(); m++) {
        if (shown.test(series, chosen.get(m).getValue())) {
          plot(
              figure.add(
                  curves.name(series) + (lone ? "" : ", " + chosen.get(m).getKey().label),
                  family,
                  STROKES.get(m)),
              series,
              chosen.get(m).getValue());
        }
      }
    }
    return figure;
  }

  /**
   * Bounds that coincide are one line. Any that differ each have their own dashes and their own
   * entry.
   */
  private void addBounds(
      Figure figure,
      Measure measure,
      ToDoubleFunction<Outcome> x,
      ToDoubleFunction<Outcome> bound) {
    List<BoundLine> lines = new ArrayList<>();
    for (Series series : measures.contains(measure) ? curves.all : List.<Series>of()) {
      NavigableMap<Double, Double> values = new TreeMap<>();
      series.outcomes().stream()
          .filter(o -> bound.applyAsDouble(o) > 0)
          .forEach(o -> values.put(x.applyAsDouble(o), bound.applyAsDouble(o)));
      BoundLine.merge(values, series, lines);
    }
    for (BoundLine line : lines) {
      int family =
          (int) figure.curves().stream().filter(curve -> curve.stroke() == Stroke.GUIDE).count();
      boolean forAll =
          line.owners().size() == curves.all.size() || lines.size() == 1 && measure == Measure.CRB;
      line.values()
          .forEach(
              figure.add(
                      measure.label + (forAll ? "" : ", " + curves.name(line.owners())),
                      family,
                      Stroke.GUIDE)
                  ::add);
    }
  }

  private Figure cost() {
    Figure figure =
        new Figure(
            "Cost" + curves.subject(),
            snrAxis(),
            new Axis("Work: the sum of a frame's list sizes", true));
    curves.all.forEach(
        series ->
            plot(
                figure.add(curves.name(series), figure.curves().size(), Stroke.SOLID),
                series,
                o -> point(o.workPerFrame())));
    return figure;
  }

  private Figure calibration() {
    Figure figure =
        new Figure(
            "Calibration over all Eb/N0" + curves.subject(),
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

  private void plot(Curve curve, Series series, Function<Outcome, Interval> measure) {
    for (Outcome outcome : series.outcomes()) {
      Interval interval = measure.apply(outcome);
      curve.add(snr(outcome), interval.value(), interval.low(), interval.high());
    }
  }

  private Axis snrAxis() {
    return new Axis(perSymbol ? "Es/N0 (dB)" : "Eb/N0 (dB)", false);
  }

  private double snr(Outcome outcome) {
    return perSymbol ? -10 * Math.log10(outcome.parameters().noisePower()) : outcome.point().ebn0();
  }

  private boolean any(Predicate<Outcome> test) {
    return curves.all.stream().flatMap(series -> series.outcomes().stream()).anyMatch(test);
  }

  private static Interval point(double value) {
    return new Interval(value, value, value);
  }
}
