package org.pilotfree.io.array;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers in a file. Its scalars are counted in the order in which they are stored,
 * with the two parts of a complex element in turn.
 */
interface NumericArray {
  /** Scalars one after another. The caller knows how many there are. */
  @FunctionalInterface
  interface Scalars {
    double next() throws IOException;

    /** One from each in turn. */
    static Scalars inTurn(Scalars first, Scalars second) {
      boolean[] odd = {false};
      return () -> {
        odd[0] = !odd[0];
        return odd[0] ? first.next() : second.next();
      };
    }
  }

  /** Scalars in memory, by their number. */
  @FunctionalInterface
  interface Loaded {
    double get(int index);
  }

  /** An array that is in memory already. */
  record InMemory(Shape shape, Loaded load) implements NumericArray {
    @Override
    public Scalars stream() {
      int[] index = {0};
      return () -> load.get(index[0]++);
    }
  }

  Shape shape();

  /** The scalars from the first on. */
  Scalars stream() throws IOException;

  /** A second stream, from the middle of the array on, if one can be had without loading. */
  default @Nullable Scalars secondHalf() throws IOException {
    return null;
  }

  /** The caller has checked the size. */
  Loaded load() throws IOException;

  /** The next array, if more were appended to the same file. This one must have been read. */
  default @Nullable NumericArray next() throws IOException {
    return null;
  }
}
