package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.pilotfree.benchmarks.DataFile.Row;

/**
 * Measures the tables in docs/data again, and draws their figures. Start it in the checkout. Its
 * arguments name the parts to run, and none runs all. Each row is saved as it ends.
 */
public final class MeasureResults {
  private static final List<String> PARTS =
      List.of("comparison", "time", "points", "bursts", "recordings", "figures");

  /** Stands in a row's options for the folder of other people's data. */
  private static final String DATA = "DATA";

  /** Would repeat a code's warning for each of hundreds of runs; points.csv has a column for it. */
  private static final Logger WARNINGS = Logger.getLogger("org.pilotfree");

  private final boolean onlyNew;
  private final Optional<Path> data;

  private MeasureResults(boolean onlyNew, Optional<Path> data) {
    this.onlyNew = onlyNew;
    this.data = data;
  }

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    WARNINGS.setLevel(Level.OFF);
    List<String> parts = new ArrayList<>(List.of(args));
    Optional<String> data = parts.stream().filter(arg -> arg.startsWith("--data=")).findFirst();
    data.ifPresent(parts::remove);
    MeasureResults results =
        new MeasureResults(
            parts.remove("--new"), data.map(arg -> Path.of(arg.substring("--data=".length()))));
    if (!PARTS.containsAll(parts) || !Files.isDirectory(DataFile.FOLDER)) {
      System.err.println(
          "Start this in the checkout, with any of --new, --data=FOLDER and the parts " + PARTS);
      System.exit(2);
    }
    for (String part : parts.isEmpty() ? PARTS : parts) {
      switch (part) {
        case "comparison" -> results.comparison();
        case "time" -> time();
        case "points", "bursts" -> results.points(part + ".csv");
        case "recordings" -> results.recordings();
        default -> ResultFigures.draw(Path.of("docs", "images"));
      }
    }
  }

  /** A link's first row is that of pilot-free. */
  static Map<String, List<Row>> links(DataFile comparison) {
    return comparison.rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.text("link"), LinkedHashMap::new, Collectors.toList()));
  }

  private void comparison() throws IOException {
    DataFile table = new DataFile("comparison.csv");
    for (List<Row> link : links(table).values()) {
      for (Row row : link) {
        if (isWanted(row)) {
          new EqualFootprint(row).measure(link.get(0));
          save(table, row);
        }
      }
    }
  }

  private static void time() throws IOException {
    DataFile table = new DataFile("comparison.csv");
    for (List<Row> link : links(table).values()) {
      ProcessorTime.measure(
          link.stream().filter(row -> !row.text("receiver").startsWith("perfect")).toList());
      save(table, link.get(0));
    }
  }

  private void points(String name) throws IOException {
    DataFile table = new DataFile(name);
    for (Row row : table.rows) {
      String options = row.text("options");
      if (isWanted(row) && (!options.contains(DATA) || hasData(options))) {
        SinglePoint.measure(row, options.replace(DATA, data.map(Path::toString).orElse("")));
        save(table, row);
      }
    }
  }

  private void recordings() throws IOException {
    if (hasData("recordings.csv")) {
      DataFile table = new DataFile("recordings.csv");
      BroadcastRecordings recordings =
          new BroadcastRecordings(data.orElseThrow().resolve("recordings"));
      for (Row row : table.rows) {
        recordings.measure(row, Path.of("docs", "images"));
        save(table, row);
      }
    }
  }

  private boolean isWanted(Row row) {
    return !onlyNew || row.text("work").isEmpty();
  }

  private boolean hasData(String what) {
    if (data.isEmpty()) {
      System.err.println(what + " stays as it is; to measure it, give --data=FOLDER");
    }
    return data.isPresent();
  }

  private static void save(DataFile table, Row measured) throws IOException {
    table.write();
    System.err.println(String.join(" | ", measured.cells().values()));
  }
}
