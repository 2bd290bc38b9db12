package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String SWEEP =
      "simulate --code dynamic-rm:32,16 --channel rayleigh --receivers pilot-free --out {}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "encode - --code rm:128,129 | 129 | 1 to 128",
        "encode - --code pac:128,64,139 | octal | 133",
        "encode - --code rm:8192,1 | 8192 | 4096",
        "encode - --code rm:8 | rm:8 | rm:N,K",
        "encode - --code turbo | turbo | dynamic-rm:N,K",
        "encode - --code nr-uplink:400,2000 | segmentation | 1088",
        "encode missing.txt --code rm:8,4 | missing.txt | path",
        "decode - --code rm:8,4 --epsilon 0 | epsilon is 0 | above 0",
        "decode - --code rm:8,4 --list 257 | 257 | 256",
        "decode - --code rm:8,4 --list 8-256 | 8-256 | 8..256",
        "decode - --code rm:8,4 --list 32..8 | 32..8 | smaller size first",
        "decode - --code rm:8,4 --rule crc-list | CRC | --crc",
        "decode - --code rm:128,64 --soft-rule bcjr | 64 | 16",
        "receive - --code rm:8,4 --noise -1 | noise is -1 | positive",
        "receive - --code rm:8,4 --blocks 3,3 | 3,3 | 4",
        "receive - --code rm:8,4 --blocks 5 | 5 | 4",
        "receive - --code rm:8,4 --channel jakes:0.1 | jakes | rayleigh",
        "receive - --code rm:2,1 | no message bit | larger K",
        "receive - --code rm:8,4 --bogus | --bogus | --help",
        "transmit --messages - --out - --code nr-uplink:20,101 | 101 | BPSK",
        SWEEP + " --ebn0 5:0:9 | 5:0:9 | 0:2:20",
        SWEEP + " --ebn0 0:1e-9:100 | limit of 1000 | fewer",
        SWEEP + " --ebn0 1 --receivers magic | magic | pilot-free",
        SWEEP + " --ebn0 1 --receivers codebook --blocks 2 | argmax | one block",
        SWEEP + " --ebn0 1 --receivers pilots:1 --noise unknown | noise | 2 pilots",
        SWEEP + " | ebn0 | --ebn0",
        "plot {} | run.json | simulate",
        "plot hdfs://cluster/results | hdfs://cluster/results | plain path",
        "reproduce figure-9 --out {} | figure-9 | product-codes"
      })
  void aRefusalNamesTheValueAndWhatWouldWorkAndWritesNothing(
      String command, String value, String advice) {
    Run run = Run.of("", command, folder.resolve("out"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(value, advice).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nr-uplink:100,200 | 100 | 200 | --soft",
        "rm:2,1 | 1 | 2 | --list 3 --reference --candidates",
        "polar:32,16 --crc 0x30 | 10 | 32 | --rule crc-list",
        "random-rm:16,11,5 | 11 | 16 | --rule forney:0.1 --soft-rule bcjr",
        "rm:16,11 | 11 | 16 | --rule list-only --soft-rule pyndiah:3",
        "product:rm:8,4 | 16 | 64 | --soft-rule pyndiah --soft"
      })
  void whatIsEncodedDecodesBack(String code, int k, int n, String options) {
    String message = "110".repeat(k).substring(0, k);
    String word = Run.of(message, "encode - --code " + code).out().strip();
    assertThat(word).hasSize(n);
    Run run =
        Run.of(
            word.replace("1", "-9 ").replace("0", "inf "),
            "decode - --code " + code + " " + options);
    assertThat(run.field("message")).containsExactly(message);
    assertThat(run.field("accepted")).containsExactly("true");
    assertThat(run.out()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void zeroLlrsAreRejectedAndOnlyAnOverconfidentCodeIsWarnedOf() {
    Run run = Run.of("0 ".repeat(128), "decode - --code rm:128,64 --probability paper");
    JsonNode word = run.json().get(0);
    assertThat(word.get("accepted").asBoolean()).isFalse();
    assertThat(word.get("log_codebook_probability").asDouble())
        .isCloseTo(-64 * Math.log(2), within(1e-4));
    assertThat(run.err()).contains("overconfident with lists of 8");
    for (String calibrated :
        List.of(
            "dynamic-rm:128,64",
            "polar:128,64",
            "nr-uplink:32,128",
            "rm:128,64",
            "rm:128,64 --probability paper --list 256")) {
      assertThat(Run.of("0 ".repeat(128), "decode - --code " + calibrated).err()).isEmpty();
    }
  }

  @Test
  void aprioriLlrsAddToTheChannels() throws IOException {
    Path prior = Files.writeString(folder.resolve("prior"), "0 3\n");
    JsonNode word =
        Run.of("1 -2", "decode - --code rm:2,1 --soft --apriori {}", prior).json().get(0);
    assertThat(word.get("app_llr").get(0).asDouble()).isCloseTo(2, within(1e-6));
    assertThat(word.get("extrinsic_llr").get(1).asDouble()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aCodeFileInUtf16GivesItsCodeAndAFaultyOneItsLine() throws IOException {
    String text = Run.of("", "info --code dynamic-rm:16,11 --code-file").out();
    Path file =
        Files.writeString(
            folder.resolve("a.code"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(Run.of("1,0,1,1,0,0,1,1,1,0,1", "encode - --code file:" + file).out())
        .isEqualTo(Run.of("10110011101", "encode - --code dynamic-rm:16,11").out());
    Files.writeString(file, text + "frozen 3 = 9\n");
    assertThat(Run.of("", "encode - --code file:" + file).err()).contains("a.code, line 8");
  }

  @Test
  void aSweepToSixtyDecibelsRunsEveryPointAndItsMseKeepsFalling() throws IOException {
    Path one = folder.resolve("one");
    Run run = Run.of("", SWEEP + " --ebn0 0:10:60 --frames 500", one);
    assertThat(run.out()).hasLineCount(8);
    assertThat(run.err()).doesNotContain("\r", "\u001b");
    List<String> rows = Files.readAllLines(one.resolve("results.csv"));
    assertThat(rows.get(0))
        .startsWith(
            "receiver,ebn0_db,esn0_db,frames,wrong,block_errors,undetected,bler,uer,mdr,ber,mse,mse_accepted,crb,lists_per_frame,");
    assertThat(rows.stream().skip(1).map(row -> -Double.parseDouble(row.split(",")[11])).toList())
        .hasSize(7)
        .isSorted();
    Path two = folder.resolve("two");
    Path gains = Files.writeString(folder.resolve("gains.csv"), "1,0\n0,0.5\n");
    Path file =
        Files.writeString(
            folder.resolve("e.toml"),
            "code = 'rm:16,11'\nchannel = 'replay-blocks:"
                + gains.getFileName()
                + "'\nreceivers = 'perfect-csi'\nebn0 = 30\nframes = 9\n");
    assertThat(Run.of("", "simulate {} --out {}", file, two).exit()).isZero();
    assertThat(Run.of("", "plot {} {}", one, two).exit()).isZero();
    assertThat(one.resolve("overlay-error-rates.pdf")).isNotEmptyFile();
  }

  @Test
  void aSavedUndetectedErrorIsAcceptedAgainOnReplay() throws IOException {
    Run.of("", SWEEP + " --ebn0 4 --frames 1000 --save-undetected 1", folder);
    String[] row = Files.readAllLines(folder.resolve("undetected/index.csv")).get(1).split(",");
    Run replay =
        Run.of(
            "",
            "receive {} --code dynamic-rm:32,16 --channel rayleigh --noise " + row[4],
            folder.resolve("undetected").resolve(row[0]));
    assertThat(replay.field("accepted")).containsExactly("true");
    assertThat(replay.field("message")).doesNotContain(row[6]);
  }

  @Test
  void aFileUriIsThePathThatItNames() {
    Path out = folder.resolve("my results");
    String command = SWEEP.replace("{}", out.toUri().toString()) + " --ebn0 5 --frames 1";
    assertThat(Run.of("", command).exit()).isZero();
    assertThat(out.resolve("results.csv")).isNotEmptyFile();
  }

  @Test
  void reproduceWritesItsTableAndVerdicts() throws IOException {
    assertThat(Run.of("", "reproduce list-calibration --depth 0.002 --out {}", folder).out())
        .hasLineCount(4)
        .contains("too few errors");
    assertThat(Files.readAllLines(folder.resolve("list-calibration.csv")).get(0))
        .startsWith("figure,curve,x_name,x,y_name,y,ours,low,high");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "simulate",
        "transmit",
        "receive",
        "encode",
        "decode",
        "plot",
        "reproduce",
        "info"
      })
  void helpHasAnExampleAndFitsEightyColumns(String command) {
    String help = Run.of("", command + " --help").out();
    assertThat(help).containsSubsequence("Example:", "pilotfree " + command);
    assertThat(help.lines()).allMatch(line -> line.length() < 80);
  }

  @Test
  void helpListsOnlyTheCommandsOwnChoicesAndMarksWhatIsRequired() {
    assertThat(Run.of("", "receive --help").out())
        .containsPattern("\\* +--code")
        .contains("  unknown", "  frozen-bits", "  pilots-joint:P")
        .doesNotContain("jakes", "product:", "perfect-csi", "pilots-matched");
    assertThat(Run.of("", "simulate --help").out())
        .contains("  jakes", "  product:", "  pilots:P")
        .doesNotContain("\n  unknown  ");
  }

  @Test
  void onATerminalTheProgressAndTheTableFitEightyColumns() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            screen,
            new PrintStream(screen, true, StandardCharsets.UTF_8),
            true);
    String command =
        SWEEP.replace("{}", folder.toString())
            + " --receivers pilots-refined:best --channel phase --ebn0 -2.25,40 --frames 3000 --errors 0";
    assertThat(Main.run(terminal, command.split(" "))).isZero();
    assertThat(
            screen
                .toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("pilotfree:")))
        .anyMatch(line -> line.contains("%"))
        .anyMatch(line -> line.contains("MSE accepted"))
        .allMatch(line -> line.length() < 80);
  }
}
