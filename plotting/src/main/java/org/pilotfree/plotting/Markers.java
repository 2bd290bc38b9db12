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
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Colours from Okabe and Ito's colour-blind-safe palette, and shapes that differ without colour.
 * Markers are open, so that curves which coincide all show.
 */
final class Markers {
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

  /** With so many pixels in a point. */
  static BasicStroke pen(Figure.Curve curve, int zoom) {
    return switch (curve.stroke()) {
      case DASHED -> pen(0.9f, new float[] {3.5f, 2}, zoom);
      case DOTTED -> pen(0.9f, new float[] {0.9f, 1.6f}, zoom);
      case GUIDE -> pen(0.7f, GUIDES[curve.family() % GUIDES.length], zoom);
      default -> new BasicStroke(zoom, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    };
  }

  /**
   * A family's curves have markers of different sizes. A plain line has none, and so the size 0.
   */
  static double size(Figure.Curve curve) {
    return switch (curve.stroke()) {
      case SOLID, MARKERS -> 1.1;
      case DASHED -> 0.75;
      case DOTTED -> 0.5;
      case LINE, GUIDE -> 0;
    };
  }

  static Marker of(Figure.Curve curve, int zoom) {
    return size(curve) == 0 ? SeriesMarkers.NONE : of(curve.family(), size(curve), zoom);
  }

  static Marker of(int family, double size, int zoom) {
    return new Outline(
        SHAPES.get(family % SHAPES.size()), AffineTransform.getScaleInstance(size, size), zoom);
  }

  /**
   * An arrow down from a bar: the true value is below here.
   *
   * @param shift the places that it stands to the right
   * @param centred whether its middle is at the point, and not its bar
   */
  static Marker arrow(double shift, boolean centred, int zoom) {
    return new Outline(
        upperBound(), new AffineTransform(0.9, 0, 0, 1.1, shift, centred ? -0.6 : 0), zoom);
  }

  private static BasicStroke pen(float width, float[] dashes, int zoom) {
    float[] scaled = new float[dashes.length];
    for (int i = 0; i < dashes.length; i++) {
      scaled[i] = zoom * dashes[i];
    }
    return new BasicStroke(
        zoom * width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, scaled, 0);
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

  /** A shape in units of the chart's marker size. */
  private static final class Outline extends Marker {
    private final Shape shape;
    private final BasicStroke pen;

    Outline(Shape shape, AffineTransform transform, int zoom) {
      this.shape = transform.createTransformedShape(shape);
      pen = new BasicStroke(0.7f * zoom, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int size) {
      g.setStroke(pen);
      g.draw(new AffineTransform(size, 0, 0, size, x, y).createTransformedShape(shape));
    }
  }
}
