package org.pilotfree.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.nr.NrTables;

/**
 * The 576 PBCH elements of a recorded 4 × 240 synchronisation block (TS 38.211 §7.4.3.1).
 *
 * @param subcarriers each element's subcarrier
 * @param data the elements that are not pilots
 */
record BroadcastGrid(int cell, float[] samples, int[] subcarriers, int[] data) {
  static final int ELEMENTS = 576;

  static BroadcastGrid read(Path file, int cell) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (bytes.length != 8 * 4 * 240) {
      throw new IllegalArgumentException(
          file + " has " + bytes.length + " bytes; give a grid of 4 x 240 cf32 samples");
    }
    int[] places = IntStream.range(240, 960).filter(i -> i < 480 + 48 || i >= 480 + 192).toArray();
    ByteBuffer grid = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    float[] samples = new float[2 * ELEMENTS];
    IntStream.range(0, samples.length)
        .forEach(i -> samples[i] = grid.getFloat(8 * places[i / 2] + 4 * (i % 2)));
    int[] subcarriers = IntStream.of(places).map(place -> place % 240).toArray();
    return new BroadcastGrid(
        cell,
        samples,
        subcarriers,
        IntStream.range(0, ELEMENTS).filter(i -> subcarriers[i] % 4 != cell % 4).toArray());
  }

  /** The pilots of TS 38.211 §7.4.1.4 for a block index. */
  float[] pilots(int index) {
    int seed = ((index + 1) * (cell / 4 + 1) << 11) + (index + 1 << 6) + cell % 4;
    double[] sequence = new double[288];
    Constellation.QPSK.modulate(NrTables.goldSequence(seed, 0, 288), sequence);
    float[] pilots = new float[sequence.length];
    IntStream.range(0, pilots.length).forEach(i -> pilots[i] = (float) sequence[i]);
    return pilots;
  }

  int[] pilotPositions() {
    return IntStream.range(0, ELEMENTS).filter(i -> subcarriers[i] % 4 == cell % 4).toArray();
  }
}
