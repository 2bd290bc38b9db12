package org.pilotfree.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.run.ExperimentAccess;

/**
 * Runs an experiment on Spark from a program of your own, with any parts of your own.
 *
 * @since 0.3.0
 */
public final class SparkExperiment {
  private SparkExperiment() {}

  /**
   * As {@link Experiment#run(int, Path)} does, and with the same results. It starts and stops a
   * Spark context with the settings that spark-submit gave.
   *
   * @param experiment its parts must be serializable, and their classes on the executors
   * @param folder where the results go, on the driver
   */
  public static List<PointResult> run(Experiment experiment, Path folder) throws IOException {
    try (SparkWorkers workers = SparkWorkers.start()) {
      return ExperimentAccess.runner().run(experiment, workers, folder);
    }
  }
}
