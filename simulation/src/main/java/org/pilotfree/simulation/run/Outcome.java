package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.Tally.Count;
import org.pilotfree.simulation.run.Tally.Sum;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** A point's results: one row of results.csv. */
public record Outcome(Point point, PointParameters parameters, CodeBounds bounds, Tally tally) {
  /**
   * The fewest wrong frames, or lost bursts; and in a tie, as where none is wrong, the best
   * estimate, or under echoes the least cost.
   */
  private static final Comparator<Outcome> BEST_FIRST =
      Comparator.comparingDouble(
              (Outcome o) ->
                  (double) o.tally().get(o.isBurst() ? Count.BLOCK_ERRORS : Count.WRONG)
                      / o.frames())
          .thenComparingDouble(
              o -> o.hasGain() ? o.tally().get(Sum.GAIN_ERROR) / o.frames() : o.listsPerFrame());

  /**
   * The rows of an experiment that have frames, curve by curve. A sweep of pilots gives its best.
   */
  public static List<Outcome> of(Settings settings, Map<Point, PointProgress> progress) {
    List<Outcome> rows = new ArrayList<>();
    for (Point point : Point.rows(settings)) {
      ReceiverSpec.expand(point.receiver()).stream()
          .map(each -> progress.get(point.with(each)))
          .filter(Objects::nonNull)
          .map(
              reached ->
                  new Outcome(point, reached.parameters(), reached.bounds(), reached.total()))
          .min(BEST_FIRST)
          .ifPresent(rows::add);
    }
    return rows;
  }

  public double ebn0() {
    return parameters.ebn0();
  }

  public double esn0() {
    return point.isPerSymbol() ? point.snr() : -10 * Math.log10(parameters.noisePower());
  }

  /** The value of a setting, and for the list size the receiver's own if it has one. */
  public String setting(SettingKey key) {
    return key == SettingKey.LIST
        ? ReceiverSpec.listSize(point.receiver(), point.link()).toString()
        : point.value(key);
  }

  /** Undetected against lost frames, as the threshold falls; none if that decides what is sent. */
  public List<Thresholds.Operating> tradeOff() {
    return retransmits() ? List.of() : tally.thresholds.tradeOff(frames());
  }

  public boolean retransmits() {
    return point.link().transmissions() > 1;
  }

  public double copiesPerFrame() {
    return 1 + (double) tally.get(Count.RETRANSMISSIONS) / frames();
  }

  /**
   * The message bits that arrive right, for each symbol sent. It is a ratio of two sums over the
   * frames, and its interval is by the delta method, or that of the BLER if no frame was sent
   * again.
   */
  public Interval throughput() {
    double bitsPerSymbol = Math.pow(10, (esn0() - ebn0()) / 10);
    long delivered = frames() - tally.get(Count.BLOCK_ERRORS);
    double again = tally.get(Count.RETRANSMISSIONS);
    if (again == 0 || delivered == 0) {
      return Interval.ofRate(delivered, frames()).times(bitsPerSymbol / copiesPerFrame());
    }
    double sent = frames() + again;
    double ratio = delivered / sent;
    double squares =
        delivered
            - 2 * ratio * (delivered + tally.get(Count.DELIVERED_RETRANSMISSIONS))
            + ratio * ratio * (sent + again + tally.get(Count.RETRANSMISSIONS_SQUARED));
    return Interval.around(ratio, Math.sqrt(Math.max(0, squares)) / sent).times(bitsPerSymbol);
  }

  public long frames() {
    return tally.get(Count.FRAMES);
  }

  /** The share of frames whose best message is not the one sent. */
  public Interval wrong() {
    return Interval.ofRate(tally.get(Count.WRONG), frames());
  }

  public Interval bler() {
    return Interval.ofRate(tally.get(Count.BLOCK_ERRORS), frames());
  }

  public Interval uer() {
    return Interval.ofRate(tally.get(Count.UNDETECTED), frames());
  }

  public Interval mdr() {
    return Interval.ofRate(tally.get(Count.UNDETECTED), tally.get(Count.BLOCK_ERRORS));
  }

  /**
   * Bit errors come in bursts, so frames are the samples. With none, wrong frames bound the rate.
   */
  public Interval ber() {
    return tally.get(Count.BIT_ERRORS) == 0
        ? wrong()
        : Interval.ofMean(tally.get(Count.BIT_ERRORS), tally.get(Sum.BIT_ERRORS_SQUARED), frames())
            .times(1.0 / parameters.comparedBits());
  }

  public Interval mse() {
    return Interval.ofMean(
        tally.get(Sum.GAIN_ERROR), tally.get(Sum.GAIN_ERROR_SQUARED), hasGain() ? frames() : 0);
  }

  public Interval mseAccepted() {
    return Interval.ofMean(
        tally.get(Sum.ACCEPTED_GAIN_ERROR),
        tally.get(Sum.ACCEPTED_GAIN_ERROR_SQUARED),
        hasGain() ? tally.get(Count.ACCEPTED) : 0);
  }

  /** Whether the channel has one gain for each block, whose estimate can be measured. */
  public boolean hasGain() {
    return !parameters.echoes();
  }

  /** Of the whole response; NaN unless the channel varies. */
  public Interval responseMse() {
    return Interval.ofMean(
        tally.get(Sum.RESPONSE_ERROR),
        tally.get(Sum.RESPONSE_ERROR_SQUARED),
        tally.get(Count.RESPONSES));
  }

  public Interval responseMseAccepted() {
    return Interval.ofMean(
        tally.get(Sum.ACCEPTED_RESPONSE_ERROR),
        tally.get(Sum.ACCEPTED_RESPONSE_ERROR_SQUARED),
        tally.get(Count.ACCEPTED_RESPONSES));
  }

  public boolean hasResponse() {
    return tally.get(Count.RESPONSES) > 0;
  }

  /** Whether the receiver had to find the frames in a stream. */
  public boolean isBurst() {
    return hasTiming() || parameters.echoes();
  }

  /** Whether the receiver had to find a start, of which there is one. */
  public boolean hasTiming() {
    return parameters.timingBound() > 0;
  }

  /** The frames, and under a load the other bursts too. */
  public long sent() {
    return frames() + tally.get(Count.OTHER_BURSTS);
  }

  /** Over the frames whose best message is right, as the next two are. */
  public double gainMseRight() {
    return meanIfRight(Sum.RIGHT_GAIN_ERROR, hasGain());
  }

  public double offsetMseRight() {
    return meanIfRight(Sum.RIGHT_OFFSET_ERROR, parameters.offsetBound() > 0);
  }

  public double timingMseRight() {
    return meanIfRight(Sum.RIGHT_TIMING_ERROR, hasTiming());
  }

  private double meanIfRight(Sum sum, boolean estimated) {
    return estimated ? tally.get(sum) / (frames() - tally.get(Count.WRONG)) : Double.NaN;
  }

  /** NaN where the channel has none. */
  public double gainBound() {
    return parameters.gainBound() > 0 ? parameters.gainBound() : Double.NaN;
  }

  public double listsPerFrame() {
    return (double) tally.get(Count.LISTS) / sent();
  }

  /** The sum of a frame's list sizes; NaN for a rule that has no list. */
  public double workPerFrame() {
    return tally.get(Count.WORK) == 0 && tally.get(Count.LISTS) > 0
        ? Double.NaN
        : (double) tally.get(Count.WORK) / sent();
  }

  /** The numeric columns in order. Counts are longs, and a value with no sample is NaN. */
  public Map<String, Number> columns() {
    Map<String, Number> columns = new LinkedHashMap<>();
    columns.put("ebn0_db", ebn0());
    columns.put("esn0_db", esn0());
    columns.put("frames", frames());
    columns.put("wrong", tally.get(Count.WRONG));
    columns.put("block_errors", tally.get(Count.BLOCK_ERRORS));
    columns.put("undetected", tally.get(Count.UNDETECTED));
    Map<String, Interval> estimates = new LinkedHashMap<>();
    estimates.put("bler", bler());
    estimates.put("uer", uer());
    estimates.put("mdr", mdr());
    estimates.put("ber", ber());
    estimates.put("mse", mse());
    estimates.put("mse_accepted", mseAccepted());
    estimates.forEach((name, estimate) -> columns.put(name, estimate.value()));
    columns.put("crb", gainBound());
    columns.put("lists_per_frame", listsPerFrame());
    estimates.put("wrong_rate", wrong());
    columns.put("wrong_rate", (double) tally.get(Count.WRONG) / frames());
    estimates.forEach(
        (name, estimate) -> {
          columns.put(name + "_low", estimate.low());
          columns.put(name + "_high", estimate.high());
        });

    boolean offset = parameters.offsetBound() > 0;
    columns.put("mse_right", gainMseRight());
    columns.put("offset_mse_right", offsetMseRight());
    columns.put("offset_crb", offset ? parameters.offsetBound() : Double.NaN);
    columns.put("pilots", (long) parameters.pilots());
    put("response_mse", responseMse(), columns);
    put("response_mse_accepted", responseMseAccepted(), columns);
    columns.put(
        "response_bound", parameters.responseBound() > 0 ? parameters.responseBound() : Double.NaN);
    columns.put("missed", isBurst() ? (Number) tally.get(Count.MISSED) : (Number) Double.NaN);
    columns.put(
        "false_alarms", isBurst() ? (Number) tally.get(Count.FALSE_ALARMS) : (Number) Double.NaN);
    columns.put("timing_mse_right", timingMseRight());
    columns.put("timing_crb", hasTiming() ? parameters.timingBound() : Double.NaN);
    columns.put("work_per_frame", workPerFrame());
    columns.put("rcu", bounds.rcu());
    columns.put("converse", bounds.converse());
    columns.put("normal_approximation", bounds.normalApproximation());
    columns.put("copies_per_frame", copiesPerFrame());
    put("throughput", throughput(), columns);
    return columns;
  }

  private static void put(String name, Interval estimate, Map<String, Number> columns) {
    columns.put(name, estimate.value());
    columns.put(name + "_low", estimate.low());
    columns.put(name + "_high", estimate.high());
  }
}
