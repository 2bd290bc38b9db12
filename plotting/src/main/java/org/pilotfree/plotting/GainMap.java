package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Draws a log likelihood over the complex plane, with the true and the estimated gain marked. */
public final class GainMap {
  private static final int CELLS = 81;

  /** The shades span this many nats below the peak. */
  private static final int DEPTH = 80;

  private static final Color ESTIMATE = new Color(0xD55E00);

  private GainMap() {}

  /** The map of a function of the real and imaginary parts, out to ± the reach. */
  public static Picture of(
      String title,
      DoubleBinaryOperator function,
      double reach,
      double[] truth,
      double[] estimate) {
    double step = 2 * reach / CELLS;
    double[] values = new double[CELLS * CELLS];
    Arrays.setAll(
        values,
        i ->
            function.applyAsDouble(
                (i % CELLS + 0.5) * step - reach, (i / CELLS + 0.5) * step - reach));
    double peak = Arrays.stream(values).max().orElseThrow();
    List<Legend.Entry> entries = new ArrayList<>();
    entries.add(new Legend.Entry("true gain", (picture, x, y, length) -> markTruth(picture, x, y)));
    entries.add(
        new Legend.Entry("estimated gain", (picture, x, y, length) -> markEstimate(picture, x, y)));
    for (int below = 0; below <= DEPTH; below += DEPTH / 4) {
      Color colour = shade(below);
      entries.add(
          new Legend.Entry(
              below == 0 ? "at the peak" : below + " nats below",
              (picture, x, y, length) ->
                  picture.fill(new Rectangle2D.Double(x - 4, y - 4, 8, 8), colour)));
    }
    Scale scale = new Scale(-reach, reach, false);
    Axes axes =
        new Axes(
            new Figure(title, new Figure.Axis("Re h", false), new Figure.Axis("Im h", false)),
            scale,
            scale,
            entries,
            Style.SCREEN,
            1);
    double side = axes.plot.getWidth() / CELLS;
    axes.picture.clip = axes.plot;
    for (int i = 0; i < values.length; i++) {
      // Cells overlap a little, so that no seam shows between them.
      axes.picture.fill(
          new Rectangle2D.Double(
              axes.plot.getX() + i % CELLS * side,
              axes.plot.getMaxY() - (Math.floorDiv(i, CELLS) + 1) * side - 0.3,
              side + 0.3,
              side + 0.3),
          shade(peak - values[i]));
    }
    markTruth(axes.picture, axes.across(truth[0]), axes.down(truth[1]));
    markEstimate(axes.picture, axes.across(estimate[0]), axes.down(estimate[1]));
    axes.picture.clip = null;
    axes.drawFrame();
    return axes.picture;
  }

  private static void markTruth(Picture picture, double x, double y) {
    picture.draw(Markers.shape(0, x, y, 9), Color.BLACK, new BasicStroke(0.8f));
  }

  private static void markEstimate(Picture picture, double x, double y) {
    picture.fill(Markers.shape(7, x, y, 7), ESTIMATE);
  }

  /** From pale yellow at the peak through teal to dark blue, with lightness falling all the way. */
  private static Color shade(double below) {
    double t = Math.sqrt(Math.min(1, below / DEPTH));
    return new Color(
        (int) (250 - 430 * t + 200 * t * t + 0.5),
        (int) (240 - 70 * t - 130 * t * t),
        (int) (150 + 130 * t - 180 * t * t));
  }
}
