package org.pilotfree.plotting;

import java.util.List;
import java.util.stream.IntStream;

/** A legend's entries, in rows and columns. A long label wraps, and is never cut short. */
final class Legend {
  /** Draws an entry's sample about a point, over a length. */
  interface Sample {
    void draw(Picture picture, double x, double y, double length);
  }

  record Entry(String label, Sample sample) {}

  private static final double SPACING = 1.25;

  private final List<Entry> entries;
  private final List<List<String>> lines;
  private final double size;
  private final int rows;
  private final double columnWidth;

  final double width;
  final double height;

  /** It takes at most a width, in one column or else in as many as fit. */
  Legend(List<Entry> entries, double size, double most, boolean oneColumn) {
    this.entries = entries;
    this.size = size;
    lines =
        entries.stream().map(entry -> Typeface.wrap(entry.label(), size, most - 4 * size)).toList();
    columnWidth =
        4 * size
            + lines.stream()
                .flatMap(List::stream)
                .mapToDouble(line -> Typeface.width(line, size))
                .max()
                .orElse(0);
    int fitting = oneColumn ? 1 : (int) Math.max(1, most / columnWidth);
    rows = Math.max(1, (entries.size() + fitting - 1) / fitting);
    int columns = (entries.size() + rows - 1) / rows;
    width = columns * columnWidth;
    height =
        IntStream.range(0, columns)
            .mapToDouble(
                c ->
                    size
                        * (0.5
                            + SPACING
                                * lines.stream()
                                    .skip((long) c * rows)
                                    .limit(rows)
                                    .mapToInt(List::size)
                                    .sum()))
            .max()
            .orElse(0);
  }

  void draw(Picture picture, double left, double top) {
    double y = top;
    for (int i = 0; i < entries.size(); i++) {
      double x = left + columnWidth * Math.floorDiv(i, rows);
      y = i % rows == 0 ? top + 0.25 * size : y;
      entries.get(i).sample().draw(picture, x + 1.7 * size, y + 0.62 * size, 2.6 * size);
      for (String line : lines.get(i)) {
        picture.text(line, x + 3.5 * size, y + 0.95 * size, size, 0);
        y += SPACING * size;
      }
    }
  }
}
