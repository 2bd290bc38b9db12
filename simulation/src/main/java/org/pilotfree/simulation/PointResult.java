package org.pilotfree.simulation;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.store.RunFigures;
import org.pilotfree.simulation.store.RunRecord;

/** The results of one receiver at one point: a row of results.csv. Immutable. */
public final class PointResult {
  private final RunFigures.Row row;
  private final Outcome outcome;
  private final Map<String, Number> columns;

  private PointResult(RunFigures.Row row) {
    this.row = row;
    outcome = row.outcome();
    columns = outcome.columns();
    for (SettingKey key : SettingKey.options()) {
      String text = outcome.setting(key);
      columns.put(key.key(), SettingKey.isNumber(text) ? Double.parseDouble(text) : Double.NaN);
    }
  }

  static List<PointResult> of(RunRecord run) {
    return RunFigures.Row.of("", run).stream().map(PointResult::new).toList();
  }

  RunFigures.Row row() {
    return row;
  }

  Point point() {
    return outcome.point();
  }

  /** A column with its interval, which has no width if there is no column for it. */
  Interval interval(String column) {
    boolean spread = columns.containsKey(column + "_low");
    return new Interval(
        get(column),
        get(spread ? column + "_low" : column),
        get(spread ? column + "_high" : column));
  }

  public String code() {
    return outcome.point().code();
  }

  public String channel() {
    return outcome.point().channel();
  }

  public String receiver() {
    return outcome.point().receiver();
  }

  /**
   * This point's value of a setting, as results.csv has it.
   *
   * @param key such as {@code modulation}
   * @since 0.3.0
   */
  public String setting(String key) {
    SettingKey setting = SettingKey.named(key);
    if (setting.isExtent()) {
      throw new IllegalArgumentException(
          key + " is a limit of the whole run; name a setting that can be swept");
    }
    return outcome.setting(setting);
  }

  /**
   * The number in a column, such as {@code ebn0_db}, {@code bler} or {@code mse}; NaN if empty or
   * no number.
   *
   * @param column its name in results.csv
   */
  public double get(String column) {
    Number value = columns.get(column);
    if (value == null) {
      throw new IllegalArgumentException(
          "There is no column " + column + "; use one of " + columns.keySet());
    }
    return value.doubleValue();
  }

  /**
   * The frames by their predicted error probability. Bin k runs from 10^(−k/2) down to the next,
   * and the last, bin 16, from 10^−8 down to 0.
   */
  public List<Bin> calibration() {
    Tally tally = outcome.tally();
    return IntStream.range(0, Tally.BINS)
        .mapToObj(k -> new Bin(tally.binFrames[k], tally.binWrong[k], tally.binPredicted[k]))
        .toList();
  }

  /**
   * A bin of frames.
   *
   * @param frames the frames in the bin
   * @param wrong those of them whose best message was wrong
   * @param expectedWrong the sum of their predicted error probabilities
   */
  public record Bin(long frames, long wrong, double expectedWrong) {}
}
