package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a log likelihood over the complex plane, with the true and the estimated gain marked. */
public final class GainMap {
  private static final int CELLS = 81;
  private static final int WIDTH = 760;
  private static final int HEIGHT = 580;

  /** The shades span this many nats below the peak. */
  private static final int DEPTH = 80;

  private static final Color ESTIMATE = new Color(0xD55E00);

  private GainMap() {}

  /** The map of a function of the real and imaginary parts, out to ± the reach. */
  public static Picture of(
      String title,
      DoubleBinaryOperator function,
      double reach,
      double[] truth,
      double[] estimate) {
    double step = 2 * reach / CELLS;
    double[] values = new double[CELLS * CELLS];
    Arrays.setAll(
        values,
        i ->
            function.applyAsDouble(
                (i % CELLS + 0.5) * step - reach, (i / CELLS + 0.5) * step - reach));
    double peak = Arrays.stream(values).max().orElseThrow();
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    Charts.style(chart.getStyler());
    chart.setTitle(title);
    chart.setXAxisTitle("Re h");
    chart.setYAxisTitle("Im h");
    chart.getStyler().setPlotContentSize(1).setMarkerSize(13);
    chart.getStyler().setXAxisMin(-reach).setXAxisMax(reach).setYAxisMin(-reach).setYAxisMax(reach);
    // A marker is the one place where XChart lets other drawing in, under the series that follow.
    Marker shades =
        new Marker() {
          @Override
          public void paint(Graphics2D g, double x, double y, int size) {
            double width = chart.getScreenXFromChart(step) - x;
            double height = y - chart.getScreenYFromChart(step);
            g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
            for (int i = 0; i < values.length; i++) {
              g.setColor(shade(peak - values[i]));
              g.fill(
                  new Rectangle2D.Double(
                      x + (i % CELLS - CELLS / 2.0) * width,
                      y + (CELLS / 2.0 - i / CELLS - 1) * height,
                      width + 0.5,
                      height + 0.5));
            }
            g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          }
        };
    mark(chart, "shades", new double[2], shades, Color.WHITE).setShowInLegend(false);
    mark(chart, "true gain", truth, Markers.hollow(0), Color.BLACK);
    mark(chart, "estimated gain", estimate, Markers.filled(7), ESTIMATE);
    for (int below = 0; below <= DEPTH; below += DEPTH / 4) {
      String label = below == 0 ? "at the peak" : below + " nats below";
      mark(chart, label, new double[] {0, Double.NaN}, SeriesMarkers.SQUARE, shade(below));
    }
    return new Picture(chart);
  }

  private static XYSeries mark(
      XYChart chart, String label, double[] place, Marker marker, Color colour) {
    XYSeries series = chart.addSeries(label, new double[] {place[0]}, new double[] {place[1]});
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    series.setMarker(marker).setMarkerColor(colour).setLineStyle(new BasicStroke(1));
    return series;
  }

  /** From pale yellow at the peak through teal to dark blue, with lightness falling all the way. */
  private static Color shade(double below) {
    double t = Math.sqrt(Math.min(1, below / DEPTH));
    return new Color(
        (int) (250 - 430 * t + 200 * t * t + 0.5),
        (int) (240 - 70 * t - 130 * t * t),
        (int) (150 + 130 * t - 180 * t * t));
  }
}
