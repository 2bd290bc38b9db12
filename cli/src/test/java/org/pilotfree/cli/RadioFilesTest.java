package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands make of files as radios and other tools write and need them. */
class RadioFilesTest {
  private static final String CODE = " --code dynamic-rm:64,22";
  private static final String BURSTS = CODE + " --samples-per-symbol 4";
  private static final String MESSAGE = "110".repeat(7);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "kiwi.wav, --symbol-rate 12k",
    "cut.wav, --symbol-rate 12k",
    "wrapped.wav, --symbol-rate 12k",
    "portapack.C16, --samples-per-symbol 4",
    "angel.sdriq, --symbol-rate 12k",
    "struct.mat, --symbol-rate 12k",
    "struct.mat, --symbol-rate 12k --variable rx.iq",
    "octave.mat, --antennas 1",
    "sionna.npy, --antennas 2",
    "antennas-cols.npy, --antennas 2 --samples-per-symbol 4",
    "strong-first.cf32, --samples-per-symbol 4 --remove-dc",
    "zeroed-tail.cf32, --samples-per-symbol 4",
    "tone0dB.cf32, --samples-per-symbol 4",
    "echo.cf32, --samples-per-symbol 4 --max-delay 2",
    "overlap.cf32, --samples-per-symbol 4",
    "offset-wide.cf32, --samples-per-symbol 4 --max-offset 0.5"
  })
  void otherProgramsFilesGiveAllTheirMessages(String name, String options) throws IOException {
    Path radio = Run.shared("inputs/radio");
    Run run = Run.of("", "receive {} --code dynamic-rm:128,64 " + options, radio.resolve(name));
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.field("message")).isEqualTo(Files.readAllLines(radio.resolve("sent.txt")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.sigmf-meta", "a.sigmf.zip"})
  void eachBurstIsMarkedAtItsOwnCapturesCentre(String name) throws IOException {
    byte[] two = Run.of(MESSAGE + "\n" + MESSAGE, "transmit --messages - --out -" + BURSTS).bytes();
    Files.write(folder.resolve("a.sigmf-data"), two);
    Files.writeString(
        folder.resolve("a.sigmf-meta"),
        """
        {"global": {"core:datatype": "cf32_le", "core:sample_rate": 4000, "core:hw": "a radio"},
         "captures": [{"core:sample_start": 0, "core:frequency": 868e6},
                      {"core:sample_start": 240, "core:frequency": 915e6}],
         "annotations": [{"core:sample_start": 0, "core:label": "mine"}]}""");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.sigmf.zip")))) {
      for (String part : List.of("a.sigmf-meta", "a.sigmf-data")) {
        zip.putNextEntry(new ZipEntry(part));
        Files.copy(folder.resolve(part), zip);
      }
    }
    Path out = folder.resolve("out.sigmf-meta");
    Run run = Run.of("", "receive {} --annotations {}" + BURSTS, folder.resolve(name), out);
    assertThat(run.err()).contains("centres differ: 868 MHz, and from sample 240 on 915 MHz");
    JsonNode written = new ObjectMapper().readTree(out.toFile());
    assertThat(written.at("/global/core:hw").asText()).isEqualTo("a radio");
    assertThat(written.at("/annotations/0/core:label").asText()).isEqualTo("mine");
    assertThat(written.at("/annotations/1/core:freq_lower_edge").asDouble())
        .isCloseTo(868e6, within(1e3));
    assertThat(written.at("/annotations/2/core:freq_lower_edge").asDouble())
        .isCloseTo(915e6, within(1e3));
  }

  @ParameterizedTest
  @CsvSource({
    "ci16, 20, cf32", "ci16, 3000, cf32", "ci16, 30000, cu8", "ci16, 500, ci8", "cu8, 60, cf32",
    "ci8, 30, ci16", "cf32, 0.001, ci16", "cf32, 1, cf64", "cf64, 1, cf32", "ci16_be, 900, ci16"
  })
  void aWrongSampleTypeIsNamedAndARightOneIsNotDoubted(String type, double size, String wrong) {
    ByteBuffer sent =
        little(
            Run.of((MESSAGE + "\n").repeat(4), "transmit --messages - --out -" + BURSTS).bytes());
    ByteBuffer out = little(new byte[2 * sent.capacity()]);
    Random random = new Random(1);
    while (sent.hasRemaining()) {
      double value = size * (sent.getFloat() + 0.05 * random.nextGaussian());
      switch (type) {
        case "cf32" -> out.putFloat((float) value);
        case "cf64" -> out.putDouble(value);
        case "ci16" -> out.putShort((short) value);
        case "ci16_be" -> out.putShort(Short.reverseBytes((short) value));
        default -> out.put((byte) Math.round(value + (type.equals("cu8") ? 127.5 : 0)));
      }
    }
    byte[] bytes = Arrays.copyOf(out.array(), out.position());
    assertThat(Run.of(bytes, "receive - --format " + wrong + BURSTS).err())
        .contains("give --format " + type + System.lineSeparator());
    assertThat(Run.of(bytes, "receive - --format " + type + CODE + " --samples-per-symbol 7").err())
        .contains("0 bursts")
        .doesNotContain("look like");
  }

  @Test
  void rawLlrsAreNotTakenForTextAndIntegersAreRead() throws IOException {
    String word = Run.of(MESSAGE + "1", "encode -" + CODE).out().strip();
    ByteBuffer floats = little(new byte[4 * 64]);
    byte[] quarters = new byte[64];
    Random random = new Random(1);
    for (int i = 0; i < 64; i++) {
      quarters[i] = (byte) ((word.charAt(i) == '0' ? 16 : -16) + 11 * random.nextGaussian());
      floats.putFloat(quarters[i] / 4f);
    }
    Path unnamed = Files.write(folder.resolve("llr.bin"), floats.array());
    Run refused = Run.of("", "decode {}" + CODE, unnamed);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("is binary", "--format f32");
    assertThat(Run.of(quarters, "decode -" + CODE).err()).contains("--format s8");
    Run right = Run.of("", "decode {} --format f32" + CODE, unnamed);
    assertThat(right.field("message")).containsExactly(MESSAGE + "1");
    Path named = Files.write(folder.resolve("llr.s8"), quarters);
    Run whole = Run.of("", "decode {}" + CODE, named);
    assertThat(whole.field("message")).containsExactly(MESSAGE + "1");
    assertThat(whole.err()).contains("--llr-scale");
    assertThat(Run.of("", "decode {} --llr-scale 0.25" + CODE, named).out()).isEqualTo(right.out());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 200})
  void integerBurstsPeakNearFullScale(int samplesPerSymbol) throws IOException {
    Path file = folder.resolve("a.ci8");
    Run run =
        Run.of(
            MESSAGE,
            "transmit --messages - --out {} --samples-per-symbol " + samplesPerSymbol + CODE,
            file);
    byte[] bytes = Files.readAllBytes(file);
    assertThat(IntStream.range(0, bytes.length).map(i -> Math.abs(bytes[i])).max()).hasValue(127);
    assertThat(run.err()).doesNotContain("peak at");
  }

  @Test
  void aFloatPeakOverOneGetsANote() {
    String command =
        "transmit --messages - --modulation bpsk --rolloff 0.1" + CODE + " --samples-per-symbol ";
    assertThat(Run.of(MESSAGE + "\n" + MESSAGE, command + "2 --out -").err())
        .containsOnlyOnce("peak at 1.");
    assertThat(Run.of(MESSAGE, command + "2 --out {}", folder.resolve("a.cf32")).err())
        .contains("wraps");
    assertThat(Run.of(MESSAGE, command + "16 --out -").err()).doesNotContain("peak at");
  }

  private static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
