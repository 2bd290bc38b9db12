package org.pilotfree.io.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.BinarySamples;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.WordSource;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.Zip;

/** A .npy, .npz or .mat file, as samples or as words. */
public final class ArrayFile {
  private final Input input;
  private final @Nullable Variables variables;

  private ArrayFile(Input input, @Nullable Variables variables) {
    this.input = input;
    this.variables = variables;
  }

  public static ArrayFile npy(Input input) {
    return new ArrayFile(input, null);
  }

  public static ArrayFile mat(Input input) throws IOException {
    return new ArrayFile(input, Mat.read(input));
  }

  public static ArrayFile npz(Input input, Zip zip) throws IOException {
    if (zip.names(".npy").isEmpty()) {
      throw input.fault(
          zip.names("workbook.xml").isEmpty() && zip.names("content.xml").isEmpty()
              ? "is a ZIP archive with no NumPy array or SigMF recording in it; unpack it, and name one file"
              : "is a spreadsheet; save it as CSV");
    }
    Variables variables = new Variables(input);
    for (String name : zip.names(".npy")) {
      try (Input entry = zip.open(name)) {
        variables.add(
            name.substring(0, name.length() - 4),
            new Npy(entry, 0).shape(),
            () -> new Npy(zip.open(name), 0));
      } catch (Npy.Unreadable e) {
        // Text and objects often lie beside the samples.
        continue;
      }
    }
    return new ArrayFile(input, variables);
  }

  /** The header of a .npy file of so many samples in cf32. */
  public static byte[] npyHeader(long samples) {
    return Npy.header(samples);
  }

  /** Writes a file of cf32 samples as a .mat file, and closes the stream. */
  public static void writeMat(Path samples, double sampleRate, OutputStream out)
      throws IOException {
    try (Input input = Input.of(samples)) {
      Mat.write(
          new BinarySamples(input, SampleType.CF32), (int) (input.size() / 8), sampleRate, out);
    }
  }

  /**
   * The samples in a variable, or in the obvious one if its name is empty.
   *
   * @param frameLength the samples that a row or a column may hold, or 0
   */
  public Recording samples(String variable, int channels, long frameLength, Consumer<String> notes)
      throws IOException {
    double rate = variables == null ? Double.NaN : variables.sampleRate();
    NumericArray first = variables == null ? new Npy(input, 0) : variables.samples(variable, notes);
    return new Recording(
        new ArraySamples(input, first, channels, frameLength, notes), channels, rate);
  }

  /**
   * Words of the given length. With no variable named, one whose name fits the pattern is taken.
   */
  public WordSource words(String variable, String pattern, int length, Consumer<String> notes)
      throws IOException {
    NumericArray first =
        variables == null ? new Npy(input, 0) : variables.words(variable, pattern, notes);
    return new ArrayWords(input, first, length, notes);
  }
}
