package org.pilotfree.simulation.store;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.run.Thresholds;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * A run's CSV files, as rows under a header. Each ends with a column for every option, swept or
 * not, so that those of several folders can be joined.
 */
final class ResultTables {
  private static final List<Object> BIN =
      List.of(
          "receiver",
          "bin_high",
          "bin_low",
          "frames",
          "wrong",
          "predicted",
          "observed",
          "observed_low",
          "observed_high",
          "code",
          "channel");

  private ResultTables() {}

  /** Some cells, and then one for each of some settings. A number is not written as text. */
  static List<Object> row(
      List<Object> cells, List<SettingKey> keys, Function<SettingKey, String> value) {
    return Stream.concat(
            cells.stream(),
            keys.stream()
                .map(value)
                .map(
                    text ->
                        text.startsWith("-") && SettingKey.isNumber(text)
                            ? new BigDecimal(text)
                            : text))
        .toList();
  }

  static List<List<Object>> results(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("receiver", outcome.point().receiver());
      row.putAll(outcome.columns());
      row.put("code", outcome.point().code());
      row.put("channel", outcome.point().channel());
      // Programs may read the columns of release 0.1.0 by their places, so the later ones go last.
      outcome.columns().keySet().stream()
          .dropWhile(name -> !name.equals("response_mse"))
          .forEach(name -> row.put(name, row.remove(name)));
      if (rows.isEmpty()) {
        rows.add(header(List.copyOf(row.keySet())));
      }
      rows.add(row(List.copyOf(row.values()), outcome));
    }
    return rows;
  }

  /** For each curve, over all its SNRs, the half-decades of predicted error probability. */
  static List<List<Object>> calibration(List<Outcome> outcomes, List<SettingKey> keys) {
    Map<Point, List<Outcome>> curves = new LinkedHashMap<>();
    outcomes.forEach(o -> curves.computeIfAbsent(o.point().curve(), c -> new ArrayList<>()).add(o));
    List<List<Object>> rows = new ArrayList<>(List.of(row(BIN, keys, SettingKey::key)));
    for (List<Outcome> curve : curves.values()) {
      Tally all = curve.stream().map(Outcome::tally).reduce(new Tally(), Tally::plus);
      bins(curve.get(0).point(), all)
          .forEach(bin -> rows.add(row(bin, keys, curve.get(0)::setting)));
    }
    return rows;
  }

  /** The same for each point. */
  static List<List<Object>> calibrationBySnr(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>(List.of(header(joined(BIN, "ebn0_db", "esn0_db"))));
    for (Outcome o : outcomes) {
      bins(o.point(), o.tally()).forEach(bin -> rows.add(row(joined(bin, o.ebn0(), o.esn0()), o)));
    }
    return rows;
  }

  /** For each point, undetected against lost frames as the threshold falls. */
  static List<List<Object>> roc(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        header(
            List.of(
                "receiver",
                "ebn0_db",
                "esn0_db",
                "threshold",
                "frames",
                "block_errors",
                "undetected",
                "bler",
                "uer",
                "code",
                "channel")));
    for (Outcome o : outcomes) {
      for (Thresholds.Operating at : o.tradeOff()) {
        rows.add(
            row(
                List.of(
                    o.point().receiver(),
                    o.ebn0(),
                    o.esn0(),
                    at.epsilon(),
                    o.frames(),
                    at.blockErrors(),
                    at.undetected(),
                    (double) at.blockErrors() / o.frames(),
                    (double) at.undetected() / o.frames(),
                    o.point().code(),
                    o.point().channel()),
                o));
      }
    }
    return rows;
  }

  private static List<List<Object>> bins(Point point, Tally tally) {
    List<List<Object>> rows = new ArrayList<>();
    for (int bin = 0; bin < Tally.BINS; bin++) {
      long frames = tally.binFrames[bin];
      if (frames > 0) {
        Interval seen = Interval.ofRate(tally.binWrong[bin], frames);
        rows.add(
            List.of(
                point.receiver(),
                Math.pow(10, -bin / 2.0),
                bin + 1 == Tally.BINS ? 0 : Math.pow(10, -(bin + 1) / 2.0),
                frames,
                tally.binWrong[bin],
                tally.binPredicted[bin] / frames,
                seen.value(),
                seen.low(),
                seen.high(),
                point.code(),
                point.channel()));
      }
    }
    return rows;
  }

  static List<Object> header(List<Object> names) {
    return row(names, SettingKey.options(), SettingKey::key);
  }

  static List<Object> row(List<Object> cells, Outcome outcome) {
    return row(cells, SettingKey.options(), outcome::setting);
  }

  static List<Object> joined(List<?> cells, Object... more) {
    return Stream.concat(cells.stream(), Stream.of(more)).toList();
  }
}
