package org.pilotfree.io.array;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.SampleSource;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** MATLAB's files of versions 5 to 7. Only the chosen variable is loaded. */
final class Mat {
  /** What to do about a MAT file of another kind. */
  static final String ADVICE = "in MATLAB or Octave, save it with save('name.mat', 'x', '-v7')";

  private Mat() {}

  static Variables read(Input input) throws IOException {
    String head = input.head();
    if (head.startsWith("MATLAB 7.3")) {
      throw input.fault(
          "is a MAT file of version 7.3, which is HDF5 and cannot be read; " + ADVICE);
    }
    Path file = input.toFile();
    if (head.substring(0, Math.min(4, head.length())).contains("\0")) {
      return Mat4.read(input, file);
    }
    Variables variables = new Variables(input);
    parse(
        input,
        file,
        header -> {
          SampleType type = type(header.getType(), header.isComplex());
          if (type != null) {
            Shape shape =
                new Shape(
                    IntStream.of(header.getDimensions()).mapToObj(Integer::toUnsignedLong).toList(),
                    type,
                    true,
                    true);
            variables.add(
                header.getName(), shape, () -> load(input, file, header.getName(), shape));
          }
          return false;
        });
    return variables;
  }

  static void requireLoadable(Input input, Shape shape) {
    shape.requireLoadable(
        input, "must be loaded", "save it in single precision, in parts, or as cf32 with fwrite");
  }

  /** Writes a column of complex singles named iq, and any sample rate as fs. */
  static void write(SampleSource samples, int count, double sampleRate, OutputStream out)
      throws IOException {
    Matrix column =
        Mat5.newNumerical(
            new int[] {count, 1}, MatlabType.Single, false, true, new Heap(Long.MAX_VALUE));
    float[] sample = new float[2];
    for (int i = 0; i < count && samples.read(sample, 0, 1) > 0; i++) {
      column.setFloat(i, sample[0]);
      column.setImaginaryFloat(i, sample[1]);
    }
    Mat5File file = Mat5.newMatFile();
    file.addArray("iq", column);
    if (sampleRate > 0) {
      file.addArray("fs", Mat5.newScalar(sampleRate));
    }
    try (Sink sink = Sinks.wrapNonSeeking(out)) {
      Mat5.newWriter(sink).setDeflateLevel(0).writeMat(file);
    }
  }

  private static NumericArray load(Input input, Path file, String name, Shape shape)
      throws IOException {
    requireLoadable(input, shape);
    Mat5File content = parse(input, file, header -> header.getName().equals(name));
    if (!(content.getArray(name) instanceof Matrix matrix)
        || matrix.getNumElements() != shape.elements()
        || matrix.isComplex() != shape.type().complex()) {
      throw damaged(input);
    }
    // The library gives unsigned integers the sign of Java's.
    double wrap = shape.type().kind() == 'u' ? Math.scalb(1.0, 8 * shape.type().bytes()) : 0;
    int parts = matrix.isComplex() ? 2 : 1;
    return new InMemory(
        shape,
        index -> {
          double value =
              index % parts == 0
                  ? matrix.getDouble(index / parts)
                  : matrix.getImaginaryDouble(index / parts);
          return value < 0 ? value + wrap : value;
        });
  }

  private static Mat5File parse(Input input, Path file, Mat5Reader.EntryFilter filter)
      throws IOException {
    try (Source source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      Mat5File content =
          Mat5.newReader(source)
              .disableSubsystemProcessing()
              .setBufferAllocator(new Heap(Input.MAX_LOADED + (1 << 20)))
              .setEntryFilter(filter)
              .readMat();
      if (source.getPosition() != Files.size(file)) {
        throw damaged(input);
      }
      return content;
    } catch (IOException | OutOfMemoryError e) {
      // The library takes the stated length of a name on trust.
      throw (IllegalArgumentException) damaged(input).initCause(e);
    }
  }

  static IllegalArgumentException damaged(Input input) {
    return input.fault("is damaged, cut short, or no MAT file up to version 7; " + ADVICE);
  }

  private static @Nullable SampleType type(MatlabType type, boolean complex) {
    Matcher name =
        Pattern.compile("double|single|(u?)int(\\d+)")
            .matcher(type.name().toLowerCase(Locale.ROOT));
    if (!name.matches()) {
      return null;
    }
    return name.group(2) == null
        ? new SampleType(complex, 'f', type == MatlabType.Double ? 8 : 4, ByteOrder.LITTLE_ENDIAN)
        : new SampleType(
            complex,
            name.group(1).isEmpty() ? 'i' : 'u',
            Integer.parseInt(name.group(2)) / 8,
            ByteOrder.LITTLE_ENDIAN);
  }

  /** An array that is in memory already. */
  record InMemory(Shape shape, NumericArray.Loaded load) implements NumericArray {
    @Override
    public Scalars stream() {
      int[] index = {0};
      return () -> load.get(index[0]++);
    }
  }

  /** Gives the library memory from the heap, up to a total. */
  private static final class Heap implements BufferAllocator {
    private long left;

    Heap(long total) {
      left = total;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      left -= bytes;
      if (left < 0) {
        throw new IllegalStateException("The file claims more data than its shapes hold");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      left += buffer.capacity();
    }
  }
}
