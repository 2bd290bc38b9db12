package org.pilotfree.io.text;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in the chosen columns of a text file. No row is dropped, and no cell moves, without a
 * word.
 */
final class Table {
  private static final Pattern INDEX =
      Pattern.compile("\\d++(?:[.,]0*+|(?:[.,]\\d*+)?e\\+?\\d++)?");

  private final Rows rows;
  private final Heading heading;
  private final DecimalMarks marks;
  private @Nullable Row row;
  private boolean started;

  /** The columns that are read, or none for all from the indent on. */
  private int[] columns = {};

  private int indent;
  private int leastWidth;
  private int mostWidth = Integer.MAX_VALUE;

  /** The test tells whether cells name the columns that are wanted. */
  Table(Rows rows, Predicate<List<String>> namesColumns) throws IOException {
    this.rows = rows;
    heading = new Heading(rows, namesColumns);
    marks = new DecimalMarks(rows, this::chosen);
    row = heading.first();
    indent = row == null ? 0 : row.indent();
  }

  /** The cells of the first row of data, which are none if the file is empty. */
  List<String> firstCells() {
    Row first = heading.first();
    return first == null ? List.of() : first.cells().subList(0, first.width());
  }

  /** Every line that may name columns, as it stands. */
  List<Row> headings() {
    return heading.candidates();
  }

  /** A heading's name for each column of the data, or none if the two do not line up. */
  List<String> names(Row header) throws IOException {
    Row first = Objects.requireNonNull(heading.first());
    if (first.width() == header.cells().size() + 1 && header.indent() == 0 && counts(first)) {
      // R and pandas may leave out the name of the index.
      return Stream.concat(Stream.of(""), header.cells().stream()).toList();
    }
    boolean spaced = first.separator() == ' ' || header.separator() == ' ';
    boolean fits =
        spaced ? first.width() == header.width() : first.width() <= header.cells().size();
    return fits ? header.cells() : List.of();
  }

  /** Reads only some columns, out of those that have the given names. */
  void choose(int[] chosen, List<String> names) {
    Row first = Objects.requireNonNull(heading.first());
    columns = chosen;
    mostWidth = names.size();
    // Only remarks at the end may be missing: a row that lacks a number may have lost any of them.
    leastWidth =
        1
            + IntStream.range(0, first.width())
                .filter(i -> Literals.isNumber(first.cell(i)))
                .max()
                .orElse(0);
  }

  /** Passes over a first column that counts the rows, if a heading shows that it is an index. */
  void dropIndex() throws IOException {
    for (Row header : headings()) {
      List<String> names = indent > 0 ? List.of() : names(header);
      Row first = Objects.requireNonNull(heading.first());
      if (names.size() > 1
          && first.width() > 1
          && names.get(0).matches("|id|index|idx|n|no\\.?|row|frame|word|unnamed: 0")
          && !names.get(1).isEmpty()
          && counts(first)) {
        rows.note(header, "shows that the first column is an index, which is passed over");
        choose(IntStream.range(1, first.width()).toArray(), Collections.nCopies(first.width(), ""));
        return;
      }
    }
  }

  /** The chosen cells of the first row. */
  List<String> firstValues() {
    Row first = heading.first();
    return first == null ? List.of() : chosen(first);
  }

  /** The next row's chosen cells, each a number; or null at the end. */
  @Nullable List<String> next() throws IOException {
    Row next = started ? nextWithCells() : row;
    started = true;
    if (next == null) {
      return null;
    }
    row = next;
    List<String> cells = chosen(next);
    for (String cell : cells) {
      if (!Literals.isNumber(cell)) {
        throw fault(
            cell.isEmpty()
                ? "a cell is empty or missing; fill it in"
                : TextLines.quote(asWritten(cell))
                    + " is not a number; correct it, or delete the line");
      }
    }
    if (next.width() > mostWidth || next.cells().size() < leastWidth) {
      throw fault(
          "found "
              + next.width()
              + " cells, which do not line up with the heading; correct the line. With decimal commas, separate the cells by semicolons");
    }
    return cells;
  }

  /** The row last read. */
  Row row() {
    return Objects.requireNonNull(row);
  }

  /** Whether the row last read starts with an empty cell. */
  boolean startsEmpty() {
    return row != null && row.indent() > 0;
  }

  /** The value of a cell in the row last read. */
  double real(String cell) throws IOException {
    if (!Literals.isReal(cell)) {
      throw fault(TextLines.quote(asWritten(cell)) + " is not a real number; correct it");
    }
    return marks.real(row(), cell);
  }

  /** An error at the row last read, or before any at the first. */
  IllegalArgumentException fault(String problem) {
    return rows.fault(row == null ? new Row(1, "", List.of(), ' ', false) : row, problem);
  }

  private @Nullable Row nextWithCells() throws IOException {
    Row empty = null;
    Row next = rows.next();
    for (; next != null && (next.comment() || next.width() == 0); next = rows.next()) {
      empty = empty == null && !next.comment() && next.text().matches("[\\s,;|\"]+") ? next : empty;
    }
    if (next != null && empty != null) {
      rows.note(empty, "has only empty cells, and is passed over");
    }
    return next;
  }

  private List<String> chosen(Row next) {
    if (columns.length > 0) {
      return IntStream.of(columns).mapToObj(next::cell).toList();
    }
    // Tabs at the start of a line may be no more than its margin.
    int from = next.separator() == '\t' ? next.indent() : Math.min(indent, next.indent());
    return next.cells().subList(Math.min(from, next.width()), next.width());
  }

  private boolean counts(Row first) throws IOException {
    long last = index(first);
    if (last < 0) {
      return false;
    }
    List<Row> upcoming =
        rows.upcoming().stream().filter(next -> next.width() > 0).limit(8).toList();
    for (Row next : upcoming) {
      if (index(next) <= last) {
        return false;
      }
      last = index(next);
    }
    return !upcoming.isEmpty() || last <= 1;
  }

  /** The whole number in a row's first cell, however it is spelled, or -1 if there is none. */
  private static long index(Row row) {
    String cell = row.cell(0);
    double value = INDEX.matcher(cell).matches() ? Literals.real(cell) : -1;
    return value == Math.rint(value) && value < 1e15 ? (long) value : -1;
  }

  private String asWritten(String cell) {
    Matcher place =
        Pattern.compile(Pattern.quote(cell), Pattern.CASE_INSENSITIVE).matcher(row().text());
    return cell.length() < 100 && place.find() ? place.group() : cell;
  }
}
