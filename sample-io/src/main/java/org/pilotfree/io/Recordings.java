package org.pilotfree.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.array.ArrayFile;
import org.pilotfree.io.binary.BinarySamples;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.Sdriq;
import org.pilotfree.io.binary.Wav;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.Zip;
import org.pilotfree.io.sigmf.Sigmf;
import org.pilotfree.io.text.TextSamples;

/** Opens the reader of a recording's format. */
final class Recordings {
  private static final String GQRX = "(?s).*gqrx_[\\d_]+_fc\\.raw";

  private Recordings() {}

  /** The file to open for a path: the metadata, if it names a SigMF pair. */
  static Path entry(Path file, ReadOptions options) {
    return isPair(file, options) ? Sigmf.sibling(file, Sigmf.META) : file;
  }

  static boolean isPair(Path file, ReadOptions options) {
    return Sigmf.isPair(file) && (options.format.matches("|sigmf") || !Files.exists(file));
  }

  /** The format of an input that has been unpacked. */
  static String format(Input input, ReadOptions options) throws IOException {
    String format = options.format.isEmpty() ? Formats.identify(input) : options.format;
    if (format.isEmpty() && !input.name().matches(GQRX)) {
      options.notes.accept(input.name() + " is read as cf32; give --format if it is not");
    }
    return format.isEmpty() ? "cf32" : format;
  }

  /** The frame length is the samples that a row or a column of an array may hold, or 0. */
  static Recording open(Input input, String format, ReadOptions options, long frameLength)
      throws IOException {
    int channels = Math.max(0, options.channels);
    SampleType type = SampleType.named(format);
    if (type != null) {
      if (!type.complex()) {
        options.notes.accept(
            input.name()
                + " is read as real samples, so Q is taken as 0; for I and Q in turn, give --format c"
                + format.substring(1));
      }
      return new Recording(new BinarySamples(input, type), Math.max(1, channels), Double.NaN);
    }
    Zip zip = format.equals("zip") || input.head().startsWith("PK\3\4") ? new Zip(input) : null;
    if (zip != null && !zip.names(Sigmf.META).isEmpty()) {
      return Sigmf.openZip(input, zip, options.notes);
    }
    return switch (format) {
      case "wav" -> Wav.read(input, options.notes);
      case "sdriq" -> Sdriq.read(input, options.notes);
      case "sigmf" -> Sigmf.openTar(input, options.notes);
      case "text" -> TextSamples.open(input, options.variable, channels, options.notes);
      default ->
          arrays(input, format, zip)
              .samples(options.variable, channels, frameLength, options.notes);
    };
  }

  static ArrayFile arrays(Input input, String format, @Nullable Zip zip) throws IOException {
    if (zip != null) {
      return ArrayFile.npz(input, zip);
    }
    return switch (format) {
      case "mat" -> ArrayFile.mat(input);
      case "hdf5" -> ArrayFile.hdf5(input);
      default -> ArrayFile.npy(input);
    };
  }
}
