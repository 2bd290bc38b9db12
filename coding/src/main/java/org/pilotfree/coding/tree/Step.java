package org.pilotfree.coding.tree;

/**
 * One operation of a {@link Schedule}, on the node of {@code size} inputs from {@code position}.
 *
 * @param kind one of this class's constants
 * @param frozen for each dynamic frozen input of the node: its register slot, its row of F^⊗5, and
 *     what it adds to each register word
 * @param effects for a {@link #FORK}: what a 1 adds to the partial sums, and to each register word.
 *     For a {@link #FREE} step: what a 1 at its first code bit adds to the partial sums, and then
 *     for each code bit that changes the register, its index and what it adds to each word
 * @param checks the frozen inputs that have halved the unvisited mass when the node decides
 * @param halving 2 to the minus the number of those checks since the last decision
 * @param skipped the steps after a {@link #FREE} step that its shortcut replaces
 */
record Step(
    int kind,
    int size,
    int position,
    int[] frozen,
    int[] effects,
    int checks,
    float halving,
    int skipped) {
  /** Computes the left child's soft values, unless it {@linkplain #readsParent needs none}. */
  static final int CHECK = 0;

  /** Computes the right child's soft values. */
  static final int VARIABLE = 1;

  /** Ends a node that is large enough to follow forks lazily. */
  static final int JOIN = 2;

  /** A node whose inputs are all frozen. */
  static final int FROZEN = 3;

  /** A node whose inputs are all frozen but the last, where the paths fork. */
  static final int FORK = 4;

  /** A node with no frozen input, taken whole if no fork in it could change the list. */
  static final int FREE = 5;

  /** As {@link #VARIABLE}, where the left child has only zeros, and so no fork. */
  static final int VARIABLE_AFTER_ZEROS = 6;

  boolean isRightChild() {
    return (position & size) != 0;
  }

  /** A frozen run that is a left child does its own check nodes, which spares their divisions. */
  boolean readsParent(int length) {
    return !isRightChild() && size < length;
  }
}
