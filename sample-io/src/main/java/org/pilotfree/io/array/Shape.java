package org.pilotfree.io.array;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;

/**
 * The size and type of an array.
 *
 * @param lengths those of its axes, without any of 1
 * @param columnMajor whether the first axis runs fastest in the file
 * @param matlab whether its user thinks in columns, where a user of NumPy thinks in rows
 * @param rank the number of its axes, with those of 1
 */
record Shape(List<Long> lengths, SampleType type, boolean columnMajor, boolean matlab, int rank) {
  Shape {
    lengths = lengths.stream().filter(length -> length != 1).toList();
  }

  Shape(List<Long> lengths, SampleType type, boolean columnMajor, boolean matlab) {
    this(lengths, type, columnMajor, matlab, lengths.size());
  }

  /** Whether another array is stored as this one is. */
  boolean isLike(Shape other) {
    return lengths.equals(other.lengths)
        && type.equals(other.type)
        && (columnMajor == other.columnMajor || lengths.size() < 2);
  }

  /** The bytes as stored, or the largest long if there are more. */
  long bytes() {
    double rough =
        lengths.stream().mapToDouble(length -> length).reduce(type.sampleBytes(), (a, b) -> a * b);
    return rough > 0x1p62 ? Long.MAX_VALUE : elements() * type.sampleBytes();
  }

  long elements() {
    return lengths.stream().reduce(1L, (a, b) -> a * b);
  }

  long scalars() {
    return type.complex() ? 2 * elements() : elements();
  }

  /** The axes in the order of the file, the slowest first. */
  List<Integer> storedAxes() {
    return axes(columnMajor);
  }

  /** The axes in the order in which the array's user would flatten it. */
  List<Integer> naturalAxes() {
    return axes(matlab);
  }

  /** Refuses an array that is too large to load. */
  void requireLoadable(Input input, String why, String advice) {
    if (bytes() > Input.MAX_LOADED) {
      throw input.fault(
          "holds "
              + this
              + ", which "
              + why
              + ", and is over the limit of 128 MB for that; "
              + advice);
    }
  }

  @Override
  public String toString() {
    return (type.complex() ? "a complex" : "a real")
        + " array of "
        + (lengths.isEmpty()
            ? "1"
            : lengths.stream().map(String::valueOf).collect(Collectors.joining(" x ")));
  }

  private List<Integer> axes(boolean reversed) {
    int count = lengths.size();
    return new ArrayList<>(
        IntStream.range(0, count).mapToObj(a -> reversed ? count - 1 - a : a).toList());
  }
}
