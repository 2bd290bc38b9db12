package org.pilotfree.io.array;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.io.binary.WordSource;
import org.pilotfree.io.file.Input;

/** Words from a real array: back to back, or one in each row or column. */
final class ArrayWords extends ArrayCursor implements WordSource {
  private final int length;
  private final Consumer<String> notes;
  private long words;

  ArrayWords(Input input, NumericArray first, int length, Consumer<String> notes) {
    super(input, first);
    this.length = length;
    this.notes = notes;
  }

  @Override
  public boolean read(float[] word) throws IOException {
    if (!hasNext()) {
      return false;
    }
    words++;
    for (int i = 0; i < length; i++) {
      word[i] = (float) nextScalar();
    }
    return true;
  }

  @Override
  public IllegalArgumentException fault(String problem) {
    return new IllegalArgumentException(input.name() + ", word " + (words - 1) + ": " + problem);
  }

  @Override
  List<Integer> axes(Shape shape) {
    List<Integer> axes = shape.naturalAxes();
    Traversal.alignWith(length, input, shape, axes, notes);
    boolean fits =
        axes.size() < 2
            ? shape.elements() % length == 0
            : shape.lengths().get(axes.get(axes.size() - 1)) == length;
    if (shape.type().complex() || !fits) {
      throw input.fault(
          "holds "
              + shape
              + "; give real words of "
              + length
              + ", back to back or one in each row or column");
    }
    return axes;
  }
}
