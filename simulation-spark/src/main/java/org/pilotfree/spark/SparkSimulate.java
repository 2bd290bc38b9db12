package org.pilotfree.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.spec.ExperimentFile;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.ResultFolder;
import org.pilotfree.simulation.store.RunRecord;
import org.pilotfree.simulation.store.Tables;

/** The {@code simulate} command for spark-submit. The result folder is on the driver. */
public final class SparkSimulate {
  private static final String USAGE =
      "give an experiment file, and then any of --out DIR and --SETTING VALUE";

  private SparkSimulate() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    try {
      run(args);
    } catch (IllegalArgumentException | IOException | UncheckedIOException e) {
      note(String.valueOf(e.getMessage()));
      System.exit(e instanceof IllegalArgumentException ? 2 : 1);
    }
  }

  private static void run(String[] args) throws IOException {
    if (args.length % 2 == 0) {
      throw new IllegalArgumentException(USAGE);
    }
    Path file = UserPaths.of(args[0]);
    Path folder = ExperimentFile.defaultFolder(file);
    Settings settings = ExperimentFile.read(file);
    for (int i = 1; i < args.length; i += 2) {
      if (args[i].equals("--out")) {
        folder = UserPaths.of(args[i + 1]);
      } else {
        settings = settings.with(SettingKey.named(args[i].replaceFirst("^--", "")), args[i + 1]);
      }
    }
    Sweep sweep = new Sweep(settings);
    sweep.warnings().forEach(SparkSimulate::note);
    try (SparkWorkers workers = SparkWorkers.start()) {
      List<Integer> bits = workers.vectorBits();
      note(
          bits.contains(0)
              ? "executors are on the slow scalar path; add --conf spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector"
              : "executors use vectors of " + bits + " bits");
      RunRecord run =
          ResultFolder.run(
              folder,
              sweep,
              workers,
              (point, done, finished) -> {
                if (finished) {
                  note(
                      (int) (100 * done)
                          + "% done, "
                          + point.receiver()
                          + " at "
                          + point.snr()
                          + " dB");
                }
              },
              SparkSimulate::note);
      System.out.print(Tables.text(Tables.summary(run.outcomes())));
    }
  }

  private static void note(String message) {
    System.err.println("pilotfree: " + message);
  }
}
