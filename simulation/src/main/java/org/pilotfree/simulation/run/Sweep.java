package org.pilotfree.simulation.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Warnings;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * Takes each point of an experiment from where it stands to its limit of errors, frames or time.
 */
public final class Sweep {
  /** Hears of each batch. */
  @FunctionalInterface
  public interface Listener {
    /**
     * A batch is in the progress.
     *
     * @param done roughly how much of the experiment is done, from 0 to 1
     */
    void advanced(Point point, double done, boolean pointFinished);
  }

  private final Settings settings;
  private final List<Point> points;
  private final long frames;
  private final long errors;
  private final double seconds;

  /** Reads the files and checks all the settings, so that nothing fails once the run has begun. */
  public Sweep(Settings asked) {
    settings = asked.unread();
    frames = settings.whole(SettingKey.FRAMES);
    errors = settings.whole(SettingKey.ERRORS);
    seconds = settings.real(SettingKey.SECONDS);
    Map<Point, Boolean> possible = new HashMap<>();
    points =
        Point.of(settings).stream()
            .filter(point -> possible.computeIfAbsent(point.curve(), curve -> isPossible(point)))
            .toList();
  }

  /** Refuses a point's settings, unless it is only a later count in a sweep of pilots. */
  private boolean isPossible(Point point) {
    try {
      Link.of(settings, point).run(0, settings.text(SettingKey.NOISE).equals("known") ? 0 : 1);
      return true;
    } catch (IllegalArgumentException e) {
      if (settings.list(SettingKey.RECEIVERS).stream()
          .anyMatch(name -> ReceiverSpec.expand(name).get(0).equals(point.receiver()))) {
        throw e;
      }
      return false;
    }
  }

  /** The settings, with their files as this sweep read them. */
  public Settings settings() {
    return settings;
  }

  /** What the user should know of the codes before trusting the results. */
  public Set<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>();
    Set<Point> curves = new HashSet<>();
    points.stream()
        .filter(p -> curves.add(p.curve()))
        .forEach(p -> warnings.addAll(Warnings.of(p.spec(settings))));
    return warnings;
  }

  /** Runs what is missing from the progress, and updates it after each batch. */
  public void run(Workers workers, Map<Point, PointProgress> progress, Listener listener) {
    Map<Point, CodeBounds> bounds = new HashMap<>();
    for (int index = 0; index < points.size(); index++) {
      Point point = points.get(index);
      PointProgress known = progress.get(point);
      PointProgress start =
          known == null
              ? PointProgress.fresh(
                  Link.of(settings, point).parameters(),
                  bounds.computeIfAbsent(point.with(""), place -> CodeBounds.of(settings, point)))
              : known;
      if (share(start) < 1) {
        runPoint(workers, index, start, progress, listener);
      }
    }
  }

  private void runPoint(
      Workers workers,
      int index,
      PointProgress start,
      Map<Point, PointProgress> progress,
      Listener listener) {
    Point point = points.get(index);
    long began = System.nanoTime();
    long from = start.whole().get(Tally.Count.FRAMES);
    workers.run(
        new Workers.Job(settings, point, from, frames, start.parameters().batchFrames()),
        batch -> {
          double spent = seconds > 0 ? start.seconds() + (System.nanoTime() - began) / 1e9 : 0;
          PointProgress now = progress.getOrDefault(point, start).after(batch, spent);
          progress.put(point, now);
          double share = Math.min(1, share(now));
          listener.advanced(point, (index + share) / points.size(), share == 1);
          return share < 1;
        });
  }

  /** How near a point is to the nearest of its limits. Errors count in whole batches only. */
  private double share(PointProgress reached) {
    double share = (double) reached.frames() / frames;
    if (errors > 0) {
      share = Math.max(share, (double) reached.whole().get(Tally.Count.BLOCK_ERRORS) / errors);
    }
    return seconds > 0 ? Math.max(share, reached.seconds() / seconds) : share;
  }
}
