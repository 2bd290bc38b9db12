package org.pilotfree.io.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lines and numbers from any byte of a text file that a program wrote. Unlike {@link TextLines}, it
 * takes lines of any length, such as a whole row vector.
 */
public final class Tokens implements Closeable {
  private static final int KEPT = 256;

  private final String name;
  private final InputStream in;
  private final StringBuilder token = new StringBuilder();
  private long position;
  private long line;

  /** Starts at a byte, which lies in the given line. */
  public Tokens(String name, Path file, long position, long line) throws IOException {
    this.name = name;
    this.position = position;
    this.line = line;
    FileInputStream stream = new FileInputStream(file.toFile());
    stream.getChannel().position(position);
    in = new BufferedInputStream(stream);
  }

  public long position() {
    return position;
  }

  public long lineNumber() {
    return line;
  }

  /** The start of the next line, or null at the end. */
  public @Nullable String line() throws IOException {
    token.setLength(0);
    int c = next();
    for (; c >= 0 && c != '\n'; c = next()) {
      keep(c);
    }
    return c < 0 && token.isEmpty() ? null : token.toString().stripTrailing();
  }

  /** Whether the given text comes next. It consumes nothing. */
  public boolean startsWith(String text) throws IOException {
    in.mark(text.length());
    String next = new String(in.readNBytes(text.length()), StandardCharsets.ISO_8859_1);
    in.reset();
    return next.equals(text);
  }

  /** Passes over bytes. */
  public void skip(long count) throws IOException {
    long left = count;
    while (left > 0 && next() >= 0) {
      left--;
    }
  }

  /**
   * The next number, past any white space, commas and round brackets.
   *
   * @param end what must follow it, or a space for any of those
   */
  public double number(char end) throws IOException {
    token.setLength(0);
    int c = next();
    while (c >= 0 && isSeparator(c)) {
      c = next();
    }
    long at = line;
    for (; c >= 0 && !isSeparator(c); c = next()) {
      keep(c);
    }
    String text = token.toString();
    try {
      // With no separator after it, a number may have lost its last digits.
      if (c >= 0 && (end == ' ' || c == end)) {
        return Double.parseDouble(
            text.equals("NA") ? "NaN" : text.endsWith("Inf") ? text + "inity" : text);
      }
    } catch (NumberFormatException e) {
      // The refusal below says so.
    }
    line = at;
    throw fault(
        c < 0 || text.startsWith("#")
            ? "the array has fewer numbers than its size says; copy the file again"
            : TextLines.quote(text)
                + " is not a number"
                + (end == ' ' ? "" : " followed by '" + end + "'")
                + "; correct it");
  }

  /** An error that names the file and the present line. */
  public IllegalArgumentException fault(String problem) {
    return new IllegalArgumentException(name + ", line " + line + ": " + problem);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void keep(int c) {
    if (token.length() < KEPT) {
      token.append((char) c);
    }
  }

  private static boolean isSeparator(int c) {
    return c <= ' ' || c == ',' || c == '(' || c == ')';
  }

  private int next() throws IOException {
    int c = in.read();
    position += c < 0 ? 0 : 1;
    line += c == '\n' ? 1 : 0;
    return c;
  }
}
