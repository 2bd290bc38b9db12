package org.pilotfree.coding.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A linear polar-like code before rate matching: which inputs are frozen, and to what. Immutable.
 */
public final class MotherCode {
  private final int[] @Nullable [] terms;
  private final boolean[] shortened;
  private final int[] checksBefore;
  private volatile @Nullable Schedule schedule;

  /**
   * Takes ownership of the arrays.
   *
   * @param terms for each input, null if it is free, else the earlier inputs whose XOR it equals
   * @param shortened the inputs that are zero because their code bits are known to be zero
   */
  public MotherCode(int[] @Nullable [] terms, boolean[] shortened) {
    this.terms = terms;
    this.shortened = shortened;
    checksBefore = new int[terms.length + 1];
    for (int i = 0; i < terms.length; i++) {
      checksBefore[i + 1] = checksBefore[i] + (isFrozen(i) && !shortened[i] ? 1 : 0);
    }
  }

  public int length() {
    return terms.length;
  }

  public boolean isFrozen(int input) {
    return terms[input] != null;
  }

  public boolean isShortened(int input) {
    return shortened[input];
  }

  /** Shortening always takes the last input. */
  boolean hasShortening() {
    return shortened[shortened.length - 1];
  }

  /** The earlier inputs whose XOR a frozen input equals. The caller must not change the array. */
  public int[] terms(int input) {
    int[] found = terms[input];
    if (found == null) {
      throw new IllegalArgumentException("Input " + input + " is not frozen");
    }
    return found;
  }

  /**
   * Counts the frozen inputs before a position that halve an unvisited subtree. A shortened input
   * does not: every path meets it.
   */
  int checksBefore(int position) {
    return checksBefore[position];
  }

  /** A copy in which the input has the given terms, or is free if they are null. */
  public MotherCode with(int input, int @Nullable [] inputTerms) {
    int[] @Nullable [] changed = Arrays.copyOf(terms, terms.length);
    changed[input] = inputTerms;
    return new MotherCode(changed, shortened);
  }

  /** Sets the frozen inputs of {@code u} from its free ones, and returns its packed codeword. */
  public int[] encode(byte[] u) {
    int[] word = new int[PolarTransform.words(u.length)];
    for (int i = 0; i < terms.length; i++) {
      if (isFrozen(i)) {
        u[i] = (byte) frozenValue(u, i);
      }
      word[i >>> 5] |= u[i] << i;
    }
    PolarTransform.apply(word);
    return word;
  }

  /** The value of a frozen input, given the inputs before it. */
  public int frozenValue(byte[] u, int frozenInput) {
    int value = 0;
    for (int term : terms(frozenInput)) {
      value ^= u[term];
    }
    return value;
  }

  /** Whether a packed word is a codeword. Its inputs are left in the scratch array. */
  public boolean contains(int[] word, int[] scratch) {
    System.arraycopy(word, 0, scratch, 0, scratch.length);
    PolarTransform.apply(scratch);
    for (int i = 0; i < terms.length; i++) {
      if (isFrozen(i) && violation(scratch, i) != 0) {
        return false;
      }
    }
    return true;
  }

  /** 1 if packed inputs break a frozen input's constraint, else 0. */
  public int violation(int[] inputs, int frozenInput) {
    int value = PolarTransform.bit(inputs, frozenInput);
    for (int term : terms(frozenInput)) {
      value ^= PolarTransform.bit(inputs, term);
    }
    return value;
  }

  /** For each input, whether any codeword has a 1 there, as far as the terms show. */
  public boolean[] canBeOne() {
    boolean[] live = new boolean[terms.length];
    for (int i = 0; i < terms.length; i++) {
      live[i] = !isFrozen(i) || Arrays.stream(terms(i)).anyMatch(j -> live[j]);
    }
    return live;
  }

  Schedule schedule() {
    Schedule known = schedule;
    if (known == null) {
      known = new Schedule(this);
      schedule = known;
    }
    return known;
  }
}
