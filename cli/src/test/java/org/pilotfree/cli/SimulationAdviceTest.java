package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;

/** Settings that would give a wrong result in silence. */
class SimulationAdviceTest {
  private static final String CODE = "dynamic-rm:128,64";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--channel tdl-a:300e-9 | in ns; if you meant seconds, give 300",
        "--channel tdl-c:0.3 | if you meant microseconds, give 300",
        "--channel tdl-a:300,30000 | kHz apart; if you meant Hz, give 30",
        "--channel tdla30:15e3 | if you meant Hz, give 15",
        "--channel tdlc300:100 | no Doppler shift",
        "--channel doppler:100 | cycle a symbol",
        "--max-offset 100 | cycle a symbol",
        "--crc 16-5G | not the CRC16 of TS 38.212"
      })
  void aNumberInAnotherUnitIsToldOf(String options, String advice) {
    assertThat(Run.of("", "receive - --code " + CODE + " " + options).err()).contains(advice);
  }

  @Test
  void usualNumbersAreNot() {
    for (String channel : List.of("tdl-a:1", "tdl-c:1000,120", "tdl-c:300,312.5", "tdlc300:15")) {
      assertThat(Run.of("", "receive - --code " + CODE + " --channel " + channel).err())
          .doesNotContain("kHz", " ns");
    }
  }

  @Test
  void weakGainsAreToldOfAndMayBeNormalised() throws IOException {
    Path file = Files.writeString(folder.resolve("h.csv"), "1e-4,0\n0,-1e-4\n");
    Run run = simulate("--receivers pilot-free --channel replay-blocks:" + file);
    assertThat(run.err()).contains("mean power of -80.0 dB", "--normalise on");
    for (String channel : List.of("replay-blocks:" + file, "replay-responses:" + file + ",1")) {
      assertThat(measure(channel, "perfect-csi").with("normalize", true).run(1).get(0).get("bler"))
          .isZero();
    }
  }

  @Test
  void aBadGainOrNoiseSampleIsRefusedWithItsFileAndLine() throws IOException {
    Path file = Files.writeString(folder.resolve("h.csv"), "I,Q\n1,0\n\n# remark\n1,nan\n1,1\n");
    for (String option : List.of("--channel replay:", "--channel phase --noise-model replay:")) {
      assertThat(simulate("--receivers pilot-free " + option + file).err())
          .contains(file + ", line 5: sample 1", "NaN");
    }
  }

  @Test
  void aFrameThatWouldRunIntoTheNextRealisationIsRefused() throws IOException {
    String options = "--blocks 2 --assume tdl-c:300 --channel replay:" + realisations(64);
    Run run = simulate(options + " --receivers pilot-free,pilots-lmmse:8");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("realisation every 64 gains", "frame of 80 symbols", "pilots-matched");
  }

  @Test
  void soIsOneAmongResponsesTooRoughToShowAJump() throws IOException {
    Random random = new Random(1);
    Path file =
        Files.write(
            folder.resolve("h.csv"),
            Stream.generate(() -> random.nextGaussian() + "," + random.nextGaussian())
                .limit(640)
                .toList());
    assertThat(simulate("--receivers pilots:8 --assume multipath --channel replay:" + file).err())
        .contains("realisation every 64 gains");
  }

  @ParameterizedTest
  @CsvSource({"72", "100", "128", "200"})
  void eachFrameMeetsOneRealisationWhereItFits(int length) throws IOException {
    for (PointResult point :
        measure("replay:" + realisations(length), "pilot-free", "pilots:8").run(1)) {
      assertThat(point.get("bler")).isZero();
      assertThat(point.get("response_mse")).isLessThan(1e-3);
    }
  }

  @Test
  void whereTheResponseVariesLeastSquaresFollowsItAndTheTableShowsItsMse() {
    Run run = simulate("--channel tdl-c:300 --receivers pilots:8");
    String[] shown = run.out().lines().toList().get(1).split(" +");
    PointResult point = measure("tdl-c:300", "pilots:8").run(1).get(0);
    // About 0.1% are wrong, so three of these 100 would be a chance in 6,000.
    assertThat(point.get("wrong")).isLessThan(3);
    assertThat(Double.parseDouble(shown[6]))
        .isCloseTo(point.get("response_mse"), withinPercentage(1));
    assertThat(run.err()).contains("response_mse");
  }

  /** Each has one phase, and a slight slope. */
  private Path realisations(int length) throws IOException {
    StringBuilder text = new StringBuilder();
    Random random = new Random(1);
    for (int r = 0; r < 30; r++) {
      double phase = 2 * Math.PI * random.nextDouble();
      for (int i = 0; i < length; i++) {
        text.append(Math.cos(phase + 1e-4 * i))
            .append(',')
            .append(Math.sin(phase + 1e-4 * i))
            .append('\n');
      }
    }
    return Files.writeString(folder.resolve("h.csv"), text);
  }

  private static Experiment measure(String channel, String... receivers) {
    return Experiment.of(CODE, channel, receivers).with("ebn0", 30).with("frames", 100);
  }

  private Run simulate(String options) {
    return Run.of(
        "",
        "simulate --ebn0 30 --frames 100 --out {} --code " + CODE + " " + options,
        folder.resolve("out"));
  }
}
