package org.pilotfree.io.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's first row of data: titles, column names and units. Each line but that
 * which names the wanted columns is reported.
 */
final class Heading {
  private static final int MAX_LINES = 100;

  /** A row of 0, 1, 2 and so on that is at least this long numbers the columns. */
  private static final int SURE_NUMBERING = 16;

  private final Rows rows;
  private final Predicate<List<String>> namesColumns;
  private final Deque<Row> lines = new ArrayDeque<>();
  private @Nullable Row lastComment;
  private boolean named;
  private final @Nullable Row first;

  /**
   * Reads up to the first row of data. The test tells whether cells name the columns that are
   * wanted.
   */
  Heading(Rows rows, Predicate<List<String>> namesColumns) throws IOException {
    this.rows = rows;
    this.namesColumns = namesColumns;
    Row row = rows.next();
    for (;
        row != null && (row.comment() || row.width() == 0 || isHeading(row));
        row = rows.next()) {
      if (row.comment()) {
        lastComment = row;
      } else if (row.width() > 0) {
        add(row);
      }
    }
    if (row == null && !lines.isEmpty()) {
      throw rows.fault(lines.getFirst(), "the file has text but no numbers; is it the right file?");
    }
    first = row;
  }

  /** The first row of data, or null if the file is empty. */
  @Nullable Row first() {
    return first;
  }

  /**
   * The rows that may name the columns, the nearest to the data first. NumPy puts names in a
   * comment.
   */
  List<Row> candidates() {
    List<Row> candidates = new ArrayList<>(lines);
    if (lastComment != null
        && first != null
        && lastComment.width() == first.width()
        && lastComment.numbers() == 0) {
      candidates.add(lastComment);
    }
    return candidates;
  }

  private void add(Row row) {
    if (lines.size() == MAX_LINES) {
      throw rows.fault(
          row, "there are no numbers in the first " + MAX_LINES + " lines; is it the right file?");
    }
    lines.push(row);
    if (!named && namesColumns.test(row.cells())) {
      named = true;
    } else {
      rows.note(row, "is taken as a heading: " + TextLines.quote(row.text()));
    }
  }

  private boolean isHeading(Row row) throws IOException {
    List<String> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    int numbers = row.numbers();
    if (numbersColumns(row)) {
      return true;
    }
    if (numbers == filled.size() || named && numbers > 0) {
      return false;
    }
    if (namesColumns.test(row.cells())) {
      return true;
    }
    // A line that starts like a number is damaged data, unless it is a date or a title such as 5G.
    String start = filled.get(0);
    if (start.matches("[-+.(]?\\d.*")
        && (numbers > 0 || !start.matches("\\d+([-/.])\\d+\\1\\d+.*|\\d+[a-z]( .*)?"))) {
      return false;
    }
    long missing = filled.stream().filter(Literals::isMissing).count();
    if (numbers == 0 || missing > 0) {
      return numbers + missing < filled.size()
          && (numbers == 0 || numbers + missing <= filled.size() / 2);
    }
    Row next = rows.peek();
    boolean likeNext = next == null || next.width() == row.width() && next.numbers() >= numbers;
    boolean digits =
        filled.stream()
            .anyMatch(
                cell ->
                    Literals.isComplex(cell)
                        || !Literals.isNumber(cell) && cell.matches(".*\\d[.,]\\d.*"));
    return !(likeNext && (2 * numbers > filled.size() || digits));
  }

  /** Whether a row is 0, 1, 2 and so on, as pandas heads columns that have no names. */
  private boolean numbersColumns(Row row) throws IOException {
    int from = Literals.isNumber(row.cell(0)) ? 0 : 1;
    int count = row.width() - from;
    if (count < 2 - from
        || named
        || !IntStream.range(0, count)
            .allMatch(i -> row.cell(from + i).equals(Integer.toString(i)))) {
      return false;
    }
    if (count >= SURE_NUMBERING) {
      return true;
    }
    Row next = from == 1 ? rows.peek() : rows.upcoming().stream().findFirst().orElse(null);
    if (from == 0 && next != null && next.text().contains(".")) {
      rows.note(row, "is read as data; delete it if it only numbers the columns");
    }
    return from == 1
        && next != null
        && next.cell(0).equals("0")
        && (count > 1 || row.cell(0).isEmpty());
  }
}
