package org.pilotfree.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.io.binary.SampleSource;
import org.pilotfree.io.file.Input;

/** Samples from a complex array, or from a real one with an axis for I and Q. */
final class ArraySamples extends ArrayCursor implements SampleSource {
  private final int channels;
  private final long frameLength;
  private final Consumer<String> notes;

  ArraySamples(
      Input input, NumericArray first, int channels, long frameLength, Consumer<String> notes)
      throws IOException {
    super(input, first);
    this.channels = channels;
    this.frameLength = frameLength;
    this.notes = notes;
    hasNext();
  }

  @Override
  public int read(float[] samples, int offset, int count) throws IOException {
    int done = 0;
    for (; done < count && hasNext(); done++) {
      samples[offset + 2 * done] = type().scaled(nextScalar());
      samples[offset + 2 * done + 1] = type().scaled(nextScalar());
    }
    return done;
  }

  @Override
  List<Integer> axes(Shape shape) {
    List<Integer> axes = shape.naturalAxes();
    List<Integer> fastest = new ArrayList<>();
    boolean interleaved = shape.type().isInteger() && axes.size() == 1 && shape.elements() % 2 == 0;
    if (!shape.type().complex() && interleaved) {
      notes.accept(
          input.name() + " holds a flat array of integers, which are taken as I and Q in turn");
    } else if (!shape.type().complex() && !move(shape, 2, axes, fastest)) {
      throw input.fault(
          "holds "
              + shape
              + ", with no axis of 2 for I and Q; save the samples as a complex array");
    }
    if (channels > 1 && axes.size() > 1 && !move(shape, channels, axes, fastest)) {
      throw input.fault(
          "holds "
              + shape
              + ", with no axis for "
              + channels
              + " channels; give them a row or a column each");
    }
    Traversal.alignWith(frameLength, input, shape, axes, notes);
    axes.addAll(fastest);
    return axes;
  }

  /** Moves the last axis of a length, or else the first, to the front of the fastest. */
  private static boolean move(Shape shape, long length, List<Integer> axes, List<Integer> fastest) {
    for (int pass = 0; pass < 2 && !axes.isEmpty(); pass++) {
      Integer axis = pass == 0 ? Collections.max(axes) : Collections.min(axes);
      if (shape.lengths().get(axis) == length) {
        axes.remove(axis);
        fastest.add(0, axis);
        return true;
      }
    }
    return false;
  }
}
