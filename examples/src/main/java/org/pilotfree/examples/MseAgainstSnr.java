package org.pilotfree.examples;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.SwingWrapper;
import org.knowm.xchart.XYChart;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.RunCharts;

/**
 * Measures the channel estimate's MSE against SNR into the given folder, and restyles its figure
 * with XChart. With {@code --show} after the folder, it opens that in a window.
 */
public final class MseAgainstSnr {
  private MseAgainstSnr() {}

  public static void main(String[] args) throws IOException {
    Experiment experiment =
        Experiment.of("dynamic-rm:128,64", "rayleigh", "pilot-free", "pilots:8", "pilots-refined:8")
            .with("ebn0", "10:10:30")
            .with("frames", 2000);
    Path folder = Path.of(args.length > 0 ? args[0] : "mse-results");

    List<PointResult> results = experiment.run(Runtime.getRuntime().availableProcessors(), folder);
    for (PointResult point : results) {
      System.out.printf(
          Locale.ROOT,
          "%-16s %2.0f dB: the MSE of accepted frames is %.1f times the bound%n",
          point.receiver(),
          point.get("ebn0_db"),
          point.get("mse_accepted") / point.get("crb"));
    }

    XYChart chart = RunCharts.of(results).measures("accepted", "crb").chart("mse");
    chart.setTitle("Rayleigh fading");
    chart.getSeries("pilots:8").setMarkerColor(Color.GRAY).setLineColor(Color.GRAY);
    ChartEncoder.saveChart(chart, folder.resolve("restyled.pdf").toString(), "pdf");
    if (List.of(args).contains("--show")) {
      new SwingWrapper<>(chart).displayChart();
    }
  }
}
