package org.pilotfree.plotting;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An axis's range, and the ticks that fit on it. */
record Scale(double low, double high, boolean logarithmic) {
  /** A number on the axis. The exponent, if any, is raised after the text. */
  record Tick(double value, String text, String exponent) {
    double width(Style style) {
      return Typeface.width(text, style.largeFont()) + Typeface.width(exponent, style.fontSize());
    }

    /** The anchor is as for {@link Picture#text}. */
    void draw(Picture picture, double x, double y, double anchor, Style style) {
      double left = x - anchor * width(style);
      picture.text(text, left, y, style.largeFont(), 0);
      if (!exponent.isEmpty()) {
        picture.text(
            exponent, left + width(style), y - 0.42 * style.fontSize(), style.fontSize(), 1);
      }
    }
  }

  /**
   * The axis's own limits, or else a range that holds the values: whole decades, or with a margin.
   */
  static Scale of(Figure.Axis axis, DoubleStream values) {
    boolean log = axis.logarithmic();
    if (axis.low() < axis.high()) {
      return new Scale(axis.low(), axis.high(), log);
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
            ? 0.04 * (most - least)
            : Math.max(0.5, 0.05 * Math.abs(most));
    return new Scale(least - margin, most + margin, false);
  }

  /**
   * Where a value lies, from 0 at the low end to 1 at the high end. One far outside is drawn
   * nearer.
   */
  double share(double value) {
    double share =
        logarithmic
            ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
            : (value - low) / (high - low);
    return Math.max(-50, Math.min(50, share));
  }

  boolean holds(double value) {
    return Math.abs(share(value) - 0.5) < 0.5 + 1e-9;
  }

  /** At most about so many. */
  List<Tick> ticks(double most) {
    double decades = Math.log10(high) - Math.log10(low);
    if (logarithmic && decades > 0.999) {
      int stride = (int) Math.ceil(decades / Math.max(1, most));
      return exponents()
          .filter(e -> e % stride == 0 && holds(Math.pow(10, e)))
          .mapToObj(e -> new Tick(Math.pow(10, e), "10", Integer.toString(e).replace('-', '−')))
          .toList();
    }
    double least = (high - low) / Math.max(2, most);
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(m -> unit.multiply(BigDecimal.valueOf(m)))
            .filter(s -> s.doubleValue() >= 0.999 * least)
            .findFirst()
            .orElseThrow();
    return LongStream.rangeClosed(
            (long) Math.floor(low / step.doubleValue()),
            (long) Math.ceil(high / step.doubleValue()))
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).stripTrailingZeros())
        .filter(v -> holds(v.doubleValue()))
        .map(
            v ->
                new Tick(
                    v.doubleValue(),
                    (v.scale() - v.precision() < 4
                            ? v.toPlainString()
                            : v.toString().replace('E', 'e'))
                        .replace('-', '−'),
                    ""))
        .toList();
  }

  /** The places of the faint lines within each decade of a short logarithmic axis. */
  double[] subdivisions() {
    return !logarithmic || high / low > 1.1e6
        ? new double[0]
        : exponents()
            .boxed()
            .flatMapToDouble(e -> IntStream.range(2, 10).mapToDouble(m -> m * Math.pow(10, e)))
            .filter(this::holds)
            .toArray();
  }

  private IntStream exponents() {
    return IntStream.rangeClosed(
        (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)));
  }
}
