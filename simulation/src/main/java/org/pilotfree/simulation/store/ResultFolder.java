package org.pilotfree.simulation.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.pilotfree.io.file.Release;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** Runs an experiment into a folder, so that the same call carries on after any interruption. */
public final class ResultFolder {
  private static final String RECORD = "run.json";
  private static final String LOCK = ".lock";
  private static final long SAVE_NANOS = 500_000_000;

  /** Closing any channel to a file drops this process's lock on it, so it must never open two. */
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Consumer<String> notes;
  private long nextSave = System.nanoTime();

  private ResultFolder(Path folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
  }

  /**
   * Runs what the folder still lacks of the experiment, and writes all its files.
   *
   * @param notes hears what the user should know of the folder
   */
  public static RunRecord run(
      Path folder, Sweep sweep, Workers workers, Sweep.Listener listener, Consumer<String> notes)
      throws IOException {
    ResultFolder results = new ResultFolder(folder, notes);
    results.resume(sweep.settings());
    SafeFiles.createFolder(folder);
    return results.locked(() -> results.run(sweep, workers, listener));
  }

  /** Writes a saved run's tables, plots and report again. */
  public static RunRecord redraw(Path folder, Consumer<String> notes) throws IOException {
    read(folder);
    return new ResultFolder(folder, notes)
        .locked(
            () -> {
              RunRecord run = read(folder);
              run.releaseWarning(folder).ifPresent(notes);
              ResultFiles.write(folder, run);
              return run;
            });
  }

  /** A saved run, finished or not. */
  public static RunRecord read(Path folder) throws IOException {
    if (!Files.isRegularFile(folder.resolve(RECORD))) {
      throw new IllegalArgumentException(
          folder + " has no " + RECORD + "; name a folder that simulate wrote");
    }
    return RunJson.read(folder.resolve(RECORD));
  }

  private interface Task {
    RunRecord run() throws IOException;
  }

  private RunRecord locked(Task task) throws IOException {
    Path real = folder.toRealPath();
    if (IN_USE.add(real)) {
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (lock.tryLock() != null) {
          return task.run();
        }
      } finally {
        IN_USE.remove(real);
      }
    }
    throw new IllegalArgumentException(
        folder + " is in use by another run; wait for that, or use another folder");
  }

  private RunRecord run(Sweep sweep, Workers workers, Sweep.Listener listener) throws IOException {
    RunRecord run = resume(sweep.settings());
    run.releaseWarning(folder).ifPresent(notes);
    FrameLog log = new FrameLog(folder, workers, run.settings());
    try {
      if (run.progress().isEmpty()) {
        log.forget();
      }
      save(run);
      sweep.run(
          log,
          run.progress(),
          (point, done, finished) -> {
            run.versions().add(Release.VERSION);
            if (System.nanoTime() - nextSave > 0) {
              save(run);
            }
            listener.advanced(point, done, finished);
          });
      save(run);
      ResultFiles.write(folder, run);
      UndetectedFrames.write(folder, run);
      log.write(run);
    } catch (UncheckedIOException | IOException e) {
      Throwable cause = e instanceof UncheckedIOException wrapped ? wrapped.getCause() : e;
      throw new IOException(
          "Cannot write to "
              + folder
              + " ("
              + cause
              + "); mend that, and the same command carries on",
          e);
    }
    return run;
  }

  private RunRecord resume(Settings asked) throws IOException {
    Path saves = folder.resolve("undetected");
    for (Path input : Files.isDirectory(saves) ? asked.inputs().files() : List.<Path>of()) {
      if (Files.exists(input) && input.toRealPath().startsWith(saves.toRealPath())) {
        throw new IllegalArgumentException(
            input + " is an input, and the run would replace it; move it, or use another folder");
      }
    }
    if (asked.whole(SettingKey.SAVE_FRAMES) > 0) {
      FrameLog.requireOwn(folder);
    }
    if (!Files.exists(folder.resolve(RECORD))) {
      for (String name : ResultFiles.NAMES) {
        if (Files.exists(folder.resolve(name))) {
          throw new IllegalArgumentException(
              folder
                  + " has a "
                  + name
                  + " that no run here accounts for; move it, or use another folder");
        }
      }
      return RunRecord.begin(asked);
    }
    RunRecord saved = read(folder);
    List<String> conflicts = saved.conflicts(asked);
    if (!conflicts.isEmpty()) {
      throw new IllegalArgumentException(
          folder
              + " holds another experiment ("
              + String.join("; ", conflicts)
              + "); use another folder");
    }
    return saved.extendedTo(asked);
  }

  /** Saving takes at most a twentieth of the time, however large the record grows. */
  private void save(RunRecord run) {
    long began = System.nanoTime();
    try {
      SafeFiles.write(folder.resolve(RECORD), RunJson.write(run));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    nextSave =
        began + Math.max(SAVE_NANOS, Math.min(60 * SAVE_NANOS, 20 * (System.nanoTime() - began)));
  }
}
