package org.pilotfree.estimation.detection;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;

/** Keeps the heaviest of the cells that it is offered. */
final class Cells {
  /** A start, a carrier offset and a gain. */
  static final class Cell {
    /** In symbols from the zone's first start. */
    double delay;

    /** In cycles a symbol. */
    double offset;

    /** The gain's size, over the one that the window's power gives. */
    double level;

    /** In radians, at the burst's middle, and up to a rotation of the constellation. */
    double phase;

    double logMass;
  }

  private final Cell[] all;
  private final Queue<Cell> lightest;

  Cells(int capacity) {
    all = new Cell[capacity];
    Arrays.setAll(all, i -> new Cell());
    lightest = new PriorityQueue<>(capacity, (a, b) -> Double.compare(a.logMass, b.logMass));
  }

  void clear() {
    lightest.clear();
  }

  int size() {
    return lightest.size();
  }

  Cell get(int index) {
    return all[index];
  }

  /** The log mass that a cell must pass to be kept. */
  double logLeast() {
    return size() < all.length ? Double.NEGATIVE_INFINITY : lightest.element().logMass;
  }

  void offer(double delay, double offset, double level, double phase, double logMass) {
    if (logMass > logLeast()) {
      Cell cell = size() < all.length ? all[size()] : lightest.remove();
      cell.delay = delay;
      cell.offset = offset;
      cell.level = level;
      cell.phase = phase;
      cell.logMass = logMass;
      lightest.add(cell);
    }
  }
}
