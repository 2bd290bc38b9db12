package org.pilotfree.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.simulation.store.PlotFiles;

/** Streams estimated responses to CSV, and plots the size and phase of the first few. */
final class ResponseFiles implements Closeable {
  /**
   * One value of a response.
   *
   * @param place its cells in the columns that say where it lies
   * @param x the same on the plots' axis
   */
  record Value(List<Object> place, double x, double re, double im) {}

  private static final int PLOTTED_CURVES = 6;

  private final Path file;
  private final int antennas;
  private final Path draft;
  private final Writer out;
  private final Figure sizes;
  private final Figure phases;

  private boolean started;

  /** The columns of a value's place have commas between them. */
  ResponseFiles(Path file, String columns, String axis, int antennas) throws IOException {
    if (!file.toString().endsWith(".csv")) {
      throw new IllegalArgumentException("response is " + file + "; name a .csv file");
    }
    this.file = file.toAbsolutePath();
    this.antennas = antennas;
    Axis x = new Axis(axis, false);
    sizes = new Figure("Estimated response", x, new Axis("|h|² (dB)", false));
    phases = new Figure("Estimated response", x, new Axis("Phase (degrees)", false));
    SafeFiles.createFolder(this.file.resolveSibling(""));
    draft = SafeFiles.newDraft(this.file);
    out = Files.newBufferedWriter(draft);
    out.write("frame," + columns + ",re,im" + (antennas > 1 ? ",antenna\n" : "\n"));
  }

  /** All the files that are written for a name. */
  static List<Path> of(Path file) {
    Path folder = file.resolveSibling("");
    return Stream.of(
            List.of(file),
            PlotFiles.of(folder, stem(file)),
            PlotFiles.of(folder, stem(file) + "-phase"))
        .flatMap(List::stream)
        .toList();
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.csv$", "");
  }

  /**
   * Adds one curve, which is empty if the frame was rejected unread.
   *
   * @param part ends its label, and may be empty
   */
  void add(long frame, int antenna, String part, List<Value> values) throws IOException {
    started = true;
    List<List<Object>> rows = new ArrayList<>();
    for (Value value : values) {
      List<Object> row = new ArrayList<>(List.of(frame));
      row.addAll(value.place());
      row.addAll(List.of(value.re(), value.im()));
      if (antennas > 1) {
        row.add(antenna);
      }
      rows.add(row);
    }
    out.write(SafeFiles.csv(rows));
    if (!values.isEmpty() && sizes.curves().size() < PLOTTED_CURVES) {
      plot("frame " + frame + (antennas > 1 ? ", antenna " + antenna : "") + part, values);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
    if (!started) {
      Files.delete(draft);
      return;
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    String stem = stem(file);

    PlotFiles.save(sizes, file.resolveSibling(""), stem);
    PlotFiles.save(phases, file.resolveSibling(""), stem + "-phase");
  }

  private void plot(String label, List<Value> values) {
    int family = sizes.curves().size();
    Figure.Curve size = sizes.add(label, family, Figure.Stroke.MARKERS);
    Figure.Curve phase = phases.add(label, family, Figure.Stroke.MARKERS);
    for (Value value : values) {
      size.add(value.x(), 20 * Math.log10(Math.hypot(value.re(), value.im())));
      phase.add(value.x(), Math.toDegrees(Math.atan2(value.im(), value.re())));
    }
  }
}
