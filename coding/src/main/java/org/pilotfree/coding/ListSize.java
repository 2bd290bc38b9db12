package org.pilotfree.coding;

import java.util.stream.IntStream;

/**
 * A list size that may grow. A frame is decoded with the first size. While the word sent may well
 * lie outside the list, it is decoded again with a list four times as long, up to the longest. Few
 * frames need that, so the error rate is nearly that of the longest list, for little more than the
 * work of the first.
 *
 * @param first the paths in a frame's first list, from 1
 * @param longest the most paths in any list, from the first size up to 256
 * @since 0.2.0
 */
public record ListSize(int first, int longest) {
  /** Checks the sizes. */
  public ListSize {
    Require.listSize(first);
    Require.listSize(longest);
    Require.that(
        first <= longest,
        "The list size is "
            + first
            + ".."
            + longest
            + "; give the smaller size first, as in 8..256");
  }

  /**
   * A size that does not grow.
   *
   * @param size the paths in the list, from 1 to 256
   */
  public static ListSize of(int size) {
    return new ListSize(size, size);
  }

  /**
   * The sizes that a frame may go through, in rising order: for 8..256, they are 8, 32, 128 and
   * 256.
   */
  public int[] steps() {
    return IntStream.concat(
            IntStream.iterate(first, size -> size < longest, size -> 4 * size),
            IntStream.of(longest))
        .toArray();
  }

  /** As the commands take it: {@code 8}, or {@code 8..256}. */
  @Override
  public String toString() {
    return first == longest ? Integer.toString(first) : first + ".." + longest;
  }
}
