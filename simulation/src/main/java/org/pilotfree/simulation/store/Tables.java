package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.Tally;

/** Results as rows under a header, for the terminal, the report and calibration.csv. */
public final class Tables {
  private static final int TERMINAL_COLUMNS = 80;

  private Tables() {}

  /** The main results. The code and the channel have columns if there are several. */
  public static List<List<Object>> summary(List<Outcome> outcomes) {
    if (outcomes.stream().anyMatch(Outcome::isBurst)) {
      return bursts(outcomes, true, true);
    }
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "code",
            "channel",
            "receiver",
            "Eb/N0",
            "frames",
            "wrong",
            "BLER",
            "UER",
            "MSE",
            "MSE accepted",
            "bound",
            "lists",
            "work"));
    for (Outcome o : outcomes) {
      Point p = o.point();
      rows.add(
          List.of(
              p.code(),
              p.channel(),
              receiver(o),
              Numbers.format(p.ebn0(), 6),
              o.frames(),
              rate(o.wrong()),
              rate(o.bler()),
              rate(o.uer()),
              (o.hasResponse() ? o.responseMse() : o.mse()).value(),
              (o.hasResponse() ? o.responseMseAccepted() : o.mseAccepted()).value(),
              bound(o),
              o.listsPerFrame(),
              o.workPerFrame()));
    }
    return withoutSharedNames(rows, outcomes);
  }

  /** For bursts: what was lost, or the MSE over those that were right, or both. */
  private static List<List<Object>> bursts(
      List<Outcome> outcomes, boolean losses, boolean estimates) {
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome o : outcomes) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("code", o.point().code());
      row.put("channel", o.point().channel());
      row.put("receiver", receiver(o));
      row.put("Eb/N0", Numbers.format(o.point().ebn0(), 6));

      if (losses) {
        row.put("bursts", o.frames());
        row.put("lost", rate(o.bler()));
        row.put("wrong", rate(o.wrong()));
        row.put("UER", rate(o.uer()));
        row.put("false alarms", o.isBurst() ? o.tally().get(Tally.Count.FALSE_ALARMS) : "-");
        row.put("lists", o.listsPerFrame());
        row.put("work", o.workPerFrame());
      }
      if (estimates) {
        row.put("timing MSE", o.timingMseRight());
        row.put("timing CRB", o.hasTiming() ? o.parameters().timingBound() : Double.NaN);
        row.put("offset MSE", o.offsetMseRight());
        row.put(
            "offset CRB",
            o.parameters().offsetBound() > 0 ? o.parameters().offsetBound() : Double.NaN);
        row.put("gain MSE", o.gainMseRight());
        row.put("gain CRB", o.gainBound());
      }
      if (rows.isEmpty()) {
        rows.add(List.copyOf(row.keySet()));
      }
      rows.add(List.copyOf(row.values()));
    }
    return withoutSharedNames(rows, outcomes);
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
        ? Optional.of(
            "where the response varies, the MSE and its bound are those of the response: response_mse in results.csv")
        : Optional.empty();
  }

  private static List<List<Object>> withoutSharedNames(
      List<List<Object>> rows, List<Outcome> outcomes) {
    boolean places = outcomes.stream().map(o -> o.point().with("").curve()).distinct().count() > 1;
    return rows.stream().map(row -> row.subList(places ? 0 : 2, row.size())).toList();
  }

  /** For each curve, over all its Eb/N0, the half-decades of predicted error probability. */
  static List<List<Object>> calibration(List<Outcome> outcomes) {
    Map<Point, Tally> curves = new LinkedHashMap<>();
    outcomes.forEach(
        outcome -> curves.merge(outcome.point().curve(), outcome.tally(), Tally::plus));
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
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
            "channel"));
    curves.forEach(
        (curve, tally) -> {
          for (int bin = 0; bin < Tally.BINS; bin++) {
            long frames = tally.binFrames[bin];
            if (frames > 0) {
              Interval seen = Interval.ofRate(tally.binWrong[bin], frames);
              double low = bin + 1 == Tally.BINS ? 0 : Math.pow(10, -(bin + 1) / 2.0);
              rows.add(
                  List.of(
                      curve.receiver(),
                      Math.pow(10, -bin / 2.0),
                      low,
                      frames,
                      tally.binWrong[bin],
                      tally.binPredicted[bin] / frames,
                      seen.value(),
                      seen.low(),
                      seen.high(),
                      curve.code(),
                      curve.channel()));
            }
          }
        });
    return rows;
  }

  /** The main results for a terminal of 80 columns: each curve's name, and then its rows. */
  public static String narrow(List<Outcome> outcomes) {
    if (outcomes.stream().anyMatch(Outcome::isBurst)) {
      return byCurve(bursts(outcomes, true, false)) + "\n" + byCurve(bursts(outcomes, false, true));
    }
    return byCurve(summary(outcomes));
  }

  private static String byCurve(List<List<Object>> rows) {
    int names = rows.get(0).indexOf("Eb/N0");
    List<List<Object>> numbers = rows.stream().map(row -> row.subList(names, row.size())).toList();
    List<String> lines = text(numbers, 2).lines().toList();
    if (lines.stream().anyMatch(line -> line.length() >= TERMINAL_COLUMNS)) {
      lines = text(numbers, 1).lines().toList();
    }
    Map<String, StringBuilder> curves = new LinkedHashMap<>();
    for (int r = 1; r < rows.size(); r++) {
      String name =
          rows.get(r).subList(0, names).stream()
              .map(Object::toString)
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
