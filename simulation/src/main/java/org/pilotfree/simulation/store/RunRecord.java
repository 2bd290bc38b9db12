package org.pilotfree.simulation.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pilotfree.io.file.Release;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.PointProgress;
import org.pilotfree.simulation.spec.Inputs;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * All that is known of a run; every other result file is made from it.
 *
 * @param versions the releases that ran its frames, in the order in which they first did
 * @param inputs the summary of the files that its names refer to
 */
public record RunRecord(
    Set<String> versions,
    Settings settings,
    Map<String, String> inputs,
    Map<Point, PointProgress> progress) {
  /** A run with no frames yet. */
  public static RunRecord begin(Settings settings) {
    return new RunRecord(thisRelease(), settings, settings.inputs().summary(), new HashMap<>());
  }

  public List<Outcome> outcomes() {
    return Outcome.of(settings, progress);
  }

  /** What to tell the user if a release other than this one ran some of the frames. */
  public Optional<String> releaseWarning(Path folder) {
    return versions.equals(thisRelease()) || progress.isEmpty()
        ? Optional.empty()
        : Optional.of(
            folder
                + " has frames from pilotfree "
                + String.join(" and ", versions)
                + ", and this is "
                + Release.VERSION
                + "; the receivers of two releases may differ, so use a new folder for figures that you publish");
  }

  /** How another experiment differs from this one, beyond asking for more or less of it. */
  List<String> conflicts(Settings asked) {
    List<String> conflicts = new ArrayList<>();
    for (SettingKey setting : SettingKey.values()) {
      List<String> had = settings.list(setting);
      boolean free = setting.isExtent() || setting == asked.snr();
      if (!free && !asked.list(setting).containsAll(had)) {
        conflicts.add(
            setting.key()
                + " is '"
                + String.join(" ", had)
                + "' there, not '"
                + String.join(" ", asked.list(setting))
                + "'");
      }
    }
    asked
        .inputs()
        .summary()
        .forEach(
            (path, summary) -> {
              // Our own receivers are in a part's fingerprint too, and may change with a release.
              boolean comparable =
                  !path.startsWith(Inputs.OWN_PART) || versions.equals(thisRelease());
              if (comparable && !inputs.getOrDefault(path, summary).equals(summary)) {
                conflicts.add(path + " has changed since");
              }
            });
    return conflicts;
  }

  /** This run under settings that do not conflict. It keeps the points that those leave out. */
  RunRecord extendedTo(Settings asked) {
    String[] points =
        Stream.of(settings, asked)
            .flatMap(s -> s.list(asked.snr()).stream())
            .distinct()
            .toArray(String[]::new);
    return new RunRecord(
        progress.isEmpty() ? thisRelease() : versions,
        asked.with(asked.snr(), points),
        asked.inputs().summary(),
        progress);
  }

  private static Set<String> thisRelease() {
    return new LinkedHashSet<>(List.of(Release.VERSION));
  }

  /** The settings that have a value. */
  List<SettingKey> givenSettings() {
    return Arrays.stream(SettingKey.values())
        .filter(s -> !String.join("", settings.list(s)).isEmpty())
        .toList();
  }
}
