package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Mark;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.plotting.Style.LegendPlace;

/** Writes a figure as LaTeX for pgfplots, which then sets it in the document's own font. */
public final class Pgfplots {
  private static final List<String> MARKS =
      List.of("o", "square", "triangle", "diamond", "pentagon", "halfcircle", "otimes", "oplus");

  private final StringBuilder text =
      new StringBuilder(
          "% Needs \\usepackage{pgfplots}. Place it with \\input.\n\\begin{tikzpicture}\n");
  private final Figure figure;

  private Pgfplots(Figure figure) {
    this.figure = figure;
  }

  public static String of(Figure figure, Style style) {
    return new Pgfplots(figure).document(style);
  }

  private String document(Style style) {
    double width = style.width() > 0 ? style.width() : 380;
    LegendPlace place =
        style.legend() == LegendPlace.AUTO
            ? new Charts(figure, style, Picture.ZOOM).place
            : style.legend();
    String font =
        "font=\\fontsize{"
            + number(style.fontSize())
            + "}{"
            + number(1.2 * style.fontSize())
            + "}\\selectfont";
    add("\\begin{axis}[compat=1.16, %s, grid=major, unbounded coords=jump,", font);
    add(
        "  width=%sbp, height=%sbp,",
        number(width), number(style.height() > 0 ? style.height() : 0.8 * width));
    axis('x', figure.x(), Scale.across(figure));
    axis('y', figure.y(), Scale.upwards(figure));
    if (!figure.title().isEmpty()) {
      add(
          "  title={%s}, title style={text width=%sbp, align=center},",
          escape(figure.title()), number(0.8 * width));
    }
    add(
        "  legend cell align=left, legend style={inner sep=1pt, row sep=-2pt, %s}]",
        position(place));
    for (Curve curve : figure.curves()) {
      if (!curve.marks().isEmpty()) {
        plot(curve, place != LegendPlace.NONE && !curve.label().isEmpty());
      }
    }
    List<Arrow> arrows = Arrow.of(figure);
    for (Arrow arrow : arrows) {
      add(
          "\\node[%s, anchor=north, inner sep=0, xshift=%spt] at (axis cs:%s,%s) {$\\downarrow$};",
          colour(Markers.colour(arrow.family())),
          number(5 * arrow.shift()),
          number(arrow.x()),
          number(arrow.y()));
    }
    if (!arrows.isEmpty() && place != LegendPlace.NONE) {
      add(
          "\\addlegendimage{empty legend}\n\\addlegendentry{$\\downarrow$ %s}",
          escape(Arrow.LABEL));
    }
    return text.append("\\end{axis}\n\\end{tikzpicture}\n").toString();
  }

  private void axis(char name, Figure.Axis axis, Scale scale) {
    add(
        "  %1$slabel={%2$s}, %1$smode=%3$s, %1$smin=%4$s, %1$smax=%5$s,",
        name,
        escape(axis.label()),
        axis.logarithmic() ? "log" : "normal",
        number(scale.low()),
        number(scale.high()));
    if (!axis.names().isEmpty()) {
      add(
          "  %1$stick={%2$s}, %1$sticklabels={%3$s},",
          name,
          IntStream.range(0, axis.names().size())
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(",")),
          axis.names().stream()
              .map(each -> "{" + escape(each) + "}")
              .collect(Collectors.joining(",")));
    }
  }

  /**
   * Pgfplots drops a plot with no point, and its legend would slip, so each entry has its own
   * image.
   */
  private void plot(Curve curve, boolean named) {
    BasicStroke pen = Markers.pen(curve, 1);
    float[] dashes = Objects.requireNonNullElse(pen.getDashArray(), new float[0]);
    String pattern =
        IntStream.range(0, dashes.length)
            .mapToObj(i -> (i % 2 == 0 ? "on " : "off ") + number(dashes[i]) + "pt")
            .collect(Collectors.joining(" "));
    String look =
        String.format(
            Locale.ROOT,
            "%s, line width=%spt, %s, mark=%s, mark size=%spt, mark options={solid, line width=0.7pt}",
            colour(Markers.colour(curve)),
            number(pen.getLineWidth()),
            curve.stroke() == Stroke.MARKERS
                ? "only marks"
                : pattern.isEmpty() ? "solid" : "dash pattern=" + pattern,
            Markers.size(curve) == 0 ? "none" : MARKS.get(curve.family() % MARKS.size()),
            number(2.2 * Markers.size(curve)));
    add("\\addplot[%s, forget plot,", look);
    add(
        "  error bars/.cd, y dir=both, y explicit, error mark=none, error bar style={solid}] coordinates {");
    for (Mark point : curve.marks()) {
      boolean drawn = point.y() > (figure.y().logarithmic() ? 0 : Double.NEGATIVE_INFINITY);
      // A bar cannot reach zero on a log axis.
      double below =
          Math.min(
              point.y() - point.low(),
              figure.y().logarithmic() ? 0.999 * point.y() : Double.MAX_VALUE);
      add(
          "  (%s,%s)%s",
          number(point.x()),
          drawn ? number(point.y()) : "nan",
          drawn && point.low() < point.high()
              ? " += (0," + number(point.high() - point.y()) + ") -= (0," + number(below) + ")"
              : "");
    }
    add("};");
    if (named) {
      add("\\addlegendimage{%s}\n\\addlegendentry{%s}", look, escape(curve.label()));
    }
  }

  private static String position(LegendPlace place) {
    if (!place.isCorner()) {
      return place == LegendPlace.BELOW
          ? "draw=none, at={(0.5,0)}, yshift=-3.2em, anchor=north"
          : "draw=none, at={(1.02,1)}, anchor=north west";
    }
    return "at={("
        + (place.isLeft() ? 0.02 : 0.98)
        + ","
        + (place.isTop() ? 0.98 : 0.02)
        + ")}, anchor="
        + (place.isTop() ? "north " : "south ")
        + (place.isLeft() ? "west" : "east");
  }

  private static String colour(Color colour) {
    return "color={rgb,255:red,"
        + colour.getRed()
        + ";green,"
        + colour.getGreen()
        + ";blue,"
        + colour.getBlue()
        + "}";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /**
   * No character of a label may act as LaTeX. Those that its standard fonts lack become question
   * marks.
   */
  static String escape(String label) {
    return label
        .codePoints()
        .mapToObj(
            c ->
                switch (c) {
                  case '\\' -> "\\textbackslash{}";
                  case '^' -> "\\textasciicircum{}";
                  case '~' -> "\\textasciitilde{}";
                  case '<', '>', '|' -> "$" + (char) c + "$";
                  case '{', '}', '$', '&', '#', '_', '%' -> "\\" + (char) c;
                  case '²' -> "$^2$";
                  case '−' -> "$-$";
                  default ->
                      c >= ' ' && c <= '~' || c >= 'À' && c <= 'ÿ' && "ÐðÞþ".indexOf(c) < 0
                          ? Character.toString(c)
                          : "?";
                })
        .collect(Collectors.joining())
        .replace("Eb/N0", "$E_b/N_0$")
        .replace("Es/N0", "$E_s/N_0$");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
