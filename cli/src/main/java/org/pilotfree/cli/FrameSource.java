package org.pilotfree.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pilotfree.io.FrameReader;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.file.Input;

/** A file or a pipe of frames, whose start can be read again as another type of sample. */
final class FrameSource {
  private static final int KEPT_BYTES = 1 << 20;

  private final Path file;
  private final Input standardInput;
  private final int symbols;
  private final ReadOptions options;

  /** The file {@code -} is the standard input. */
  FrameSource(Path file, InputStream standardInput, int symbols, ReadOptions options) {
    this.file = file;
    this.standardInput = Input.of(Terminal.INPUT, standardInput).keeping(KEPT_BYTES);
    this.symbols = symbols;
    this.options = options;
  }

  String name() {
    return Terminal.isStream(file) ? Terminal.INPUT : file.toString();
  }

  FrameReader open() throws IOException {
    return Terminal.isStream(file)
        ? FrameReader.open(standardInput.stream(), name(), symbols, options)
        : FrameReader.open(file, symbols, options);
  }

  /** Up to so many of the first frames, as another raw type. A named pipe has none. */
  List<float[]> firstFrames(String type, int count) throws IOException {
    List<float[]> frames = new ArrayList<>();
    ReadOptions other = options.format(type).notes(note -> {});
    boolean again = !Terminal.isStream(file) && Files.isRegularFile(file);
    try (FrameReader reader =
        again
            ? FrameReader.open(file, symbols, other)
            : FrameReader.open(
                new ByteArrayInputStream(standardInput.kept()), "", symbols, other)) {
      while (frames.size() < count && reader.next()) {
        frames.add(reader.frame().clone());
      }
      return frames;
    } catch (IllegalArgumentException e) {
      // As this type the input ends inside a frame, but the frames before that count.
      return frames;
    }
  }
}
