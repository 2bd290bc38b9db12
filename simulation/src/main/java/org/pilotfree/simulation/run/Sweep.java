package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pilotfree.io.text.Numbers;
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
  private final long undetected;
  private final double seconds;

  /** Reads the files and checks all the settings, so that nothing fails once the run has begun. */
  public Sweep(Settings asked) {
    settings = asked.unread();
    frames = settings.whole(SettingKey.FRAMES);
    errors = settings.whole(SettingKey.ERRORS);
    undetected = settings.whole(SettingKey.UNDETECTED);
    seconds = settings.real(SettingKey.SECONDS);
    List<Point> all = Point.of(settings);
    Set<Point> curves = new HashSet<>();
    Set<Point> possible = new HashSet<>();
    for (Point row : Point.rows(settings)) {
      if (curves.add(row.curve())) {
        possible.addAll(possibleCurves(row));
      }
    }
    points = all.stream().filter(point -> possible.contains(point.curve())).toList();
  }

  /** Refuses a row's settings, unless they suit one of the counts in a sweep of pilots. */
  private List<Point> possibleCurves(Point row) {
    List<Point> curves = new ArrayList<>();
    List<IllegalArgumentException> faults = new ArrayList<>();
    for (String receiver : ReceiverSpec.expand(row.receiver())) {
      try {
        Link.of(row.with(receiver)).run(0, row.value(SettingKey.NOISE).equals("known") ? 0 : 1);
        curves.add(row.with(receiver).curve());
        fingerprint(row.with(receiver));
      } catch (IllegalArgumentException e) {
        faults.add(e);
      }
    }
    if (curves.isEmpty()) {
      String where =
          settings.swept().isEmpty() ? "" : "With " + row.describe(settings.swept()) + ": ";
      String fault = String.valueOf(faults.get(0).getMessage());
      String blocks = row.value(SettingKey.BLOCKS);
      boolean mayBeCounts = fault.startsWith("The blocks") && blocks.matches("(1?\\d,)+1?\\d");
      throw new IllegalArgumentException(
          where
              + fault
              + (mayBeCounts
                  ? ". To sweep their number, give \"" + blocks.replace(',', ';') + '"'
                  : ""),
          faults.get(0));
    }
    return curves;
  }

  /** A user's code cannot be compared as a file can, so a few frames at one SNR stand for it. */
  private void fingerprint(Point point) {
    if (Stream.of(point.channel(), point.receiver(), point.value(SettingKey.ASSUME))
        .anyMatch(settings.inputs().parts()::has)) {
      Tally tally = Link.of(point.curve().with(SettingKey.EBN0, "12")).run(0, 8, 8);
      double power = tally.rows.stream().mapToDouble(FrameRow::channelPower).sum();
      settings
          .inputs()
          .remember(
              point.curve().toString(),
              Numbers.format(power, 6) + " " + Numbers.format(tally.get(Tally.Sum.GAIN_ERROR), 4));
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
        .forEach(p -> warnings.addAll(Warnings.of(p.spec())));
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
                  Link.of(point).parameters(),
                  bounds.computeIfAbsent(point.with(""), place -> CodeBounds.of(point)))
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
        new Workers.Job(point, from, frames, start.parameters().batchFrames(), 0),
        batch -> {
          double spent = seconds > 0 ? start.seconds() + (System.nanoTime() - began) / 1e9 : 0;
          PointProgress now = progress.getOrDefault(point, start).after(batch, spent);
          progress.put(point, now);
          double share = Math.min(1, share(now));
          listener.advanced(point, (index + share) / points.size(), share == 1);
          return share < 1;
        });
  }

  /**
   * How near a point is to the nearest of its limits. It must have both kinds of error that are
   * asked for, and they count in whole batches only.
   */
  private double share(PointProgress reached) {
    double share = (double) reached.frames() / frames;
    if (errors > 0 || undetected > 0) {
      Tally whole = reached.whole();
      double lost = errors > 0 ? (double) whole.get(Tally.Count.BLOCK_ERRORS) / errors : 1;
      double unseen = undetected > 0 ? (double) whole.get(Tally.Count.UNDETECTED) / undetected : 1;
      share = Math.max(share, Math.min(lost, unseen));
    }
    return seconds > 0 ? Math.max(share, reached.seconds() / seconds) : share;
  }
}
