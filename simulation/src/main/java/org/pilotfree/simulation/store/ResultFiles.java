package org.pilotfree.simulation.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.simulation.run.Outcome;

/** Writes a run's tables, plots and report. */
final class ResultFiles {
  /** The files that a new run must not find in its way. */
  static final List<String> NAMES =
      List.of(
          "results.csv",
          "calibration.csv",
          "report.html",
          "mse.png",
          "error-rates.png",
          "response-mse.png",
          "timing-mse.png",
          "offset-mse.png",
          "cost.png",
          "calibration.png");

  private ResultFiles() {}

  static void write(Path folder, RunRecord run) throws IOException {
    List<Outcome> outcomes = run.outcomes();
    SafeFiles.write(folder.resolve("results.csv"), SafeFiles.csv(results(outcomes)));
    SafeFiles.write(folder.resolve("calibration.csv"), SafeFiles.csv(Tables.calibration(outcomes)));
    Map<String, Figure> figures = new RunFigures(run).all();

    Map<String, byte[]> pictures =
        List.copyOf(figures.entrySet()).parallelStream()
            .collect(
                Collectors.toMap(
                    named -> named.getValue().title(),
                    named -> save(folder, named.getKey(), named.getValue()),
                    (a, b) -> a,
                    LinkedHashMap::new));

    SafeFiles.write(folder.resolve("report.html"), Report.of(run, pictures));
  }

  private static byte[] save(Path folder, String name, Figure figure) {
    try {
      return PlotFiles.save(figure, folder, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<List<Object>> results(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("receiver", outcome.point().receiver());
      row.putAll(outcome.columns());
      row.put("code", outcome.point().code());
      row.put("channel", outcome.point().channel());
      // Programs may read the columns of release 0.1.0 by their places, so the later ones go last.
      outcome.columns().keySet().stream()
          .dropWhile(name -> !name.equals("response_mse"))
          .forEach(name -> row.put(name, row.remove(name)));
      if (rows.isEmpty()) {
        rows.add(List.copyOf(row.keySet()));
      }
      rows.add(List.copyOf(row.values()));
    }
    return rows;
  }
}
