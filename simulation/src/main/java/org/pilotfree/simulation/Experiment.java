package org.pilotfree.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.Fading;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.simulation.run.ExperimentAccess;
import org.pilotfree.simulation.run.LocalWorkers;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.ExperimentFile;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.ResultFolder;
import org.pilotfree.simulation.store.RunRecord;

/**
 * A Monte Carlo sweep, with the names and settings of the {@code simulate} command. Its results
 * depend on those alone, not on the threads. Each run reads the files that they name, and logs the
 * warnings that the command would print. Immutable.
 *
 * <pre>{@code
 * List<PointResult> results =
 *     Experiment.of("dynamic-rm:128,64", "rayleigh", "pilot-free", "pilots:8")
 *         .with("ebn0", "0:5:30")
 *         .with("frames", 10_000)
 *         .run(4);
 * }</pre>
 */
public final class Experiment {
  static {
    ExperimentAccess.grant(Experiment::run);
  }

  private final Settings settings;

  private Experiment(Settings settings) {
    this.settings = settings;
  }

  /**
   * An experiment that still needs its {@code ebn0}.
   *
   * @param code a code's name, such as {@code dynamic-rm:128,64}
   * @param channel a channel's name, such as {@code rayleigh}
   * @param receivers the receivers' names, such as {@code pilot-free} and {@code pilots:8}
   */
  public static Experiment of(String code, String channel, String... receivers) {
    return new Experiment(
        Settings.defaults()
            .with(SettingKey.CODE, code)
            .with(SettingKey.CHANNEL, channel)
            .with(SettingKey.RECEIVERS, receivers));
  }

  /**
   * The experiment in a TOML file.
   *
   * @param file its path
   */
  public static Experiment read(Path file) throws IOException {
    return new Experiment(ExperimentFile.read(file));
  }

  /**
   * A copy with one setting changed. The key and the values are as in an experiment file, but a
   * path starts at the working folder.
   *
   * @param key such as {@code ebn0}, which is in dB
   * @param values one value, or several for a sweep; for {@code blocks} and others whose one value
   *     is a list, its parts, with semicolons between the values of a sweep
   */
  public Experiment with(String key, Object... values) {
    return new Experiment(
        settings.with(
            SettingKey.named(key),
            Arrays.stream(values).map(String::valueOf).toArray(String[]::new)));
  }

  /**
   * A copy that knows a fading of your own, to be named as a {@code channel}. Receivers assume the
   * model of the same name, or else {@code unknown}.
   *
   * @param name lower-case letters, digits and hyphens
   * @param part what makes it; the fading must draw from the generator that it is given alone
   * @since 0.3.0
   */
  public Experiment withFading(String name, Part<Fading> part) {
    return new Experiment(settings.with(settings.inputs().parts().withFading(name, part)));
  }

  /**
   * A copy that knows a channel model of your own, to be named in {@code assume}.
   *
   * @param name lower-case letters, digits and hyphens
   * @param part what makes it
   * @since 0.3.0
   */
  public Experiment withModel(String name, Part<ChannelModel> part) {
    return new Experiment(settings.with(settings.inputs().parts().withModel(name, part)));
  }

  /**
   * A copy that knows an estimator of your own for frames with no pilots, to be named among the
   * {@code receivers}.
   *
   * @param name lower-case letters, digits and hyphens
   * @param part what makes it, as by {@link Estimator#hypotheses}
   * @since 0.3.0
   */
  public Experiment withEstimator(String name, Part<Estimator> part) {
    return new Experiment(settings.with(settings.inputs().parts().withEstimator(name, part)));
  }

  /**
   * Runs in memory, and returns a result for each receiver and point.
   *
   * @param threads from 1; the results do not depend on it
   */
  public List<PointResult> run(int threads) {
    Sweep sweep = sweep();
    RunRecord run = RunRecord.begin(sweep.settings());
    try (Workers workers = new LocalWorkers(threads)) {
      sweep.run(workers, run.progress(), (point, done, finished) -> {});
    }
    return PointResult.of(run);
  }

  /**
   * Runs into a result folder, or carries on the run in it, and writes its tables and plots. It
   * logs a warning if another release ran some of the frames.
   *
   * @param threads from 1; the results do not depend on it
   * @param folder where the results go
   */
  public List<PointResult> run(int threads, Path folder) throws IOException {
    try (Workers workers = new LocalWorkers(threads)) {
      return run(workers, folder);
    }
  }

  private List<PointResult> run(Workers workers, Path folder) throws IOException {
    return PointResult.of(
        ResultFolder.run(
            folder, sweep(), workers, (point, done, finished) -> {}, Experiment::warn));
  }

  private Sweep sweep() {
    Sweep sweep = new Sweep(settings);
    sweep.warnings().forEach(Experiment::warn);
    return sweep;
  }

  private static void warn(String message) {
    System.getLogger("org.pilotfree").log(System.Logger.Level.WARNING, message);
  }
}
