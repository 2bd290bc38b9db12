package org.pilotfree.plotting;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Legend_Marker;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;

/** XChart's legend has one column. Below the plot, this has it draw as many side by side as fit. */
final class LegendColumns extends Legend_Marker<XYStyler, XYSeries> {
  private record Column(List<XYSeries> entries, Rectangle2D size) {}

  private final FigureChart owner;

  LegendColumns(FigureChart owner) {
    super(owner);
    this.owner = owner;
  }

  @Override
  public Rectangle2D getBounds() {
    List<Column> columns = columns();
    return columns.size() < 2 ? super.getBounds() : size(columns);
  }

  @Override
  public void paint(Graphics2D g) {
    List<Column> columns = columns();
    if (columns.size() < 2) {
      // On the right, XChart leaves a margin of only a few pixels.
      XYStyler look = owner.getStyler();
      double margin =
          look.getLegendPosition() == Styler.LegendPosition.OutsideE
              ? 0.7 * look.getChartPadding()
              : 0;
      g.translate(-margin, 0);
      super.paint(g);
      g.translate(margin, 0);
      return;
    }
    // XChart centres each under the plot, at the foot of the chart.
    Rectangle2D all = size(columns);
    double left = (owner.getWidth() - all.getWidth()) / 2 - owner.plotBounds().getCenterX();
    for (Column column : columns) {
      double across = left + column.size.getWidth() / 2;
      double down = column.size.getHeight() - all.getHeight();
      g.translate(across, down);
      showing(column.entries, () -> super.paint(g));
      g.translate(-across, -down);
      left += column.size.getWidth();
    }
  }

  /** The most that fit, or none where the legend is not below. */
  private List<Column> columns() {
    XYStyler look = owner.getStyler();
    List<XYSeries> entries =
        look.getLegendPosition() == Styler.LegendPosition.OutsideS
                && look.getLegendLayout() == Styler.LegendLayout.Vertical
            ? shown().stream().filter(XYSeries::isEnabled).toList()
            : List.of();
    List<Column> best = List.of();
    for (int count = 2; count <= entries.size(); count++) {
      int rows = (entries.size() + count - 1) / count;
      List<Column> columns = new ArrayList<>();
      for (int from = 0; from < entries.size(); from += rows) {
        List<XYSeries> some = entries.subList(from, Math.min(entries.size(), from + rows));
        showing(some, () -> columns.add(new Column(some, super.getBounds())));
      }
      if (size(columns).getWidth() > owner.getWidth()) {
        break;
      }
      best = columns;
    }
    return best;
  }

  private List<XYSeries> shown() {
    return owner.getSeriesCollection().stream().filter(XYSeries::isShowInLegend).toList();
  }

  private void showing(List<XYSeries> some, Runnable action) {
    List<XYSeries> all = shown();
    all.forEach(series -> series.setShowInLegend(some.contains(series)));
    try {
      action.run();
    } finally {
      all.forEach(series -> series.setShowInLegend(true));
    }
  }

  private static Rectangle2D size(List<Column> columns) {
    return new Rectangle2D.Double(
        0,
        0,
        columns.stream().mapToDouble(column -> column.size.getWidth()).sum(),
        columns.stream().mapToDouble(column -> column.size.getHeight()).max().orElse(0));
  }
}
