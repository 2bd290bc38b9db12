package org.pilotfree.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables of docs/results.md. */
final class ResultsPage {
  private ResultsPage() {}

  /** A row's cells. */
  record Row(List<String> cells) {
    /** The first cell's text, less its backquotes. */
    String name() {
      return cells.get(0).replace("`", "");
    }

    /** The numbers in a cell, such as the two of {@code 12 / 9.4}. */
    double[] numbers(int cell) {
      return Pattern.compile("-?[0-9.]+")
          .matcher(cells.get(cell).replace(",", "").replace('−', '-'))
          .results()
          .mapToDouble(match -> Double.parseDouble(match.group()))
          .toArray();
    }

    double number(int cell) {
      return numbers(cell)[0];
    }

    @Override
    public String toString() {
      return name() + ", " + cells.get(1);
    }
  }

  /** The rows of the first table under a heading. */
  static List<Row> table(String heading) throws IOException {
    return Files.readAllLines(Path.of("../docs/results.md")).stream()
        .dropWhile(line -> !line.endsWith("# " + heading))
        .dropWhile(line -> !line.startsWith("|"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(line -> new Row(Stream.of(line.substring(1).split("\\|")).map(String::strip).toList()))
        .toList();
  }
}
