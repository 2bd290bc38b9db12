package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code transmit} and {@code receive} with raw streams. */
class BurstsTest {
  private static final String CODE = " --code dynamic-rm:128,64";

  @TempDir Path folder;

  private final Random random = new Random(1);

  private List<String> messages(int count) {
    return Stream.generate(
            () -> random.ints(63, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining()))
        .limit(count)
        .toList();
  }

  private static float[] transmit(List<String> messages, String options) {
    Run run =
        Run.of(String.join("\n", messages), "transmit --messages - --out - " + options + CODE);
    float[] samples = new float[run.bytes().length / 4];
    ByteBuffer.wrap(run.bytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
    return samples;
  }

  private static byte cu8(double value) {
    return (byte) Math.max(0, Math.min(255, Math.round(127.5 + value)));
  }

  @ParameterizedTest
  @CsvSource({
    "a.cf32, --samples-per-symbol 4, --samples-per-symbol 4, 4",
    "a.cu8, --samples-per-symbol 2 --rolloff 0.5, --samples-per-symbol 2 --rolloff 0.5, 2",
    "a.wav, --sample-rate 44.1k --symbol-rate 1200, --symbol-rate 1.2kHz --channel rayleigh, 36.75",
    "a.sigmf, --samples-per-symbol 3.7 --symbol-rate 1M --channel awgn, --symbol-rate 1e6, 3.7",
    "a.npy, --samples-per-symbol 5 --modulation 16qam, --samples-per-symbol 5 --modulation 16qam --start 3, 5"
  })
  void whatIsSentComesBackWithItsPlace(String name, String sending, String receiving, double rate) {
    List<String> messages = messages(5);
    Path file = folder.resolve(name);
    assertThat(
            Run.of(
                    String.join("\n", messages),
                    "transmit --messages - --out {} --gap 20.5 " + sending + CODE,
                    file)
                .exit())
        .isZero();
    Run run = Run.of("", "receive {} " + receiving + CODE, file);
    assertThat(run.field("message")).isEqualTo(messages);
    assertThat(run.field("frame")).containsExactly("0", "1", "2", "3", "4");
    double period = 20.5 + (sending.contains("16qam") ? 32 : 64);
    assertThat(run.json().get(4).get("start").asDouble() / rate)
        .isCloseTo(8 + 4 * period, within(0.01));
    assertThat(run.err()).contains("5 bursts in");
  }

  /** As from rtl_sdr: cu8 with a DC spike, 120 samples a symbol, and a signal off the centre. */
  @Test
  void aLivePipesBurstsArePrintedBeforeItEnds() {
    List<String> messages = messages(3);
    float[] sent = transmit(messages, "--samples-per-symbol 120 --gap 300");
    byte[] bytes = new byte[sent.length + 1];
    for (int i = 0; i < sent.length; i += 2) {
      double angle = Math.PI * i * -200_030 / 1.2e6;
      bytes[i] =
          cu8(
              9
                  + 10 * random.nextGaussian()
                  + 45 * (sent[i] * Math.cos(angle) - sent[i + 1] * Math.sin(angle)));
      bytes[i + 1] =
          cu8(
              10 * random.nextGaussian()
                  + 45 * (sent[i] * Math.sin(angle) + sent[i + 1] * Math.cos(angle)));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<Long> linesAtEnd = new ArrayList<>();
    InputStream end =
        new InputStream() {
          @Override
          public int read() {
            linesAtEnd.add(out.toString(StandardCharsets.UTF_8).lines().count());
            return -1;
          }
        };
    Terminal terminal =
        new Terminal(
            new SequenceInputStream(new ByteArrayInputStream(bytes), end),
            out,
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false);
    int exit =
        Main.run(
            terminal,
            ("receive - --format cu8 --sample-rate 1.2M --symbol-rate 10k --frequency -200k" + CODE)
                .split(" "));
    Run run = new Run(exit, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    assertThat(linesAtEnd).first().isEqualTo(3L);
    assertThat(run.field("message")).isEqualTo(messages);
    // At 10 dB the bound's standard deviation is 2.4 Hz.
    assertThat(run.field("frequency_hz"))
        .allSatisfy(
            hertz -> assertThat(Double.parseDouble(hertz)).isCloseTo(-200_030, within(10.0)));
    assertThat(run.err()).contains("3 bursts in", "1 bytes left over");
    assertThat(exit).isEqualTo(2);
  }

  @Test
  void annotationsJoinThoseOfTheRecordingAndNeverReplaceIt() throws IOException {
    Path meta = folder.resolve("a.sigmf-meta");
    Run.of(
        String.join("\n", messages(2)),
        "transmit --messages - --out {} --sample-rate 4k --symbol-rate 1k" + CODE,
        meta);
    String original =
        Files.readString(meta)
            .replace("[ ]", "[{\"core:sample_start\": 400, \"core:label\": \"mine\"}]")
            .replace(
                "\"core:sample_start\" : 0", "\"core:sample_start\" : 0, \"core:frequency\": 1e6");
    Files.writeString(meta, original);
    Path marked = folder.resolve("marked.sigmf-meta");
    Run run =
        Run.of(
            "",
            "receive {} --symbol-rate 1k --annotations {} --picture {}" + CODE,
            meta,
            marked,
            folder.resolve("p.png"));
    JsonNode annotations = new ObjectMapper().readTree(marked.toFile()).get("annotations");
    assertThat(annotations.findValuesAsText("core:label"))
        .containsExactly("burst 0", "mine", "burst 1");
    assertThat(annotations.findValuesAsText("core:sample_start"))
        .containsExactly("30", "400", "542");
    assertThat(annotations.get(0).get("core:sample_count").asInt()).isEqualTo(256);
    assertThat(annotations.get(0).get("core:freq_upper_edge").asDouble())
        .isCloseTo(1e6 + 675, within(0.1));
    assertThat(ImageIO.read(folder.resolve("p.png").toFile()).getWidth()).isGreaterThan(600);
    assertThat(Run.of("", "receive {} --symbol-rate 1k" + CODE, marked).out()).isEqualTo(run.out());

    assertThat(Run.of("", "receive {} --symbol-rate 1k --annotations {}" + CODE, meta, meta).err())
        .contains("is an input");
    assertThat(meta).hasContent(original);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "20kHz", "20k", "20000hz"})
  void anOffsetMayBeInHertz(String offset) {
    Air air = new Air("rate=8 offset=-0.36 bursts=2 snr=25");
    Run run =
        Run.of(
            air.bytes(),
            "receive - --format cf32 --sample-rate 400k --symbol-rate 50k --max-offset "
                + offset
                + CODE);
    assertThat(run.field("message")).isEqualTo(air.messages);
    // At 25 dB the bound's standard deviation is 2.1 Hz.
    assertThat(run.json().get(1).get("frequency_hz").asDouble()).isCloseTo(-18_000, within(10.0));
  }

  @Test
  void whatWasSeenAndNotDecodedIsPrintedInItsPlaceIfAskedFor() {
    Air ours = new Air("bursts=1");
    Air theirs = new Air("bursts=1 foreign");
    byte[] one = ours.bytes();
    byte[] bytes =
        ByteBuffer.allocate(3 * one.length).put(one).put(theirs.bytes()).put(one).array();
    String receive = "receive - --format cf32 --sample-rate 4k --symbol-rate 1k" + CODE;
    Run quiet = Run.of(bytes, receive);
    assertThat(quiet.field("frame")).containsExactly("0", "1");
    assertThat(quiet.err())
        .contains("2 bursts in", "1 seen and not decoded, which --rejected prints");

    Run run = Run.of(bytes, receive + " --rejected");
    assertThat(run.field("accepted")).containsExactly("true", "false", "true");
    assertThat(run.json().get(2)).isEqualTo(quiet.json().get(1));
    JsonNode seen = run.json().get(1);
    double start = one.length / 8.0 + theirs.starts.get(0);
    assertThat(seen.get("start").asDouble()).isCloseTo(start, within(4 * 8.0));
    assertThat(seen.get("time_s").asDouble()).isEqualTo(seen.get("start").asDouble() / 4000);
    assertThat(seen.get("length").asDouble()).isCloseTo(64, within(12.0));
    assertThat(seen.get("snr_db").asDouble()).isCloseTo(15, within(2.0));
    assertThat(seen.get("offset").asDouble()).isCloseTo(0, within(0.15));
    assertThat(seen.get("frequency_hz").asDouble())
        .isCloseTo(1000 * seen.get("offset").asDouble(), within(1e-6));
  }

  /** Rays two symbols apart lie on each other's zeros. */
  @Test
  void aBurstsImpulseResponseShowsItsEcho() throws IOException {
    Air air = new Air("echo=2 bursts=1 snr=35");
    Path file = folder.resolve("h.csv");
    Run run =
        Run.of(
            air.bytes(),
            "receive - --format cf32 --samples-per-symbol 4 --max-delay 3 --response {}" + CODE,
            file);
    assertThat(run.field("message")).isEqualTo(air.messages);
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.get(0)).isEqualTo("frame,delay,re,im");
    double first = (air.starts.get(0) - run.json().get(0).get("start").asDouble()) / 4;
    List<double[]> taps =
        lines.stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    for (double[] ray : new double[][] {{0, 1}, {2, 0.9}}) {
      assertThat(taps)
          .filteredOn(tap -> Math.abs(tap[1] - first - ray[0]) <= 0.125)
          .first()
          .satisfies(tap -> assertThat(Math.hypot(tap[2], tap[3])).isCloseTo(ray[1], within(0.1)));
    }
    assertThat(folder.resolve("h.png")).isNotEmptyFile();
  }

  /** The recording holds 1,200 bursts, of which 1% is 12. Without them it gives none. */
  @Test
  void burstsInARadiosOwnNoiseAreReceivedAt6Db() throws IOException {
    byte[] noise = Files.readAllBytes(Run.shared("channels/rtl-sdr-noise.cu8"));
    String receive = "receive - --format cu8 --samples-per-symbol 4" + CODE;
    assertThat(Run.of(noise, receive).out()).isEmpty();
    double power =
        2
            * IntStream.range(0, noise.length)
                .mapToDouble(i -> Math.pow((noise[i] & 255) - 127.5, 2))
                .average()
                .orElseThrow();
    List<String> messages = messages(1200);
    float[] sent = transmit(messages, "--samples-per-symbol 4 --gap 137.13");
    byte[] bytes = new byte[sent.length];
    double gain = Math.sqrt(power * Math.pow(10, 0.6));
    for (int i = 0; i < sent.length; i += 2) {
      double re = gain * Math.cos(0.005 * i);
      double im = gain * Math.sin(0.005 * i);
      bytes[i] = cu8((noise[i % noise.length] & 255) - 127.5 + sent[i] * re - sent[i + 1] * im);
      bytes[i + 1] =
          cu8((noise[(i + 1) % noise.length] & 255) - 127.5 + sent[i] * im + sent[i + 1] * re);
    }
    assertThat(Run.of(bytes, receive).field("message"))
        .hasSizeGreaterThanOrEqualTo(1188)
        .doesNotHaveDuplicates()
        .isSubsetOf(messages);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "receive - --symbol-rate 1k | give --sample-rate",
        "receive - --symbol-rate 1k --sample-rate 1.5k | make 1.5 samples a symbol",
        "receive - --symbol-rate 1k --sample-rate 4k --samples-per-symbol 3 | just two of the three",
        "receive - --samples-per-symbol 1 | use 2 to 10000",
        "receive - --samples-per-symbol 4 --frequency 5 | give --sample-rate",
        "receive - --samples-per-symbol 4 --sample-rate 1M --frequency 868M | from the radio's centre",
        "receive - --samples-per-symbol 4 --noise 0.1 | does not apply to bursts",
        "receive - --samples-per-symbol 4 --channel multipath | use a flat channel",
        "receive - --samples-per-symbol 4 --receiver pilots:4 | use pilot-free",
        "receive - --samples-per-symbol 4 --picture a.txt | .png, .svg or .pdf",
        "receive - --samples-per-symbol 4 --annotations a.json | .sigmf-meta",
        "receive - --picture a.png | applies to bursts",
        "receive - --rejected | applies to bursts",
        "receive - --max-delay 2 | applies to bursts",
        "receive - --max-offset 500Hz | no symbol rate",
        "receive - --samples-per-symbol 4 --max-offset 20k | give --symbol-rate or --sample-rate",
        "receive - --samples-per-symbol 4 --symbol-rate 1k --max-offset 2.1kHz | up to 2000Hz",
        "receive - --samples-per-symbol 4 --symbol-rate 1k --max-offset 500 | as in 500Hz",
        "receive - --samples-per-symbol 4 --max-offset -1 | use 0 or more",
        "receive - --samples-per-symbol 4 --max-delay 9 | use 0 to 8 symbols",
        "receive - --samples-per-symbol 4 --response a.txt | name a .csv file",
        "transmit --messages - --out - --gap 3 | give --samples-per-symbol",
        "transmit --messages - --out - --samples-per-symbol 4 --pilots 2 | found by their code"
      })
  void optionsThatDoNotFitAreRefusedWithTheFix(String command, String advice) {
    Run run = Run.of("", command + CODE);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
  }
}
