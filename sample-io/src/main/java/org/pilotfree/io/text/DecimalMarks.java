package org.pilotfree.io.text;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Decides whether 1,234 and 1.234 are about one or about a thousand, from a file's other numbers.
 */
final class DecimalMarks {
  private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern HUNDREDS = Pattern.compile("[+-]?[1-9]\\d\\d");

  private final Rows rows;
  private final Function<Row, List<String>> values;

  /** The marks that some number has shown to be decimal. */
  private final Set<Character> decimal = new HashSet<>();

  /** For each mark, whether its doubtful numbers are read as fractions. */
  private final Map<Character, Boolean> chosen = new HashMap<>();

  private boolean hundreds;

  /** The function gives the cells of a row that count. */
  DecimalMarks(Rows rows, Function<Row, List<String>> values) {
    this.rows = rows;
    this.values = values;
  }

  /** The value of a real cell in the row last taken. */
  double real(Row row, String cell) throws IOException {
    char mark = decimalMark(row, cell);
    if (mark == '?') {
      char doubtful = cell.contains(",") ? ',' : '.';
      mark = isFraction(row, cell, doubtful) ? doubtful : other(doubtful);
    } else if (mark != ' ' && decimal.add(mark) && !agrees(mark)) {
      throw rows.fault(
          row,
          TextLines.quote(cell)
              + " has another decimal mark than the lines above were read with; use one mark, and none between thousands");
    }
    return Literals.real(mark == ' ' ? cell : cell.replace(String.valueOf(other(mark)), ""));
  }

  private boolean agrees(char mark) {
    return chosen.getOrDefault(mark, true)
        && (decimal.contains(other(mark)) || !chosen.getOrDefault(other(mark), false));
  }

  private boolean isFraction(Row row, String cell, char mark) throws IOException {
    if (!chosen.containsKey(mark)) {
      observe(row);
      if (!decimal.contains(mark)) {
        rows.upcoming().forEach(this::observe);
      }
      if (decimal.isEmpty() && hundreds) {
        throw rows.fault(
            row,
            TextLines.quote(cell)
                + " is ambiguous, since its mark may be decimal or between thousands; save the numbers with no mark between thousands, or with four decimals");
      }
      if (decimal.isEmpty()) {
        rows.note(
            row,
            "has "
                + TextLines.quote(cell)
                + ", whose mark is taken as decimal and not as between thousands");
      }
      chosen.put(mark, decimal.isEmpty() || decimal.contains(mark));
    }
    return chosen.getOrDefault(mark, true);
  }

  private void observe(Row row) {
    for (String cell : values.apply(row)) {
      char mark = Literals.isReal(cell) ? decimalMark(row, cell) : ' ';
      hundreds |= HUNDREDS.matcher(cell).matches();
      if (mark == '.' || mark == ',') {
        decimal.add(mark);
      }
    }
  }

  /**
   * A number's decimal mark, even if it shows only the other one; or a space for none, or ? if in
   * doubt.
   */
  private static char decimalMark(Row row, String cell) {
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0) {
      return ' ';
    }
    char mark = cell.charAt(last);
    // Where points mark thousands, spreadsheets separate cells by semicolons or tabs.
    boolean plain = mark == '.' && (row.separator() == ',' || row.separator() == ' ');
    if (!plain && DOUBTFUL.matcher(cell).matches()) {
      return '?';
    }
    return cell.indexOf(mark) < last ? other(mark) : mark;
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }
}
