package org.pilotfree.plotting;

import java.io.IOException;
import java.util.List;
import org.knowm.xchart.XYChart;

/** A drawing that can be written as PNG, SVG or PDF, with no display. */
public final class Picture {
  private final int width;
  private final int height;
  private final List<Ink> inks;

  Picture(XYChart chart) {
    width = chart.getWidth();
    height = chart.getHeight();
    inks = Recorder.record(g -> chart.paint(g, chart.getWidth(), chart.getHeight()));
  }

  public static Picture of(Figure figure) {
    return new Picture(Charts.of(figure));
  }

  public byte[] png() throws IOException {
    return Png.encode(width, height, inks);
  }

  public byte[] svg() {
    return Svg.encode(width, height, inks);
  }

  public byte[] pdf() throws IOException {
    return Pdf.encode(width, height, inks);
  }
}
