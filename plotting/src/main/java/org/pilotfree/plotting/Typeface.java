package org.pilotfree.plotting;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which comes with PDFBox and has the widths of Arial and Helvetica. So a figure
 * is the same on any machine, even one with no fonts.
 */
final class Typeface {
  static final String FAMILY = "'Liberation Sans', Arial, Helvetica, sans-serif";

  private static final byte[] FILE = read();
  private static final TrueTypeFont FONT = parse();
  private static final Map<Integer, Glyph> GLYPHS = new ConcurrentHashMap<>();

  /** At a size of 1, with y downwards. */
  private record Glyph(double width, Shape outline, boolean missing) {}

  private Typeface() {}

  static InputStream file() {
    return new ByteArrayInputStream(FILE);
  }

  static double width(String text, double size) {
    return size * text.codePoints().mapToDouble(c -> glyph(c).width).sum();
  }

  /** The text with a question mark for each character that the font lacks. */
  static String printable(String text) {
    return text.codePoints()
        .mapToObj(c -> glyph(c).missing ? "?" : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** From the origin along the x axis. */
  static Shape outline(String text, double size) {
    Path2D path = new Path2D.Double();
    AffineTransform pen = AffineTransform.getScaleInstance(size, size);
    text.codePoints()
        .mapToObj(Typeface::glyph)
        .forEach(
            glyph -> {
              path.append(glyph.outline.getPathIterator(pen), false);
              pen.translate(glyph.width, 0);
            });
    return path;
  }

  /** Breaks a text into lines of at most a width, at spaces where it can. */
  static List<String> wrap(String text, double size, double most) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    double used = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      used += size * glyph(text.codePointAt(at)).width;
      if (used > most && at > start) {
        int space = text.lastIndexOf(' ', at);
        lines.add(text.substring(start, space > start ? space : at));
        start = space > start ? space + 1 : at;
        used = width(text.substring(start, text.offsetByCodePoints(at, 1)), size);
      }
    }
    if (start < text.length()) {
      lines.add(text.substring(start));
    }
    return lines;
  }

  private static Glyph glyph(int character) {
    return GLYPHS.computeIfAbsent(character, Typeface::load);
  }

  private static synchronized Glyph load(int character) {
    try {
      CmapLookup map = FONT.getUnicodeCmapLookup();
      boolean missing = Character.isISOControl(character) || map.getGlyphId(character) == 0;
      int id = map.getGlyphId(missing ? '?' : character);
      double unit = 1.0 / FONT.getUnitsPerEm();
      GlyphData data = FONT.getGlyph().getGlyph(id);
      Shape outline = data == null ? new Path2D.Double() : data.getPath();
      return new Glyph(
          unit * FONT.getAdvanceWidth(id),
          AffineTransform.getScaleInstance(unit, -unit).createTransformedShape(outline),
          missing);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] read() {
    try (InputStream in =
        PDDocument.class.getResourceAsStream(
            "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf")) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static TrueTypeFont parse() {
    try {
      return new TTFParser().parse(new RandomAccessReadBuffer(FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
