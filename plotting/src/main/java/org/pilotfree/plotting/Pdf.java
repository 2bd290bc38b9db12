package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/**
 * Writes a picture as one page of PDF. Its text stays text, in a font that is embedded, as
 * publishers ask.
 */
final class Pdf {
  private Pdf() {}

  static byte[] encode(Picture picture) throws IOException {
    StringBuilder shapes =
        Ink.append(new StringBuilder("q "), 1, 0, 0, -1, 0, picture.height).append(" cm\n");
    picture.inks.forEach(ink -> paint(ink, shapes));
    try (PDDocument document = new PDDocument();
        InputStream file = Typeface.file()) {
      PDPage page = new PDPage(new PDRectangle((float) picture.width, (float) picture.height));
      document.addPage(page);
      page.setContents(
          new PDStream(
              document,
              new ByteArrayInputStream(
                  shapes.append("Q\n").toString().getBytes(StandardCharsets.US_ASCII)),
              COSName.FLATE_DECODE));
      PDType0Font font = PDType0Font.load(document, file);
      try (PDPageContentStream text =
          new PDPageContentStream(document, page, PDPageContentStream.AppendMode.APPEND, true)) {
        for (Label label : picture.labels) {
          text.beginText();
          text.setFont(font, (float) label.size());
          text.setTextMatrix(
              Matrix.getRotateInstance(
                  label.upwards() ? Math.PI / 2 : 0,
                  (float) label.x(),
                  (float) (picture.height - label.y())));
          text.showText(Typeface.printable(label.text()));
          text.endText();
        }
      }
      // With no time in its identifier, the same figure gives the same file.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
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
}
