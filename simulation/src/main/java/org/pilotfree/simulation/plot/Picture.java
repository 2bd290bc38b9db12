package org.pilotfree.simulation.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.pilotfree.simulation.text.SafeFiles;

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

  /** Writes all three formats under a name, and returns the PNG's bytes. */
  public byte[] save(Path folder, String name) throws IOException {
    byte[] png = png();
    SafeFiles.write(folder.resolve(name + ".png"), png);
    SafeFiles.write(folder.resolve(name + ".svg"), Svg.encode(width, height, inks));
    SafeFiles.write(folder.resolve(name + ".pdf"), Pdf.encode(width, height, inks));
    return png;
  }

  /** Removes what {@link #save} wrote, where it is out of date and cannot be drawn again. */
  public static void delete(Path folder, String name) throws IOException {
    for (String ending : List.of(".png", ".svg", ".pdf")) {
      Files.deleteIfExists(folder.resolve(name + ending));
    }
  }

  public byte[] png() throws IOException {
    return Png.encode(width, height, inks);
  }
}
