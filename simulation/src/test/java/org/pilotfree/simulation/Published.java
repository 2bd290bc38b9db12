package org.pilotfree.simulation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A row of a table in docs/data. */
record Published(Map<String, String> cells) {
  static List<Published> table(String name) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser =
        CSVParser.parse(Path.of("../docs/data", name), StandardCharsets.UTF_8, format)) {
      return parser.stream().map(line -> new Published(line.toMap())).toList();
    }
  }

  String text(String column) {
    return cells.get(column);
  }

  double number(String column) {
    return Double.parseDouble(text(column));
  }

  /** An experiment with this row's options. */
  Experiment applyTo(Experiment base) {
    String[] words = text("options").split(" ");
    Experiment experiment = base;
    for (int i = 0; i < words.length; i += 2) {
      experiment = experiment.with(words[i].substring(2), words[i + 1]);
    }
    return experiment;
  }

  @Override
  public String toString() {
    return text("receiver") + " " + text("options") + " --ebn0 " + text("ebn0");
  }
}
