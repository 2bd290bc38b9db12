package org.pilotfree.io;

import java.util.Locale;
import org.pilotfree.io.text.TextLines;

/**
 * How to store samples, where a file's name does not say. Immutable: each method returns a copy.
 *
 * @since 0.3.0
 */
public final class WriteOptions {
  final String format;
  final boolean real;

  private WriteOptions(String format, boolean real) {
    this.format = format;
    this.real = real;
  }

  /** Complex samples, in the format that the name's ending gives. */
  public static WriteOptions defaults() {
    return new WriteOptions("", false);
  }

  /**
   * Sets the format, for a stream or a name that gives none. With the name of a WAV file, a raw
   * type such as f32 is the type of its samples.
   *
   * @param name a file's ending, such as ci16, s16, wav, npy or csv
   */
  public WriteOptions format(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    if (Formats.canonical(word).matches("|hdf5") || word.equals("zip")) {
      throw new IllegalArgumentException(
          "format is "
              + TextLines.quote(name)
              + "; use cf32, cf64, ci16, ci8, cu8, wav, sigmf, npy, npz, mat or csv, or for real samples wav, s16 or f32");
    }
    return new WriteOptions(word, real);
  }

  /**
   * Whether the samples are real, with one float for each. They go in a mono WAV or a raw type such
   * as s16, which is the default, or f32.
   *
   * @param value true if they are
   */
  public WriteOptions real(boolean value) {
    return new WriteOptions(format, value);
  }
}
