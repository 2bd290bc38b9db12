package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Colours from Okabe and Ito's colour-blind-safe palette, and shapes that differ without colour.
 */
final class Markers {
  private static final BasicStroke OUTLINE = new BasicStroke(0.7f);

  /** The dashes of the guides, by their family. */
  private static final float[][] GUIDES = {
    {5, 2}, {5, 1.5f, 1, 1.5f}, {1, 1.5f}, {9, 1.5f}, {5, 1.5f, 1, 1.5f, 1, 1.5f}
  };

  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x444444
  };

  private static final List<Shape> SHAPES =
      List.of(
          new Ellipse2D.Double(-0.5, -0.5, 1, 1),
          star(4, 0.62, 0.44, 0.5),
          star(3, 0.7, 0.35, 0),
          star(4, 0.68, 0.48, 0),
          star(5, 0.75, 0.32, 0),
          star(3, 0.7, 0.35, 0.5),
          star(4, 0.75, 0.22, 0.5),
          star(4, 0.75, 0.22, 0));

  private Markers() {}

  static Color colour(int family) {
    return new Color(COLOURS[family % COLOURS.length]);
  }

  /** Guides are black, and grey once their dashes repeat. */
  static Color colour(Figure.Curve curve) {
    return curve.stroke() != Figure.Stroke.GUIDE
        ? colour(curve.family())
        : curve.family() / GUIDES.length % 2 == 0 ? Color.BLACK : Color.GRAY;
  }

  static BasicStroke pen(Figure.Curve curve) {
    return switch (curve.stroke()) {
      case DASHED -> pen(0.9f, new float[] {3.5f, 2});
      case DOTTED -> pen(0.9f, new float[] {0.9f, 1.6f});
      case GUIDE -> pen(0.7f, GUIDES[curve.family() % GUIDES.length]);
      default -> pen(1, null);
    };
  }

  /** A solid curve's markers are filled, a dotted one's small, and a plain line has none. */
  static void mark(Picture picture, Figure.Curve curve, double x, double y, double size) {
    if (curve.stroke() == Figure.Stroke.SOLID) {
      picture.fill(shape(curve.family(), x, y, size), colour(curve));
    } else if (curve.stroke() != Figure.Stroke.LINE && curve.stroke() != Figure.Stroke.GUIDE) {
      picture.draw(
          shape(curve.family(), x, y, (curve.stroke() == Figure.Stroke.DOTTED ? 0.7 : 1.2) * size),
          colour(curve),
          OUTLINE);
    }
  }

  /** An arrow down from a bar: the true value is below here. */
  static void arrow(Picture picture, Color colour, double x, double y, double size) {
    picture.draw(
        new AffineTransform(size, 0, 0, 1.3 * size, x, y).createTransformedShape(upperBound()),
        colour,
        OUTLINE);
  }

  static Shape shape(int family, double x, double y, double size) {
    return new AffineTransform(size, 0, 0, size, x, y)
        .createTransformedShape(SHAPES.get(family % SHAPES.size()));
  }

  private static BasicStroke pen(float width, float @Nullable [] dashes) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  private static Shape star(int points, double outer, double inner, double turn) {
    Path2D path = new Path2D.Double();
    for (int corner = 0; corner < 2 * points; corner++) {
      double angle = Math.PI * (corner + 2 * turn) / points;
      double radius = corner % 2 == 0 ? outer : inner;
      if (corner == 0) {
        path.moveTo(radius * Math.sin(angle), -radius * Math.cos(angle));
      } else {
        path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
      }
    }
    path.closePath();
    return path;
  }

  private static Shape upperBound() {
    Path2D path = new Path2D.Double();
    path.moveTo(-0.45, 0);
    path.lineTo(0.45, 0);
    path.moveTo(0, 0);
    path.lineTo(0, 1.1);
    path.moveTo(-0.35, 0.65);
    path.lineTo(0, 1.1);
    path.lineTo(0.35, 0.65);
    return path;
  }
}
