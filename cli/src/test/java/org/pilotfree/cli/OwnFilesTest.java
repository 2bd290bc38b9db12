package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' own files and other tools' conventions, through the commands. */
class OwnFilesTest {
  private static final String CODE = " --code dynamic-rm:32,16";
  private static final String MESSAGE = "101100111000101";
  private static final String SWEEP =
      "simulate --code rm:8,4 --receivers perfect-csi --ebn0 1 --frames 1 --out {}";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sc8", "fc64", "npz", "wav", "mat", "csv", "sigmf.gz"})
  void whatIsTransmittedUnderAnEndingIsReceivedFromIt(String ending) {
    Path file = folder.resolve("a." + ending);
    String options = CODE + " --modulation 16qam";
    assertThat(
            Run.of("0x59C5", "transmit --messages - --sample-rate 1e6 --out {}" + options, file)
                .exit())
        .isZero();
    assertThat(Run.of("", "receive {}" + options, file).field("message")).containsExactly(MESSAGE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pilots-joint:3", "pilots-joint:3 --channel doppler:0.01", "pilots-refined:3"})
  void aFrameWithPilotsIsTransmittedAndReceived(String receiver) {
    byte[] frame =
        Run.of(MESSAGE + "1", "transmit --messages - --out - --pilots 3 --blocks 2" + CODE).bytes();
    assertThat(frame).hasSize(8 * (16 + 6));
    Run run = Run.of(frame, "receive - --blocks 2 --receiver " + receiver + CODE);
    assertThat(run.field("message")).containsExactly(MESSAGE + "1");
    assertThat(run.field("accepted")).containsExactly("true");
  }

  @Test
  void oneOfSeveralChannelsMustBePicked() throws IOException {
    Run.of(MESSAGE, "transmit --messages - --out {}" + CODE, folder.resolve("a.txt"));
    String text = Files.readString(folder.resolve("a.txt"));
    String two = "i0 q0 i1 q1\n" + text.replaceAll("(?m)^(?=.)", "0 0 ");
    assertThat(Run.of(two, "receive -" + CODE).err())
        .contains("2 channels", "--file-channel", "--antennas 2");
    assertThat(Run.of(two, "receive - --file-channel 1" + CODE).field("message"))
        .containsExactly(MESSAGE);
  }

  @Test
  void antennasComeSideBySideInRawSamplesAndInColumns() throws IOException {
    ByteBuffer sent =
        ByteBuffer.wrap(Run.of(MESSAGE, "transmit --messages - --out -" + CODE).bytes())
            .order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer raw = ByteBuffer.allocate(2 * sent.capacity()).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder text = new StringBuilder();
    while (sent.hasRemaining()) {
      float re = sent.getFloat();
      float im = sent.getFloat();
      raw.putFloat(2 * re).putFloat(2 * im).putFloat(-im).putFloat(re);
      text.append(2 * re + "," + 2 * im + "," + -im + "," + re + "\n");
    }
    Path response = folder.resolve("h.csv");
    for (Path file :
        List.of(
            Files.write(folder.resolve("a.cf32"), raw.array()),
            Files.writeString(folder.resolve("a.csv"), text))) {
      Run run =
          Run.of("", "receive {} --antennas 2 --blocks 2 --response {}" + CODE, file, response);
      assertThat(run.field("message")).as(run.err()).containsExactly(MESSAGE);
      assertThat(run.json().get(0).get("gain"))
          .map(
              gain -> Math.round(gain.get(0).asDouble()) + " " + Math.round(gain.get(1).asDouble()))
          .containsExactly("2 0", "2 0", "0 1", "0 1");
      assertThat(Files.readAllLines(response)).hasSize(33).last().asString().endsWith(",1");
    }
  }

  @Test
  void noOutputReplacesAnInputUnderAnyName() throws IOException {
    Path samples = folder.resolve("s.csv");
    Run.of(MESSAGE, "transmit --messages - --out {}" + CODE, samples);
    byte[] before = Files.readAllBytes(samples);
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), samples);
    Path messages = Files.writeString(folder.resolve("m.sigmf-data"), MESSAGE);
    Path code =
        Files.writeString(
            folder.resolve("h-phase.svg"), Run.of("", "info --code-file" + CODE).out());
    Path meta =
        Files.writeString(
            folder.resolve("r.sigmf-meta"),
            "{\"global\": {\"core:datatype\": \"ci8\", \"core:dataset\": \"s.csv\"}}");
    for (Run run :
        List.of(
            Run.of("", "receive {} --response {}" + CODE, samples, samples),
            Run.of("", "receive {} --response {}" + CODE, link, samples),
            Run.of("", "receive {} --response {}" + CODE, meta, samples),
            Run.of(
                "",
                "receive {} --response {} --code file:" + code,
                samples,
                folder.resolve("h.csv")),
            Run.of(
                "",
                "transmit --messages {} --out {}" + CODE,
                messages,
                folder.resolve("m.sigmf-meta")))) {
      assertThat(run.err()).contains("is an input");
      assertThat(run.exit()).isEqualTo(2);
    }
    assertThat(samples).hasBinaryContent(before);
    assertThat(messages).hasContent(MESSAGE);
  }

  @Test
  void aLongSeedKeepsAllItsDigitsAndADamagedRunNamesItsLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("e.toml"),
            "channel\u00A0= \u201Cawgn\u201D\nseed = 1234567890123456789\n");
    Path out = folder.resolve("out");
    assertThat(Run.of("", SWEEP + " {}", out, file).exit()).isZero();
    String record = Files.readString(out.resolve("run.json"));
    assertThat(record).contains("\"1234567890123456789\"");
    Files.writeString(out.resolve("run.json"), record.replace("\"version\" :", "\"version\""));
    assertThat(Run.of("", "plot {}", out).err()).contains("run.json, line 3");
  }

  @Test
  void aReplayedFileLosesNoRowWithoutAWord() throws IOException {
    Path gains = folder.resolve("gains.csv");
    String command = SWEEP + " --channel replay-blocks:" + gains;
    for (String bad : List.of("#DIV/0!,#DIV/0!", "n/a,0.47")) {
      Files.writeString(gains, "re,im\n" + bad + "\n1,0\n");
      assertThat(Run.of("", command, folder.resolve("out")).err()).contains("gains.csv, line 2: ");
    }
    Files.writeString(gains, "Measured on the roof\n1,0\n");
    assertThat(Run.of("", command, folder.resolve("out")).err())
        .contains("line 1 is taken as a heading");
  }

  @ParameterizedTest
  @CsvSource({
    "rm:8.4,1011,10100101",
    "rm:8.4 --systematic,1011,00110011",
    "rm:8.4 --bit-reversed,1000,10101010",
    "order:ORDER.4,1011,10100101",
    "polar:8.8 --systematic --crc crc6,01,01100001"
  })
  void eachConventionGivesItsWordAndDecodesItWithEitherSign(
      String code, String message, String word) throws IOException {
    Path order = Files.writeString(folder.resolve("a,b.pc"), "8\nawgn\n0.5\n7 6 5 3 4 2 1 0\n");
    String options = " - --code " + code.replace('.', ',').replace("ORDER", order.toString());
    assertThat(Run.of(message, "encode" + options).out()).isEqualTo(word + "\n");
    assertThat(
            Run.of(word.replace("1", "-4\n").replace("0", "4\n"), "decode" + options)
                .field("message"))
        .containsExactly(message);
    Run flipped =
        Run.of(
            word.replace("1", "4 ").replace("0", "-4 "),
            "decode" + options + " --flip-llrs --soft");
    assertThat(flipped.field("message")).containsExactly(message);
    assertThat(flipped.json().get(0).get("app_llr").get(0).asDouble() > 0)
        .isEqualTo(word.startsWith("1"));
  }

  @Test
  void aCrcIsSpelledOutAndTheStandardsNotationIsNoticed() {
    assertThat(Run.of("", "info --code polar:128,64 --crc crc11").out())
        .contains("x^11 + x^10 + x^9 + x^5 + 1", "0x710");
    assertThat(Run.of("", "decode - --code polar:128,64 --crc 0x621").err())
        .contains("--crc crc11");
  }

  @Test
  void hexadecimalHasItsHighestBitFirst() {
    assertThat(Run.of("0xDEADBEEF", "encode - --code nr-pbch:1").out())
        .hasSize(865)
        .isEqualTo(Run.of("11011110101011011011111011101111", "encode - --code nr-pbch:1").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "receive iq.wav C | files",
        "receive rf64.wav C | files",
        "receive iq.mat C | files",
        "receive iq.npz C | files",
        "receive fortran.npy C | files",
        "receive columns.npy C | files",
        "receive z.sigmf.xz C | files",
        "receive st.sigmf-meta C | files",
        "receive h2.sigmf-meta C | files",
        "receive appended.npy C | four",
        "receive conjugated.cf32 C --conjugate | frames",
        "receive dc-offset.cf32 C --remove-dc | frames",
        "receive one-bad-bit.cf32 C | frames",
        "receive one-bad-symbol.cf32 C | frames",
        "receive impulse.cf32 C | frames",
        "decode llr.npy C | words",
        "decode llr-opposite-sign.txt C --flip-llrs | llr-opposite-sign",
        "decode systematic.txt --code polar:128,64 --systematic | words",
        "decode bit-reversed.txt --code rm:128,64 --bit-reversed | words",
        "decode crc11.txt --code polar:128,64 --crc crc11 | crc11"
      })
  void filesThatOtherProgramsWroteGiveWhatWasSent(String command, String sent) throws IOException {
    String name = command.split(" ")[1];
    Run run =
        Run.of(
            "",
            command.replace(name, "{}").replace(" C", " --code dynamic-rm:128,64"),
            Run.shared("inputs/" + name));
    assertThat(run.field("message"))
        .isEqualTo(Files.readAllLines(Run.shared("inputs/" + sent + ".sent")));
    assertThat(run.field("accepted")).containsOnly("true");
  }
}
