package org.pilotfree.io.array;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.io.array.NumericArray.Scalars;
import org.pilotfree.io.file.Input;

/** Reads an array with its axes in a given order. It streams where it can, and else loads. */
final class Traversal implements Scalars {
  private final NumericArray.Loaded loaded;
  private final int[] lengths;
  private final int[] strides;
  private final int[] counters;
  private int index;

  private Traversal(NumericArray array, List<Integer> axes) throws IOException {
    Shape shape = array.shape();
    loaded = array.load();
    lengths = new int[axes.size() + 1];
    strides = new int[lengths.length];
    counters = new int[lengths.length];
    int stride = shape.type().complex() ? 2 : 1;
    lengths[axes.size()] = stride;
    strides[axes.size()] = 1;
    List<Integer> stored = shape.storedAxes();
    for (int a = stored.size() - 1; a >= 0; a--) {
      int place = axes.indexOf(stored.get(a));
      lengths[place] = shape.lengths().get(stored.get(a)).intValue();
      strides[place] = stride;
      stride *= lengths[place];
    }
  }

  /** The scalars, with the first of the axes slowest. */
  static Scalars of(Input input, NumericArray array, List<Integer> axes) throws IOException {
    Shape shape = array.shape();
    List<Integer> stored = shape.storedAxes();
    if (axes.equals(stored) || shape.elements() == 0) {
      return array.stream();
    }
    boolean twoPlanes = !shape.type().complex() && shape.lengths().get(stored.get(0)) == 2;
    Collections.rotate(stored, -1);
    Scalars second = twoPlanes && axes.equals(stored) ? array.secondHalf() : null;
    if (second != null) {
      return Scalars.inTurn(array.stream(), second);
    }
    shape.requireLoadable(
        input, "must be loaded to be put in order", "save it flat, in the order of time");
    return new Traversal(array, axes);
  }

  /**
   * Puts last, where it is read fastest, the axis that is as long as a frame or a word. If that
   * leaves a doubt or goes against the array's usual order, it says which way it reads.
   */
  static void alignWith(
      long length, Input input, Shape shape, List<Integer> axes, Consumer<String> notes) {
    boolean batch = axes.size() > 2 && shape.rank() > 3 && !shape.matlab();
    if (axes.size() < 2 || batch || shape.lengths().get(axes.get(0)) != length) {
      return;
    }
    if (shape.lengths().get(axes.get(axes.size() - 1)) != length) {
      Collections.reverse(axes);
    }
    boolean columns = axes.get(0) > axes.get(axes.size() - 1);
    notes.accept(
        input.name()
            + " holds "
            + shape
            + ", which is read "
            + (columns ? "column by column" : "row by row"));
  }

  @Override
  public double next() {
    double value = loaded.get(index);
    for (int a = lengths.length - 1; a >= 0; a--) {
      index += strides[a];
      if (++counters[a] < lengths[a]) {
        break;
      }
      index -= strides[a] * lengths[a];
      counters[a] = 0;
    }
    return value;
  }
}
