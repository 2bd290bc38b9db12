package org.pilotfree.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.simulation.store.PlotFiles;

/** Streams estimated responses to CSV, and plots the size and phase of the first few. */
final class ResponseFiles implements Closeable {
  private static final int PLOTTED_BLOCKS = 6;

  private final Path file;
  private final int[] boundaries;
  private final int antennas;
  private final int[] subcarriers;
  private final Path draft;
  private final Writer out;
  private final Figure sizes;
  private final Figure phases;

  private boolean started;

  /** There are no subcarriers unless the channel is multipath. */
  ResponseFiles(Path file, Blocks blocks, int symbols, int antennas, int[] subcarriers)
      throws IOException {
    if (!file.toString().endsWith(".csv")) {
      throw new IllegalArgumentException("response is " + file + "; name a .csv file");
    }
    this.file = file.toAbsolutePath();
    this.subcarriers = subcarriers;

    this.antennas = antennas;
    boundaries = blocks.boundaries(symbols);
    Axis x = new Axis(subcarriers.length == 0 ? "Symbol" : "Subcarrier", false);
    sizes = new Figure("Estimated response", x, new Axis("|h|² (dB)", false));
    phases = new Figure("Estimated response", x, new Axis("Phase (degrees)", false));
    SafeFiles.createFolder(this.file.resolveSibling(""));
    draft = SafeFiles.newDraft(this.file);
    out = Files.newBufferedWriter(draft);
    out.write("frame,symbol,block,subcarrier,re,im" + (antennas > 1 ? ",antenna\n" : "\n"));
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

  /** Adds a frame's response, which is empty if the frame was rejected unread. */
  void add(long frame, double[] response) throws IOException {
    int length = response.length / antennas;
    for (int antenna = 0; length > 0 && antenna < antennas; antenna++) {
      add(frame, antenna, Arrays.copyOfRange(response, antenna * length, (antenna + 1) * length));
    }
    started = true;
  }

  private void add(long frame, int antenna, double[] response) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (int b = 0; b + 1 < boundaries.length; b++) {
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        rows.add(
            List.<Object>of(
                    frame,
                    i,
                    b,
                    subcarriers.length == 0 ? "" : subcarriers[i],
                    response[2 * i],
                    response[2 * i + 1],
                    antenna)
                .subList(0, antennas > 1 ? 7 : 6));
      }
      if (sizes.curves().size() < PLOTTED_BLOCKS) {
        plot(
            "frame " + frame + (antennas > 1 ? ", antenna " + antenna : "") + ", block " + b,
            b,
            response);
      }
    }
    out.write(SafeFiles.csv(rows));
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

  private void plot(String label, int block, double[] response) {
    int family = sizes.curves().size();
    Figure.Curve size = sizes.add(label, family, Figure.Stroke.MARKERS);
    Figure.Curve phase = phases.add(label, family, Figure.Stroke.MARKERS);
    for (int i = boundaries[block]; i < boundaries[block + 1]; i++) {
      int x = subcarriers.length == 0 ? i : subcarriers[i];
      size.add(x, 20 * Math.log10(Math.hypot(response[2 * i], response[2 * i + 1])));
      phase.add(x, Math.toDegrees(Math.atan2(response[2 * i + 1], response[2 * i])));
    }
  }
}
