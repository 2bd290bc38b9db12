package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;
import org.pilotfree.simulation.paper.Comparison;
import org.pilotfree.simulation.paper.FigureFiles;
import org.pilotfree.simulation.paper.Published;
import org.pilotfree.simulation.paper.Reproduction;
import org.pilotfree.simulation.run.LocalWorkers;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description = "Measures the paper's figures again, and judges each curve.",
    footer = "  pilotfree reproduce detection-crc6 --out paper")
final class Reproduce extends Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "FIGURE",
      description =
          "block-calibration, detection-crc6, detection-crc11, list-calibration, extrinsic-sample, bit-soft-output or product-codes. Default: all.")
  @Nullable String figure;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the tables and plots go.")
  Path out = Path.of("");

  @Option(
      names = "--depth",
      paramLabel = "X",
      description = "Allow X times the frames, to judge lower rates. Default: 1.")
  String depth = "1";

  @Mixin Threads threads = new Threads();

  Reproduce() {
    super(List.of(), List.of(SettingKey.SEED));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    Map<String, List<Published>> figures = Published.byFigure();
    if (figure != null && !figures.containsKey(figure)) {
      throw new IllegalArgumentException(
          TextLines.quote(figure) + " is no figure; use " + String.join(", ", figures.keySet()));
    }
    figures.keySet().removeIf(name -> figure != null && !name.equals(figure));
    int total = figures.values().stream().mapToInt(List::size).sum();
    int done = 0;
    try (Workers workers = new LocalWorkers(threads.count);
        Progress progress = new Progress(terminal)) {
      Reproduction reproduction =
          new Reproduction(
              workers,
              Numbers.real("depth", depth),
              settings(Settings.defaults()).whole(SettingKey.SEED));
      SafeFiles.createFolder(out);
      for (List<Published> points : figures.values()) {
        List<Comparison> comparisons = new ArrayList<>();
        for (Published point : points) {
          progress.show((double) done++ / total, point.figure());
          comparisons.add(reproduction.measure(point, points));
        }
        FigureFiles.write(out, comparisons);
        progress.close();
        terminal.print(String.join("\n", FigureFiles.verdicts(comparisons)) + "\n");
      }
    }
    terminal.note("the figures are in " + out);
  }
}
