package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;

/**
 * Colours from Okabe and Ito's colour-blind-safe palette, and shapes that differ without colour.
 */
final class Markers {
  /** An arrow down from a bar: the true value is below here. */
  static final Marker UPPER_BOUND = outlined(upperBound());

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

  static Marker filled(int family) {
    return marker(SHAPES.get(family % SHAPES.size()), true);
  }

  static Marker hollow(int family) {
    return outlined(SHAPES.get(family % SHAPES.size()));
  }

  private static Marker outlined(Shape shape) {
    return marker(shape, false);
  }

  private static Marker marker(Shape shape, boolean filled) {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int size) {
        double scale = filled ? size : 1.25 * size;
        Shape placed = new AffineTransform(scale, 0, 0, scale, x, y).createTransformedShape(shape);
        g.setStroke(new BasicStroke(1.2f));
        if (filled) {
          g.fill(placed);
        } else {
          g.draw(placed);
        }
      }
    };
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
    path.moveTo(-0.5, 0);
    path.lineTo(0.5, 0);
    path.moveTo(0, 0);
    path.lineTo(0, 1.1);
    path.moveTo(-0.35, 0.65);
    path.lineTo(0, 1.1);
    path.lineTo(0.35, 0.65);
    return path;
  }
}
