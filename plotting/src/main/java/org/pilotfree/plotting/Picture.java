package org.pilotfree.plotting;

import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.IChart;

/** A chart at its size in points, which XChart writes as PNG, SVG or PDF with no display. */
public final class Picture {
  /** XChart rounds ticks to whole pixels, so it draws with this many in a point. */
  static final int ZOOM = 4;

  /** A PNG has this many dots an inch, or if it is wide half as many. */
  private static final int DOTS = 400;

  private static final int WIDE = 360;

  private final FigureChart chart;
  private final IChart inPoints;

  Picture(FigureChart chart) {
    this.chart = chart;
    inPoints = new InPoints(chart);
  }

  public static Picture of(Figure figure) {
    return of(figure, Style.SCREEN);
  }

  public static Picture of(Figure figure, Style style) {
    return new Picture(new Charts(figure, style, ZOOM).chart);
  }

  /** XChart states the resolution only in a PNG that it writes to a file. */
  public byte[] png() throws IOException {
    Path file = Files.createTempFile("pilotfree", ".png");
    try {
      BitmapEncoder.saveBitmapWithDPI(
          inPoints,
          file.toString(),
          BitmapEncoder.BitmapFormat.PNG,
          inPoints.getWidth() > WIDE ? DOTS / 2 : DOTS);
      return Files.readAllBytes(file);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** Its size is put in points. Its text is outlines, so a description repeats that. */
  public byte[] svg() throws IOException {
    String size =
        " width=\"" + inPoints.getWidth() + "pt\" height=\"" + inPoints.getHeight() + "pt\"";
    return new String(ChartEncoder.getBytes(inPoints, "svg"), StandardCharsets.UTF_8)
        .replaceFirst("(<svg[^>]*?) height=\"[^\"]*\"", "$1")
        .replaceFirst(
            "(<svg[^>]*?) width=\"[^\"]*\"([^>]*>)",
            "$1" + size + "$2" + Matcher.quoteReplacement("\n<desc>" + description() + "</desc>"))
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Its identifier would come from the clock, and a run must give the same files each time. */
  public byte[] pdf() throws IOException {
    String file = new String(ChartEncoder.getBytes(inPoints, "pdf"), StandardCharsets.ISO_8859_1);
    int from = file.lastIndexOf("/ID [");
    int to = file.indexOf(']', from) + 1;
    return (file.substring(0, from) + " ".repeat(to - from) + file.substring(to))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The title, the axes' labels and the legend's entries, one on each line. */
  private String description() {
    Stream<String> entries =
        chart.getSeriesCollection().stream()
            .filter(series -> series.isShowInLegend() && chart.getStyler().isLegendVisible())
            .map(XYSeries::getName);
    return Stream.concat(
            Stream.of(chart.fullTitle, chart.getXAxisTitle(), chart.getYAxisTitle()), entries)
        .map(
            text ->
                text.replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replaceAll("\\p{C}", "?"))
        .collect(Collectors.joining("\n"));
  }

  private record InPoints(FigureChart chart) implements IChart {
    @Override
    public void paint(Graphics2D g, int width, int height) {
      g.scale(1.0 / ZOOM, 1.0 / ZOOM);
      chart.paint(g, ZOOM * width, ZOOM * height);
    }

    @Override
    public int getWidth() {
      return chart.getWidth() / ZOOM;
    }

    @Override
    public int getHeight() {
      return chart.getHeight() / ZOOM;
    }

    @Override
    public String getTitle() {
      return chart.getTitle();
    }
  }
}
