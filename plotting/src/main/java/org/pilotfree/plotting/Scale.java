package org.pilotfree.plotting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pilotfree.plotting.Figure.Mark;
import org.pilotfree.plotting.Figure.Stroke;

/** An axis's range, and the names of its numbers. */
record Scale(double low, double high, boolean logarithmic, List<String> names) {
  /** In lengths of the axis. */
  private static final int FAR = 1000;

  /** The share of a column's axis that an arrow takes. */
  private static final double ARROW = 0.025;

  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  Scale(double low, double high, boolean logarithmic) {
    this(low, high, logarithmic, List.of());
  }

  /** It has room for a row of arrows at either end. */
  static Scale across(Figure figure) {
    double[] xs =
        figure.curves().stream()
            .flatMap(curve -> curve.marks().stream())
            .mapToDouble(Mark::x)
            .toArray();
    Scale data = of(figure.x(), Arrays.stream(xs));
    double place = data.logarithmic ? 0 : ARROW * (data.high - data.low);
    DoubleStream arrows =
        Arrow.of(figure).stream()
            .filter(arrow -> Math.abs(arrow.shift()) > 1)
            .mapToDouble(arrow -> arrow.x() + place * (arrow.shift() - Math.signum(arrow.shift())));
    return of(figure.x(), DoubleStream.concat(Arrays.stream(xs), arrows));
  }

  /**
   * A bound may fall far faster than the curves, so it stretches a log axis by a decade at most.
   */
  static Scale upwards(Figure figure) {
    Scale x = across(figure);
    double[] data = heights(figure, x, false).toArray();
    double least =
        figure.y().logarithmic()
            ? Arrays.stream(data).filter(y -> y > 0).min().orElse(0) / 10
            : Double.NEGATIVE_INFINITY;
    return of(
        figure.y(),
        DoubleStream.concat(Arrays.stream(data), heights(figure, x, true).filter(y -> y > least)));
  }

  private static DoubleStream heights(Figure figure, Scale x, boolean guides) {
    return figure.curves().stream()
        .filter(curve -> (curve.stroke() == Stroke.GUIDE) == guides)
        .flatMap(curve -> curve.marks().stream())
        .filter(mark -> x.holds(mark.x()))
        .flatMapToDouble(
            mark ->
                DoubleStream.of(
                    figure.y().logarithmic() && mark.y() <= 0 ? mark.high() / 2 : mark.y(),
                    mark.high()));
  }

  /**
   * The axis's own limits, or else a range that holds the values: whole decades, or with a margin.
   */
  private static Scale of(Figure.Axis axis, DoubleStream values) {
    boolean log = axis.logarithmic();
    if (axis.low() < axis.high()) {
      return new Scale(axis.low(), axis.high(), log, axis.names());
    }
    if (!axis.names().isEmpty()) {
      return new Scale(-0.5, axis.names().size() - 0.5, false, axis.names());
    }
    DoubleSummaryStatistics range =
        values.map(v -> log ? Math.log10(v) : v).filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 0 : range.getMax();
    if (log) {
      double top = Math.ceil(most - 0.01);
      return new Scale(
          Math.pow(10, Math.max(-300, Math.min(top - 1, Math.floor(least)))),
          Math.pow(10, top),
          true);
    }
    double margin =
        most - least > 1e-9 * Math.abs(most)
            ? 0.035 * (most - least)
            : Math.max(0.5, 0.05 * Math.abs(most));
    return new Scale(least - margin, most + margin, false);
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  double share(double value) {
    return logarithmic
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  boolean holds(double value) {
    return Math.abs(share(value) - 0.5) < 0.5 + 1e-9;
  }

  /** Whether it is a log axis of a decade or more, which names only powers of ten. */
  boolean namesPowers() {
    return logarithmic && decades() > 0.999;
  }

  /** A value, or one nearer if it lies so far outside that no line to it could be drawn. */
  double near(double value) {
    double reach = logarithmic ? Math.pow(high / low, FAR) : FAR * (high - low);
    return logarithmic
        ? Math.max(low / reach, Math.min(high * reach, value))
        : Math.max(low - reach, Math.min(high + reach, value));
  }

  double decades() {
    return Math.log10(high) - Math.log10(low);
  }

  /** The powers of ten on a log axis. */
  DoubleStream powers() {
    return !logarithmic
        ? DoubleStream.empty()
        : IntStream.rangeClosed(
                (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
            .mapToDouble(exponent -> Math.pow(10, exponent))
            .filter(this::holds);
  }

  /** A tick's label. A log axis of a decade or more names every so many powers of ten alone. */
  String label(double value, int stride) {
    if (!names.isEmpty()) {
      int place = (int) Math.rint(value);
      boolean named = Math.abs(value - place) < 1e-9 && place >= 0 && place < names.size();
      // XChart spreads its ticks until their labels all differ, with one past each end.
      return named ? Typeface.printable(names.get(place)) : value < 0 ? "" : " ";
    }
    if (namesPowers()) {
      long exponent = Math.round(Math.log10(value));
      return exponent % stride != 0 || Math.abs(Math.log10(value) - exponent) > 1e-9
          ? ""
          : Long.toString(exponent)
              .chars()
              .mapToObj(c -> c == '-' ? "⁻" : RAISED.substring(c - '0', c - '0' + 1))
              .collect(Collectors.joining("", "10", ""));
    }
    BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros();
    if (logarithmic && decades() > 0.5 && number.unscaledValue().toString().matches("[79]")) {
      return "";
    }
    boolean plain = number.scale() - number.precision() < 4 && Math.abs(value) < 1e12;
    return (plain ? number.toPlainString() : number.toString().replace('E', 'e')).replace('-', '−');
  }
}
