package org.pilotfree.io.text;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pilotfree.io.binary.WordSource;
import org.pilotfree.io.file.Input;

/**
 * LLRs or messages from text: a word on each line, or one value on each line and the words back to
 * back.
 */
public final class TextWords implements WordSource {
  private static final Pattern NUMBERED = Pattern.compile("(\\D*+)(\\d{1,6})\\D?");
  private static final Pattern ONE_BIT = Pattern.compile("[01]([.,]0*)?(e[+-]?0+)?");

  private final Rows rows;
  private final Table table;
  private final int length;
  private final boolean bits;
  private boolean started;
  private boolean column;

  /**
   * Reads up to the first word.
   *
   * @param bits whether the words are messages, and not LLRs
   * @param name a pattern for the heading of the one column that holds them, if there is one
   */
  public TextWords(Input input, int length, boolean bits, String name, Consumer<String> notes)
      throws IOException {
    this.length = length;
    this.bits = bits;
    rows = new Rows(input, length == 2, notes);
    table =
        new Table(
            rows,
            names ->
                places(names, name).length == 1 && names.stream().noneMatch(Literals::isNumber));
    if (!table.firstCells().isEmpty() && !chooseByName(name)) {
      table.dropIndex();
    }
  }

  @Override
  public boolean read(float[] word) throws IOException {
    int done = 0;
    while (done < length) {
      List<String> cells = table.next();
      if (cells == null && done > 0) {
        throw fault(
            "the last word has "
                + done
                + " of its "
                + length
                + " values; check the code, or whether the file is cut short");
      }
      if (cells == null) {
        return false;
      }
      String digits = bits ? digits(cells) : "";
      int count = bits ? digits.length() : cells.size();
      column = started ? column : count == 1;
      started = true;
      if (count != (column ? 1 : length)) {
        throw fault(
            "found "
                + count
                + (bits ? " bits" : " LLRs")
                + (table.startsEmpty() ? " after an empty cell" : "")
                + "; give "
                + (column ? "one on each line, as above" : length + " on each line")
                + (!bits && count > length
                    ? ", with semicolons between them if they have decimal commas"
                    : ""));
      }
      for (int i = 0; i < count; i++) {
        word[done++] = bits ? digits.charAt(i) - '0' : (float) table.real(cells.get(i));
      }
    }
    return true;
  }

  @Override
  public IllegalArgumentException fault(String problem) {
    return table.fault(problem);
  }

  private boolean chooseByName(String name) throws IOException {
    List<String> cells = table.firstCells();
    for (Row header : table.headings()) {
      List<String> names = table.names(header);
      int[] columns = numbered(header, names);
      int[] numbers =
          IntStream.range(0, cells.size()).filter(i -> Literals.isNumber(cells.get(i))).toArray();
      boolean remarks =
          numbers.length < cells.size()
              && numbers.length == length
              && cells.stream().noneMatch(Literals::isMissing);
      // A title such as "LLRs" may stand over whole words.
      boolean title = header.width() == 1 && cells.size() > 1;
      if (columns.length == 0 && !names.isEmpty()) {
        columns =
            remarks
                ? numbers
                : title || cells.size() == length && length > 4 ? columns : places(names, name);
      }
      if (columns.length == length || columns.length == 1) {
        table.choose(columns, names);
        return true;
      }
    }
    return false;
  }

  /** The columns with names such as llr0 to llr7, if there is one for each value. */
  private int[] numbered(Row header, List<String> names) {
    Map<String, TreeMap<Integer, Integer>> stems = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Matcher name = NUMBERED.matcher(names.get(i));
      if (name.matches()) {
        stems
            .computeIfAbsent(name.group(1), stem -> new TreeMap<>())
            .put(Integer.valueOf(name.group(2)), i);
      }
    }
    List<TreeMap<Integer, Integer>> whole =
        stems.values().stream().filter(stem -> stem.size() == length).toList();
    int[] columns =
        whole.size() == 1 ? whole.get(0).values().stream().mapToInt(i -> i).toArray() : new int[0];
    int[] inPlace = IntStream.of(columns).sorted().toArray();
    if (!Arrays.equals(columns, inPlace)) {
      // A message's bits are often numbered from the last, as a register's are.
      rows.note(
          header,
          "numbers its columns out of order; they are read "
              + (bits ? "from left to right" : "by their numbers"));
    }
    return bits ? inPlace : columns;
  }

  private static int[] places(List<String> names, String name) {
    Pattern pattern = Pattern.compile(name);
    return IntStream.range(0, names.size())
        .filter(i -> pattern.matcher(names.get(i)).matches())
        .toArray();
  }

  /**
   * A row's bits, which may be run together, in cells, or in hexadecimal with the highest first.
   */
  private String digits(List<String> cells) {
    if (cells.stream().allMatch(cell -> cell.startsWith("0x"))) {
      return hexadecimal(String.join("", cells).replace("0x", "").replace("_", ""));
    }
    StringBuilder digits = new StringBuilder();
    for (String cell : cells) {
      String plain =
          ONE_BIT.matcher(cell).matches()
              ? cell.substring(0, 1)
              : cell.replace("true", "1").replace("false", "0").replaceAll("^0b|_", "");
      if (!plain.matches("[01]+")) {
        throw fault(
            TextLines.quote(cell)
                + " is not made of 0s and 1s; start hexadecimal with 0x, and in a spreadsheet format messages as text");
      }
      digits.append(plain);
    }
    return digits.toString();
  }

  private String hexadecimal(String digits) {
    int needed = (length + 3) / 4;
    BigInteger value =
        digits.length() < needed || digits.length() > needed + 16
            ? null
            : new BigInteger(digits, 16);
    if (value == null || value.bitLength() > length) {
      throw fault(
          TextLines.quote("0x" + digits)
              + " is no message of "
              + length
              + " bits; give "
              + needed
              + " hexadecimal digits, with any spare bits as zeros at the start");
    }
    return value.setBit(length).toString(2).substring(1);
  }
}
