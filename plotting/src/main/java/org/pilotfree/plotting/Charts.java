package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pilotfree.plotting.Figure.Curve;
import org.pilotfree.plotting.Figure.Mark;
import org.pilotfree.plotting.Figure.Stroke;
import org.pilotfree.plotting.Style.LegendPlace;

/** Draws a {@link Figure}'s curves on their axes. */
final class Charts {
  static final int MAX_INTERVALS = 200;

  private static final int MAX_LEGEND = 60;
  private static final BasicStroke BAR = new BasicStroke(0.6f);

  private final Figure figure;
  private final Axes axes;
  private final List<Arrow> arrows;
  private final double markerSize;

  /** The outlines of the data, which a legend should not cover. */
  private final List<Line2D> covered = new ArrayList<>();

  private Charts(Figure figure, Style style) {
    this.figure = figure;
    markerSize = 0.52 * style.fontSize();
    Scale x = xScale(figure);
    Scale y = yScale(figure);
    arrows =
        Arrow.of(figure).stream()
            .filter(arrow -> x.holds(arrow.x()) && y.holds(arrow.y()))
            .toList();
    axes = new Axes(figure, x, y, entries(), style, 0);
  }

  static Picture draw(Figure figure, Style style) {
    return new Charts(figure, style.with(legendPlace(figure, style))).paint();
  }

  /** The style's place; or for AUTO the first corner that is free, if any is. */
  static LegendPlace legendPlace(Figure figure, Style style) {
    if (style.legend() != LegendPlace.AUTO) {
      return style.legend();
    }
    for (LegendPlace corner :
        List.of(
            LegendPlace.BOTTOM_LEFT,
            LegendPlace.TOP_RIGHT,
            LegendPlace.TOP_LEFT,
            LegendPlace.BOTTOM_RIGHT)) {
      try {
        Charts trial = new Charts(figure, style.with(corner));
        trial.paint();
        if (trial.covered.stream().noneMatch(trial.axes.legendBox()::intersectsLine)) {
          return corner;
        }
      } catch (IllegalArgumentException tooTall) {
        break;
      }
    }
    return LegendPlace.BELOW;
  }

  static Scale xScale(Figure figure) {
    return Scale.of(
        figure.x(),
        figure.curves().stream().flatMap(curve -> curve.marks().stream()).mapToDouble(Mark::x));
  }

  /**
   * A bound may fall far faster than the curves, so it stretches a log axis by a decade at most.
   */
  static Scale yScale(Figure figure) {
    Scale x = xScale(figure);
    double[] data = heights(figure, x, false).toArray();
    double least =
        figure.y().logarithmic()
            ? Arrays.stream(data).filter(y -> y > 0).min().orElse(0) / 10
            : Double.NEGATIVE_INFINITY;
    return Scale.of(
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

  private List<Legend.Entry> entries() {
    List<Curve> named =
        figure.curves().stream()
            .filter(curve -> !curve.label().isEmpty() && !curve.marks().isEmpty())
            .toList();
    List<Legend.Entry> entries = new ArrayList<>();
    for (Curve curve : named.subList(0, Math.min(MAX_LEGEND, named.size()))) {
      entries.add(
          new Legend.Entry(
              curve.label(),
              (picture, x, y, length) -> {
                if (curve.stroke() != Stroke.MARKERS) {
                  picture.line(
                      x - length / 2,
                      y,
                      x + length / 2,
                      y,
                      Markers.colour(curve),
                      Markers.pen(curve));
                }
                Markers.mark(picture, curve, x, y, markerSize);
              }));
    }
    if (named.size() > MAX_LEGEND) {
      entries.add(
          new Legend.Entry(
              "and " + (named.size() - MAX_LEGEND) + " more curves",
              (picture, x, y, length) -> {}));
    }
    if (!arrows.isEmpty()) {
      entries.add(
          new Legend.Entry(
              Arrow.LABEL,
              (picture, x, y, length) ->
                  Markers.arrow(picture, Color.GRAY, x, y - 0.7 * markerSize, markerSize)));
    }
    return entries;
  }

  private Picture paint() {
    axes.drawGrid();
    axes.picture.clip = axes.plot;
    figure.curves().forEach(this::drawLine);
    axes.picture.clip = null;
    for (Curve curve : figure.curves()) {
      curve.marks().stream()
          .filter(mark -> hasValue(mark) && axes.x.holds(mark.x()) && axes.y.holds(mark.y()))
          .forEach(
              mark ->
                  Markers.mark(
                      axes.picture, curve, axes.across(mark.x()), axes.down(mark.y()), markerSize));
    }
    for (Arrow arrow : arrows) {
      double x = axes.across(arrow.x()) + arrow.shift() * 1.1 * markerSize;
      double y = axes.down(arrow.y());
      Markers.arrow(axes.picture, Markers.colour(arrow.family()), x, y, markerSize);
      cover(x, y, x, y + markerSize);
    }
    axes.drawFrame();
    return axes.picture;
  }

  private void drawLine(Curve curve) {
    Path2D path = new Path2D.Double();
    Point2D last = null;
    for (Mark mark : curve.marks()) {
      if (!hasValue(mark)) {
        last = null;
        continue;
      }
      double x = axes.across(mark.x());
      double y = axes.down(mark.y());
      if (last == null) {
        path.moveTo(x, y);
        cover(x, y, x, y);
      } else {
        path.lineTo(x, y);
        cover(last.getX(), last.getY(), x, y);
      }
      last = new Point2D.Double(x, y);
      if (curve.marks().size() == 1 && curve.stroke() == Stroke.GUIDE) {
        path.moveTo(x - 3 * markerSize, y);
        path.lineTo(x + 3 * markerSize, y);
      }
      if (mark.low() < mark.high() && curve.marks().size() <= MAX_INTERVALS) {
        axes.picture.line(
            x,
            axes.down(Math.max(axes.y.low(), mark.low())),
            x,
            axes.down(mark.high()),
            Markers.colour(curve),
            BAR);
      }
    }
    if (curve.stroke() != Stroke.MARKERS && path.getCurrentPoint() != null) {
      axes.picture.draw(path, Markers.colour(curve), Markers.pen(curve));
    }
  }

  private void cover(double x1, double y1, double x2, double y2) {
    for (int side = -1; side <= 1; side += 2) {
      covered.add(new Line2D.Double(x1, y1 + side * markerSize, x2, y2 + side * markerSize));
    }
  }

  private boolean hasValue(Mark mark) {
    return mark.y() > (figure.y().logarithmic() ? 0 : Double.NEGATIVE_INFINITY);
  }
}
