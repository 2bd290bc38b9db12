package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * An XChart chart in the toolkit's look. XChart has no intervals of unequal arms, so those and the
 * arrows are series of their own, which take their curve's colour and are hidden with it.
 */
final class FigureChart extends XYChart {
  /** The share of the plot between an axis's limits. XChart names no tick on the very edge. */
  private static final double CONTENT = 0.97;

  /** XChart's pixels in a point. */
  final int zoom;

  /** The title, which XChart has only if it is one line. */
  final String fullTitle;

  private final Map<XYSeries, XYSeries> leaders = new HashMap<>();

  FigureChart(Figure figure, Style style, int zoom) {
    super(1, 1);
    this.zoom = zoom;
    legend = new LegendColumns(this);
    fullTitle = figure.title();
    setXAxisTitle(Typeface.printable(figure.x().label()));
    setYAxisTitle(Typeface.printable(figure.y().label()));
    XYStyler look = getStyler();
    look.setChartTitleFont(Typeface.at(zoom * style.largeFont()));
    look.setAxisTitleFont(look.getChartTitleFont());
    look.setAxisTickLabelsFont(look.getChartTitleFont());
    look.setAnnotationTextFont(look.getChartTitleFont());
    look.setLegendFont(Typeface.at(zoom * style.fontSize()));
    look.setChartBackgroundColor(Color.WHITE);
    look.setPlotBorderColor(Color.BLACK);
    look.setPlotGridLinesColor(new Color(0xE0E0E0));
    look.setPlotGridLinesStroke(new BasicStroke(0.3f * zoom));
    look.setPlotContentSize(CONTENT);
    look.setPlotMargin(0);
    look.setAxisTicksLineVisible(false);
    look.setAxisTicksMarksVisible(false);
    look.setAxisTickMarkLength(0);
    look.setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
    double em = zoom * style.fontSize();
    look.setChartPadding((int) (0.6 * em));
    look.setChartTitlePadding((int) (0.4 * em));
    look.setAxisTickPadding((int) (0.45 * em));
    look.setAxisTitlePadding((int) (0.6 * em));
    look.setLegendPadding((int) (0.33 * em));
    look.setLegendSeriesLineLength((int) (2.6 * em));
    look.setMarkerSize((int) Math.round(0.6 * em));
    look.setLegendLayout(Styler.LegendLayout.Vertical);
  }

  /**
   * Sets the axes. This comes before any series, so that the lines of the decades lie under them.
   */
  void setScales(Scale x, Scale y) {
    XYStyler look = getStyler();
    look.setXAxisMin(x.low()).setXAxisMax(x.high()).setXAxisLogarithmic(x.logarithmic());
    look.setYAxisMin(y.low()).setYAxisMax(y.high()).setYAxisLogarithmic(y.logarithmic());
    look.setXAxisLogarithmicDecadeOnly(x.namesPowers());
    look.setYAxisLogarithmicDecadeOnly(y.namesPowers());
    // XChart's grid has one colour. The gaps in this series also keep it from putting its ticks on
    // evenly spaced data, which in a small plot never ends.
    Points lines = new Points().gap();
    x.powers().forEach(at -> lines.add(at, y.low() / 1e3).add(at, y.high() * 1e3).gap());
    double reach = x.high() - x.low();
    double left = x.logarithmic() ? x.low() / 1e3 : x.low() - reach;
    double right = x.logarithmic() ? x.high() * 1e3 : x.high() + reach;
    y.powers().forEach(at -> lines.add(left, at).add(right, at).gap());
    add("decades", lines, new Color(0xB8B8B8), new BasicStroke(0.4f * zoom));
  }

  /** Adds a series with no markers, outside the legend. A name that is taken gets a number. */
  XYSeries add(String name, Points points, Color colour, BasicStroke pen) {
    String free = name;
    for (int number = 2; free.isEmpty() || getSeries(free) != null; number++) {
      free = name + " #" + number;
    }
    XYSeries series = addSeries(free, points.xs(), points.ys());
    series
        .setMarker(SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(pen);
    series.setShowInLegend(false);
    return series;
  }

  void follow(XYSeries part, XYSeries curve) {
    leaders.put(part, curve);
  }

  /** Wraps the legend's labels at a width in pixels. XChart would cut them short. */
  void wrapLabels(double most) {
    for (XYSeries series : getSeriesCollection()) {
      List<String> lines =
          Typeface.wrap(
              series.getLabel().replace('\n', ' '), getStyler().getLegendFont().getSize2D(), most);
      // XChart draws a line that repeats only once.
      series.setLabel(
          IntStream.range(0, lines.size())
              .mapToObj(
                  i ->
                      lines.get(i)
                          + " ".repeat(Collections.frequency(lines.subList(0, i), lines.get(i))))
              .collect(Collectors.joining("\n")));
    }
  }

  /** Has XChart lay the chart out at a size, which it keeps. Returns where the plot then lies. */
  Rectangle2D layOut(double width, double height) {
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    paint(nowhere, (int) width, (int) height);
    nowhere.dispose();
    return plot.getBounds();
  }

  Rectangle2D plotBounds() {
    return plot.getBounds();
  }

  /** The legend's size, at the origin. */
  Rectangle2D legendSize() {
    return legend.getBounds();
  }

  /** The lines between the points of all the curves, in pixels, and each point as a line too. */
  List<Line2D> segments(Scale across, Scale upwards) {
    // XChart's own conversions do not hold beyond the plot.
    Rectangle2D box = plot.getBounds();
    List<Line2D> segments = new ArrayList<>();
    for (XYSeries series : getSeriesCollection().stream().skip(1).toList()) {
      double[] x =
          DoubleStream.of(series.getXData())
              .map(v -> box.getCenterX() + CONTENT * (across.share(v) - 0.5) * box.getWidth())
              .toArray();
      double[] y =
          DoubleStream.of(series.getYData())
              .map(v -> box.getCenterY() - CONTENT * (upwards.share(v) - 0.5) * box.getHeight())
              .toArray();
      for (int i = 0; i < x.length; i++) {
        int from = i > 0 && !Double.isNaN(y[i - 1]) ? i - 1 : i;
        if (!Double.isNaN(y[i])) {
          segments.add(new Line2D.Double(x[from], y[from], x[i], y[i]));
        }
      }
    }
    return segments;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    leaders.forEach(
        (part, curve) -> {
          part.setEnabled(curve.isEnabled() && curve.equals(getSeries(curve.getName())));
          part.setMarkerColor(curve.getLineColor()).setLineColor(curve.getLineColor());
        });
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    super.paint(g, width, height);
    // XChart's own border is one pixel wide, which at this zoom is a hairline.
    if (getStyler().isPlotBorderVisible()) {
      g.setColor(getStyler().getPlotBorderColor());
      g.setStroke(new BasicStroke(0.6f * zoom));
      g.draw(plot.getBounds());
    }
  }
}
