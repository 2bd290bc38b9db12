package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pilotfree.simulation.run.LocalWorkers;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.store.ResultFolder;

class ResultFolderTest {
  private static final Experiment SMALL =
      Experiment.of("dynamic-rm:32,16", "rayleigh", "pilot-free", "pilots:2")
          .with("ebn0", 5, 20)
          .with("frames", 3500)
          .with("errors", 400)
          .with("save_undetected", 2);

  @TempDir Path folder;

  @Test
  void threadsExtensionsAndAFailedWriteLeaveTheSameFiles() throws IOException {
    SMALL.run(1, folder.resolve("whole"));
    Path pieces = folder.resolve("pieces");
    SMALL
        .with("receivers", "pilot-free")
        .with("ebn0", 20)
        .with("frames", 1234)
        .with("errors", 10)
        .run(2, pieces);
    Path blocker =
        Files.createDirectories(pieces.resolve("results.csv.partial").resolve("in the way"));
    assertThatIOException()
        .isThrownBy(() -> SMALL.with("frames", 1700).run(3, pieces))
        .withMessageContaining("carries on");
    Files.delete(blocker);
    Files.delete(blocker.getParent());
    SMALL.run(2, pieces);
    assertThat(contents(pieces))
        .isEqualTo(contents(folder.resolve("whole")))
        .containsKeys("mse.pdf", "error-rates.svg", "report.html", "undetected/index.csv");
  }

  @Test
  void aFolderOfAnotherExperimentOrInUseIsLeftAsItIs() throws IOException {
    Experiment tiny = SMALL.with("frames", 10);
    tiny.run(1, folder);
    Map<String, Integer> before = contents(folder);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tiny.with("seed", 2).run(1, folder))
        .withMessageContainingAll("another experiment", "seed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tiny.with("channel", "phase").run(1, folder))
        .withMessageContaining("channel");
    assertThat(contents(folder)).isEqualTo(before);
    try (Workers workers = new LocalWorkers(1)) {
      Sweep more = new Sweep(ResultFolder.read(folder).settings().with(SettingKey.FRAMES, "11"));
      ResultFolder.run(
          folder,
          more,
          workers,
          (point, done, finished) ->
              assertThatIllegalArgumentException()
                  .isThrownBy(() -> tiny.run(1, folder))
                  .withMessageContaining("in use"),
          note -> {});
    }
    Files.delete(folder.resolve("run.json"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tiny.run(1, folder))
        .withMessageContaining("results.csv");
  }

  @Test
  void aRunStoredInFormatOneOpensAndCarriesOn() throws IOException {
    Files.copy(Path.of("src/test/resources/format-1/run.json"), folder.resolve("run.json"));
    Experiment stored =
        Experiment.of("dynamic-rm:32,16", "rayleigh", "pilot-free")
            .with("ebn0", 5)
            .with("errors", 0);
    assertThat(stored.with("frames", 1).run(1, folder).get(0).get("frames")).isEqualTo(1100);
    PointResult point = stored.with("frames", 1).run(1, folder).get(0);
    assertThat(point.get("work_per_frame"))
        .isCloseTo(8 * point.get("lists_per_frame"), within(1e-9));
    assertThat(stored.with("frames", 2000).run(1, folder).get(0).get("frames")).isEqualTo(2000);
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    Path code =
        Files.writeString(
            folder.resolve("<script>,\"&.code"), "pilotfree-code 1\nlength 8\nfrozen 0 1 2 4\n");
    Path out = folder.resolve("out");
    Experiment.of("file:" + code, "phase", "pilot-free")
        .with("ebn0", 0, 60)
        .with("frames", 20)
        .run(1, out);
    assertThat(Files.readString(out.resolve("report.html")))
        .doesNotContain("<script")
        .contains("&lt;script&gt;,&quot;&amp;");
    assertThat(Files.readString(out.resolve("results.csv"))).contains("<script>,\"\"&.code\"");
    assertThat(Files.readString(out.resolve("mse.svg"))).doesNotContain("<script");
  }

  @Test
  void aPointStopsOnErrorsFramesOrTime() {
    Experiment endless =
        SMALL.with("receivers", "perfect-csi").with("ebn0", 5).with("frames", 1e12);
    assertThat(endless.run(2).get(0).get("block_errors")).isBetween(400.0, 1400.0);
    assertThat(endless.with("errors", 0).with("seconds", 0.05).run(2).get(0).get("frames"))
        .isBetween(1e3, 1e9);
    assertThat(endless.with("errors", 0).with("frames", 2345).run(2).get(0).get("frames"))
        .isEqualTo(2345);
  }

  @Test
  void aSweepOfPilotsReportsItsBest() {
    List<PointResult> results =
        SMALL
            .with("receivers", "pilots:best", "pilots:2", "pilots:4", "pilots:24")
            .with("ebn0", 10)
            .with("frames", 1000)
            .with("errors", 0)
            .run(2);
    assertThat(results)
        .hasSize(4)
        .allMatch(point -> point.get("wrong") >= results.get(0).get("wrong"));
  }

  private static Map<String, Integer> contents(Path root) throws IOException {
    Map<String, Integer> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        hashes.put(root.relativize(file).toString(), Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }
}
