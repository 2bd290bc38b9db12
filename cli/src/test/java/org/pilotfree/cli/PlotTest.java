package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of two small runs, read from the descriptions in their SVG files. */
class PlotTest {
  @TempDir static Path folder;

  @BeforeAll
  static void simulate() {
    String command =
        "simulate --code dynamic-rm:64,22 --receivers pilot-free@2..8,pilots:8 --ebn0 0,3,9 --frames 100 --out {} --channel ";
    assertThat(Run.of("", command + "phase", folder.resolve("one")).exit()).isZero();
    assertThat(Run.of("", command + "rayleigh --blocks 2", folder.resolve("two")).exit()).isZero();
  }

  @Test
  void aRunsOwnPlotsNameItsSettingsAndItsReportLeadsWithThem() throws IOException {
    assertThat(texts("one/error-rates.svg"))
        .contains(
            "Error rates: dynamic-rm:64,22, phase, 1 block, QPSK, L = 8 unless named",
            "pilots:8, wrong")
        .containsOnlyOnce("RCU bound", "meta-converse");
    String report = Files.readString(folder.resolve("two/report.html"));
    assertThat(Stream.of("Settings", "<img", "<h2>Results").map(report::indexOf).toList())
        .doesNotContain(-1)
        .isSorted();
  }

  @Test
  void aSweptSettingIsAnAxisAndTheRocHasACurveForEachPoint() throws IOException {
    Path run = folder.resolve("swept");
    String simulate =
        "simulate --code dynamic-rm:32,16 --channel rayleigh --receivers pilot-free --esn0 3 --frames 100 --out {}";
    assertThat(Run.of("", simulate + " --modulation qpsk,bpsk --blocks 1 --blocks 2", run).out())
        .startsWith("modulation  blocks  receiver    Es/N0")
        .hasLineCount(5);
    assertThat(texts("swept/mse.svg")).contains("Blocks");
    Run.of("", "plot {} --x modulation --figure ber,roc --curves blocks=2 --pgfplots", run);
    assertThat(run.resolve("figure-ber.tex")).content().contains("xticklabels={{qpsk},{bpsk}}");
    assertThat(texts("swept/figure-roc.svg")).contains("pilot-free, QPSK", "pilot-free, BPSK");
    assertThat(Run.of("", "plot {} --curves blocks=3", run).err()).contains("use 1 or 2");
    assertThat(Run.of("", simulate + " --ebn0 1", run).err()).contains("give one");
  }

  @Test
  void theSnrAtARateLiesBetweenItsPointsOrIsLeftOut() throws IOException {
    Run run =
        Run.of(
            "",
            "plot {} --snr-at 0.3,1e-5 --measures bler --curves pilots:8",
            folder.resolve("two"));
    assertThat(run.out())
        .containsPattern("pilots:8 +bler +0.3 +[0-8]\\.\\d\\d ")
        .containsPattern("1e-05 +- ");
    assertThat(run.err()).contains("more SNRs");
    assertThat(Files.readAllLines(folder.resolve("two/snr-at.csv"))).hasSize(3);
  }

  @Test
  void boundsThatCoincideAreOneEntryAndOthersEachHaveTheirOwn() throws IOException {
    assertThat(
            Run.of(
                    "",
                    "plot {} {} --figure mse --curves pilots:8",
                    folder.resolve("one"),
                    folder.resolve("two"))
                .exit())
        .isZero();
    assertThat(texts("one/overlay-mse.svg"))
        .contains("Cramér-Rao bound, phase, 1 block", "Cramér-Rao bound, rayleigh, 2 blocks")
        .noneMatch(text -> text.contains("pilot-free"));
    // For one Eb/N0 pilots change no bound, but for one Es/N0 they lengthen the frame.
    Run.of("", "plot {} --figure mse --snr esn0", folder.resolve("one"));
    assertThat(texts("one/figure-mse.svg")).contains("Es/N0 (dB)", "Cramér-Rao bound, pilots:8");
  }

  @Test
  void aColumnHasTheCurvesLimitsAndNamesThatWereAskedFor() throws IOException {
    Run run =
        Run.of(
            "",
            "plot {} --out {} --figure error-rates --measures wrong,rcu --preset column --xlim 0:4 --ylim 1e-3:1 --rename pilots:8=Baseline --legend top-right --pgfplots",
            folder.resolve("one"),
            folder.resolve("paper"));
    assertThat(run.out().lines()).hasSize(1);
    assertThat(texts("paper/figure-error-rates.svg"))
        .contains("Baseline", "RCU bound", "Share of wrong frames")
        .doesNotContain("meta-converse")
        .noneMatch(text -> text.contains("Error rates"));
    assertThat(folder.resolve("paper/figure-error-rates.svg"))
        .content()
        .contains("width=\"251pt\"");
    assertThat(folder.resolve("paper/figure-error-rates.tex"))
        .content()
        .contains("xmin=0, xmax=4", "ymin=0.001, ymax=1,", "\\addlegendentry{Baseline}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--curves pilots:9 | use pilot-free@2..8 or pilots:8",
        "--figure mes | use mse, error-rates",
        "--measures fer | use all, accepted",
        "--figure mse --measures rcu | Nothing is left",
        "--ylim 0:1 | both above 0",
        "--xlim 3:1 | a low and a higher",
        "--size 400x300 | 1 to 20 inches",
        "--size 1x1 | larger size",
        "--legend north | top-left",
        "--title A --no-title | one of them",
        "--rename A | OLD=NEW"
      })
  void aBadOptionIsRefusedWithTheFixAndWritesNothing(String options, String advice) {
    Run run =
        Run.of("", "plot {} --out {} " + options, folder.resolve("one"), folder.resolve("refused"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  private static List<String> texts(String file) throws IOException {
    return Files.readString(folder.resolve(file)).split("</?desc>")[1].lines().toList();
  }
}
