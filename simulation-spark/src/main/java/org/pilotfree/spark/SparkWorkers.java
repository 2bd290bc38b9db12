package org.pilotfree.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.simulation.run.Link;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.run.Workers;

/**
 * Runs batches on Spark, in waves of one task for each core. Waves double until they take several
 * seconds, so that a short point wastes little and a long one hardly feels the cost of a wave. A
 * batch is a pure function of its number, so Spark may run a lost task again.
 */
final class SparkWorkers implements Workers {
  private static final long WAVE_NANOS = 4_000_000_000L;
  private static final int MAX_WAVE_BATCHES = 1 << 16;

  private final JavaSparkContext spark;

  private SparkWorkers(JavaSparkContext spark) {
    this.spark = spark;
  }

  static SparkWorkers start() {
    // Kryo, which many clusters set, cannot carry records. Little travels, so it would save
    // nothing.
    SparkConf conf =
        new SparkConf()
            .setAppName("pilotfree")
            .set("spark.serializer", JavaSerializer.class.getName());
    return new SparkWorkers(new JavaSparkContext(conf));
  }

  /** The widths of vector that the executors report; 0 is the scalar path. */
  List<Integer> vectorBits() {
    int tasks = spark.defaultParallelism();
    return spark
        .parallelize(LongStream.range(0, tasks).boxed().toList(), tasks)
        .map(task -> ListDecoder.vectorBits())
        .collect()
        .stream()
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public void run(Job job, Predicate<Tally> consumer) {
    Broadcast<Job> shared = spark.broadcast(job);
    try {
      long perTask = 1;
      for (long next = 0; next < job.batches(); ) {
        long began = System.nanoTime();
        int tasks = spark.defaultParallelism();
        long end = Math.min(job.batches(), next + Math.min(MAX_WAVE_BATCHES, perTask * tasks));
        List<Long> wave = new ArrayList<>(LongStream.range(next, end).boxed().toList());
        for (Tally tally :
            spark
                .parallelize(wave, Math.min(tasks, wave.size()))
                .mapPartitions(batches -> runAll(shared.value(), batches))
                .collect()) {
          if (!consumer.test(tally)) {
            return;
          }
        }
        next = end;
        perTask =
            Math.min(
                MAX_WAVE_BATCHES, System.nanoTime() - began < WAVE_NANOS ? 2 * perTask : perTask);
      }
    } finally {
      shared.destroy(false);
    }
  }

  @Override
  public void close() {
    spark.close();
  }

  private static Iterator<Tally> runAll(Job job, Iterator<Long> batches) {
    Link link = Link.of(job.point());
    List<Tally> tallies = new ArrayList<>();
    batches.forEachRemaining(batch -> tallies.add(job.run(link, batch)));
    return tallies.iterator();
  }
}
