package org.pilotfree.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pilotfree.benchmarks.DataFile.Row;
import org.pilotfree.coding.ListSize;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.SnrAtRate;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.Link;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * Measures a row of comparison.csv: where a receiver's wrong and lost frames fall to 1% and to
 * 0.1%, at the footprint of the pilot-free frame. Every list may grow to 256.
 */
final class EqualFootprint {
  private static final int FIRST = 8;
  private static final int LAST = 256;

  /** The first guesses of pilots and lists are from other frames than those counted. */
  private static final int TRIAL_SEED = 1000;

  private final Row row;
  private final Setup link;
  private final List<String> grid;
  private final long frames;
  private final Map<String, PointResult> points = new HashMap<>();

  /** The row's receiver with each count of pilots that fits, and the one of them in use. */
  private final List<String> names;

  private int chosen;
  private int first = FIRST;

  EqualFootprint(Row row) {
    this.row = row;
    link = setup(row);
    grid = Settings.defaults().with(SettingKey.EBN0, row.text("ebn0")).list(SettingKey.EBN0);
    frames = Math.round(row.number("frames"));
    names = ReceiverSpec.expand(row.text("receiver")).stream().filter(this::fits).toList();
  }

  static Setup setup(Row row) {
    return Setup.parse(row.text("options")).with("footprint", "equal");
  }

  /**
   * A receiver with pilots gets a first list so long that its work at 1% wrong is no less than that
   * in pilot-free's row.
   */
  void measure(Row ours) {
    double least = row.text("receiver").startsWith("pilots") ? ours.number("work") : 0;
    if (names.size() > 1) {
      chosen = fewestWrong(ours.number("wrong_1_db"));
      chosen = fewestWrong(crossing("wrong_rate", 0.01, frames / 30).db());
    }
    if (least > 0) {
      double rough = crossing("wrong_rate", 0.01, frames / 30).db();
      double work = trial(chosen, rough, frames / 20).get("work_per_frame");
      while (first < LAST && work < 1.05 * least) {
        lengthen(1.15 * least / work);
        work = trial(chosen, rough, frames / 20).get("work_per_frame");
      }
    }
    measureWork();
    while (first < LAST && row.number("work") < least) {
      lengthen(1.15 * least / row.number("work"));
      measureWork();
    }
    measure("lost_1", "bler", 0.01, frames / 3);
    measure("wrong_0.1", "wrong_rate", 0.001, frames);
    measure("lost_0.1", "bler", 0.001, frames);
  }

  private void measureWork() {
    double ebn0 = measure("wrong_1", "wrong_rate", 0.01, frames / 3);
    PointResult there = point(chosen, Double.toString(ebn0), frames / 3);
    row.put("work", there.get("work_per_frame"));
    row.put("undetected_rate", there.get("uer"));
  }

  /**
   * Each figure gets its own count of pilots, by moving to a neighbour while that does better. It
   * is judged on the frames that count, so any luck is the baseline's.
   */
  private double measure(String name, String column, double rate, long count) {
    SnrAtRate best = crossing(column, rate, count);
    int start = chosen;
    for (int step : new int[] {1, -1}) {
      while (!Double.isNaN(best.db())
          && (step > 0 || chosen <= start)
          && chosen + step >= 0
          && chosen + step < names.size()
          && point(chosen + step, Double.toString(best.db()), count).get(column) < rate) {
        chosen += step;
        SnrAtRate next = crossing(column, rate, count);
        if (!(next.db() < best.db())) {
          chosen -= step;
          break;
        }
        best = next;
      }
    }
    row.cells().put(name + "_receiver", receiver(chosen));
    row.put(name + "_db", best.db());
    row.put(name + "_low", best.low());
    row.put(name + "_high", best.high());
    return best.db();
  }

  /** Climbs the grid on few frames, and then runs only the points that the interval needs. */
  private SnrAtRate crossing(String column, double rate, long count) {
    int last = grid.size() - 1;
    int high = 1;
    while (high < last && point(chosen, grid.get(high), frames / 30).get(column) > rate) {
      high++;
    }
    int low = high - 1;
    while (low > 0 && point(chosen, grid.get(low), count).get(column + "_low") < rate) {
      low--;
    }
    while (high < last && point(chosen, grid.get(high), count).get(column + "_high") > rate) {
      high++;
    }
    return SnrAtRate.of(
        IntStream.rangeClosed(low, high).mapToObj(i -> point(chosen, grid.get(i), count)).toList(),
        column,
        rate);
  }

  private int fewestWrong(double ebn0) {
    double[] wrong =
        IntStream.range(0, names.size())
            .mapToDouble(i -> trial(i, ebn0, frames / 40).get("wrong"))
            .toArray();
    return IntStream.range(0, wrong.length)
        .reduce((a, b) -> wrong[b] < wrong[a] ? b : a)
        .orElseThrow();
  }

  private boolean fits(String receiver) {
    try {
      Link.of(link.with("receivers", receiver).with("ebn0", 0).point());
      return true;
    } catch (IllegalArgumentException unsuited) {
      System.err.println(receiver + " is left out: " + unsuited.getMessage());
      return false;
    }
  }

  private PointResult point(int name, String ebn0, long count) {
    return points.computeIfAbsent(
        receiver(name) + " " + ebn0 + " " + count, key -> at(name, ebn0).run(count));
  }

  private PointResult trial(int name, double ebn0, long count) {
    return at(name, Double.toString(ebn0)).with("seed", TRIAL_SEED).run(count);
  }

  private Setup at(int name, String ebn0) {
    if (ebn0.equals("NaN")) {
      throw new IllegalArgumentException(
          receiver(name)
              + " does not cross 1% with "
              + row.text("options")
              + "; widen the row's ebn0");
    }
    return link.with("receivers", receiver(name)).with("ebn0", ebn0);
  }

  private void lengthen(double factor) {
    first = (int) Math.min(LAST, Math.ceil(first * factor));
  }

  private String receiver(int name) {
    return names.get(name) + "@" + new ListSize(first, LAST);
  }
}
