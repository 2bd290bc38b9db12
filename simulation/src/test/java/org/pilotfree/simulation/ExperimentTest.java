package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.coding.ListSize;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.spec.Settings;

/** Settings that go together, and the files that they name. */
class ExperimentTest {
  private static final String STRONG = "1,0\n";
  private static final String FADED = "0.001,0\n";

  @TempDir Path folder;

  /** A squared Gaussian phase error has a deviation of √2 times its mean. */
  @Test
  void withAnOffsetAndFaintPhaseNoiseTheMseIsOnTheBound() {
    PointResult point =
        Experiment.of("dynamic-rm:128,64", "phase", "pilot-free")
            .with("max_offset", 0.01)
            .with("phase_noise", 1e-6)
            .with("ebn0", 20)
            .with("frames", 500)
            .run(2)
            .get(0);
    assertThat(point.get("mse") / point.get("crb")).isCloseTo(1, within(4 * Math.sqrt(2.0 / 500)));
  }

  @Test
  void whereNoFrameIsWrongTheBestPilotsAreThoseWithTheLeastMse() {
    List<PointResult> results =
        Experiment.of("dynamic-rm:64,22", "phase", "pilots:best")
            .with("ebn0", "2:4:18")
            .with("frames", 300)
            .run(2);
    assertThat(results.stream().map(point -> -point.get("mse")).toList()).isSorted();
    assertThat(results.get(4).get("wrong")).isZero();
    assertThat(results.get(4).get("pilots")).isEqualTo(48);
  }

  /** Among frames that are accepted, wrong ones are a Poisson count. */
  @ParameterizedTest
  @CsvSource({
    "'rm:128,64', 8",
    "'polar:128,64', 8",
    "'nr-uplink:16,100', 8",
    "'rm:64,22', 1",
    "'rm:64,22', 8"
  })
  void aCodeIsCalledOverconfidentJustWhereItIs(String code, int listSize) {
    List<PointResult.Bin> bins =
        Experiment.of(code, "awgn", "perfect-csi@" + listSize)
            .with("ebn0", 2)
            .with("frames", 15_000)
            .with("errors", 0)
            .run(2)
            .get(0)
            .calibration();
    double wrong = bins.stream().skip(2).mapToLong(PointResult.Bin::wrong).sum();
    double twice = 2 * bins.stream().skip(2).mapToDouble(PointResult.Bin::expectedWrong).sum();
    assertThat(Math.abs(wrong - twice)).as("the margin").isGreaterThan(3 * Math.sqrt(twice));
    assertThat(
            new CodeSpec(code, Settings.defaults().link())
                .warning(ListSize.of(listSize))
                .isPresent())
        .isEqualTo(wrong > twice);
  }

  @Test
  void eachRunReadsItsFilesAsTheyAreThen() throws IOException {
    Path gains = Files.writeString(folder.resolve("gains.csv"), STRONG);
    Path code =
        Files.writeString(folder.resolve("a.code"), "pilotfree-code 1\nlength 16\nfrozen 0\n");
    Experiment experiment =
        Experiment.of("file:" + code, "replay:" + gains, "perfect-csi")
            .with("ebn0", 30)
            .with("frames", 50);
    assertThat(wrongShare(experiment)).isZero();
    double esn0 = experiment.run(1).get(0).get("esn0_db");
    Files.writeString(gains, FADED);
    Files.writeString(code, "frozen 1 2 4 8\n", StandardOpenOption.APPEND);
    assertThat(wrongShare(experiment.with("seed", 2))).isGreaterThan(0.5);
    assertThat(wrongShare(experiment)).isGreaterThan(0.5);
    assertThat(experiment.run(1).get(0).get("esn0_db")).isLessThan(esn0);
  }

  @Test
  void aPathStartsAtTheFolderOfWhateverGaveIt() throws IOException {
    String name = "target/gains-of-ExperimentTest.csv";
    Files.writeString(Path.of(name), FADED);
    Files.createDirectory(folder.resolve("target"));
    Files.writeString(folder.resolve(name), STRONG);
    Files.writeString(folder.resolve("only-here.csv"), STRONG);
    Files.writeString(folder.resolve("a.code"), "pilotfree-code 1\nlength 16\nfrozen 0\n");
    Experiment stored =
        Experiment.read(
            Files.writeString(
                folder.resolve("e.toml"),
                "code = 'file:a.code'\nreceivers = 'perfect-csi'\nebn0 = 30\nframes = 50\nchannel = 'replay:"
                    + name
                    + "'\n"));
    assertThat(wrongShare(stored.with("seed", 2))).isZero();
    assertThat(wrongShare(stored.with("channel", "replay:" + name))).isGreaterThan(0.5);
    assertThat(wrongShare(stored.with("channel", "replay:only-here.csv"))).isZero();
  }

  private static double wrongShare(Experiment experiment) {
    return experiment.run(1).get(0).get("wrong_rate");
  }
}
