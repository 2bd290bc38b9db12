package org.pilotfree.estimation.detection;

/** A binary heap of numbered items with the largest key on top. It allocates nothing. */
final class Heap {
  private final double[] keys;
  private final int[] items;
  private int size;

  Heap(int capacity) {
    keys = new double[capacity];
    items = new int[capacity];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  /** The largest key, or minus infinity if there is none. */
  double top() {
    return size == 0 ? Double.NEGATIVE_INFINITY : keys[0];
  }

  void add(double key, int item) {
    int at = size++;
    for (; at > 0 && keys[(at - 1) / 2] < key; at = (at - 1) / 2) {
      keys[at] = keys[(at - 1) / 2];
      items[at] = items[(at - 1) / 2];
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Takes out the item on top. */
  int remove() {
    int removed = items[0];
    double key = keys[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && keys[child + 1] > keys[child] ? 1 : 0;
      if (keys[child] <= key) {
        break;
      }
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = items[size];
    return removed;
  }
}
