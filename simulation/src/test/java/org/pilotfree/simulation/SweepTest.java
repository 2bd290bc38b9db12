package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYChart;

/** Sweeps over any setting, and the files that say what became of each frame. */
class SweepTest {
  private static final Experiment SMALL =
      Experiment.of("dynamic-rm:32,16", "rayleigh", "pilot-free")
          .with("ebn0", 5)
          .with("frames", 300)
          .with("errors", 0);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "epsilon | 0.1,0.001 | 0.001",
        "list | 1,2..8 | 2..8",
        "antennas | 1:2 | 2",
        "doppler | 0:0.01:0.01 | 0.01",
        "max_offset | 0,0.01 | 0.01",
        "modulation | qpsk,bpsk | bpsk",
        "blocks | 1;6,10 | 6,10",
        "seed | 1,2 | 2"
      })
  void aPointOfASweepIsThatOfARunOfItsOwn(String key, String values, String last) {
    List<PointResult> swept = SMALL.with(key, values).run(2);
    assertThat(swept).hasSize(2);
    assertThat(swept.get(1).setting(key)).isEqualTo(last);
    PointResult alone = SMALL.with(key, last).run(1).get(0);
    for (String column : List.of("block_errors", "mse", "mse_accepted", "work_per_frame")) {
      assertThat(swept.get(1).get(column)).isEqualTo(alone.get(column));
    }
    assertThat(swept.get(0).get("mse_accepted")).isNotEqualTo(alone.get("mse_accepted"));
  }

  @Test
  void aFileTakesListsAndListsOfLists() throws IOException {
    String text =
        """
        code = "dynamic-rm:32,16"
        channel = "rayleigh"
        receivers = "perfect-csi"
        frames = 1
        esn0 = 3
        antennas = 2
        antenna_noise = [0, 6]
        blocks = [[1], [6, 10]]
        noise_model = ["gaussian", "impulsive:0.02,100"]
        """;
    Experiment experiment = Experiment.read(Files.writeString(folder.resolve("e.toml"), text));
    assertThat(experiment.run(1))
        .allMatch(point -> point.setting("antenna_noise").equals("0,6"))
        .extracting(point -> point.setting("blocks") + " " + point.setting("noise_model"))
        .containsExactly(
            "1 gaussian", "1 impulsive:0.02,100", "6,10 gaussian", "6,10 impulsive:0.02,100");
    assertThat(experiment.with("ebn0", 7).run(1).get(0).get("ebn0_db")).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "phase_noise | 0,02 | decimal mark",
        "blocks | 1,2,4 | 1;2;4",
        "modulation | qpsk,64qam | With modulation 64qam",
        "seed | 1:1e9 | limit",
        "frames | 10,20 | frames"
      })
  void aSweepThatCannotBeMeantIsRefused(String key, String values, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMALL.with(key, values).run(1))
        .withMessageContaining(advice);
  }

  /** With no frozen bit, QPSK has a BER of Q(√(Es/N0)). The tolerance is four deviations. */
  @Test
  void aSweepOfEsN0MeetsTheClosedFormAndChargesPilotsInEbN0() throws IOException {
    Path code = Files.writeString(folder.resolve("a.code"), "pilotfree-code 1\nlength 2\n");
    PointResult uncoded =
        Experiment.of("file:" + code, "awgn", "app-bcjr")
            .with("esn0", 3)
            .with("frames", 10_000)
            .with("errors", 0)
            .run(2)
            .get(0);
    double ber = NormalDistribution.of(0, 1).survivalProbability(Math.pow(10, 0.15));
    assertThat(uncoded.get("ber")).isCloseTo(ber, within(4 * Math.sqrt(ber / 20_000)));
    PointResult pilots = SMALL.with("receivers", "pilots:16").with("esn0", 3).run(1).get(0);
    assertThat(pilots.get("esn0_db")).isEqualTo(3);
    assertThat(pilots.get("ebn0_db")).isCloseTo(3 + 10 * Math.log10(2), within(1e-9));
  }

  @Test
  void aPointGoesOnUntilItHasItsUndetectedErrors() {
    Experiment quick =
        SMALL.with("receivers", "perfect-csi").with("frames", 1e9).with("errors", 10);
    assertThat(quick.run(2).get(0).get("undetected")).isLessThan(30);
    assertThat(quick.with("undetected", 30).run(2).get(0).get("undetected")).isBetween(30.0, 60.0);
  }

  @Test
  void anOldFolderExtendsToASweepAndKeepsItsFrames() throws IOException {
    Files.copy(Path.of("src/test/resources/format-1/run.json"), folder.resolve("run.json"));
    assertThat(SMALL.with("antennas", 1, 2).run(2, folder))
        .extracting(point -> point.get("frames"))
        .containsExactly(1100.0, 300.0);
    assertThat(table("results.csv"))
        .extracting(row -> row.get("antennas"))
        .containsExactly("1", "2");
    assertThat(table("roc.csv"))
        .filteredOn(row -> row.get("antennas").equals("1"))
        .as("the old frames have thresholds only at half-decades")
        .isNotEmpty()
        .allMatch(row -> row.get("threshold").matches("[0.]*(1|316227766)"));
    XYChart chart = RunCharts.read(folder).measures("bler").chart("error-rates");
    assertThat(chart.getXAxisTitle()).isEqualTo("Antennas");
    assertThat(chart.getSeries("pilot-free").getXData()).containsExactly(1, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMALL.run(1, folder))
        .withMessageContaining("antennas is '1 2' there");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMALL.with("antennas", 1, 2).with("esn0", 5).run(1, folder))
        .withMessageContaining("ebn0 is '5' there");
  }

  /** The first run keeps too few rows, so the second must make up for them. */
  @Test
  void theRocAndTheCalibrationAreWhatTheRowsOfTheFramesAddUpTo() throws IOException {
    Experiment experiment = SMALL.with("esn0", 2, 6);
    experiment.with("frames", 250).with("save_frames", 100).run(1, folder);
    List<PointResult> points = experiment.with("save_frames", 1000).run(2, folder);
    List<Map<String, String>> all = table("frames.csv");
    assertThat(all).hasSize(600);
    for (PointResult point : points) {
      String snr = point.setting("esn0");
      List<Map<String, String>> frames = at(snr, all);
      assertThat(
              frames.stream().mapToDouble(row -> number(row, "gain_error")).average().orElseThrow())
          .isCloseTo(point.get("mse"), within(1e-7));
      assertThat(
              at(snr, table("calibration-by-snr.csv")).stream()
                  .mapToDouble(row -> number(row, "wrong"))
                  .sum())
          .isEqualTo(point.get("wrong"));
      assertThat(at(snr, table("roc.csv")))
          .hasSizeGreaterThan(5)
          .allSatisfy(
              row -> {
                List<Map<String, String>> taken =
                    frames.stream()
                        .filter(
                            frame -> number(frame, "error_probability") < number(row, "threshold"))
                        .toList();
                double undetected =
                    taken.stream().mapToDouble(frame -> number(frame, "wrong")).sum();
                assertThat(number(row, "undetected")).isEqualTo(undetected);
                assertThat(number(row, "block_errors")).isEqualTo(300 - taken.size() + undetected);
              });
    }
    Files.writeString(folder.resolve("frames.csv"), "0.5,0.5\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> experiment.with("save_frames", 1).run(1, folder))
        .withMessageContaining("no run wrote");
  }

  private static List<Map<String, String>> at(String esn0, List<Map<String, String>> rows) {
    return rows.stream().filter(row -> row.get("esn0_db").equals(esn0)).toList();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private List<Map<String, String>> table(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            Files.readString(folder.resolve(name)),
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }
}
