package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Fonts;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.store.PlotFiles;
import org.pilotfree.simulation.store.ResultFolder;
import org.pilotfree.simulation.store.RunFigures;
import org.pilotfree.simulation.store.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description = "Draws a saved run again, finished or not, or overlays several.",
    footer = "  pilotfree plot one-block two-blocks --out compared")
final class Plot extends Action {
  @Parameters(arity = "1..*", paramLabel = "DIR", description = "Folders that simulate wrote.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where overlay-*.png, .svg and .pdf go. Default: the first folder.")
  @Nullable Path out;

  Plot() {
    super(List.of(), List.of());
  }

  @Override
  void run(Terminal terminal) throws IOException {
    if (!Fonts.found()) {
      throw new IOException(Fonts.MISSING);
    }
    if (folders.size() == 1 && out == null) {
      terminal.print(ResultFolder.redraw(folders.get(0), terminal::note));
      terminal.note("the plots and report in " + folders.get(0) + " are drawn again");
      return;
    }
    boolean namesDiffer =
        folders.stream().map(Path::getFileName).distinct().count() == folders.size();
    Map<String, List<Outcome>> runs = new LinkedHashMap<>();
    for (Path folder : folders) {
      RunRecord run = ResultFolder.read(folder);
      run.releaseWarning(folder).ifPresent(terminal::note);
      runs.put(String.valueOf(namesDiffer ? folder.getFileName() : folder), run.outcomes());
    }
    Path target = out == null ? folders.get(0) : out;
    SafeFiles.createFolder(target);
    for (Map.Entry<String, Figure> figure : new RunFigures(runs).all().entrySet()) {
      PlotFiles.save(figure.getValue(), target, "overlay-" + figure.getKey());
      terminal.print(target.resolve("overlay-" + figure.getKey() + ".png") + "\n");
    }
  }
}
