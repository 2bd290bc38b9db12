package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes shapes as one page of PDF 1.4. VectorGraphics2D has such a writer, but it measures every
 * installed font for each file, which takes seconds.
 */
final class Pdf {
  /** A point of a picture is 0.2 mm, so that a figure gets about a page's width. */
  private static final double SCALE = 0.567;

  private Pdf() {}

  static byte[] encode(int width, int height, List<Ink> inks) throws IOException {
    StringBuilder content = new StringBuilder();
    Ink.append(content, SCALE, 0, 0, -SCALE, 0, SCALE * height).append(" cm\n");
    inks.forEach(ink -> paint(ink, content));
    String stream = deflate(content);
    StringBuilder page =
        new StringBuilder("<</Type/Page/Parent 2 0 R/Resources<<>>/Contents 4 0 R/MediaBox[");
    return file(
        List.of(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            Ink.append(page, 0, 0, SCALE * width, SCALE * height).append("]>>").toString(),
            "<</Filter/FlateDecode/Length "
                + stream.length()
                + ">>\nstream\n"
                + stream
                + "\nendstream"));
  }

  private static void paint(Ink ink, StringBuilder content) {
    content.append("q\n");
    Rectangle2D clip = ink.clip();
    if (clip != null) {
      Ink.append(content, clip.getX(), clip.getY(), clip.getWidth(), clip.getHeight())
          .append(" re W n\n");
    }
    Color colour = ink.colour();
    Ink.append(
        content, colour.getRed() / 255.0, colour.getGreen() / 255.0, colour.getBlue() / 255.0);
    BasicStroke stroke = ink.stroke();
    if (stroke == null) {
      content.append(" rg\n");
    } else {
      // Java numbers its caps and joins as PDF does.
      Ink.append(content.append(" RG "), stroke.getLineWidth()).append(" w ");
      content.append(stroke.getEndCap()).append(" J ").append(stroke.getLineJoin()).append(" j [");
      Ink.append(content, Ink.dashes(stroke)).append("] 0 d\n");
    }
    ink.trace(
        (kind, coordinates) ->
            Ink.append(content, coordinates)
                .append(' ')
                .append(kind == 'Z' ? 'h' : Character.toLowerCase(kind))
                .append('\n'));
    content.append(stroke != null ? "S" : ink.isEvenOdd() ? "f*" : "f").append(" Q\n");
  }

  /** Each char of the result is one byte. */
  private static String deflate(StringBuilder content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(content.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
    return bytes.toString(StandardCharsets.ISO_8859_1);
  }

  /** Numbers the objects from 1, and ends with the table of their offsets. */
  private static byte[] file(List<String> objects) {
    StringBuilder file = new StringBuilder("%PDF-1.4\n%\u00e2\u00e3\u00cf\u00d3\n");
    StringBuilder table =
        new StringBuilder("xref\n0 ").append(objects.size() + 1).append("\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      String offset = Integer.toString(file.length());
      table.append("0".repeat(10 - offset.length())).append(offset).append(" 00000 n \n");
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    table.append("trailer\n<</Root 1 0 R/Size ").append(objects.size() + 1).append(">>\n");
    table.append("startxref\n").append(file.length()).append("\n%%EOF\n");
    return file.append(table).toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
