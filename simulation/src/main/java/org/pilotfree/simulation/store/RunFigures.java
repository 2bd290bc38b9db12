package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.PointParameters;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.store.RunCurves.Series;

/** The figures of one or more runs: MSE, error rates, cost, calibration and the ROC. */
public final class RunFigures {
  private static final List<Stroke> STROKES =
      List.of(Stroke.SOLID, Stroke.DASHED, Stroke.DOTTED, Stroke.MARKERS);

  /**
   * A point's results.
   *
   * @param run its run's name, or empty
   */
  public record Row(String run, Outcome outcome) {
    public static List<Row> of(String name, RunRecord run) {
      return run.outcomes().stream().map(outcome -> new Row(name, outcome)).toList();
    }
  }

  private final List<Row> rows;
  private final Abscissa x;
  private final RunCurves curves;
  private final Set<Measure> measures;

  /** All the curves of a run. */
  public RunFigures(RunRecord run) {
    this(Row.of("", run), EnumSet.allOf(Measure.class), null);
  }

  /**
   * Takes the points of any runs.
   *
   * @param along the setting on the x axis, or null for what was swept
   */
  public RunFigures(List<Row> rows, Set<Measure> measures, @Nullable SettingKey along) {
    List<Outcome> outcomes = rows.stream().map(Row::outcome).toList();
    this.rows = rows;
    x = new Abscissa(along == null ? Abscissa.usual(outcomes) : along, outcomes);
    curves = new RunCurves(rows, Optional.of(x.key));
    this.measures = measures;
  }

  /** The figures by their file names, with those that are drawn only if they are asked for. */
  public Map<String, Figure> all() {
    Map<String, Figure> figures = usual();
    figures.put(
        "ber",
        figure("Bit errors", "BER", Map.of(Measure.BER, Outcome::ber), (series, measure) -> true));
    RunCurves points = new RunCurves(rows, Optional.empty());
    figures.put("roc", ProbabilityFigures.roc(points));
    figures.put("calibration-by-snr", ProbabilityFigures.calibration("Calibration", points));
    return figures;
  }

  /** Those that a run draws. */
  public Map<String, Figure> usual() {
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
    if (any(Outcome::retransmits)) {
      figures.put(
          "throughput",
          oneMeasure(
              "Throughput",
              new Axis("Right message bits for each symbol sent", false),
              Outcome::throughput));
    }
    figures.put(
        "cost",
        oneMeasure(
            "Cost",
            new Axis("Work: the sum of a frame's list sizes", true),
            o -> point(o.workPerFrame())));
    figures.put(
        "calibration",
        ProbabilityFigures.calibration(
            "Calibration over all " + (x.key == SettingKey.ESN0 ? "Es/N0" : "Eb/N0"),
            new RunCurves(rows, Optional.of(SettingKey.EBN0))));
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
    addBounds(figure, Measure.CRB, x::of, o -> least.applyAsDouble(o.parameters()));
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
    if (measures.contains(Measure.BER) && !measures.containsAll(EnumSet.allOf(Measure.class))) {
      values.put(Measure.BER, Outcome::ber);
    }
    Figure figure = figure("Error rates", "Share of frames", values, (series, measure) -> true);

    addBounds(figure, Measure.RCU, x::ofBounds, o -> o.bounds().rcu());
    addBounds(figure, Measure.CONVERSE, x::ofBounds, o -> o.bounds().converse());
    addBounds(figure, Measure.NORMAL, x::ofBounds, o -> o.bounds().normalApproximation());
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
            x.axis,
            new Axis(lone ? chosen.get(0).getKey().axis(axis) : axis, true));
    for (int family = 0; family < curves.all.size(); family++) {
      Series series = curves.all.get(family);
      for (int m = 0; m < chosen.size(); m++) {
        if (shown.test(series, chosen.get(m).getValue())) {
          plot(
              figure.add(
                  curves.name(series) + (lone ? "" : ", " + chosen.get(m).getKey().label),
                  family,
                  STROKES.get(m % STROKES.size())),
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
      ToDoubleFunction<Outcome> place,
      ToDoubleFunction<Outcome> bound) {
    List<BoundLine> lines = new ArrayList<>();
    for (Series series : measures.contains(measure) ? curves.all : List.<Series>of()) {
      NavigableMap<Double, Double> values = new TreeMap<>();
      series.outcomes().stream()
          .filter(o -> bound.applyAsDouble(o) > 0)
          .forEach(o -> values.put(place.applyAsDouble(o), bound.applyAsDouble(o)));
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

  private Figure oneMeasure(String title, Axis y, Function<Outcome, Interval> measure) {
    Figure figure = new Figure(title + curves.subject(), x.axis, y);
    curves.all.forEach(
        series ->
            plot(
                figure.add(curves.name(series), figure.curves().size(), Stroke.SOLID),
                series,
                measure));
    return figure;
  }

  private void plot(Curve curve, Series series, Function<Outcome, Interval> measure) {
    for (Outcome outcome :
        series.outcomes().stream().sorted(Comparator.comparingDouble(x::of)).toList()) {
      Interval interval = measure.apply(outcome);
      curve.add(x.of(outcome), interval.value(), interval.low(), interval.high());
    }
  }

  private boolean any(Predicate<Outcome> test) {
    return curves.all.stream().flatMap(series -> series.outcomes().stream()).anyMatch(test);
  }

  private static Interval point(double value) {
    return new Interval(value, value, value);
  }
}
