package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Mark;

/**
 * Lays a {@link Figure} out with XChart. That has only symmetric error bars and no zero on a log
 * axis, so each interval and each bound is a small series of its own.
 */
final class Charts {
  private static final int MAX_LEGEND = 32;
  private static final int MAX_INTERVALS = 200;

  private final Figure figure;
  private final XYChart chart;
  private double floor = Double.NEGATIVE_INFINITY;
  private int seriesCount;
  private int legendCount;

  private Charts(Figure figure) {
    this.figure = figure;
    int longest =
        figure.curves().stream()
            .mapToInt(curve -> Math.min(60, curve.label().length()))
            .max()
            .orElse(0);
    long entries =
        figure.curves().stream()
            .filter(curve -> !curve.label().isEmpty())
            .limit(MAX_LEGEND)
            .count();
    chart =
        new XYChart(
            Math.max(680 + 7 * longest, 8 * Math.min(150, figure.title().length()) + 120),
            Math.max(480, 22 * (int) entries + 90));
  }

  static XYChart of(Figure figure) {
    Charts charts = new Charts(figure);
    charts.layOut();
    return charts.chart;
  }

  static void style(AxesChartStyler styler) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartTitleFont(font.deriveFont(14f));
    styler.setAxisTitleFont(font.deriveFont(14f));
    styler.setAxisTickLabelsFont(font);
    styler.setLegendFont(font.deriveFont(12f));
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLegendPosition(Styler.LegendPosition.OutsideE);
    styler.setPlotGridLinesColor(new Color(0xE0E0E0));
    styler.setPlotGridLinesStroke(new BasicStroke(0.7f));
    styler.setMarkerSize(8);
  }

  private void layOut() {
    chart.setTitle(brief(figure.title(), 150));
    chart.setXAxisTitle(figure.x().label());
    chart.setYAxisTitle(figure.y().label());
    XYStyler styler = chart.getStyler();
    style(styler);
    styler.setLegendSeriesLineLength(34);
    styler.setPlotContentSize(0.96);
    styler.setXAxisLogarithmic(figure.x().logarithmic());
    styler.setYAxisLogarithmic(figure.y().logarithmic());
    styler.setXAxisTickLabelsFormattingFunction(value -> tick(value, figure.x()));
    styler.setYAxisTickLabelsFormattingFunction(value -> tick(value, figure.y()));
    if (figure.y().logarithmic()) {
      double[] range = decades(mark -> mark.y() > 0 ? mark.y() : mark.high() / 2, Mark::high);
      floor = range[0];
      styler.setYAxisMin(range[0]);
      styler.setYAxisMax(range[1]);
    }
    if (figure.x().logarithmic()) {
      double[] range = decades(Mark::x, Mark::x);
      styler.setXAxisMin(range[0]);
      styler.setXAxisMax(range[1]);
    }
    figure.curves().forEach(this::draw);
    if (figure.curves().stream()
        .anyMatch(curve -> curve.marks().stream().anyMatch(this::isBound))) {
      Mark any =
          figure.curves().stream()
              .flatMap(curve -> curve.marks().stream())
              .findFirst()
              .orElseThrow();
      series(
          "no errors: 97.5% upper bound",
          Color.GRAY,
          Markers.UPPER_BOUND,
          SeriesLines.NONE,
          new double[] {any.x()},
          new double[] {Double.NaN});
    }
    if (seriesCount == 0) {
      series(
          "",
          Color.WHITE,
          SeriesMarkers.NONE,
          SeriesLines.NONE,
          new double[] {1},
          new double[] {1});
    }
  }

  /** The whole decades that hold the marks. */
  private double[] decades(ToDoubleFunction<Mark> low, ToDoubleFunction<Mark> high) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Curve curve : figure.curves()) {
      curve.marks().stream()
          .filter(mark -> mark.high() > 0)
          .forEach(
              mark -> {
                range.accept(Math.log10(low.applyAsDouble(mark)));
                range.accept(Math.log10(high.applyAsDouble(mark)));
              });
    }
    double top = range.getCount() == 0 ? 0 : Math.ceil(range.getMax() - 0.01);
    return new double[] {
      Math.pow(10, Math.min(top - 1, Math.floor(range.getMin()))), Math.pow(10, top)
    };
  }

  private void draw(Curve curve) {
    Color colour =
        curve.stroke() == Figure.Stroke.GUIDE ? Color.BLACK : Markers.colour(curve.family());
    Marker marker =
        switch (curve.stroke()) {
          case SOLID -> Markers.filled(curve.family());
          case LINE, GUIDE -> SeriesMarkers.NONE;
          default -> Markers.hollow(curve.family());
        };
    List<Mark> marks = curve.marks();
    if (marks.isEmpty()) {
      return;
    }
    double[] xs = marks.stream().mapToDouble(Mark::x).toArray();
    double[] ys =
        marks.stream()
            .mapToDouble(m -> figure.y().logarithmic() && m.y() <= 0 ? Double.NaN : m.y())
            .toArray();
    series(curve.label(), colour, marker, stroke(curve.stroke()), xs, ys);
    double[] bounds = marks.stream().mapToDouble(m -> isBound(m) ? m.high() : Double.NaN).toArray();
    series("", colour, Markers.UPPER_BOUND, SeriesLines.NONE, xs, bounds);
    for (Mark mark : marks) {
      if (mark.low() < mark.high() && !isBound(mark) && marks.size() <= MAX_INTERVALS) {
        double[] ends = {Math.max(floor, mark.low()), mark.high()};
        series(
            "",
            colour,
            SeriesMarkers.NONE,
            new BasicStroke(1),
            new double[] {mark.x(), mark.x()},
            ends);
      }
    }
  }

  private boolean isBound(Mark mark) {
    return figure.y().logarithmic() && mark.y() <= 0 && mark.high() > 0;
  }

  private void series(
      String label, Color colour, Marker marker, BasicStroke line, double[] xs, double[] ys) {
    XYSeries series = chart.addSeries("series " + seriesCount++, xs, ys);
    series.setLabel(label.isEmpty() ? " " : brief(label, 60));
    series.setShowInLegend(!label.isEmpty() && legendCount++ < MAX_LEGEND);
    series.setMarker(marker);
    series.setMarkerColor(colour);
    series.setLineColor(colour);
    series.setLineStyle(line);
  }

  private static BasicStroke stroke(Figure.Stroke stroke) {
    return switch (stroke) {
      case SOLID, LINE -> new BasicStroke(1.6f);
      case DASHED -> dashes(1.4f, 6, 4);
      case DOTTED -> dashes(1.4f, 1.5f, 3);
      case GUIDE -> dashes(1, 8, 3);
      case MARKERS -> SeriesLines.NONE;
    };
  }

  private static BasicStroke dashes(float width, float on, float off) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {on, off}, 0);
  }

  private static String tick(double value, Figure.Axis axis) {
    if (!axis.logarithmic()) {
      BigDecimal rounded =
          BigDecimal.valueOf(Math.abs(value) < 1e-12 ? 0 : value)
              .round(new MathContext(6))
              .stripTrailingZeros();
      return rounded.scale() - rounded.precision() < 4
          ? rounded.toPlainString()
          : rounded.toString().replace('E', 'e');
    }
    StringBuilder power = new StringBuilder("10");
    Long.toString(Math.round(Math.log10(value)))
        .chars()
        .forEach(c -> power.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return power.toString();
  }

  private static String brief(String text, int most) {
    return text.length() > most ? text.substring(0, most - 1) + "…" : text;
  }
}
