package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.pilotfree.plotting.Style.LegendPlace;

/**
 * Shares a picture out between the title, the plot, its axes and the legend, and draws all but the
 * data.
 */
final class Axes {
  private static final double PLOT_WIDTH = 340;
  private static final double ASPECT = 0.74;
  private static final double LEGEND_WIDTH = 260;
  private static final double LEAST_PLOT = 50;
  private static final double PAD = 3;
  private static final BasicStroke THIN = new BasicStroke(0.35f);
  private static final BasicStroke FRAME = new BasicStroke(0.6f);

  final Picture picture;
  final Rectangle2D plot;
  final Scale x;
  final Scale y;

  private final Figure figure;
  private final Style style;
  private final Legend legend;
  private final List<String> title;

  /**
   * The aspect is the plot's height over its width, where the style leaves that open; 0 takes the
   * usual one.
   */
  Axes(Figure figure, Scale x, Scale y, List<Legend.Entry> entries, Style style, double aspect) {
    this.figure = figure;
    this.x = x;
    this.y = y;
    this.style = style;
    double font = style.largeFont();
    double left =
        PAD
            + 1.7 * font
            + y.ticks(10).stream().mapToDouble(tick -> tick.width(style)).max().orElse(0);
    double overhang =
        x.ticks(8).stream()
            .filter(tick -> x.share(tick.value()) > 0.9)
            .mapToDouble(tick -> tick.width(style) / 2)
            .max()
            .orElse(0);
    double right = Math.max(PAD, overhang + 1);
    double room = style.width() > 0 ? style.width() : left + PLOT_WIDTH + right;
    LegendPlace place = style.legend();
    double most =
        place == LegendPlace.BELOW
            ? room - 2 * PAD
            : place != LegendPlace.RIGHT
                ? room - left - right - 2 * PAD
                : style.width() > 0 ? 0.45 * room : LEGEND_WIDTH;
    legend =
        new Legend(
            place == LegendPlace.NONE ? List.of() : entries,
            style.fontSize(),
            most,
            place != LegendPlace.BELOW);
    right += place == LegendPlace.RIGHT ? PAD + legend.width : 0;
    double width = style.width() > 0 ? style.width() : left + PLOT_WIDTH + right;
    title = Typeface.wrap(figure.title(), font, width - 2 * PAD);
    double top = PAD + font * (0.7 + 1.25 * title.size());
    double bottom = PAD + 3 * font + (place == LegendPlace.BELOW ? legend.height : 0);
    double plotHeight =
        style.height() > 0
            ? style.height() - top - bottom
            : (aspect > 0 ? aspect : ASPECT) * (width - left - right);
    plot = new Rectangle2D.Double(left, top, width - left - right, plotHeight);
    double height =
        top + Math.max(plotHeight + bottom, place == LegendPlace.RIGHT ? legend.height : 0);
    if (Math.min(plot.getWidth(), plotHeight) < LEAST_PLOT
        || place.isCorner() && legend.height > plotHeight
        || style.height() > 0 && height > style.height() + 0.01) {
      throw new IllegalArgumentException(
          "The plot and its legend do not fit; give a larger size, a smaller font, fewer curves or another place for the legend");
    }
    picture = new Picture(width, height);
  }

  double across(double value) {
    return plot.getX() + x.share(value) * plot.getWidth();
  }

  double down(double value) {
    return plot.getMaxY() - y.share(value) * plot.getHeight();
  }

  /** Goes under the data. */
  void drawGrid() {
    rule(x.subdivisions(), y.subdivisions(), new Color(0xEDEDED));
    rule(
        xTicks().stream().mapToDouble(Scale.Tick::value).toArray(),
        yTicks().stream().mapToDouble(Scale.Tick::value).toArray(),
        new Color(0xCCCCCC));
  }

  /** Goes over the data. */
  void drawFrame() {
    double font = style.largeFont();
    picture.draw(plot, Color.BLACK, FRAME);
    xTicks()
        .forEach(
            tick ->
                tick.draw(picture, across(tick.value()), plot.getMaxY() + 1.4 * font, 0.5, style));
    yTicks()
        .forEach(
            tick ->
                tick.draw(
                    picture, plot.getX() - 0.4 * font, down(tick.value()) + 0.35 * font, 1, style));
    picture.text(figure.x().label(), plot.getCenterX(), plot.getMaxY() + 2.7 * font, font, 0.5);
    String label = figure.y().label();
    picture.labels.add(
        new Label(
            label,
            PAD + 0.8 * font,
            plot.getCenterY() + Typeface.width(label, font) / 2,
            font,
            true));
    for (int i = 0; i < title.size(); i++) {
      double half = Typeface.width(title.get(i), font) / 2;
      picture.text(
          title.get(i),
          Math.min(picture.width - PAD - half, Math.max(PAD + half, plot.getCenterX())),
          PAD + font * (0.9 + 1.25 * i),
          font,
          0.5);
    }
    Rectangle2D box = legendBox();
    if (style.legend().isCorner() && legend.height > 0) {
      picture.fill(box, Color.WHITE);
      picture.draw(box, Color.GRAY, THIN);
    }
    legend.draw(picture, box.getX(), box.getY());
  }

  Rectangle2D legendBox() {
    LegendPlace place = style.legend();
    double left =
        place == LegendPlace.RIGHT
            ? picture.width - legend.width
            : place == LegendPlace.BELOW
                ? (picture.width - legend.width) / 2
                : place.isLeft() ? plot.getX() + PAD : plot.getMaxX() - PAD - legend.width;
    double top =
        place == LegendPlace.RIGHT
            ? plot.getY()
            : place == LegendPlace.BELOW
                ? picture.height - legend.height
                : place.isTop() ? plot.getY() + PAD : plot.getMaxY() - PAD - legend.height;
    return new Rectangle2D.Double(left, top, legend.width, legend.height);
  }

  private List<Scale.Tick> xTicks() {
    double widest = x.ticks(8).stream().mapToDouble(tick -> tick.width(style)).max().orElse(0);
    return x.ticks(Math.min(10, plot.getWidth() / (widest + 1.5 * style.largeFont())));
  }

  private List<Scale.Tick> yTicks() {
    return y.ticks(Math.min(10, plot.getHeight() / (1.8 * style.largeFont())));
  }

  private void rule(double[] xs, double[] ys, Color colour) {
    for (double value : xs) {
      picture.line(across(value), plot.getY(), across(value), plot.getMaxY(), colour, THIN);
    }
    for (double value : ys) {
      picture.line(plot.getX(), down(value), plot.getMaxX(), down(value), colour, THIN);
    }
  }
}
