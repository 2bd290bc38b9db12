package org.pilotfree.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.file.Input;

/** The rows of a text file, with a view of those ahead. Blank lines are no rows. */
final class Rows {
  private static final int MAX_QUOTED_LINES = 20;
  private static final int MAX_AHEAD = 1000;
  private static final int MAX_CHARACTERS_AHEAD = 1 << 18;

  /** Lines that say how a table is laid out: Excel's separator, and MATLAB's columns. */
  private static final Pattern LAYOUT =
      Pattern.compile("(?i)[\\s\"]*+(?:sep=.\"?|columns? \\d++(?: through \\d++)?:?)\\s*+");

  private final TextLines lines;
  private final Cells cells;
  private final boolean live;
  private final Consumer<String> notes;
  private final List<Row> ahead = new ArrayList<>();

  /** If there may be pairs, a line such as 1,5 has two cells, and otherwise one. */
  Rows(Input input, boolean pairs, Consumer<String> notes) throws IOException {
    lines = new TextLines(input.name(), input.stream());
    cells = new Cells(pairs);
    live = !input.canReopen();
    this.notes = notes;
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove(0);
  }

  /** The next row that has a cell and is no comment, without taking it; or null if none is near. */
  @Nullable Row peek() throws IOException {
    for (int i = 0; i < MAX_AHEAD && (i < ahead.size() || readAhead()); i++) {
      if (!ahead.get(i).comment() && ahead.get(i).width() > 0) {
        return ahead.get(i);
      }
    }
    return null;
  }

  /** Many of the rows to come. On a pipe, only those that have arrived. */
  List<Row> upcoming() throws IOException {
    boolean more = true;
    while (more && ahead.size() < MAX_AHEAD && (!live || lines.isReady())) {
      more = readAhead();
    }
    return ahead.stream().filter(row -> !row.comment()).toList();
  }

  void note(Row row, String what) {
    notes.accept(lines.where(row.line()) + " " + what);
  }

  IllegalArgumentException fault(Row row, String problem) {
    return new IllegalArgumentException(lines.where(row.line()) + ": " + problem);
  }

  private boolean readAhead() throws IOException {
    int held = ahead.stream().mapToInt(row -> row.text().length()).sum();
    Row row = held > MAX_CHARACTERS_AHEAD ? null : read();
    return row != null && ahead.add(row);
  }

  private @Nullable Row read() throws IOException {
    String line = lines.next();
    while (line != null && (line.isBlank() || LAYOUT.matcher(line).matches())) {
      line = lines.next();
    }
    if (line == null) {
      return null;
    }
    long first = lines.number();
    while (Cells.hasOpenQuote(line)) {
      String more = lines.next();
      if (more == null
          || lines.number() - first > MAX_QUOTED_LINES
          || line.length() > MAX_CHARACTERS_AHEAD) {
        throw new IllegalArgumentException(
            lines.where(first) + ": a quotation mark is never closed; close or delete it");
      }
      line = line + " " + more;
    }
    if (lines.number() > first) {
      notes.accept(
          lines.where(first) + " has a quoted cell that goes on to line " + lines.number());
    }
    if (line.chars().filter(c -> ",;| \t".indexOf(c) >= 0).count() > TextLines.MAX_LINE / 8) {
      throw lines.fault(
          "the line is over the limit of "
              + TextLines.MAX_LINE / 8
              + " separators and spaces; break it up");
    }
    return cells.split(first, line);
  }
}
