package org.pilotfree.plotting;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * DejaVu Sans Condensed, which comes with the toolkit. So a figure is the same on any machine, even
 * one with no fonts. It has the raised digits and minus that powers of ten need.
 */
final class Typeface {
  private static final String FILE = "net/sf/jasperreports/fonts/dejavu/DejaVuSansCondensed.ttf";
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
  private static @Nullable Font loaded;

  private Typeface() {}

  static Font at(double size) {
    return font().deriveFont((float) size);
  }

  static double width(String text, double size) {
    return at(size).getStringBounds(text, EXACT).getWidth();
  }

  /** The text with a question mark for each character that the font lacks. */
  static String printable(String text) {
    return text.codePoints()
        .mapToObj(
            c -> Character.isISOControl(c) || !font().canDisplay(c) ? "?" : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** Breaks a text into printable lines of at most a width, at spaces where it can. */
  static List<String> wrap(String text, double size, double most) {
    List<String> lines = new ArrayList<>();
    String rest = printable(text).strip();
    while (!rest.isEmpty()) {
      int end = rest.offsetByCodePoints(0, 1);
      while (end < rest.length()
          && width(rest.substring(0, rest.offsetByCodePoints(end, 1)), size) <= most) {
        end = rest.offsetByCodePoints(end, 1);
      }
      int space = rest.lastIndexOf(' ', end);
      end = end < rest.length() && space > 0 ? space : end;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  private static synchronized Font font() {
    try {
      if (loaded == null) {
        loaded = load();
      }
      return loaded;
    } catch (IOException | FontFormatException | LinkageError | InternalError e) {
      throw new UncheckedIOException(
          new IOException(
              "This Java cannot draw text ("
                  + e
                  + "); install FreeType and HarfBuzz, or a full JDK",
              e));
    }
  }

  /**
   * Where the system has no font, Java refuses even one that it is handed, unless it is given a
   * configuration of its own. An empty one will do.
   */
  private static Font load() throws IOException, FontFormatException {
    try {
      return read();
    } catch (IOException | RuntimeException | InternalError noFonts) {
      Path empty = Files.createTempFile("pilotfree", ".properties");
      try {
        Files.writeString(empty, "version=1\nsequence.allfonts=default\n");
        System.setProperty("sun.awt.fontconfig", empty.toString());
        return read();
      } finally {
        Files.delete(empty);
      }
    }
  }

  private static Font read() throws IOException, FontFormatException {
    try (InputStream in = Typeface.class.getClassLoader().getResourceAsStream(FILE)) {
      return Font.createFont(Font.TRUETYPE_FONT, Objects.requireNonNull(in));
    }
  }
}
