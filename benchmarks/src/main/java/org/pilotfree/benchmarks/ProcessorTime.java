package org.pilotfree.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.pilotfree.benchmarks.DataFile.Row;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.Link;
import org.pilotfree.simulation.run.Point;

/**
 * Times the receivers of one link in comparison.csv, each where 1% of its frames are wrong. They
 * take turns on one thread, on frames made beforehand, so that the time is that of reception alone.
 */
final class ProcessorTime {
  private static final int FRAMES = 3000;
  private static final int ROUNDS = 5;

  private ProcessorTime() {}

  /** Each row gets the median of its rounds, of which the first warms up the JVM. */
  static void measure(List<Row> rows) {
    List<DoubleSupplier> rounds = rows.stream().map(ProcessorTime::round).toList();
    double[][] times = new double[rows.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < rows.size(); i++) {
        times[i][round] = rounds.get(i).getAsDouble();
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      Arrays.sort(times[i]);
      rows.get(i).put("microseconds", Math.rint(times[i][ROUNDS / 2]));
    }
  }

  private static DoubleSupplier round(Row row) {
    Point point =
        EqualFootprint.setup(row)
            .with("receivers", row.text("wrong_1_receiver"))
            .with("ebn0", row.text("wrong_1_db"))
            .point();
    Link link = Link.of(point);
    float[][] frames = new float[FRAMES][];
    for (int i = 0; i < FRAMES; i++) {
      link.run(i, i + 1L);
      frames[i] = link.samples().clone();
    }
    ReceiverSpec spec = point.spec();
    Receiver receiver = spec.builderWithNoise(spec.format()).build();
    return () -> {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (float[] frame : frames) {
        receiver.receive(frame, link.parameters().noisePower());
      }
      return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e3 / FRAMES;
    };
  }
}
