package org.pilotfree.simulation.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.pilotfree.simulation.text.SafeFiles;

/** A drawing that can be written as PNG, SVG or PDF, with no display. */
public final class Picture {
  private static final int PIXELS_PER_POINT = 2;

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

  public byte[] png() throws IOException {
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * width, PIXELS_PER_POINT * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    inks.forEach(ink -> paint(ink, g));
    g.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  private static void paint(Ink ink, Graphics2D g) {
    g.setRenderingHint(
        RenderingHints.KEY_ANTIALIASING,
        ink.smooth() ? RenderingHints.VALUE_ANTIALIAS_ON : RenderingHints.VALUE_ANTIALIAS_OFF);
    g.setClip(ink.clip());
    g.setColor(ink.colour());
    BasicStroke stroke = ink.stroke();
    if (stroke == null) {
      g.fill(ink.shape());
    } else {
      g.setStroke(stroke);
      g.draw(ink.shape());
    }
  }
}
