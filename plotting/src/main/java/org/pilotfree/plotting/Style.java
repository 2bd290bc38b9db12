package org.pilotfree.plotting;

/**
 * How a figure is laid out. Lengths are in points, 72 to the inch.
 *
 * @param width the whole picture's, or 0 for as much as the plot and its legend need
 * @param height likewise
 * @param fontSize that of the legend
 */
public record Style(double width, double height, double fontSize, LegendPlace legend) {
  /** For a screen or a report. */
  public static final Style SCREEN = new Style(0, 0, 9, LegendPlace.RIGHT);

  /** For a journal's column of 3.5 inches. That of IEEEtran is a point narrower, and so is this. */
  public static final Style COLUMN = new Style(251, 0, 8, LegendPlace.AUTO);

  /** Where the legend goes. */
  public enum LegendPlace {
    /** In a corner where it covers no curve, or else below. */
    AUTO,
    RIGHT,
    BELOW,
    TOP_LEFT,
    TOP_RIGHT,
    BOTTOM_LEFT,
    BOTTOM_RIGHT,
    NONE;

    boolean isCorner() {
      return name().contains("_");
    }

    boolean isTop() {
      return name().startsWith("TOP");
    }

    boolean isLeft() {
      return name().endsWith("LEFT");
    }
  }

  /** The size of the title, the axes' labels and their numbers. */
  double largeFont() {
    return fontSize * 1.125;
  }
}
