package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.spec.SettingKey;

/** Results as rows under a header, for the terminal and the report. */
public final class Tables {
  private static final int TERMINAL_COLUMNS = 80;

  private Tables() {}

  /** The main results. The code, the channel and the options have columns where they differ. */
  public static List<List<Object>> summary(List<Outcome> outcomes) {
    BiConsumer<Outcome, Map<String, Object>> losses = Tables::burstLosses;
    if (outcomes.stream().anyMatch(Outcome::isBurst)) {
      return table(outcomes, losses.andThen(Tables::burstEstimates));
    }
    return table(
        outcomes,
        outcomes.stream().anyMatch(Outcome::retransmits) ? Tables::retransmission : Tables::frames);
  }

  private static void frames(Outcome o, Map<String, Object> row) {
    row.put("frames", o.frames());
    row.put("wrong", rate(o.wrong()));
    row.put("BLER", rate(o.bler()));
    row.put("UER", rate(o.uer()));
    row.put("MSE", (o.hasResponse() ? o.responseMse() : o.mse()).value());
    row.put("MSE accepted", (o.hasResponse() ? o.responseMseAccepted() : o.mseAccepted()).value());
    row.put("bound", bound(o));
    row.put("lists", o.listsPerFrame());
    row.put("work", o.workPerFrame());
  }

  private static void retransmission(Outcome o, Map<String, Object> row) {
    row.put("frames", o.frames());
    row.put("copies", o.copiesPerFrame());
    row.put("throughput", o.throughput().value());
    row.put("lost", rate(o.bler()));
    row.put("UER", rate(o.uer()));
    row.put("lists", o.listsPerFrame());
    row.put("work", o.workPerFrame());
  }

  private static void burstLosses(Outcome o, Map<String, Object> row) {
    row.put("bursts", o.frames());
    row.put("lost", rate(o.bler()));
    row.put("wrong", rate(o.wrong()));
    row.put("UER", rate(o.uer()));
    row.put("false alarms", o.isBurst() ? o.tally().get(Tally.Count.FALSE_ALARMS) : "-");
    row.put("lists", o.listsPerFrame());
    row.put("work", o.workPerFrame());
  }

  /** The MSEs over the bursts that were right. */
  private static void burstEstimates(Outcome o, Map<String, Object> row) {
    row.put("timing MSE", o.timingMseRight());
    row.put("timing CRB", o.hasTiming() ? o.parameters().timingBound() : Double.NaN);
    row.put("offset MSE", o.offsetMseRight());
    row.put(
        "offset CRB", o.parameters().offsetBound() > 0 ? o.parameters().offsetBound() : Double.NaN);
    row.put("gain MSE", o.gainMseRight());
    row.put("gain CRB", o.gainBound());
  }

  /** Each point's names and SNR, and then the given columns. */
  private static List<List<Object>> table(
      List<Outcome> outcomes, BiConsumer<Outcome, Map<String, Object>> columns) {
    List<SettingKey> names = names(outcomes);
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome o : outcomes) {
      Map<String, Object> row = new LinkedHashMap<>();
      names.forEach(
          key -> row.put(key.key(), o.point().value(key).isEmpty() ? "-" : o.point().value(key)));
      row.put("receiver", receiver(o));
      row.put(o.point().isPerSymbol() ? "Es/N0" : "Eb/N0", Numbers.format(o.point().snr(), 6));
      columns.accept(o, row);
      if (rows.isEmpty()) {
        rows.add(List.copyOf(row.keySet()));
      }
      rows.add(List.copyOf(row.values()));
    }
    return rows.isEmpty() ? List.of(List.of("receiver", "Eb/N0", "frames")) : rows;
  }

  /** The settings that tell curves apart, besides the receiver. */
  static List<SettingKey> names(List<Outcome> outcomes) {
    List<Point> points = outcomes.stream().map(Outcome::point).toList();
    List<SettingKey> names = new ArrayList<>();
    if (points.stream().map(p -> List.of(p.code(), p.channel())).distinct().count() > 1) {
      names.addAll(List.of(SettingKey.CODE, SettingKey.CHANNEL));
    }
    names.addAll(Point.differences(points));
    return names;
  }

  private static String receiver(Outcome outcome) {
    return outcome.point().receiver().replace(":best", ":best=" + outcome.parameters().pilots());
  }

  private static double bound(Outcome outcome) {
    double ofResponse = outcome.parameters().responseBound();
    return ofResponse > 0 ? ofResponse : outcome.hasResponse() ? Double.NaN : outcome.gainBound();
  }

  /** What the summary's MSE is, if it is not that of each block's gain. */
  public static Optional<String> remark(List<Outcome> outcomes) {
    return outcomes.stream().anyMatch(Outcome::hasResponse)
            && outcomes.stream().noneMatch(Outcome::retransmits)
        ? Optional.of(
            "where the response varies, the MSE and its bound are those of the response: response_mse in results.csv")
        : Optional.empty();
  }

  /** The main results for a terminal of 80 columns: each curve's name, and then its rows. */
  public static String narrow(List<Outcome> outcomes) {
    if (outcomes.stream().anyMatch(Outcome::isBurst)) {
      return byCurve(table(outcomes, Tables::burstLosses))
          + "\n"
          + byCurve(table(outcomes, Tables::burstEstimates));
    }
    return byCurve(summary(outcomes));
  }

  private static String byCurve(List<List<Object>> rows) {
    int names = rows.get(0).indexOf("receiver") + 1;
    List<List<Object>> numbers = rows.stream().map(row -> row.subList(names, row.size())).toList();
    List<String> lines = text(numbers, 2).lines().toList();
    if (lines.stream().anyMatch(line -> line.length() >= TERMINAL_COLUMNS)) {
      lines = text(numbers, 1).lines().toList();
    }
    Map<String, StringBuilder> curves = new LinkedHashMap<>();
    for (int r = 1; r < rows.size(); r++) {
      List<Object> row = rows.get(r);
      String name =
          IntStream.range(0, names)
              .mapToObj(
                  c ->
                      (rows.get(0).get(c) + " ").replaceFirst("^(code|channel|receiver) ", "")
                          + row.get(c))
              .collect(Collectors.joining(", "));
      curves
          .computeIfAbsent(name, key -> new StringBuilder(key + "\n"))
          .append(lines.get(r))
          .append('\n');
    }
    return lines.get(0) + "\n" + String.join("", curves.values());
  }

  /** Rows in aligned columns of plain text. */
  public static String text(List<List<Object>> rows) {
    return text(rows, 2);
  }

  private static String text(List<List<Object>> rows, int gap) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> cell(row.get(c)).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<Object> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String cell = cell(row.get(c));
        line.append(cell).append(" ".repeat(widths[c] - cell.length() + gap));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  static String cell(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "-" : Numbers.format(number, 3);
    }
    return value.toString();
  }

  private static String rate(Interval rate) {
    return rate.value() == 0
        ? "<" + Numbers.format(rate.high(), 2)
        : Numbers.format(rate.value(), 3);
  }
}
