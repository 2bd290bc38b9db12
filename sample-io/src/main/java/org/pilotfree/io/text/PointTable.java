package org.pilotfree.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pilotfree.io.file.Input;

/** Reads a table of labelled points, in format version 1: a row of label, I and Q for each. */
public final class PointTable {
  private static final int MAX_POINTS = 256;
  private static final String ROW = "write a point's label in bits, its I and its Q, as in 01 -1 1";
  private static final String LABEL = "(.* )?(labels?|bits?|binary|gray|code|word)( .*)?";
  private static final String NUMBER = "(.* )?(symbol|point|index|k)( .*)?";
  private static final Pattern VERSION =
      Pattern.compile("(?im)^[ \t\"#]*+pilotfree-points[ \t,;|\"]++([^\\s,;|\"]++).*$");

  /**
   * A row of the table.
   *
   * @param digits the label without any prefix or leading zeros
   */
  private record Point(Row row, String label, String digits, double re, double im) {}

  private final String name;
  private final Rows rows;
  private final Table table;

  private PointTable(Input input, Consumer<String> notes) throws IOException {
    name = input.name();
    rows = new Rows(input, true, notes);
    table = new Table(rows, names -> PartNames.find(names, "").length == 2);
  }

  /** I and Q of each point, in the order of the labels' values. The name is for messages. */
  public static double[] parse(String name, String text, Consumer<String> notes) {
    Matcher version = VERSION.matcher(TextLines.plain(text).replace('\u00A0', ' '));
    if (version.find() && !version.group(1).matches("1([.,]0*)?")) {
      throw new IllegalArgumentException(
          name
              + " has format "
              + TextLines.quote(version.group(1))
              + ", and this release reads 1; upgrade pilotfree");
    }
    byte[] rest = version.replaceFirst("").getBytes(StandardCharsets.UTF_8);
    try (Input input = Input.of(name, new ByteArrayInputStream(rest))) {
      PointTable reader = new PointTable(input, notes);
      reader.chooseColumns();
      return reader.sorted(reader.points());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** By a heading if there is one, and otherwise in their order. */
  private void chooseColumns() throws IOException {
    for (Row header : table.firstCells().isEmpty() ? List.<Row>of() : table.headings()) {
      List<String> names = table.names(header);
      int[] parts = PartNames.find(names, "");
      if (parts.length == 2 && names.size() > 2) {
        table.choose(new int[] {labelColumn(names, parts), parts[0], parts[1]}, names);
        return;
      }
      if (PartNames.arePolar(header.cells())) {
        throw rows.fault(
            header,
            "the columns are "
                + TextLines.quote(header.text())
                + ", and not I and Q; save I = magnitude * cos(phase) and Q = magnitude * sin(phase)");
      }
    }
    if (table.firstValues().size() > 3) {
      table.dropIndex();
    }
  }

  /** The column that is named like a label, or else the only other one with numbers. */
  private int labelColumn(List<String> names, int[] parts) {
    int[] others =
        IntStream.range(0, table.firstCells().size())
            .filter(i -> i != parts[0] && i != parts[1])
            .filter(i -> Literals.isNumber(table.firstCells().get(i)))
            .toArray();
    for (String form : List.of(LABEL, NUMBER, ".*")) {
      int[] found =
          IntStream.of(others).filter(i -> PartNames.words(names.get(i)).matches(form)).toArray();
      if (found.length == 1) {
        return found[0];
      }
    }
    throw table.fault("no one column holds the labels; head it 'label', and " + ROW);
  }

  private List<Point> points() throws IOException {
    List<Point> points = new ArrayList<>();
    for (List<String> cells = table.next(); cells != null; cells = table.next()) {
      double[] value = cells.size() == 2 ? Literals.complex(cells.get(1)) : null;
      if (value == null && cells.size() != 3) {
        throw table.fault(
            "found "
                + cells.size()
                + " numbers; "
                + ROW
                + ". With decimal commas, separate the cells by semicolons");
      }
      value =
          value != null ? value : new double[] {table.real(cells.get(1)), table.real(cells.get(2))};
      if (!Double.isFinite(value[0]) || !Double.isFinite(value[1])) {
        throw table.fault("the point is not finite; correct it");
      }
      if (points.size() == MAX_POINTS) {
        throw table.fault("there are over " + MAX_POINTS + " points; is it the right file?");
      }
      points.add(new Point(table.row(), cells.get(0), digits(cells.get(0)), value[0], value[1]));
    }
    if (points.size() < 2 || Integer.bitCount(points.size()) != 1) {
      throw new IllegalArgumentException(
          name + " has " + points.size() + " points; give 2, 4, 8, ... or 256, and " + ROW);
    }
    return points;
  }

  /** A spreadsheet takes a label for a number: it drops zeros in front, and may add decimals. */
  private String digits(String label) throws IOException {
    if (label.matches("0b[01_]{1,16}")) {
      return label.substring(2).replace("_", "").replaceFirst("^0+(?=.)", "");
    }
    double value = Literals.isReal(label) ? table.real(label) : -1;
    if (!(value >= 0 && value < 1e9 && value == Math.rint(value))) {
      throw table.fault(TextLines.quote(label) + " is no label; " + ROW);
    }
    return Long.toString((long) value);
  }

  /** Labels in bits reach past the count of points, so those that do not are decimal. */
  private double[] sorted(List<Point> points) {
    int count = points.size();
    int bits = Integer.numberOfTrailingZeros(count);
    boolean decimal =
        points.stream().allMatch(point -> Long.parseLong("0" + point.digits) < count)
            && points.stream().anyMatch(point -> !point.digits.matches("[01]+"));
    double[] values = new double[2 * count];
    long[] lines = new long[count];
    for (Point point : points) {
      String label = TextLines.quote(point.label);
      if (!decimal && !point.digits.matches("[01]{1," + bits + "}")) {
        throw rows.fault(
            point.row,
            label
                + " is no label of "
                + bits
                + " bits, as "
                + count
                + " points need; give each in bits, or number them from 0 to "
                + (count - 1));
      }
      int k = Integer.parseInt(point.digits, decimal ? 10 : 2);
      if (lines[k] > 0) {
        throw rows.fault(
            point.row, "the label " + label + " is on line " + lines[k] + " too; give each once");
      }
      lines[k] = point.row.line();
      values[2 * k] = point.re;
      values[2 * k + 1] = point.im;
    }
    return values;
  }
}
