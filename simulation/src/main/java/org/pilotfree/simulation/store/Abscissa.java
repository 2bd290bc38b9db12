package org.pilotfree.simulation.store;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.plotting.Figure.Axis;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;

/** A setting as a figure's x axis. Values that are not all numbers stand side by side. */
final class Abscissa {
  /** Values that span this ratio get a log axis. */
  private static final int WIDE = 30;

  final SettingKey key;
  final Axis axis;

  Abscissa(SettingKey key, List<Outcome> outcomes) {
    if (key.isExtent()) {
      throw new IllegalArgumentException(
          key.key() + " is not swept, so it is no x axis; use an SNR or another setting");
    }
    this.key = key;
    List<String> values = outcomes.stream().map(o -> o.setting(key)).distinct().toList();
    if (key.isSnr()) {
      axis = new Axis(label(), false);
    } else if (values.stream().allMatch(SettingKey::isNumber)) {
      DoubleSummaryStatistics range =
          values.stream().mapToDouble(Double::parseDouble).summaryStatistics();
      axis = new Axis(label(), range.getMin() > 0 && range.getMax() >= WIDE * range.getMin());
    } else {
      axis = new Axis(label(), false, 0, 0, values.stream().map(Abscissa::name).toList());
    }
  }

  /**
   * The SNR that was swept, or if that has one value, an option that has several: a number first.
   */
  static SettingKey usual(List<Outcome> outcomes) {
    List<Point> points = outcomes.stream().map(Outcome::point).toList();
    boolean perSymbol = !points.isEmpty() && points.stream().allMatch(Point::isPerSymbol);
    boolean oneSnr = points.stream().map(Point::snr).distinct().count() == 1;
    return Stream.concat(
            oneSnr
                ? Point.differences(points).stream()
                    .sorted(
                        Comparator.comparing(key -> !SettingKey.isNumber(points.get(0).value(key))))
                : Stream.of(),
            Stream.of(perSymbol ? SettingKey.ESN0 : SettingKey.EBN0))
        .findFirst()
        .orElseThrow();
  }

  double of(Outcome outcome) {
    return switch (key) {
      case EBN0 -> outcome.ebn0();
      case ESN0 -> outcome.esn0();
      default ->
          axis.names().isEmpty()
              ? Double.parseDouble(outcome.setting(key))
              : axis.names().indexOf(name(outcome.setting(key)));
    };
  }

  /** Where a point's bounds on the error rate go, which are for the bare code. */
  double ofBounds(Outcome outcome) {
    return switch (key) {
      case EBN0 -> outcome.bounds().ebn0();
      case ESN0 -> outcome.bounds().esn0();
      default -> of(outcome);
    };
  }

  private static String name(String value) {
    return value.isEmpty() ? "none" : value;
  }

  private String label() {
    return switch (key) {
      case EBN0 -> "Eb/N0 (dB)";
      case ESN0 -> "Es/N0 (dB)";
      case RECEIVERS -> "Receiver";
      case LIST -> "List size";
      case EPSILON -> "Threshold (epsilon)";
      case MAX_OFFSET -> "Largest carrier offset";
      case DOPPLER -> "Largest Doppler shift";
      case LOAD -> "Load (bursts on the air)";
      case CRC -> "CRC";
      default -> key.name().charAt(0) + key.key().substring(1).replace('_', ' ');
    };
  }
}
