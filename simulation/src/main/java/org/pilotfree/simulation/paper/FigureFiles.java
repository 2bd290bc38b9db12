package org.pilotfree.simulation.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.simulation.paper.Comparison.Agreement;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.store.PlotFiles;

/** Writes a reproduced figure as a table and a plot, and words its verdicts. */
public final class FigureFiles {
  private static final Map<String, String> AXES =
      Map.of(
          "ebn0_db",
          "Eb/N0 (dB)",
          "predicted_bler",
          "Predicted BLER",
          "predicted_ler",
          "Predicted list error rate",
          "index",
          "Bit",
          "extrinsic_llr",
          "Extrinsic LLR",
          "ler",
          "List error rate",
          "ber",
          "BER",
          "bler",
          "BLER");

  private FigureFiles() {}

  public static void write(Path folder, List<Comparison> points) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "figure", "curve", "x_name", "x", "y_name", "y", "ours", "low", "high", "verdict",
            "note"));
    for (Comparison point : points) {
      Published p = point.paper();
      Interval ours = point.ours();
      rows.add(
          List.of(
              p.figure(),
              p.curve(),
              p.xName(),
              p.x(),
              p.yName(),
              p.y(),
              ours.value(),
              ours.low(),
              ours.high(),
              point.agreement().name().toLowerCase(Locale.ROOT),
              Recipe.departure(p)));
    }
    String name = points.get(0).paper().figure();
    SafeFiles.write(folder.resolve(name + ".csv"), SafeFiles.csv(rows));
    PlotFiles.save(figure(points), folder, name);
  }

  /** A line for each curve. */
  public static List<String> verdicts(List<Comparison> points) {
    List<String> lines = new ArrayList<>();
    curves(points)
        .forEach(
            (label, curve) ->
                lines.add(curve.get(0).paper().figure() + ", " + label + ": " + agreement(curve)));
    return lines;
  }

  private static String agreement(List<Comparison> curve) {
    if (curve.get(0).agreement() == Agreement.OWN_SAMPLE) {
      return "drawn from a sample of our own, so not judged";
    }
    long unjudged = curve.stream().filter(p -> p.agreement() == Agreement.TOO_FEW_ERRORS).count();
    String apart =
        curve.stream()
            .filter(p -> p.agreement() == Agreement.DIFFERS)
            .map(p -> Numbers.format(p.paper().x(), 3))
            .collect(Collectors.joining(", "));
    String agreement =
        !apart.isEmpty()
            ? "DIFFERS at " + apart
            : unjudged == curve.size() ? "not judged" : "agrees";
    return agreement
        + " ("
        + (curve.size() - unjudged)
        + " points judged"
        + (unjudged == 0 ? ")" : ", " + unjudged + " with too few errors)");
  }

  private static Figure figure(List<Comparison> points) {
    Published first = points.get(0).paper();
    boolean sample = points.get(0).agreement() == Agreement.OWN_SAMPLE;
    boolean calibration = first.xName().startsWith("predicted");
    String yLabel =
        first.figure().startsWith("detection")
            ? "BLER, UER and MDR"
            : AXES.getOrDefault(first.yName(), "");
    Figure figure =
        new Figure(
            first.figure()
                + (sample
                    ? ": a random frame of our own"
                    : ": lines are ours, hollow markers the paper's"),
            new Axis(AXES.getOrDefault(first.xName(), ""), calibration),
            new Axis(yLabel, !sample));
    int family = 0;
    for (Map.Entry<String, List<Comparison>> entry : curves(points).entrySet()) {
      Curve ours =
          figure.add(sample ? entry.getKey() : "", family, sample ? Stroke.SOLID : Stroke.LINE);
      Curve theirs = figure.add(entry.getKey(), family++, Stroke.MARKERS);
      for (Comparison point : entry.getValue()) {
        if (point.agreement() != Agreement.TOO_FEW_ERRORS) {
          ours.add(
              point.paper().x(), point.ours().value(), point.ours().low(), point.ours().high());
        }
        if (!sample) {
          theirs.add(point.paper().x(), point.paper().y());
        }
      }
    }
    if (calibration) {
      Curve diagonal = figure.add("as predicted", 0, Stroke.GUIDE);
      diagonal.add(1e-5, 1e-5);
      diagonal.add(1, 1);
    }
    return figure;
  }

  private static String label(Published point, boolean withMeasure) {
    String departure = Recipe.departure(point);
    return point.curve()
        + (withMeasure ? " " + point.yName() : "")
        + (departure.isEmpty() ? "" : " (" + departure + ")");
  }

  private static Map<String, List<Comparison>> curves(List<Comparison> points) {
    boolean several = points.stream().map(p -> p.paper().yName()).distinct().count() > 1;
    return points.stream()
        .collect(
            Collectors.groupingBy(
                p -> label(p.paper(), several), LinkedHashMap::new, Collectors.toList()));
  }
}
