package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code receive} says when few bursts are decoded, or none. */
class BurstHintsTest {
  private static final String RECEIVE = "receive {} --code dynamic-rm:128,64 ";

  @TempDir Path folder;

  private Run receive(Air air, String options) throws IOException {
    return Run.of("", RECEIVE + options, Files.write(folder.resolve("air.cf32"), air.bytes()));
  }

  private static String hint(Run run) {
    List<String> lines = run.err().lines().toList();
    assertThat(lines).hasSize(2);
    return lines.get(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "offset=-0.06 | --samples-per-symbol 4 | --max-offset",
        "offset=6.3 rate=24 snr=8 bursts=2 gap=3000 | --symbol-rate 1k --sample-rate 24k | --max-offset",
        "offset=0.3 tuned=1 bursts=5 gap=400 | --samples-per-symbol 4 | --max-offset",
        "offset=0.3 tuned=4 bursts=5 | --samples-per-symbol 4 | --max-offset",
        "inverted offset=1 | --symbol-rate 1k --sample-rate 4k --frequency 1k | --conjugate",
        "rate=4.13 | --samples-per-symbol 4 | --samples-per-symbol",
        "rate=8 | --samples-per-symbol 4 | --samples-per-symbol"
      })
  void theCauseAloneIsNamedAndItsValueReceivesTheBursts(String faults, String options, String named)
      throws IOException {
    Air air = new Air(faults);
    String hint = hint(receive(air, options));
    List<MatchResult> advice =
        Pattern.compile("(?:give|add) (--[a-z-]+)( [\\d.]*\\d[kHz]*)?")
            .matcher(hint)
            .results()
            .toList();
    assertThat(advice.stream().map(option -> option.group(1)))
        .as(hint)
        .containsExactly(named.split(" "));
    String mended = options;
    for (MatchResult option : advice) {
      mended =
          (mended.replaceFirst(option.group(1) + " \\S+ ?", "")
                  + " "
                  + option.group().split(" ", 2)[1])
              .strip();
    }
    assertThat(receive(air, mended).field("message")).as(hint).isEqualTo(air.messages);
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "offset=0.7 rate=8 neighbour=-2.5 | --samples-per-symbol 8 | --max-offset",
        "offset=0.06 gap=0 bursts=12 | --samples-per-symbol 4 | --max-offset",
        "rate=3.3 | --symbol-rate 1k --sample-rate 10k | --symbol-rate",
        "echo=3 between=1.5 snr=20 | --samples-per-symbol 4 | --max-delay",
        "fading=0.018 snr=30 | --samples-per-symbol 4 | --doppler",
        "inverted offset=0.4 | --samples-per-symbol 4 | --conjugate --max-offset",
        "rate=5 offset=-0.3 | --samples-per-symbol 4 | --samples-per-symbol --max-offset"
      })
  void soAreTheCausesThatTakeLongerToFind(String faults, String options, String named)
      throws IOException {
    theCauseAloneIsNamedAndItsValueReceivesTheBursts(faults, options, named);
  }

  @Test
  void anOffsetIsGivenInHertzWithTheFrequencyToTuneTo() throws IOException {
    assertThat(
            hint(
                receive(
                    new Air("offset=1.24 rate=8 snr=30"),
                    "--symbol-rate 10k --sample-rate 80k --frequency 10k")))
        .endsWith("off by 2.4kHz; give --max-offset 2.9kHz, or --frequency 12.4k");
  }

  @Test
  void aDcTermNeedsNoHint() throws IOException {
    Air air = new Air("dc=3");
    assertThat(receive(air, "--samples-per-symbol 4").field("message")).isEqualTo(air.messages);
  }

  @Test
  void noiseAndAShortInputAreCalledThat() throws IOException {
    String options = "--samples-per-symbol 4";
    assertThat(hint(receive(new Air("bursts=0 gap=2000"), options)))
        .contains("nothing rose above the noise");
    assertThat(hint(receive(new Air("bursts=0 gap=0"), options))).contains("shorter than a burst");
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "foreign bursts=2 | 2 signals were seen, about 6. symbols long, at an Es/N0 of about 1[456] dB.*check --code",
        "foreign bursts=2 offset=2 rate=8 | about 2 loud stretches, such as one at [12](\\.[19])? cycles a symbol"
      })
  void whereNoCauseFitsItSaysWhatWasSeen(String faults, String pattern) throws IOException {
    assertThat(
            hint(
                receive(
                    new Air(faults), "--samples-per-symbol " + (faults.contains("rate") ? 8 : 4))))
        .containsPattern(pattern)
        .doesNotContain("give --", "add --");
  }

  @Tag("full")
  @Test
  void aLinkThatWorksGetsNoHintWhateverElseIsOnTheAir() throws IOException {
    Run run = receive(new Air("rate=8 neighbour=2.5 gap=600"), "--samples-per-symbol 8");
    assertThat(run.err().lines()).singleElement().asString().contains("4 bursts in");
  }

  @Test
  void aPipeIsToldOnceBeforeItEnds() {
    CompletableFuture<String> told = new CompletableFuture<>();
    List<String> notes = new CopyOnWriteArrayList<>();
    PrintStream err =
        new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8) {
          @Override
          public void println(String line) {
            notes.add(line);
            told.complete(line);
          }
        };
    InputStream waiting =
        new InputStream() {
          @Override
          public int read() {
            told.orTimeout(2, TimeUnit.MINUTES).join();
            return -1;
          }
        };
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(new Air("inverted bursts=50").bytes()), waiting);
    Main.run(
        new Terminal(pipe, OutputStream.nullOutputStream(), err, false),
        (RECEIVE.replace("{}", "-") + "--format cf32 --samples-per-symbol 4").split(" "));
    assertThat(notes).hasSize(2);
    assertThat(notes.get(0)).contains("so far", "add --conjugate");
    assertThat(notes.get(1)).contains("0 bursts in");
  }
}
