package org.pilotfree.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.Sdriq;
import org.pilotfree.io.binary.Wav;
import org.pilotfree.io.file.Compression;
import org.pilotfree.io.file.UserPaths;

/**
 * The format in which samples are written.
 *
 * @param container raw, wav, sdriq, text, npy, zip, mat or sigmf
 * @param separator what stands between I and Q in text
 */
record Encoding(String container, SampleType type, String separator) {
  private static final int DEFAULT_RATE = 48_000;
  private static final int PIECE = 4096;

  /** The one that a name and the options agree on. The name of a stream is empty. */
  static Encoding of(String name, WriteOptions options) {
    String named = Formats.ofName(name);
    String given = Formats.canonical(options.format);
    SampleType inWav = named.equals("wav") ? SampleType.named(given) : null;
    if (inWav == null && !named.isEmpty() && !given.isEmpty() && !named.equals(given)) {
      throw new IllegalArgumentException(
          "The format "
              + options.format
              + " is not what the name "
              + name
              + " says; leave out the format, or change the ending");
    }
    String word = named.isEmpty() ? options.format : UserPaths.ending(Compression.plainName(name));
    String format = named.isEmpty() ? given : named;
    SampleType raw = SampleType.named(format.isEmpty() ? options.real ? "ri16" : "cf32" : format);
    SampleType integers = new SampleType(!options.real, 'i', 2, ByteOrder.LITTLE_ENDIAN);
    SampleType type =
        switch (format) {
          case "wav" -> Objects.requireNonNullElse(inWav, integers);
          case "sdriq" -> Sdriq.WRITTEN;
          default -> Objects.requireNonNullElse(raw, SampleType.CF32);
        };
    if (type.complex() == options.real) {
      throw new IllegalArgumentException(
          (inWav == null ? word : options.format)
              + (options.real
                  ? " holds I and Q, and these samples are real; use wav, s16 or f32"
                  : " holds real samples, and these are I and Q; ask for real ones, or use .cf32, .ci16 or .wav"));
    }
    if (inWav != null && !Wav.holds(inWav)) {
      throw new IllegalArgumentException(
          "A WAV file cannot hold "
              + options.format
              + "; use "
              + (options.real ? "u8, s16, s32, f32 or f64" : "cu8, ci16, ci32, cf32 or cf64"));
    }
    return new Encoding(
        raw == null ? format : "raw",
        type,
        word.equals("csv") ? "," : word.equals("tsv") ? "\t" : " ");
  }

  /** Whether samples can be written before their number is known. */
  boolean streams() {
    return container.matches("raw|wav|sdriq|text");
  }

  /**
   * What goes before the samples, in a format that streams. A .txt file has no heading, so that
   * MATLAB's load and NumPy's loadtxt take it as it is.
   *
   * @param samples their number, or −1 if it is not known
   * @param sampleRate in hertz, or NaN
   */
  byte[] header(long samples, double sampleRate) {
    int rate = Double.isNaN(sampleRate) ? DEFAULT_RATE : (int) sampleRate;
    return switch (container) {
      case "wav" -> Wav.header(type, samples, rate);
      case "sdriq" -> Sdriq.header(rate);
      case "text" -> ascii(separator.equals(" ") ? "" : "I" + separator + "Q\n");
      default -> new byte[0];
    };
  }

  /** Writes the first floats of an array, in a format that streams. */
  void write(float[] values, int count, double scale, OutputStream out) throws IOException {
    if (container.equals("text")) {
      for (int i = 0; i < count; i += 2) {
        out.write(ascii(values[i] + separator + values[i + 1] + "\n"));
      }
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(count, PIECE) * type.bytes());
    bytes.order(type.order());
    for (int i = 0; i < count; i++) {
      type.put(scale * values[i], bytes);
      if (!bytes.hasRemaining() || i == count - 1) {
        out.write(bytes.array(), 0, bytes.position());
        bytes.clear();
      }
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
