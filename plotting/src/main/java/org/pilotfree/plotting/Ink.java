package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/**
 * One shape of a {@link Picture}, in points from its top left corner.
 *
 * @param stroke the pen that traces the shape, or null if it is filled
 * @param smooth whether its edges are anti-aliased in a raster
 */
record Ink(
    Shape shape,
    Color colour,
    @Nullable BasicStroke stroke,
    @Nullable Rectangle2D clip,
    boolean smooth) {
  /** A step of a path: M to move, L for a line, C for a cubic curve and Z to close. */
  interface Pen {
    void step(char kind, double... coordinates);
  }

  /** Walks the shape. PDF has no quadratic curve, so each becomes the cubic that equals it. */
  void trace(Pen pen) {
    double[] p = new double[6];
    double x = 0;
    double y = 0;
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(p);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> pen.step('M', p[0], p[1]);
        case PathIterator.SEG_LINETO -> pen.step('L', p[0], p[1]);
        case PathIterator.SEG_QUADTO ->
            pen.step(
                'C',
                (x + 2 * p[0]) / 3,
                (y + 2 * p[1]) / 3,
                (p[2] + 2 * p[0]) / 3,
                (p[3] + 2 * p[1]) / 3,
                p[2],
                p[3]);
        case PathIterator.SEG_CUBICTO -> pen.step('C', p);
        default -> pen.step('Z');
      }
      int end = kind == PathIterator.SEG_CUBICTO ? 4 : kind == PathIterator.SEG_QUADTO ? 2 : 0;
      x = p[end];
      y = p[end + 1];
    }
  }

  boolean isEvenOdd() {
    return shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD;
  }

  /** Appends numbers to three decimals with spaces between, and no exponent, which PDF lacks. */
  static StringBuilder append(StringBuilder text, double... numbers) {
    for (int i = 0; i < numbers.length; i++) {
      long thousandths = Math.round(Math.abs(numbers[i]) * 1000);
      text.append(i > 0 ? " " : "").append(numbers[i] < 0 && thousandths > 0 ? "-" : "");
      text.append(thousandths / 1000).append(thousandths % 1000 > 0 ? "." : "");
      for (long rest = thousandths % 1000; rest > 0; rest = rest % 100 * 10) {
        text.append((char) ('0' + rest / 100));
      }
    }
    return text;
  }

  /** The lengths of the dashes and gaps of a stroke; none if it is solid. */
  static double[] dashes(BasicStroke stroke) {
    float[] given = stroke.getDashArray();
    double[] lengths = new double[given == null ? 0 : given.length];
    for (int i = 0; given != null && i < lengths.length; i++) {
      lengths[i] = given[i];
    }
    return lengths;
  }
}
