package org.pilotfree.simulation.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.spec.SettingKey;

/** Writes a run's tables, plots and report. */
final class ResultFiles {
  /** The files that a new run must not find in its way. */
  static final List<String> NAMES =
      List.of(
          "results.csv",
          "calibration.csv",
          "calibration-by-snr.csv",
          "roc.csv",
          "report.html",
          "mse.png",
          "error-rates.png",
          "response-mse.png",
          "timing-mse.png",
          "offset-mse.png",
          "throughput.png",
          "cost.png",
          "calibration.png");

  private ResultFiles() {}

  static void write(Path folder, RunRecord run) throws IOException {
    List<Outcome> outcomes = run.outcomes();
    SafeFiles.write(folder.resolve("results.csv"), SafeFiles.csv(ResultTables.results(outcomes)));
    SafeFiles.write(
        folder.resolve("calibration.csv"),
        SafeFiles.csv(ResultTables.calibration(outcomes, SettingKey.options())));
    SafeFiles.write(
        folder.resolve("calibration-by-snr.csv"),
        SafeFiles.csv(ResultTables.calibrationBySnr(outcomes)));
    SafeFiles.write(folder.resolve("roc.csv"), SafeFiles.csv(ResultTables.roc(outcomes)));
    Map<String, Figure> figures = new RunFigures(run).usual();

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
}
