package org.pilotfree.plotting;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A drawing that can be written as PNG, SVG or PDF, with no display. Its size is in points. */
public final class Picture {
  final double width;
  final double height;
  final List<Ink> inks = new ArrayList<>();
  final List<Label> labels = new ArrayList<>();

  /** Shapes that are added are cut off outside this, if it is set. */
  @Nullable Rectangle2D clip;

  Picture(double width, double height) {
    this.width = width;
    this.height = height;
    fill(new Rectangle2D.Double(0, 0, width, height), Color.WHITE);
  }

  public static Picture of(Figure figure) {
    return of(figure, Style.SCREEN);
  }

  public static Picture of(Figure figure, Style style) {
    return Charts.draw(figure, style);
  }

  public byte[] png() throws IOException {
    return Png.encode(this);
  }

  public byte[] svg() {
    return Svg.encode(this);
  }

  public byte[] pdf() throws IOException {
    return Pdf.encode(this);
  }

  void fill(Shape shape, Color colour) {
    inks.add(new Ink(shape, colour, null, clip, !(shape instanceof Rectangle2D)));
  }

  void draw(Shape shape, Color colour, BasicStroke stroke) {
    inks.add(new Ink(shape, colour, stroke, clip, true));
  }

  void line(double x1, double y1, double x2, double y2, Color colour, BasicStroke stroke) {
    draw(new Line2D.Double(x1, y1, x2, y2), colour, stroke);
  }

  /** The anchor is the share of the text's width that lies left of x. */
  void text(String text, double x, double y, double size, double anchor) {
    labels.add(new Label(text, x - anchor * Typeface.width(text, size), y, size, false));
  }
}
