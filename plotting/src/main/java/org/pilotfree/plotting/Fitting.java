package org.pilotfree.plotting;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.pilotfree.plotting.Style.LegendPlace;

/** Chooses what a style leaves open, the size and the legend's place, by trying them in XChart. */
final class Fitting {
  /** In points, with the y axis. */
  private static final double PLOT_WIDTH = 400;

  private static final double LEGEND_WIDTH = 230;
  private static final double LEAST_PLOT = 30;

  /** XChart cuts a label short at 0.45 of the chart's width. */
  private static final double LABEL_SHARE = 0.43;

  /** From the plot's edge to a legend in its corner, in XChart's pixels. */
  private static final int LEGEND_MARGIN = 6;

  private static final List<LegendPlace> CORNERS =
      List.of(
          LegendPlace.BOTTOM_LEFT,
          LegendPlace.TOP_RIGHT,
          LegendPlace.TOP_LEFT,
          LegendPlace.BOTTOM_RIGHT);

  private final FigureChart chart;
  private final XYStyler look;
  private final Style style;
  private final int zoom;
  private final double aspect;
  private final double width;

  /** The aspect is the plot's height over its width, where the style gives no height. */
  Fitting(FigureChart chart, Style style, double aspect) {
    this.chart = chart;
    this.style = style;
    this.aspect = aspect;
    look = chart.getStyler();
    zoom = chart.zoom;
    double given = zoom * Math.floor(style.width() > 0 ? style.width() : PLOT_WIDTH);
    boolean beside = style.width() == 0 && style.legend() == LegendPlace.RIGHT;
    // A legend on the right has that share in all, with its samples.
    double samples = style.legend() == LegendPlace.RIGHT ? 3.5 * zoom * style.fontSize() : 0;
    chart.wrapLabels(beside ? zoom * LEGEND_WIDTH : LABEL_SHARE * given - samples);
    // XChart measures the legend by the width that it last had.
    chart.layOut(3 * given, 1);
    width = given + (beside ? zoom * Math.ceil(chart.legendSize().getWidth() / zoom) : 0);
    chart.layOut(width, 1);
  }

  /** Sizes the chart, and returns the legend's place: for AUTO a corner that is free, or below. */
  LegendPlace fit(Scale x, Scale y) {
    double em = zoom * style.largeFont();
    // The title is centred over the plot, which the y axis and any legend push aside.
    double room =
        style.legend() == LegendPlace.RIGHT
            ? Math.min(width - 5 * em, width - chart.legendSize().getWidth() + 2 * em)
            : width - 5 * em;
    List<String> title = Typeface.wrap(chart.fullTitle, em, room);
    double lineHeight = 1.25 * em;
    // XChart's title has one line, so a longer one is annotations in the room of a blank title.
    chart.setTitle(title.size() > 1 ? " " : String.join("", title));
    if (title.size() > 1) {
      look.setChartTitlePadding((int) (lineHeight * (title.size() + 0.3) / 2));
    }
    // XChart leaves room for the title that it last painted.
    chart.layOut(width, 1);
    LegendPlace place = style.legend() == LegendPlace.AUTO ? freePlace(x, y) : style.legend();
    Rectangle2D plot = size(place, x, y);
    double legendHeight = chart.legendSize().getHeight();
    if (Math.min(plot.getWidth(), plot.getHeight()) < zoom * LEAST_PLOT
        || place != LegendPlace.BELOW
            && legendHeight > plot.getHeight() + (place.isCorner() ? 0 : 2 * plot.getY())) {
      throw new IllegalArgumentException(
          "The plot and its legend do not fit; give a larger size, a smaller font, fewer curves or another place for the legend");
    }
    for (int i = 0; title.size() > 1 && i < title.size(); i++) {
      double down = look.getChartPadding() + (i + 0.5) * lineHeight;
      chart.addAnnotation(
          new AnnotationText(title.get(i), plot.getCenterX(), chart.getHeight() - down, true));
    }
    return place;
  }

  private LegendPlace freePlace(Scale x, Scale y) {
    Rectangle2D plot = size(LegendPlace.NONE, x, y);
    look.setLegendVisible(true);
    double wide = chart.legendSize().getWidth() + LEGEND_MARGIN + look.getMarkerSize();
    double high = chart.legendSize().getHeight() + LEGEND_MARGIN + 1.5 * look.getMarkerSize();
    List<Line2D> curves = chart.segments(x, y);
    for (LegendPlace corner : CORNERS) {
      Rectangle2D box =
          new Rectangle2D.Double(
              corner.isLeft() ? plot.getX() : plot.getMaxX() - wide,
              corner.isTop() ? plot.getY() : plot.getMaxY() - high,
              wide,
              high);
      if (wide < plot.getWidth()
          && high < plot.getHeight()
          && curves.stream().noneMatch(box::intersectsLine)) {
        return corner;
      }
    }
    return LegendPlace.BELOW;
  }

  /** Lays the chart out with the legend at a place, and returns where the plot lies. */
  private Rectangle2D size(LegendPlace place, Scale x, Scale y) {
    look.setLegendVisible(
        place != LegendPlace.NONE
            && chart.getSeriesCollection().stream().anyMatch(XYSeries::isShowInLegend));
    look.setLegendBorderColor(place.isCorner() ? Color.GRAY : Color.WHITE);
    look.setLegendPosition(
        switch (place) {
          case RIGHT -> LegendPosition.OutsideE;
          case BELOW -> LegendPosition.OutsideS;
          case TOP_LEFT -> LegendPosition.InsideNW;
          case TOP_RIGHT -> LegendPosition.InsideNE;
          case BOTTOM_LEFT -> LegendPosition.InsideSW;
          default -> LegendPosition.InsideSE;
        });
    double legend = chart.legendSize().getHeight();
    double ample = width + legend + 2 * look.getChartTitlePadding() + 8 * zoom * style.largeFont();
    double height = style.height() > 0 ? zoom * Math.floor(style.height()) : ample;
    name(x, y, width, height);
    Rectangle2D plot = chart.layOut(width, height);
    if (style.height() == 0) {
      double wanted =
          Math.max(
              aspect * plot.getWidth(),
              place == LegendPlace.BELOW ? 0 : legend + 2 * LEGEND_MARGIN);
      height = zoom * Math.ceil((height - plot.getHeight() + wanted) / zoom);
    }
    name(x, y, plot.getWidth(), plot.getHeight() + height - chart.getHeight());
    return chart.layOut(width, height);
  }

  /** Spaces the ticks for a plot's sides. XChart draws none if a side is shorter than a spacing. */
  private void name(Scale x, Scale y, double across, double upwards) {
    double em = zoom * style.largeFont();
    int everyAcross = (int) Math.max(1, Math.ceil(x.decades() * 3.2 * em / Math.max(em, across)));
    int everyUpwards = (int) Math.max(1, Math.ceil(y.decades() * 1.6 * em / Math.max(em, upwards)));
    double most = Math.max(em, 0.9 * Math.min(across, upwards));
    look.setXAxisTickMarkSpacingHint(spacing(x, across, Math.max(3.2 * em, across / 7), most));
    look.setYAxisTickMarkSpacingHint(spacing(y, upwards, Math.max(2.3 * em, upwards / 8), most));
    look.setXAxisTickLabelsFormattingFunction(value -> x.label(value, everyAcross));
    look.setYAxisTickLabelsFormattingFunction(value -> y.label(value, everyUpwards));
  }

  /** An axis of names has a tick for each of them. */
  private static int spacing(Scale scale, double length, double ofNumbers, double most) {
    double apart = scale.names().isEmpty() ? ofNumbers : 0.7 * length / scale.names().size();
    return (int) Math.min(most, Math.max(1, apart));
  }
}
