package org.pilotfree.channel;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a frame divides into runs of consecutive symbols that share a gain. Immutable. */
public final class Blocks {
  /** The most blocks with gains or phases of their own that a pilot-free receiver takes. */
  public static final int MAX_COUNT = 4;

  /**
   * The most blocks in a frame: the OFDM symbols of a 5G slot.
   *
   * @since 0.3.0
   */
  public static final int MAX_OFDM_SYMBOLS = 14;

  private final int count;
  private final int[] lengths;

  private Blocks(int count, int[] lengths) {
    if (count < 1 || count > MAX_OFDM_SYMBOLS) {
      throw new IllegalArgumentException(
          count + " blocks were asked for; use 1 to " + MAX_OFDM_SYMBOLS);
    }
    this.count = count;
    this.lengths = lengths;
    if (Arrays.stream(lengths).anyMatch(length -> length < 1)) {
      throw new IllegalArgumentException("The blocks " + this + " need at least 1 symbol each");
    }
  }

  /**
   * Blocks of equal length, give or take a symbol.
   *
   * @param count the blocks, from 1 to 14
   */
  public static Blocks equal(int count) {
    return new Blocks(count, new int[0]);
  }

  /**
   * Blocks of the given lengths in symbols, which must add up to the frame.
   *
   * @param lengths the symbols in each of 1 to 14 blocks
   */
  public static Blocks ofLengths(int... lengths) {
    return new Blocks(lengths.length, lengths.clone());
  }

  public int count() {
    return count;
  }

  /**
   * The first symbol of each block, and then the frame's length.
   *
   * @param symbols the complex symbols in a frame, any pilots included
   */
  public int[] boundaries(int symbols) {
    long total = Arrays.stream(lengths).asLongStream().sum();
    if (lengths.length > 0 && total != symbols) {
      throw new IllegalArgumentException(
          "The blocks " + this + " hold " + total + " symbols; make them add up to " + symbols);
    }
    if (count > symbols) {
      throw new IllegalArgumentException(
          count + " blocks do not fit in the frame; use at most " + symbols);
    }
    return IntStream.rangeClosed(0, count)
        .map(b -> lengths.length == 0 ? b * symbols / count : Arrays.stream(lengths, 0, b).sum())
        .toArray();
  }

  /** The count, or the lengths with commas between them. */
  @Override
  public String toString() {
    return lengths.length == 0
        ? Integer.toString(count)
        : Arrays.stream(lengths).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }
}
