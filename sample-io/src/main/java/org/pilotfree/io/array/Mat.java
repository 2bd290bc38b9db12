package org.pilotfree.io.array;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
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
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * MATLAB's files of versions 5 to 7. Only the chosen variable is kept in memory, with any struct or
 * cell array that it lies in.
 */
final class Mat {
  /** What to do about a MAT file of another kind. */
  static final String ADVICE = "in MATLAB or Octave, save it with save('name.mat', 'x', '-v7')";

  private final Input input;
  private final Path file;
  private final Variables variables;

  /** The variable last loaded, so that the arrays in one struct are not each read again. */
  private Map<String, Array> loaded = Map.of();

  private Mat(Input input, Path file) {
    this.input = input;
    this.file = file;
    variables = new Variables(input);
  }

  static Variables read(Input input, Path file) {
    Mat mat = new Mat(input, file);
    List<String> containers = new ArrayList<>();
    mat.parse(
        header -> {
          if (header.getType() == MatlabType.Structure || header.getType() == MatlabType.Cell) {
            containers.add(header.getName());
          }
          String name = header.getName();
          mat.add(
              name,
              shape(header.getDimensions(), header.getType(), header.isComplex()),
              name,
              whole -> whole);
          return false;
        });
    for (String name : containers) {
      try {
        mat.addMembers(name, mat.variable(name), name, whole -> whole);
      } catch (IllegalArgumentException e) {
        mat.variables.addUnlisted(e);
      }
    }
    return mat.variables;
  }

  /** The path leads to an array from the variable that it lies in. */
  private void add(
      String name, @Nullable Shape shape, String variable, Function<Array, Array> path) {
    if (shape != null) {
      variables.add(
          name,
          shape,
          () -> {
            requireLoadable(input, shape);
            return numbers(path.apply(variable(variable)), shape);
          });
    }
  }

  private void addMembers(String name, Array array, String variable, Function<Array, Array> path) {
    if (array instanceof Struct struct) {
      for (int i = 0; i < struct.getNumElements(); i++) {
        int index = i;
        String element = struct.getNumElements() == 1 ? name : Variables.element(name, i);
        for (String field : struct.getFieldNames()) {
          addMembers(
              element + "." + field,
              struct.get(field, i),
              variable,
              path.andThen(outer -> ((Struct) outer).get(field, index)));
        }
      }
    } else if (array instanceof Cell cell) {
      for (int i = 0; i < cell.getNumElements(); i++) {
        int index = i;
        addMembers(
            Variables.cell(name, i),
            cell.get(i),
            variable,
            path.andThen(outer -> ((Cell) outer).get(index)));
      }
    } else if (array instanceof Matrix matrix) {
      add(
          name,
          shape(matrix.getDimensions(), matrix.getType(), matrix.isComplex()),
          variable,
          path);
    }
  }

  private Array variable(String name) {
    Array array = loaded.get(name);
    if (array == null) {
      loaded = Map.of();
      array = parse(header -> header.getName().equals(name)).getArray(name);
      loaded = Map.of(name, array);
    }
    return array;
  }

  private static @Nullable Shape shape(int[] lengths, MatlabType matlabType, boolean complex) {
    SampleType type = type(matlabType, complex);
    return type == null
        ? null
        : new Shape(
            IntStream.of(lengths).mapToObj(Integer::toUnsignedLong).toList(), type, true, true);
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

  private NumericArray numbers(Array array, Shape shape) {
    if (!(array instanceof Matrix matrix)
        || matrix.getNumElements() != shape.elements()
        || matrix.isComplex() != shape.type().complex()) {
      throw damaged(input);
    }
    // The library gives unsigned integers the sign of Java's.
    double wrap = shape.type().kind() == 'u' ? Math.scalb(1.0, 8 * shape.type().bytes()) : 0;
    int parts = matrix.isComplex() ? 2 : 1;
    return new NumericArray.InMemory(
        shape,
        index -> {
          double value =
              index % parts == 0
                  ? matrix.getDouble(index / parts)
                  : matrix.getImaginaryDouble(index / parts);
          return value < 0 ? value + wrap : value;
        });
  }

  private Mat5File parse(Mat5Reader.EntryFilter filter) {
    Heap heap = new Heap(Input.MAX_LOADED + (1 << 20));
    try (Source source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      Mat5File content =
          Mat5.newReader(source)
              .disableSubsystemProcessing()
              .setBufferAllocator(heap)
              .setEntryFilter(filter)
              .readMat();
      if (source.getPosition() != Files.size(file)) {
        throw damaged(input);
      }
      return content;
    } catch (IOException | OutOfMemoryError | StackOverflowError e) {
      // The library takes the stated length of a name on trust.
      IllegalArgumentException refusal =
          heap.left < 0
              ? input.fault(
                  "holds a variable that is damaged, or over the limit of 128 MB with all that is in it; save it with -v7.3, or in parts")
              : damaged(input);
      throw (IllegalArgumentException) refusal.initCause(e);
    }
  }

  static IllegalArgumentException damaged(Input input) {
    return input.fault("is damaged, cut short, or no MAT file; " + ADVICE);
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
