package org.pilotfree.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.Experiment;

@Isolated
class ExamplesTest {
  private final PrintStream console = System.out;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @BeforeEach
  void capture() {
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
  }

  @AfterEach
  void release() {
    System.setOut(console);
  }

  @Test
  void theModemDeliversMostFramesAndNoWrongOne() {
    ModemLoop.main(new String[0]);
    assertThat(lines()).hasSize(20).noneMatch(line -> line.contains("WRONG"));
    assertThat(lines()).filteredOn(line -> line.contains("right")).hasSizeGreaterThan(12);
  }

  @Test
  void theStreamingModemDeliversEachMessageInOrder() {
    StreamingModem.main(new String[0]);
    assertThat(lines()).map(line -> line.split(" ")[1]).containsExactly("0123456789".split(""));
  }

  @Test
  void theExperimentPrintsAndPlots(@TempDir Path folder) throws IOException {
    MseAgainstSnr.main(new String[] {folder.toString()});
    assertThat(lines())
        .hasSize(9)
        .anyMatch(line -> line.matches("pilots-refined:8 30 dB.* (0.9|1.0|1.1) times.*"))
        .anyMatch(line -> line.matches("pilot-free +30 dB.* (0.9|1.0|1.1) times.*"));
    assertThat(folder.resolve("mse.png")).isNotEmptyFile();
    assertThat(folder.resolve("restyled.pdf")).isNotEmptyFile();
  }

  @Test
  void aWavFilesFramesAreReceived(@TempDir Path folder) throws IOException {
    Transmitter transmitter =
        new Transmitter(
            FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK));
    byte[] message = Arrays.copyOf(new byte[] {1, 0, 1, 1}, 63);
    try (SampleWriter out = SampleWriter.create(folder.resolve("a.wav"))) {
      out.write(new float[128]);
      out.write(transmitter.transmit(message));
      out.finish();
    }
    ReceiveFile.main(new String[] {folder.resolve("a.wav").toString()});
    assertThat(lines())
        .containsExactly("sample 0: rejected", "sample 64: " + Arrays.toString(message));
  }

  @Test
  void theCustomModelFindsEachPath() {
    CustomChannel.main(new String[0]);
    assertThat(lines()).hasSize(2).first().isEqualTo("assuming switched: BLER 0.000, MSE 0.0000");
    String[] unknown = lines().get(1).split(", MSE ");
    assertThat(unknown[0]).isEqualTo("assuming unknown: BLER 0.000");
    // N0/64 at 8 dB for 63 bits, and four standard errors of a mean of 200 exponential errors.
    double bound = Math.pow(10, -0.8) / 63;
    assertThat(Double.parseDouble(unknown[1])).isCloseTo(bound, within(4 * bound / Math.sqrt(200)));
  }

  @Test
  void everyExperimentFileRuns() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("experiments"))) {
      for (Path file : files.toList()) {
        assertThat(Experiment.read(file).with("frames", 2).with("ebn0", 10).run(1))
            .as("%s", file)
            .isNotEmpty()
            .allMatch(point -> point.get("frames") == 2);
      }
    }
  }

  private List<String> lines() {
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }
}
