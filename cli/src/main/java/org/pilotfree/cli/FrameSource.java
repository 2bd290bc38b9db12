package org.pilotfree.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pilotfree.io.FrameReader;
import org.pilotfree.io.ReadOptions;

/** A file or a pipe of frames, whose start can be read again as another type of sample. */
final class FrameSource {
  private static final int KEPT_BYTES = 1 << 20;

  private final Path file;
  private final InputStream standardInput;
  private final int symbols;
  private final ReadOptions options;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

  /** The file {@code -} is the standard input. */
  FrameSource(Path file, InputStream standardInput, int symbols, ReadOptions options) {
    this.file = file;
    this.standardInput = standardInput;
    this.symbols = symbols;
    this.options = options;
  }

  String name() {
    return Terminal.isStream(file) ? Terminal.INPUT : file.toString();
  }

  FrameReader open() throws IOException {
    if (!Terminal.isStream(file)) {
      return FrameReader.open(file, symbols, options);
    }
    InputStream keeping =
        new FilterInputStream(standardInput) {
          @Override
          public int read(byte[] bytes, int offset, int count) throws IOException {
            int got = super.read(bytes, offset, count);
            kept.write(bytes, offset, Math.max(0, Math.min(got, KEPT_BYTES - kept.size())));
            return got;
          }
        };
    return FrameReader.open(keeping, name(), symbols, options);
  }

  /** Up to so many of the first frames, as another raw type. A named pipe has none. */
  List<float[]> firstFrames(String type, int count) throws IOException {
    List<float[]> frames = new ArrayList<>();
    ReadOptions other = options.format(type).notes(note -> {});
    boolean again = !Terminal.isStream(file) && Files.isRegularFile(file);
    try (FrameReader reader =
        again
            ? FrameReader.open(file, symbols, other)
            : FrameReader.open(new ByteArrayInputStream(kept.toByteArray()), "", symbols, other)) {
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
