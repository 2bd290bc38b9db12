package org.pilotfree.io.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.file.Input;

/**
 * The lines of a user's text file, in constant memory. This is the one place that knows about
 * encodings: UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and any line ending.
 */
public final class TextLines {
  static final int MAX_LINE = 1 << 22;
  private static final Pattern FENCE = Pattern.compile(" *+(?:```|~~~)[\\w-]*+ *+");
  private static final int MAX_WHOLE_FILE = 1 << 25;

  private final String name;
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;

  public TextLines(String name, InputStream stream) throws IOException {
    this.name = name;
    BufferedInputStream in = new BufferedInputStream(stream);
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    reader = new InputStreamReader(in, charset(head));
  }

  /** A whole file of up to 32 million characters, with plain line ends. */
  public static String readAll(Path file) throws IOException {
    try (Input input = Input.of(file)) {
      return new TextLines(input.name(), input.stream())
          .readAll(MAX_WHOLE_FILE, "is it the right file?");
    }
  }

  /** The rest of the text, with plain line ends. Past the limit it is refused, with the advice. */
  public String readAll(int maxCharacters, String advice) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String next = next(maxCharacters); next != null; next = next(maxCharacters)) {
      if (text.append(next).append('\n').length() > maxCharacters) {
        throw fault("the file is over the limit of " + (maxCharacters >> 20) + " MB; " + advice);
      }
    }
    return text.toString();
  }

  /**
   * Text with the full-width characters and typographic signs of keyboards and word processors as
   * ASCII. No-break spaces become U+00A0.
   */
  public static String plain(String text) {
    char[] plain = text.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      char c = plain[i];
      plain[i] =
          switch (c) {
            case '\u2212', '\u2013' -> '-';
            case '\u2018', '\u2019' -> '\'';
            case '\u201C', '\u201D' -> '"';
            case '\u2009', '\u202F' -> '\u00A0';
            case '\u3000' -> ' ';
            default -> c > 0xFF00 && c < 0xFF5F ? (char) (c - 0xFEE0) : c;
          };
    }
    return new String(plain);
  }

  /** A piece of a user's text that is short and safe enough to put in a message. */
  public static String quote(String text) {
    String brief = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return "'" + brief.replaceAll("[\\p{C}\uFFFD]", "?") + "'";
  }

  /** The next line, or null at the end. The fence of a block copied from Markdown is blank. */
  @Nullable String next() throws IOException {
    return next(MAX_LINE);
  }

  /** Whether more text has arrived, beyond the end of the last line. */
  boolean isReady() throws IOException {
    return limit - position > (afterReturn ? 1 : 0) || reader.ready();
  }

  long number() {
    return number;
  }

  private @Nullable String next(int maxCharacters) throws IOException {
    line.setLength(0);
    number++;
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean skipped = c == '\n' && afterReturn || c == '\uFEFF' || c == '\u001A' || c == '\u200B';
      afterReturn = c == '\r';
      if (skipped) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return unfenced();
      }
      if (c == 0) {
        throw fault("this is binary data, not text; check the file and its format");
      }
      if (line.append(c).length() > maxCharacters) {
        throw fault("the line is over the limit of " + maxCharacters + " characters; break it up");
      }
    }
    return line.isEmpty() ? null : unfenced();
  }

  private String unfenced() {
    return FENCE.matcher(line).matches() ? "" : line.toString();
  }

  /** An error that names the file and the line last read. */
  IllegalArgumentException fault(String problem) {
    return new IllegalArgumentException(where(number) + ": " + problem);
  }

  String where(long lineNumber) {
    return name + ", line " + lineNumber;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = reader.read(buffer);
    return limit > 0;
  }

  /** With no mark, the zero bytes of a first character in ASCII give the wide encodings away. */
  private static Charset charset(byte[] head) {
    if (head.length < 2) {
      return StandardCharsets.UTF_8;
    }
    boolean little =
        head[0] == (byte) 0xFF && head[1] == (byte) 0xFE || head[0] != 0 && head[1] == 0;
    if (head.length == 4 && little && head[2] == 0 && head[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head[0] == 0 && head[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF || head[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}
