package org.pilotfree.simulation.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Fonts;
import org.pilotfree.plotting.Picture;

/** Saves a figure as PNG, SVG and PDF. */
public final class PlotFiles {
  private PlotFiles() {}

  /** The files of a figure, in that order. */
  public static List<Path> of(Path folder, String name) {
    return Stream.of(".png", ".svg", ".pdf").map(ending -> folder.resolve(name + ending)).toList();
  }

  /**
   * Writes them, and returns the PNG's bytes. With no fonts it returns none, and removes the files
   * of an earlier drawing, which would be out of date.
   */
  public static byte[] save(Figure figure, Path folder, String name) throws IOException {
    List<Path> files = of(folder, name);
    if (!Fonts.found()) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      return new byte[0];
    }
    Picture picture = Picture.of(figure);
    byte[] png = picture.png();
    SafeFiles.write(files.get(0), png);
    SafeFiles.write(files.get(1), picture.svg());
    SafeFiles.write(files.get(2), picture.pdf());
    return png;
  }
}
