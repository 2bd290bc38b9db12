package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;

class RunChartsTest {
  @Test
  void everyFigureOfARunIsAChartWithItsNumbers(@TempDir Path folder) throws IOException {
    List<PointResult> results =
        Experiment.of("dynamic-rm:64,22", "phase", "pilot-free", "pilots:4")
            .with("max_offset", 0.01)
            .with("ebn0", "2,6")
            .with("frames", 50)
            .run(1, folder);
    RunCharts saved = RunCharts.read(folder);
    assertThat(saved.names())
        .containsExactly(
            "mse",
            "offset-mse",
            "error-rates",
            "cost",
            "calibration",
            "ber",
            "roc",
            "calibration-by-snr");
    for (String name : saved.names()) {
      assertThat(Files.exists(folder.resolve(name + ".png")))
          .as("whether the run drew it")
          .isEqualTo(!name.matches("ber|roc|.*-snr"));
      assertThat(saved.column().chart(name).getWidth()).isEqualTo(2 * 251);
    }
    List<PointResult> ours =
        results.stream().filter(r -> r.receiver().equals("pilot-free")).toList();
    XYChart chart = RunCharts.of(ours).measures("accepted").chart("mse");
    assertThat(chart.getSeries("pilot-free").getXData()).containsExactly(2, 6);
    assertThat(chart.getSeries("pilot-free").getYData())
        .containsExactly(ours.get(0).get("mse_accepted"), ours.get(1).get("mse_accepted"));
    assertThat(chart.getSeries("pilots:4")).isNull();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> saved.chart("eye"))
        .withMessageContaining("error-rates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> saved.measures("fer"))
        .withMessageContaining("bler");
  }
}
