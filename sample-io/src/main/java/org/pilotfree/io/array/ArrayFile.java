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

/** A NumPy, MATLAB, Octave or HDF5 file, as samples or as words. */
public final class ArrayFile {
  /** How the text that Octave saves begins, as a pattern. */
  public static final String OCTAVE_TEXT = "# Created by Octave[^\n]*\n# name:";

  private final Input input;
  private final @Nullable Variables variables;

  private ArrayFile(Input input, @Nullable Variables variables) {
    this.input = input;
    this.variables = variables;
  }

  public static ArrayFile npy(Input input) {
    return new ArrayFile(input, null);
  }

  /** Whatever MATLAB or Octave saves, which may be HDF5. */
  public static ArrayFile mat(Input input) throws IOException {
    Path file = input.toFile();
    String head;
    try (Input copy = Input.of(file)) {
      head = copy.head();
    }
    if (head.matches("(?s)(MATLAB 7\\.3|MATLAB.{0,100}HDF5|\\x89HDF).*")) {
      return hdf5(input);
    }
    if (head.startsWith("#")) {
      return new ArrayFile(input, OctaveText.read(input, file));
    }
    boolean four = head.substring(0, Math.min(4, head.length())).contains("\0");
    return new ArrayFile(input, four ? Mat4.read(input, file) : Mat.read(input, file));
  }

  public static ArrayFile hdf5(Input input) throws IOException {
    return new ArrayFile(input, Hdf5.read(input));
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
   * @param channels as the user gave them, or 0
   * @param frameLength the samples that a row or a column may hold, or 0
   */
  public Recording samples(String variable, int channels, long frameLength, Consumer<String> notes)
      throws IOException {
    Variables.Choice choice =
        variables == null
            ? new Variables.Choice(new Npy(input, 0), Double.NaN)
            : variables.samples(variable, notes);
    return new Recording(
        new ArraySamples(input, choice.array(), channels, frameLength, notes),
        Math.max(1, channels),
        choice.sampleRate());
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
