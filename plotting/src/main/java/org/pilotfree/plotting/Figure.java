package org.pilotfree.plotting;

import java.util.ArrayList;
import java.util.List;

/** What a plot shows, apart from how it is drawn. */
public record Figure(String title, Axis x, Axis y, List<Curve> curves) {
  public Figure(String title, Axis x, Axis y) {
    this(title, x, y, new ArrayList<>());
  }

  /** Starts a curve. Curves of one family share a colour and a marker. */
  public Curve add(String label, int family, Stroke stroke) {
    Curve curve = new Curve(label, family, stroke, new ArrayList<>());
    curves.add(curve);
    return curve;
  }

  /**
   * An axis, with its limits. If those are equal, it fits the curves.
   *
   * @param names if there are any, they stand at 0, 1 and so on, in place of numbers
   */
  public record Axis(
      String label, boolean logarithmic, double low, double high, List<String> names) {
    public Axis(String label, boolean logarithmic, double low, double high) {
      this(label, logarithmic, low, high, List.of());
    }

    public Axis(String label, boolean logarithmic) {
      this(label, logarithmic, 0, 0);
    }
  }

  /** How a curve is drawn. */
  public enum Stroke {
    SOLID,
    DASHED,
    DOTTED,
    /** Markers with no line. */
    MARKERS,
    /** A line with no markers. */
    LINE,
    /** A thin black dashed line, for a bound or a diagonal. Each family has its own dashes. */
    GUIDE
  }

  /**
   * A value with its interval. On a log axis a value of zero is drawn as a bound, at its high end.
   */
  public record Mark(double x, double y, double low, double high) {}

  /** A curve; one with an empty label is left out of the legend. */
  public record Curve(String label, int family, Stroke stroke, List<Mark> marks) {
    public void add(double x, double y) {
      add(x, y, y, y);
    }

    /** Breaks the line after the last mark, on a linear axis. */
    public void gap() {
      marks.add(new Mark(marks.get(marks.size() - 1).x(), Double.NaN, Double.NaN, Double.NaN));
    }

    /** Adds a mark, unless it has no value. */
    public void add(double x, double y, double low, double high) {
      if (Double.isFinite(y)) {
        marks.add(new Mark(x, y, low, high));
      }
    }
  }
}
