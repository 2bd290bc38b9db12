package org.pilotfree.coding;

import org.pilotfree.coding.soft.LightestWords;

/**
 * The (N², K²) code whose rows and columns are all words of one (N, K) code. Messages and codewords
 * go row by row. Immutable.
 */
public final class ProductCode {
  /** The longest component. */
  public static final int MAX_COMPONENT_LENGTH = 256;

  private final PolarCode component;

  /**
   * The product of a code of length up to 256, with no rate matching, with itself.
   *
   * @param component the code of each row and each column
   */
  public ProductCode(PolarCode component) {
    Require.that(
        component.rateMatching().isNone() && component.length() <= MAX_COMPONENT_LENGTH,
        component
            + " cannot be a product's component; use a code with no rate matching and N up to "
            + MAX_COMPONENT_LENGTH);
    this.component = component;
  }

  public PolarCode component() {
    return component;
  }

  public int length() {
    return component.length() * component.length();
  }

  public int messageLength() {
    return component.messageLength() * component.messageLength();
  }

  /**
   * Encodes the message's K rows, and then the N columns of the result.
   *
   * @param message K² bits, row by row, one in each byte
   */
  public byte[] encode(byte[] message) {
    Require.length("message bits", message.length, messageLength());
    int k = component.messageLength();
    return encodeAndTranspose(encodeAndTranspose(message, k), component.length());
  }

  /** The nearest codewords to any codeword. The component needs K or N − K of at most 22. */
  public Neighbours nearestNeighbours() {
    LightestWords lightest = LightestWords.of(component.mother());
    return new Neighbours(
        lightest.weight() * lightest.weight(), (double) lightest.count() * lightest.count());
  }

  @Override
  public String toString() {
    return "product:" + component;
  }

  private byte[] encodeAndTranspose(byte[] matrix, int rows) {
    byte[] row = new byte[component.messageLength()];
    byte[] out = new byte[component.length() * rows];
    for (int r = 0; r < rows; r++) {
      System.arraycopy(matrix, r * row.length, row, 0, row.length);
      byte[] word = component.encode(row);
      for (int i = 0; i < word.length; i++) {
        out[i * rows + r] = word[i];
      }
    }
    return out;
  }

  /**
   * The minimum distance, and the number of words at it.
   *
   * @param distance the minimum Hamming distance, in bits
   * @param count the codewords at that distance from any one
   */
  public record Neighbours(int distance, double count) {}
}
