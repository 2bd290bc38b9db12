package org.pilotfree.plotting;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a chart paints, so that it is laid out once for all formats. It covers what XChart
 * uses: opaque shapes, moved or turned but not scaled, under upright rectangular clips.
 */
final class Recorder extends VectorGraphics2D {
  private final List<Ink> inks = new ArrayList<>();

  private Recorder() {}

  static List<Ink> record(Consumer<Graphics2D> painter) {
    Recorder recorder = new Recorder();
    painter.accept(recorder);
    return List.copyOf(recorder.inks);
  }

  @Override
  public void fill(Shape shape) {
    add(shape, null);
  }

  @Override
  public void draw(Shape shape) {
    add(shape, (BasicStroke) getStroke());
  }

  /** Lines and rectangles stay what they are, since Java 2D has faster ways to paint those. */
  private static Shape copy(Shape shape, AffineTransform place) {
    if (place.isIdentity() && shape instanceof Line2D line) {
      return (Shape) line.clone();
    }
    if (place.isIdentity() && shape instanceof Rectangle2D rectangle) {
      return rectangle.getBounds2D();
    }
    return place.createTransformedShape(shape);
  }

  private void add(Shape shape, @Nullable BasicStroke stroke) {
    AffineTransform place = getTransform();
    Shape clip = getClip();
    inks.add(
        new Ink(
            copy(shape, place),
            getColor(),
            stroke,
            clip == null ? null : place.createTransformedShape(clip).getBounds2D(),
            getRenderingHints().get(RenderingHints.KEY_ANTIALIASING)
                == RenderingHints.VALUE_ANTIALIAS_ON));
  }
}
