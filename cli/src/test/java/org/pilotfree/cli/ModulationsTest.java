package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;

/** 64-QAM, and a user's own table of points. */
class ModulationsTest {
  /** QPSK as TS 38.211 has it, but for its scale and the order of the lines. */
  private static final String QPSK = "11 -3 -3\n00 3 3\n01 3 -3\n10 -3 3\n";

  private static final String MESSAGE = "1001110100101101110001011010011101000110";

  @TempDir Path folder;

  @Test
  void framesIn64QamAndInATableComeBack() throws IOException {
    String psk =
        IntStream.range(0, 8)
            .mapToObj(
                k ->
                    String.format(
                        Locale.ROOT,
                        "%s %.9f %.9f%n",
                        Integer.toBinaryString(8 + (k ^ k >> 1)).substring(1),
                        Math.cos(k * Math.PI / 4),
                        Math.sin(k * Math.PI / 4)))
            .collect(Collectors.joining());
    Path table = Files.writeString(folder.resolve("Gray8.txt"), psk);
    for (String modulation : new String[] {"64qam", "64-QAM", "table:" + table}) {
      String options = " --code nr-uplink:40,192 --modulation " + modulation;
      Run sent = Run.of(MESSAGE, "transmit --messages - --out -" + options);
      assertThat(sent.bytes()).hasSize(8 * 192 / (modulation.startsWith("64") ? 6 : 3));
      Run received = Run.of(sent.bytes(), "receive - --format cf32" + options);
      assertThat(received.field("message")).containsExactly(MESSAGE);
      assertThat(received.field("accepted")).containsExactly("true");
    }
  }

  /** One of its blocks is nearly all inner points, which pass for outer ones at a lesser gain. */
  @Test
  void aBlockOfInnerPointsComesBack() {
    String message = "10001101010111001111000000011010101110100";
    String options = " --code dynamic-rm:64,42 --modulation 16qam --blocks 2";
    Run sent = Run.of(message, "transmit --messages - --out -" + options);
    Run received = Run.of(sent.bytes(), "receive - --format cf32" + options);
    assertThat(received.field("message")).containsExactly(message);
    assertThat(received.field("accepted")).containsExactly("true");
  }

  @Test
  void aTableOfQpskIsQpskButHasNoBounds() throws IOException {
    Path table = Files.writeString(folder.resolve("qpsk.txt"), QPSK);
    Experiment named =
        Experiment.of("dynamic-rm:32,16", "rayleigh", "perfect-csi")
            .with("ebn0", 5)
            .with("frames", 500);
    PointResult expected = named.run(1).get(0);
    PointResult own = named.with("modulation", "table:" + table).run(1).get(0);
    assertThat(own.get("wrong")).isEqualTo(expected.get("wrong")).isPositive();
    assertThat(expected.get("normal_approximation")).isPositive();
    assertThat(own.get("normal_approximation")).isNaN();
  }

  @Test
  void aTableLiesBesideItsExperimentAndIsKeptInTheResults() throws IOException {
    Path table = Files.writeString(folder.resolve("points.txt"), QPSK);
    Path file =
        Files.writeString(
            folder.resolve("own.toml"),
            """
            code = "dynamic-rm:32,16"
            channel = "phase"
            receivers = "pilot-free"
            modulation = "table:points.txt"
            ebn0 = 5
            frames = 20
            """);
    Path out = folder.resolve("out");
    assertThat(Run.of("", "simulate {} --threads 1 --out {}", file, out).exit()).isZero();
    assertThat(out.resolve("run.json")).content().contains("11 -3 -3");
    Files.writeString(table, QPSK.replace("11 -3", "11 -2"));
    assertThat(Run.of("", "simulate {} --out {}", file, out).err())
        .contains("points.txt has changed");
  }

  @Test
  void aBadTableOrNameIsRefusedWithTheFix() throws IOException {
    Path table = Files.writeString(folder.resolve("twice.txt"), "0 1 1\n1 1 1\n");
    String command = "info --code rm:32,16 --modulation ";
    Run twice = Run.of("", command + "table:" + table);
    assertThat(twice.exit()).isEqualTo(2);
    assertThat(twice.err()).contains("twice.txt: ");
    assertThat(Run.of("", command + "table:absent.txt").err()).contains("does not exist");
    assertThat(Run.of("", command + "8psk").err()).contains("64qam or table:PATH");
  }
}
