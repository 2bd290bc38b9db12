package org.pilotfree.simulation.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;

/** Lets the Spark module run an {@link Experiment}, and keeps {@link Workers} out of the API. */
public final class ExperimentAccess {
  /** Runs an experiment into a folder. */
  public interface Runner {
    List<PointResult> run(Experiment experiment, Workers workers, Path folder) throws IOException;
  }

  private static volatile @Nullable Runner runner;

  private ExperimentAccess() {}

  /** The class of experiments calls this as it is loaded. */
  public static void grant(Runner granted) {
    runner = granted;
  }

  public static Runner runner() {
    return Objects.requireNonNull(runner);
  }
}
