package org.pilotfree.plotting;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a log likelihood over the complex plane, with the true and the estimated gain marked. */
public final class GainMap {
  private static final int CELLS = 81;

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
    Figure figure =
        new Figure(title, new Figure.Axis("Re h", false), new Figure.Axis("Im h", false));
    FigureChart chart = new FigureChart(figure, Style.SCREEN, Picture.ZOOM);
    Scale scale = new Scale(-reach, reach, false);
    chart.setScales(scale, scale);
    chart.getStyler().setPlotContentSize(1);
    Map<Color, Points> shades = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      shades
          .computeIfAbsent(shade(peak - values[i]), colour -> new Points())
          .add((i % CELLS + 0.5) * step - reach, (Math.floorDiv(i, CELLS) + 0.5) * step - reach);
    }
    Marker cell = new Cell(() -> chart.getScreenXFromChart(step) - chart.getScreenXFromChart(0));
    shades.forEach(
        (colour, cells) -> chart.add("cells", cells, colour, SeriesLines.NONE).setMarker(cell));
    entry(
        chart,
        "true gain",
        new Points().add(truth[0], truth[1]),
        Color.BLACK,
        Markers.of(0, 1.7, Picture.ZOOM));
    entry(
        chart,
        "estimated gain",
        new Points().add(estimate[0], estimate[1]),
        ESTIMATE,
        Markers.of(7, 1.1, Picture.ZOOM));
    for (int below = 0; below <= DEPTH; below += DEPTH / 4) {
      entry(
          chart,
          below == 0 ? "at the peak" : below + " nats below",
          new Points().gap(),
          shade(below),
          SeriesMarkers.SQUARE);
    }
    new Fitting(chart, Style.SCREEN, 1).fit(scale, scale);
    return new Picture(chart);
  }

  private static void entry(
      FigureChart chart, String label, Points points, Color colour, Marker marker) {
    chart.add(label, points, colour, SeriesLines.NONE).setMarker(marker).setShowInLegend(true);
  }

  /** From pale yellow at the peak through teal to dark blue, with lightness falling all the way. */
  private static Color shade(double below) {
    double t = Math.sqrt(Math.min(1, below / DEPTH));
    return new Color(
        (int) (250 - 430 * t + 200 * t * t + 0.5),
        (int) (240 - 70 * t - 130 * t * t),
        (int) (150 + 130 * t - 180 * t * t));
  }

  /** XChart's heat map takes no marked points, so each cell is a marker. */
  private static final class Cell extends Marker {
    private final DoubleSupplier side;

    Cell(DoubleSupplier side) {
      this.side = side;
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int size) {
      // Cells overlap a little, so that no seam shows between them.
      double half = side.getAsDouble() / 2 + 1;
      g.fill(new Rectangle2D.Double(x - half, y - half, 2 * half, 2 * half));
    }
  }
}
