package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.SampleReader;

/** {@code transmit} for a radio or a sound card. */
class TransmitTest {
  private static final List<String> MESSAGES = List.of("110".repeat(21), "0010111".repeat(9));
  private static final String CODE = " --code dynamic-rm:128,64";
  private static final String RATES = " --sample-rate 8000 --symbol-rate 1200";

  @TempDir Path folder;

  private static Run transmit(String options, Path... paths) {
    return Run.of(String.join("\n", MESSAGES), "transmit --messages - " + options + CODE, paths);
  }

  @ParameterizedTest
  @CsvSource({"8000, 416.67, 1500, -20", "44100, 1200, 1800, 0", "48000, 2205, 9000, -6"})
  void audioHasItsRateAndLevelAndComesBack(int rate, double baud, int pitch, int level)
      throws Exception {
    String shared = " --symbol-rate " + baud + " --frequency " + pitch + " --network mine";
    String options = "--real --level " + level + " --sample-rate " + rate + shared;
    Path file = folder.resolve("a.wav");
    Run sent = transmit(options + " --out {}", file);
    byte[] bytes;
    try (AudioInputStream audio = AudioSystem.getAudioInputStream(file.toFile())) {
      assertThat(audio.getFormat().toString())
          .startsWith("PCM_SIGNED " + rate + ".0 Hz, 16 bit, mono");
      bytes = audio.readAllBytes();
    }
    assertThat(transmit(options + " --out -").bytes()).isEqualTo(bytes);
    ShortBuffer shorts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    var power =
        IntStream.range(0, shorts.limit())
            .mapToDouble(i -> Math.pow(shorts.get(i) / 32768.0, 2))
            .summaryStatistics();
    assertThat(10 * Math.log10(power.getMax())).isCloseTo(level, within(0.01));
    double ratio = power.getMax() / power.getSum() * (2 * 64 * rate / baud);
    assertThat(sent.err())
        .contains(String.format(Locale.ROOT, "power is %.1f dB", 10 * Math.log10(ratio)));
    assertThat(Run.of("", "receive {}" + shared + CODE, file).field("message")).isEqualTo(MESSAGES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cu8", "sc16", "wav", "sdriq", "npy", "npz", "mat", "sigmf", "csv"})
  void aPipeHasTheSamplesOfAFile(String format) throws IOException {
    String options = "--level -3 --frequency -2k" + RATES;
    Path file = folder.resolve("a." + format);
    transmit(options + " --out {}", file);
    byte[] piped = transmit(options + " --out - --format " + format).bytes();
    float[] fromFile = new float[4096];
    float[] fromPipe = new float[4096];
    try (SampleReader stored = SampleReader.open(file);
        SampleReader pipe =
            SampleReader.open(
                new ByteArrayInputStream(piped), "pipe", ReadOptions.defaults().format(format))) {
      assertThat(pipe.read(fromPipe)).isEqualTo(stored.read(fromFile)).isGreaterThan(1700);
      assertThat(pipe.sampleRate()).isEqualTo(stored.sampleRate());
    }
    assertThat(fromPipe).isEqualTo(fromFile);
  }

  @ParameterizedTest
  @ValueSource(strings = {" --modulation bpsk", RATES + " --frequency -2k"})
  void integersOnAPipeNeedNoLevel(String options) {
    byte[] bytes = transmit("--out - --format ci8" + options).bytes();
    assertThat(IntStream.range(0, bytes.length).map(i -> Math.abs(bytes[i])).max().orElseThrow())
        .isBetween(89, 127);
    assertThat(Run.of(bytes, "receive - --format ci8" + options + CODE).field("message"))
        .isEqualTo(MESSAGES);
  }

  @Test
  void aWavFileMayHoldFloats() throws Exception {
    Path file = folder.resolve("a.wav");
    transmit("--real --frequency 2k --format f32 --out {}" + RATES, file);
    assertThat(AudioSystem.getAudioFileFormat(file.toFile()).getFormat().toString())
        .startsWith("PCM_FLOAT 8000.0 Hz, 32 bit, mono");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.wav | --real" + RATES + " | --frequency 1500",
        "a.wav | --real --frequency 800" + RATES + " | 810 to 3190 Hz",
        "a.wav | --real --frequency 2k --sample-rate 8k --symbol-rate 4k | use a lower symbol rate",
        "a.cf32 | --frequency -3200" + RATES + " | -3190 to 3190 Hz",
        "a.cf32 | --frequency 1k --samples-per-symbol 4 | give --sample-rate",
        "a.cf32 | --level 0.1" + RATES + " | would clip",
        "a.cu8 | --level -40" + RATES + " | use -24 or more",
        "a.cf32 | --level -6 | applies to bursts",
        "a.cf32 | --real --frequency 2k" + RATES + " | use wav, s16 or f32",
        "a.s16 | --frequency 2k" + RATES + " | give --real",
        "a.cu8 | --format ci16" + RATES + " | change the ending",
        "a.wav | --format ci8" + RATES + " | cannot hold ci8",
        "a.bin | --format flac" + RATES + " | use cf32"
      })
  void whatCannotBeSentIsRefusedWithTheFix(String name, String options, String fix) {
    Run run = transmit("--out {} " + options, folder.resolve(name));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(fix);
    assertThat(folder).isEmptyDirectory();
  }
}
