package org.pilotfree.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.io.binary.SampleSource;
import org.pilotfree.io.file.Input;

/** Samples from a complex array, or from a real one with an axis for I and Q. */
final class ArraySamples extends ArrayCursor implements SampleSource {
  private final int channels;
  private final long frameLength;
  private final Consumer<String> notes;

  /** The channels are 0 if the user has not given them. */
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
    if (channels == 0) {
      tellOfChannels(shape, axes);
    }
    Traversal.alignWith(frameLength, input, shape, axes, notes);
    axes.addAll(fastest);
    return axes;
  }

  /** Says if an axis that is flattened is short enough to be one of antennas. */
  private void tellOfChannels(Shape shape, List<Integer> axes) {
    List<Long> lengths = new ArrayList<>(axes.stream().map(shape.lengths()::get).toList());
    // Beside the axis of a frame's samples, one more counts the frames.
    lengths.remove(Long.valueOf(frameLength));
    if (lengths.size() > 1 && Collections.min(lengths) > 0) {
      notes.accept(
          input.name()
              + " holds "
              + shape
              + ", which is read as one antenna's samples; if an axis counts antennas, give its length, as in --antennas "
              + Collections.min(lengths));
    }
  }

  /**
   * Moves an axis of a length to the front of the fastest: the last, or else the first, or else one
   * between. An array of four axes or more starts with a batch, as Sionna's do, so its first comes
   * last.
   */
  private boolean move(Shape shape, long length, List<Integer> axes, List<Integer> fastest) {
    List<Integer> order = new ArrayList<>(axes);
    order.sort(Comparator.reverseOrder());
    if (order.size() > 2 && (shape.rank() < 4 || shape.matlab())) {
      order.add(1, order.remove(order.size() - 1));
    }
    order.removeIf(axis -> shape.lengths().get(axis) != length);
    if (order.isEmpty()) {
      return false;
    }
    Integer axis = order.get(0);
    if (order.size() > 1 && (shape.type().complex() || !fastest.isEmpty())) {
      notes.accept(
          input.name()
              + " holds "
              + shape
              + ", of which axis "
              + (axis + 1)
              + ", counted from 1, is taken for the antennas");
    }
    axes.remove(axis);
    fastest.add(0, axis);
    return true;
  }
}
