package org.pilotfree.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.pilotfree.io.file.SafeFiles;

/** A table in docs/data. A row's first columns say what to run, and the others are measured. */
final class DataFile {
  static final Path FOLDER = Path.of("docs", "data");

  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator("\n").get();

  final List<Row> rows = new ArrayList<>();
  private final Path file;

  DataFile(String name) throws IOException {
    file = FOLDER.resolve(name);
    try (CSVParser parser =
        CSVParser.parse(file, StandardCharsets.UTF_8, FORMAT.builder().setHeader().get())) {
      parser.forEach(line -> rows.add(new Row(line.toMap())));
    }
  }

  /** Not by {@link SafeFiles#csv}, which would take the options' leading minus for a formula. */
  void write() throws IOException {
    List<String> columns =
        rows.stream().flatMap(row -> row.cells.keySet().stream()).distinct().toList();
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
      printer.printRecord(columns);
      for (Row row : rows) {
        printer.printRecord(columns.stream().map(row::text));
      }
    }
    SafeFiles.write(file, text.toString());
  }

  /** A row's cells by their columns. */
  record Row(Map<String, String> cells) {
    String text(String column) {
      return cells.getOrDefault(column, "");
    }

    /** NaN if it is empty. */
    double number(String column) {
      return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
    }

    /** Keeps a count whole, and four digits of any other number. */
    void put(String column, double value) {
      cells.put(
          column,
          !Double.isFinite(value)
              ? ""
              : new BigDecimal(value, new MathContext(value == Math.rint(value) ? 0 : 4))
                  .stripTrailingZeros()
                  .toPlainString());
    }
  }
}
