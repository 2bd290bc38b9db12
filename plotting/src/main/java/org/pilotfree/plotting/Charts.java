package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Mark;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.plotting.Style.LegendPlace;

/** Turns a {@link Figure} into an XChart chart. */
public final class Charts {
  private static final int MAX_INTERVALS = 200;
  private static final int MAX_LEGEND = 60;
  private static final double ASPECT = 0.74;

  /** Pixels in a point, for a window. */
  private static final int SCREEN_ZOOM = 2;

  final FigureChart chart;

  /** Where the legend went. */
  final LegendPlace place;

  private final Scale x;
  private final Scale y;
  private int entries;

  Charts(Figure figure, Style style, int zoom) {
    x = Scale.across(figure);
    y = Scale.upwards(figure);
    chart = new FigureChart(figure, style, zoom);
    chart.setScales(x, y);
    List<Arrow> arrows =
        Arrow.of(figure).stream()
            .filter(arrow -> x.holds(arrow.x()) && y.holds(arrow.y()))
            .toList();
    Map<Integer, XYSeries> firstOfFamily = new LinkedHashMap<>();
    for (Curve curve : figure.curves()) {
      if (!curve.marks().isEmpty()) {
        XYSeries series = add(curve);
        if (curve.stroke() != Stroke.GUIDE) {
          firstOfFamily.putIfAbsent(curve.family(), series);
        }
      }
    }
    if (entries > MAX_LEGEND) {
      remark("and " + (entries - MAX_LEGEND) + " more curves");
    }
    arrows.forEach(arrow -> add(arrow, firstOfFamily));
    if (!arrows.isEmpty()) {
      remark(Arrow.LABEL).setMarker(Markers.arrow(0, true, zoom));
    }
    place = new Fitting(chart, style, ASPECT).fit(x, y);
  }

  /** A chart with two pixels to the point, whose series have the names of the curves. */
  public static XYChart of(Figure figure, Style style) {
    return new Charts(figure, style, SCREEN_ZOOM).chart;
  }

  private XYSeries add(Curve curve) {
    Points points = new Points();
    Points bars = new Points();
    for (Mark mark : curve.marks()) {
      boolean drawn = mark.y() > (y.logarithmic() ? 0 : Double.NEGATIVE_INFINITY);
      if (curve.marks().size() == 1
          && curve.stroke() == Stroke.GUIDE
          && drawn
          && !x.logarithmic()) {
        double reach = 0.05 * (x.high() - x.low());
        points.add(mark.x() - reach, mark.y()).add(mark.x() + reach, mark.y());
      } else {
        points.add(x.near(mark.x()), drawn ? y.near(mark.y()) : Double.NaN);
      }
      if (drawn
          && x.near(mark.x()) == mark.x()
          && mark.low() < mark.high()
          && curve.marks().size() <= MAX_INTERVALS) {
        double least = y.logarithmic() ? Math.min(mark.y(), y.low()) / 10 : mark.low();
        bars.add(mark.x(), y.near(Math.max(least, mark.low())))
            .add(mark.x(), y.near(mark.high()))
            .gap();
      }
    }
    Color colour = Markers.colour(curve);
    XYSeries series =
        chart.add(
            curve.label(),
            points,
            colour,
            curve.stroke() == Stroke.MARKERS ? SeriesLines.NONE : Markers.pen(curve, chart.zoom));
    series.setMarker(Markers.of(curve, chart.zoom));
    series.setLabel(curve.label());
    series.setShowInLegend(!curve.label().isBlank() && ++entries <= MAX_LEGEND);
    if (!bars.isEmpty()) {
      BasicStroke pen =
          new BasicStroke(0.6f * chart.zoom, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
      chart.follow(chart.add(series.getName() + " (intervals)", bars, colour, pen), series);
    }
    return series;
  }

  private void add(Arrow arrow, Map<Integer, XYSeries> curves) {
    XYSeries series =
        chart.add(
            "upper limit",
            new Points().add(arrow.x(), arrow.y()),
            Markers.colour(arrow.family()),
            SeriesLines.NONE);
    series.setMarker(Markers.arrow(arrow.shift(), false, chart.zoom));
    XYSeries curve = curves.get(arrow.family());
    if (curve != null) {
      chart.follow(series, curve);
    }
  }

  /** An entry of the legend with no points. */
  private XYSeries remark(String label) {
    XYSeries series = chart.add(label, new Points().gap(), Color.GRAY, SeriesLines.NONE);
    series.setShowInLegend(true);
    return series;
  }
}
