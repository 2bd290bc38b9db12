package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.io.SampleReader;

/** Real broadcast blocks, and SigMF files that other people wrote. */
class RecordingsTest {
  @Test
  void theFlatRecordingGivesItsGainAndSnr() {
    JsonNode frame =
        Run.of("", "receive {} --code nr-pbch:500", Run.shared("recordings/usrp-n78-flat.cf32"))
            .json()
            .get(0);
    double re = frame.get("gain").get(0).get(0).asDouble();
    double im = frame.get("gain").get(0).get(1).asDouble();
    assertThat(frame.get("accepted").asBoolean()).isTrue();
    assertThat(Math.hypot(re - 0.01529, im + 0.00660))
        .isLessThan(0.01 * Math.hypot(0.01529, 0.00660));
    assertThat(10 * Math.log10((re * re + im * im) / frame.get("noise_power").asDouble()))
        .isCloseTo(22.7, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "usrp-n78, 30",
    "usrp-n78-flat, 30",
    "digital-n3, 55",
    "multipath-684, 8",
    "multipath-895, 11",
    "multipath-806, 15"
  })
  void eachIsAcceptedWithNoPilotAndFitsAsWellAsTheBest(
      String name, double bestFit, @TempDir Path folder) throws IOException {
    String[] truth =
        Files.readAllLines(Run.shared("recordings/truth.tsv")).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row[0].equals(name))
            .findFirst()
            .orElseThrow();
    String command =
        "receive {} --code nr-pbch:" + truth[1] + "," + truth[2] + " --blocks 180,72,180";
    Path file = Run.shared("recordings/" + name + ".cf32");
    Run multipath = Run.of("", command + " --channel multipath", file);
    for (Run run : new Run[] {Run.of("", command, file), multipath}) {
      assertThat(run.field("accepted")).containsExactly("true");
      assertThat(run.field("message")).containsExactly(truth[3]);
    }
    assertThat(multipath.json().get(0).get("snr_db").asDouble()).isCloseTo(bestFit, within(2.0));
    if (bestFit == 15) {
      Run.of("", command + " --channel multipath --response {}", file, folder.resolve("h.csv"));
      assertThat(Files.readAllLines(folder.resolve("h.csv"))).hasSize(433);
      assertThat(folder.resolve("h.png")).isNotEmptyFile();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nbiot.sigmf-meta, 512000, 32768, -1, -3, -3, -1",
    "iqengine.sigmf-data, 1700, 1, 992, 125, 990, 137",
    "ramp, 16, 1, 10, 0, 11, 0",
    "ramp-archive.sigmf, 16, 1, 10, 0, 11, 0"
  })
  void outsideSigmfFilesGiveTheirSamples(
      String name, int count, float scale, float i10, float q10, float i11, float q11)
      throws IOException {
    float[] samples = new float[2 * count + 2];
    try (SampleReader reader = SampleReader.open(Run.shared("sigmf/" + name))) {
      assertThat(reader.read(samples)).isEqualTo(count);
    }
    assertThat(samples).containsSequence(i10 / scale, q10 / scale, i11 / scale, q11 / scale);
    assertThat(samples[20]).isEqualTo(i10 / scale);
  }

  @ParameterizedTest
  @CsvSource({
    "si,0xFFFF,500,001001000000000000110000000000000000000",
    "rar,0xF,id=500,000100111000000000101000000000000000000"
  })
  void realControlBlocksAreAcceptedWithNoPilot(
      String name, String rnti, String scrambling, String message) {
    Run run =
        Run.of(
            "",
            "receive {} --code nr-downlink:39,432," + rnti + " --scrambling " + scrambling,
            Run.shared("recordings/pdcch-" + name + ".cf32"));
    assertThat(run.field("message")).containsExactly(message);
    assertThat(run.field("accepted")).containsExactly("true");
  }
}
