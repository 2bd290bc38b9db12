package org.pilotfree.io.binary;

import java.io.IOException;
import org.pilotfree.io.file.Input;

/** Words of real numbers stored back to back, as GNU Radio's file sink writes soft bits. */
public final class BinaryWords implements WordSource {
  private final Input input;
  private final SampleSource values;
  private final float[] pairs;
  private final float zero;
  private long words;

  /** Integers keep their size. Unsigned ones count from the middle of their range, unless bits. */
  public BinaryWords(Input input, SampleType type, int length, boolean bits) {
    this.input = input;
    values = new BinarySamples(input, type).times(type.isInteger() ? (float) type.fullScale() : 1);
    zero = bits && type.kind() == 'u' ? (float) type.fullScale() : 0;
    pairs = new float[2 * length];
  }

  @Override
  public boolean read(float[] word) throws IOException {
    int got = values.read(pairs, 0, word.length);
    if (got < word.length && !values.leftOver(got).isEmpty()) {
      throw input.fault(
          "has "
              + values.leftOver(got)
              + " left over after "
              + words
              + " whole words of "
              + word.length
              + "; check the code, or whether the file is cut short");
    }
    for (int i = 0; i < got; i++) {
      word[i] = pairs[2 * i] + zero;
    }
    words++;
    return got > 0;
  }

  @Override
  public IllegalArgumentException fault(String problem) {
    return new IllegalArgumentException(input.name() + ", word " + (words - 1) + ": " + problem);
  }
}
