package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Pgfplots;
import org.pilotfree.plotting.Picture;
import org.pilotfree.plotting.Style;
import org.pilotfree.simulation.names.Choice;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.store.Measure;
import org.pilotfree.simulation.store.PlotFiles;
import org.pilotfree.simulation.store.ResultFolder;
import org.pilotfree.simulation.store.RunFigures;
import org.pilotfree.simulation.store.RunRecord;
import org.pilotfree.simulation.store.Selection;
import org.pilotfree.simulation.store.SnrTable;
import org.pilotfree.simulation.store.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description =
        "Draws a saved run again, finished or not; overlays several; or makes a figure for a paper.",
    footer = {
      "  pilotfree plot one-block two-blocks --out compared",
      "  pilotfree plot rayleigh --figure mse --measures accepted,crb --preset column",
      "  pilotfree plot antennas --x antennas --curves ebn0=4 --figure ber",
      "  pilotfree plot rayleigh --snr-at 1e-2,1e-3"
    })
final class Plot extends Action {
  /** A comma before a digit belongs to a name, as in rm:128,64. */
  private static final String BETWEEN_NAMES = ",(?![0-9])";

  @Parameters(arity = "1..*", paramLabel = "DIR", description = "Folders that simulate wrote.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where the files go. Default: the first folder. With any option below, one run's are named figure-*; others are overlay-*.")
  @Nullable Path out;

  @Option(
      names = "--figure",
      paramLabel = "F",
      split = ",",
      description =
          "mse, error-rates, cost or calibration; or where a run has them, response-mse, offset-mse, timing-mse or throughput. Those are the default. Others are ber, roc and calibration-by-snr.")
  List<String> figures = new ArrayList<>();

  @Option(
      names = "--curves",
      paramLabel = "NAME",
      split = BETWEEN_NAMES,
      splitSynopsisLabel = ",",
      description =
          "The receivers, codes, channels or folders to draw, or values such as ebn0=3. Default: all.")
  List<String> curves = new ArrayList<>();

  @Option(
      names = "--measures",
      paramLabel = "M",
      split = ",",
      description =
          "For the MSE: all, accepted, right, crb. For error rates: bler, wrong, uer, ber, false-alarms, rcu, converse, normal. Default: all but ber.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--x",
      paramLabel = "SETTING",
      description =
          "The x axis: ebn0, esn0, or any setting, such as antennas. Default: the SNR that was swept, or with one SNR the setting that was.")
  @Nullable String along;

  @Option(names = "--snr", paramLabel = "WORD", description = "The same as --x, for ebn0 or esn0.")
  @Nullable String snr;

  @Option(
      names = "--snr-at",
      paramLabel = "RATE",
      split = ",",
      description =
          "Print the SNR at which each curve falls to these error rates, with its 95%% interval, and write snr-at.csv. The default measures are bler and wrong.")
  List<String> rates = new ArrayList<>();

  @Mixin Layout layout = new Layout();

  @Option(names = "--pgfplots", description = "Also write each figure as a .tex file for pgfplots.")
  boolean pgfplots;

  Plot() {
    super(List.of(), List.of());
  }

  @Override
  void run(Terminal terminal) throws IOException {
    boolean own = folders.size() == 1 && hasOptionsBesides("--out");
    if (folders.size() == 1 && out == null && !own) {
      terminal.print(ResultFolder.redraw(folders.get(0), terminal::note));
      terminal.note("the plots and report in " + folders.get(0) + " are drawn again");
      return;
    }
    Style style = layout.style();
    List<RunFigures.Row> rows = Selection.of(rows(terminal), curves);
    SnrTable table =
        rates.isEmpty()
            ? null
            : new SnrTable(
                rows, measures(EnumSet.of(Measure.BLER, Measure.WRONG)), rates(), along());
    Map<String, Figure> chosen = table == null || !figures.isEmpty() ? chosen(rows) : Map.of();
    // All are laid out first, so that a refusal leaves no files.
    List<Picture> pictures =
        chosen.values().stream().map(figure -> Picture.of(figure, style)).toList();
    Path target = out == null ? folders.get(0) : out;
    SafeFiles.createFolder(target);
    int index = 0;
    for (Map.Entry<String, Figure> figure : chosen.entrySet()) {
      String name = (own ? "figure-" : "overlay-") + figure.getKey();
      PlotFiles.save(pictures.get(index++), target, name);
      if (pgfplots) {
        SafeFiles.write(target.resolve(name + ".tex"), Pgfplots.of(figure.getValue(), style));
      }
      terminal.print(target.resolve(name + ".png") + "\n");
    }
    if (!chosen.isEmpty() && (own || pgfplots)) {
      terminal.note("beside each .png are its .svg" + (pgfplots ? ", .pdf and .tex" : " and .pdf"));
    }
    if (table != null) {
      SafeFiles.write(target.resolve("snr-at.csv"), SafeFiles.csv(table.full));
      terminal.print(Tables.text(table.brief));
      terminal.note(
          "the table is in "
              + target.resolve("snr-at.csv")
              + (table.hasGaps
                  ? "; where it has a dash, run more SNRs or frames, so that points with errors lie on both sides of the rate"
                  : ""));
    }
  }

  private List<Double> rates() {
    List<Double> values = rates.stream().map(rate -> Numbers.real("--snr-at", rate)).toList();
    if (values.stream().anyMatch(rate -> !(rate > 0 && rate < 1))) {
      throw new IllegalArgumentException(
          "--snr-at is "
              + String.join(",", rates)
              + "; use error rates between 0 and 1, such as 1e-2");
    }
    return values;
  }

  private @Nullable SettingKey along() {
    if (snr != null) {
      refuse("and --snr both set the x axis; give one of them", "--x");
      Choice.require("--snr", snr, new LinkedHashSet<>(List.of("ebn0", "esn0")));
      return SettingKey.named(snr);
    }
    return along == null ? null : SettingKey.named(along.replaceFirst("_db$", ""));
  }

  private Set<Measure> measures(Set<Measure> fallback) {
    Set<Measure> wanted = EnumSet.noneOf(Measure.class);
    measures.forEach(word -> wanted.add(Choice.constant("--measures", word, Measure.class)));
    return wanted.isEmpty() ? fallback : wanted;
  }

  private Map<String, Figure> chosen(List<RunFigures.Row> rows) {
    RunFigures drawn = new RunFigures(rows, measures(EnumSet.allOf(Measure.class)), along());
    Map<String, Figure> all = figures.isEmpty() ? drawn.usual() : drawn.all();
    figures.forEach(name -> Choice.require("--figure", name, all.keySet()));
    Map<String, Figure> chosen = new LinkedHashMap<>();
    for (Map.Entry<String, Figure> figure : all.entrySet()) {
      boolean empty =
          figure.getValue().curves().isEmpty() && !(measures.isEmpty() && curves.isEmpty());
      if (empty && figures.contains(figure.getKey())) {
        throw new IllegalArgumentException(
            "Nothing is left to draw in "
                + figure.getKey()
                + "; give other --curves or --measures");
      }
      if (!empty && (figures.isEmpty() || figures.contains(figure.getKey()))) {
        chosen.put(figure.getKey(), layout.apply(figure.getValue()));
      }
    }
    return chosen;
  }

  private List<RunFigures.Row> rows(Terminal terminal) throws IOException {
    boolean namesDiffer =
        folders.stream().map(Path::getFileName).distinct().count() == folders.size();
    Map<String, RunRecord> runs = new LinkedHashMap<>();
    for (Path folder : folders) {
      RunRecord run = ResultFolder.read(folder);
      run.releaseWarning(folder).ifPresent(terminal::note);
      runs.put(String.valueOf(namesDiffer ? folder.getFileName() : folder), run);
    }
    return runs.entrySet().stream()
        .flatMap(
            run -> RunFigures.Row.of(runs.size() > 1 ? run.getKey() : "", run.getValue()).stream())
        .toList();
  }
}
