package org.pilotfree.simulation.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Picture;

/** Saves a figure as PNG, SVG and PDF. */
public final class PlotFiles {
  private PlotFiles() {}

  /** The files of a figure, in that order. */
  public static List<Path> of(Path folder, String name) {
    return Stream.of(".png", ".svg", ".pdf").map(ending -> folder.resolve(name + ending)).toList();
  }

  /** Writes them, and returns the PNG's bytes. */
  public static byte[] save(Figure figure, Path folder, String name) throws IOException {
    return save(Picture.of(figure), folder, name);
  }

  /** The same for a figure that is laid out already. */
  public static byte[] save(Picture picture, Path folder, String name) throws IOException {
    List<Path> files = of(folder, name);
    byte[] png = picture.png();
    SafeFiles.write(files.get(0), png);
    SafeFiles.write(files.get(1), picture.svg());
    SafeFiles.write(files.get(2), picture.pdf());
    return png;
  }
}
