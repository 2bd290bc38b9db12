package org.pilotfree.estimation.detection;

/** The heaviest cells of a survey. A cell is a start, a carrier offset and a phase. */
final class Cells {
  /** The start, in steps of the timing grid from the zone's first. */
  final int[] starts;

  /** In cycles a symbol. */
  final double[] offsets;

  /** In radians, at the burst's middle, and up to a rotation of the constellation. */
  final double[] phases;

  final double[] logMasses;

  private final Heap lightest;

  Cells(int capacity) {
    starts = new int[capacity];
    offsets = new double[capacity];
    phases = new double[capacity];
    logMasses = new double[capacity];
    lightest = new Heap(capacity);
  }

  void clear() {
    lightest.clear();
  }

  int size() {
    return lightest.size();
  }

  /** The log mass that a cell must pass to be kept. */
  double logLeast() {
    return size() < starts.length ? Double.NEGATIVE_INFINITY : -lightest.top();
  }

  void offer(int start, double offset, double phase, double logMass) {
    if (logMass > logLeast()) {
      int cell = size() < starts.length ? size() : lightest.remove();
      starts[cell] = start;
      offsets[cell] = offset;
      phases[cell] = phase;
      logMasses[cell] = logMass;
      lightest.add(-logMass, cell);
    }
  }
}
