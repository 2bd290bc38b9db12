package org.pilotfree.coding.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A code's tree, flattened into the steps that {@link LaneListDecoder} runs. Immutable. */
final class Schedule {
  /** A fork copies the soft values of nodes up to this size; larger nodes follow it lazily. */
  static final int EAGER_SIZE = 8;

  /** A shortcut covers at most one word of partial sums. */
  static final int SHORTCUT_SIZE = 32;

  private static final int[] NONE = {};

  final Step[] steps;
  final int registerWords;
  private final MotherCode code;
  private final Registers registers;

  Schedule(MotherCode code) {
    this.code = code;
    registers = new Registers(code);
    registerWords = registers.words();
    List<Step> list = new ArrayList<>();
    addNode(list, code.length(), 0);
    steps = list.toArray(Step[]::new);
  }

  private void addNode(List<Step> list, int size, int position) {
    int last = position + size - 1;
    if (isFrozenRun(size, position)) {
      list.add(frozenRun(size, position));
      return;
    }
    int start = list.size();
    if (!isFrozenRun(size / 2, position)) {
      list.add(plain(Step.CHECK, size, position));
    }
    addNode(list, size / 2, position);
    boolean zeros =
        IntStream.range(position, position + size / 2)
            .allMatch(i -> code.isFrozen(i) && registers.slot(i) < 0);
    list.add(plain(zeros ? Step.VARIABLE_AFTER_ZEROS : Step.VARIABLE, size, position));
    addNode(list, size / 2, position + size / 2);
    if (size > EAGER_SIZE) {
      list.add(plain(Step.JOIN, size, position));
    }
    if (size <= SHORTCUT_SIZE && IntStream.rangeClosed(position, last).noneMatch(code::isFrozen)) {
      list.add(start, freeNode(size, position, list.size() - start));
    }
  }

  /** Whether a node is one step: all its inputs are frozen, but perhaps the last. */
  private boolean isFrozenRun(int size, int position) {
    return size <= SHORTCUT_SIZE
        && IntStream.range(position, position + size - 1).allMatch(code::isFrozen);
  }

  private static Step plain(int kind, int size, int position) {
    return new Step(kind, size, position, NONE, NONE, 0, 1, 0);
  }

  private Step frozenRun(int size, int position) {
    int last = position + size - 1;
    int[] dynamic =
        IntStream.rangeClosed(position, last).filter(i -> registers.slot(i) >= 0).toArray();
    int[] frozen = new int[dynamic.length * (2 + registerWords)];
    for (int k = 0; k < dynamic.length; k++) {
      int at = k * (2 + registerWords);
      frozen[at] = registers.slot(dynamic[k]);
      addInput(dynamic[k], frozen, at + 1);
    }
    if (code.isFrozen(last)) {
      return new Step(Step.FROZEN, size, position, frozen, NONE, 0, 1, 0);
    }
    int[] effects = new int[1 + registerWords];
    addInput(last, effects, 0);
    return new Step(
        Step.FORK, size, position, frozen, effects, code.checksBefore(last), halving(last), 0);
  }

  /** Code bit i of a node alone being 1 means that the inputs whose bits i covers are 1. */
  private Step freeNode(int size, int position, int stepsSkipped) {
    IntStream.Builder effects = IntStream.builder().add(PolarTransform.apply(1 << position));
    for (int i = 0; i < size; i++) {
      int[] onRegister = new int[registerWords];
      for (int j = 0; j <= i; j++) {
        if ((i & j) == j) {
          registers.addEffect(position + j, onRegister, 0);
        }
      }
      if (IntStream.of(onRegister).anyMatch(word -> word != 0)) {
        IntStream.of(onRegister).forEach(effects.add(i));
      }
    }
    int checks = code.checksBefore(position);
    return new Step(
        Step.FREE,
        size,
        position,
        NONE,
        effects.build().toArray(),
        checks,
        halving(position),
        stepsSkipped);
  }

  /** XORs what a 1 at an input adds to its word of partial sums and to the register. */
  private void addInput(int input, int[] out, int offset) {
    out[offset] ^= PolarTransform.apply(1 << input);
    registers.addEffect(input, out, offset + 1);
  }

  private float halving(int input) {
    int previous = input;
    while (previous > 0 && code.isFrozen(previous - 1)) {
      previous--;
    }
    return Math.scalb(1f, code.checksBefore(previous) - code.checksBefore(input));
  }
}
