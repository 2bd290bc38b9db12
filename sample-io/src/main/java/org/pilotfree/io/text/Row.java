package org.pilotfree.io.text;

import java.util.List;

/**
 * A line of a table.
 *
 * @param cells in lower case, with any empty ones in their places
 * @param separator a space if nothing but white space lies between the cells
 */
record Row(long line, String text, List<String> cells, char separator, boolean comment) {
  /** The cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The empty cells at the start. */
  int indent() {
    return (int) cells.stream().takeWhile(String::isEmpty).count();
  }

  /** A cell, which is empty past the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  int numbers() {
    return (int) cells.stream().filter(Literals::isNumber).count();
  }
}
