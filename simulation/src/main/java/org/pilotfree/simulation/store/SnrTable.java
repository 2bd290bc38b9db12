package org.pilotfree.simulation.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pilotfree.simulation.run.Crossing;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.store.RunCurves.Series;
import org.pilotfree.simulation.store.RunFigures.Row;

/** The SNR at which each curve falls to some error rates, with its interval. */
public final class SnrTable {
  private static final Map<Measure, Function<Outcome, Interval>> RATES =
      Map.of(
          Measure.BLER, Outcome::bler,
          Measure.WRONG, Outcome::wrong,
          Measure.UER, Outcome::uer,
          Measure.BER, Outcome::ber);

  /** For the terminal, and for a CSV file. Each has a header. */
  public final List<List<Object>> brief = new ArrayList<>();

  public final List<List<Object>> full = new ArrayList<>();

  /** Whether any curve is without an estimate or an end of its interval. */
  public final boolean hasGaps;

  /** The SNR is of the kind that was swept, unless one is given. */
  public SnrTable(
      List<Row> rows, Set<Measure> measures, List<Double> rates, @Nullable SettingKey snr) {
    List<Measure> chosen = measures.stream().filter(RATES::containsKey).sorted().toList();
    if (chosen.isEmpty() || snr != null && !snr.isSnr()) {
      throw new IllegalArgumentException(
          "--snr-at gives the SNR at an error rate; use the measures bler, wrong, uer or ber, and no other x axis");
    }
    boolean perSymbol = rows.stream().allMatch(row -> row.outcome().point().isPerSymbol());
    Abscissa x =
        new Abscissa(snr != null ? snr : perSymbol ? SettingKey.ESN0 : SettingKey.EBN0, List.of());
    String column = x.key.key() + "_db";
    brief.add(List.of("curve", "measure", "rate", x.axis.label(), "low", "high"));
    full.add(
        ResultTables.header(
            List.of(
                "receiver",
                "measure",
                "rate",
                column,
                column + "_low",
                column + "_high",
                "folder",
                "code",
                "channel")));
    RunCurves curves = new RunCurves(rows, Optional.of(x.key));
    boolean gaps = false;
    for (Series series : curves.all) {
      List<Outcome> curve =
          series.outcomes().stream().sorted(Comparator.comparingDouble(x::of)).toList();
      double[] places = curve.stream().mapToDouble(x::of).toArray();
      Outcome first = curve.get(0);
      for (Measure measure : chosen) {
        String name = measure.name().toLowerCase(Locale.ROOT);
        for (double rate : rates) {
          Interval at = Crossing.of(places, curve.stream().map(RATES.get(measure)).toList(), rate);
          gaps |= Double.isNaN(at.value() + at.low() + at.high());
          brief.add(
              List.of(
                  curves.name(series),
                  name,
                  rate,
                  decibels(at.value()),
                  decibels(at.low()),
                  decibels(at.high())));
          full.add(
              ResultTables.row(
                  List.of(
                      first.point().receiver(),
                      name,
                      rate,
                      at.value(),
                      at.low(),
                      at.high(),
                      series.parts().get(0),
                      first.point().code(),
                      first.point().channel()),
                  first));
        }
      }
    }
    hasGaps = gaps;
  }

  private static String decibels(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value);
  }
}
