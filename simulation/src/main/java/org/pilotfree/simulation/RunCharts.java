package org.pilotfree.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.pilotfree.plotting.Charts;
import org.pilotfree.plotting.Figure;
import org.pilotfree.plotting.Style;
import org.pilotfree.simulation.names.Choice;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.store.Measure;
import org.pilotfree.simulation.store.ResultFolder;
import org.pilotfree.simulation.store.RunFigures;

/**
 * The figures of a run as XChart charts, to restyle, save or show in a window. Immutable.
 *
 * <pre>{@code
 * XYChart chart = RunCharts.of(results).measures("accepted", "crb").chart("mse");
 * chart.getSeries("pilot-free").setLineColor(Color.RED).setMarkerColor(Color.RED);
 * ChartEncoder.saveChart(chart, "mse.pdf", "pdf");
 * }</pre>
 *
 * <p>A curve's series has the name that it has in the legend. Its intervals, its arrows and the
 * lines of the decades are series too, outside the legend; the first two take the curve's line
 * colour, and are hidden with it. A chart has two pixels to the point.
 *
 * @since 0.3.0
 */
public final class RunCharts {
  private final List<PointResult> results;
  private final Set<Measure> measures;
  private final boolean column;
  private final @Nullable SettingKey along;

  private RunCharts(
      List<PointResult> results,
      Set<Measure> measures,
      boolean column,
      @Nullable SettingKey along) {
    this.along = along;
    this.results = results;
    this.measures = measures;
    this.column = column;
  }

  /**
   * The figures of some results.
   *
   * @param results all or some of those of one run, or of several
   */
  public static RunCharts of(List<PointResult> results) {
    if (results.isEmpty()) {
      throw new IllegalArgumentException("There are no results to draw; give one or more");
    }
    return new RunCharts(List.copyOf(results), EnumSet.allOf(Measure.class), false, null);
  }

  /**
   * The figures of a saved run, finished or not.
   *
   * @param folder a result folder
   */
  public static RunCharts read(Path folder) throws IOException {
    return of(PointResult.of(ResultFolder.read(folder)));
  }

  /**
   * A copy that draws only some measures, as {@code plot --measures} does.
   *
   * @param names such as {@code accepted}, {@code crb} and {@code bler}
   */
  public RunCharts measures(String... names) {
    Set<Measure> chosen = EnumSet.noneOf(Measure.class);
    for (String name : names) {
      chosen.add(Choice.constant("A measure", name, Measure.class));
    }
    return new RunCharts(results, chosen, column, along);
  }

  /**
   * A copy with another x axis, as by {@code plot --x}.
   *
   * @param setting such as {@code esn0} or {@code antennas}
   */
  public RunCharts against(String setting) {
    return new RunCharts(results, measures, column, SettingKey.named(setting));
  }

  /** A copy laid out for a journal's column, as by {@code plot --preset column}. */
  public RunCharts column() {
    return new RunCharts(results, measures, true, along);
  }

  /** The names of the figures, such as {@code mse} and {@code error-rates}. */
  public List<String> names() {
    return List.copyOf(figures().keySet());
  }

  /**
   * A new chart of a figure.
   *
   * @param name one of the {@link #names}
   */
  public XYChart chart(String name) {
    Figure figure = figures().get(name);
    if (figure == null) {
      throw new IllegalArgumentException("There is no figure " + name + "; use one of " + names());
    }
    return column
        ? Charts.of(new Figure("", figure.x(), figure.y(), figure.curves()), Style.COLUMN)
        : Charts.of(figure, Style.SCREEN);
  }

  private Map<String, Figure> figures() {
    return new RunFigures(results.stream().map(PointResult::row).toList(), measures, along).all();
  }
}
