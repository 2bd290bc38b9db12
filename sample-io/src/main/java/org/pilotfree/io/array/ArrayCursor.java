package org.pilotfree.io.array;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;

/** Walks through the scalars of an array, and then of those appended to it. */
abstract class ArrayCursor {
  final Input input;
  private NumericArray array;
  private NumericArray.@Nullable Scalars scalars;
  private long left;
  private boolean ended;

  ArrayCursor(Input input, NumericArray first) {
    this.input = input;
    array = first;
  }

  /** The order in which to read an array's axes, the slowest first. It refuses a wrong shape. */
  abstract List<Integer> axes(Shape shape);

  final SampleType type() {
    return array.shape().type();
  }

  final boolean hasNext() throws IOException {
    while (left == 0 && !ended) {
      NumericArray next = scalars == null ? array : array.next();
      ended = next == null;
      if (next != null) {
        array = next;
        // The last array's memory is free before the next is loaded.
        scalars = null;
        scalars = Traversal.of(input, array, axes(array.shape()));
        left = array.shape().scalars();
      }
    }
    return !ended;
  }

  final double nextScalar() throws IOException {
    left--;
    return Objects.requireNonNull(scalars).next();
  }
}
