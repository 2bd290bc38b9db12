package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.pilotfree.benchmarks.DataFile.Row;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.plotting.Picture;
import org.pilotfree.plotting.Style;

/** The figures of the manual that are drawn from the tables in docs/data. */
final class ResultFigures {
  private static final Style STYLE = new Style(480, 330, 9, Style.LegendPlace.BELOW);

  /** A decade with fewer wrong frames, and fewer predicted, says too little to be drawn. */
  private static final int LEAST_EVENTS = 10;

  private ResultFigures() {}

  static void draw(Path folder) throws IOException {
    Map<String, List<Row>> links = MeasureResults.links(new DataFile("comparison.csv"));
    for (String measure : List.of("wrong", "lost")) {
      write(folder.resolve("lead-" + measure + ".png"), leads(links, measure));
    }
    write(folder.resolve("calibration.png"), calibration(new DataFile("points.csv").rows));
    write(folder.resolve("bursts.png"), bursts(new DataFile("bursts.csv").rows));
  }

  private static Figure leads(Map<String, List<Row>> links, String measure) {
    List<String> upwards = new ArrayList<>(links.keySet());
    Collections.reverse(upwards);
    Figure figure =
        new Figure(
            "In " + measure + " frames, at an equal footprint",
            new Axis("Lead of pilot-free (dB); below 0, pilots win", false, -5, 3),
            new Axis("", false, 0, 0, upwards));
    Curve level = figure.add("", 0, Stroke.GUIDE);
    level.add(0, -0.5);
    level.add(0, upwards.size() - 0.5);
    int family = 0;
    for (String baseline : List.of("pilots-refined", "pilots-joint")) {
      for (String percent : List.of("1", "0.1")) {
        Curve curve =
            figure.add("Over " + baseline + " at " + percent + "%", family++, Stroke.MARKERS);
        String column = measure + "_" + percent + "_db";
        links.forEach(
            (name, rows) ->
                rows.stream()
                    .filter(row -> row.text("receiver").startsWith(baseline))
                    .mapToDouble(row -> row.number(column) - rows.get(0).number(column))
                    .filter(Double::isFinite)
                    .forEach(lead -> curve.add(lead, upwards.indexOf(name))));
      }
    }
    return figure;
  }

  private static Figure calibration(List<Row> points) {
    Figure figure =
        new Figure(
            "Each marker is one decade of error probability in one run",
            new Axis("Wrong frames predicted", true, 0.1, 1e6),
            new Axis("Wrong frames counted", true, 0.1, 1e6));
    Curve exact = figure.add("Calibrated", 0, Stroke.GUIDE);
    exact.add(0.1, 0.1);
    exact.add(1e6, 1e6);
    Curve blind = figure.add("Pilot-free", 0, Stroke.MARKERS);
    Curve told = figure.add("Known channel", 1, Stroke.MARKERS);
    Curve warned = figure.add("A code that is warned of", 2, Stroke.MARKERS);
    Curve mismatched = figure.add("Not the channel assumed", 3, Stroke.MARKERS);
    for (Row row : points) {
      boolean pilotFree = row.text("receiver").equals("pilot-free");
      if (row.text("options").contains("--probability paper")
          || !pilotFree && !List.of("codes", "sizes", "reed-muller").contains(row.text("group"))) {
        continue;
      }
      boolean assumed = !List.of("mismatch", "wifi", "radio-noise").contains(row.text("group"));
      Curve curve =
          row.text("warned").equals("true")
              ? warned
              : !pilotFree ? told : assumed ? blind : mismatched;
      for (int decade = 0; decade < SinglePoint.DECADES; decade++) {
        double predicted = row.number("predicted_" + decade);
        double wrong = row.number("wrong_" + decade);
        if (Math.max(predicted, wrong) >= LEAST_EVENTS) {
          curve.add(Math.max(0.1, predicted), Math.max(0.1, wrong));
        }
      }
    }
    return figure;
  }

  private static Figure bursts(List<Row> rows) {
    List<String> upwards =
        new ArrayList<>(rows.stream().map(ResultFigures::name).distinct().toList());
    Collections.reverse(upwards);
    Figure figure =
        new Figure(
            "Bursts that are missed, rejected or wrong",
            new Axis("Share of bursts lost", true, 1e-4, 1),
            new Axis("", false, 0, 0, upwards));
    Curve ours = figure.add("Pilot-free", 0, Stroke.MARKERS);
    Curve preamble = figure.add("With a preamble", 1, Stroke.MARKERS);
    for (Row row : rows) {
      if (row.number("lost") > 0) {
        (row.text("receiver").equals("pilot-free") ? ours : preamble)
            .add(row.number("lost") / row.number("frames"), upwards.indexOf(name(row)));
      }
    }
    return figure;
  }

  private static String name(Row burst) {
    return burst.text("case") + ", " + burst.text("ebn0") + " dB";
  }

  private static void write(Path file, Figure figure) throws IOException {
    SafeFiles.write(file, Picture.of(figure, STYLE).png());
  }
}
