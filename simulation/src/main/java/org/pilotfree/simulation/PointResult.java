package org.pilotfree.simulation;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Tally;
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
  }

  static List<PointResult> of(RunRecord run) {
    return RunFigures.Row.of("", run).stream().map(PointResult::new).toList();
  }

  RunFigures.Row row() {
    return row;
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
   * The number in a column, such as {@code ebn0_db}, {@code bler} or {@code mse}; NaN if empty.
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
