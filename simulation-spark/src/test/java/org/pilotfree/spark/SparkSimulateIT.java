package org.pilotfree.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.simulation.Experiment;

@Tag("full")
class SparkSimulateIT {
  @TempDir Path home;

  @Test
  void theSubmittedJarGivesTheResultsOfALocalRun() throws Exception {
    Path file = experiment(30);
    try (LoopbackCluster cluster = new LoopbackCluster(home)) {
      Process submit =
          cluster.submit(
              file.toUri().toString(), "--out", home.resolve("cluster").toUri().toString());
      cluster.await("the run", () -> !submit.isAlive());
      assertThat(submit.exitValue()).as(cluster.log("submit")).isZero();
    }
    assertSameAsLocal(file);
  }

  @Test
  @Tag("long")
  void aClusterThatLosesAnExecutorGivesTheResultsOfALocalRun() throws Exception {
    assumeTrue(
        ListDecoder.vectorBits() > 0,
        "Spark's executors always have the vector module, so the paths would differ");
    Path file = experiment(7500);
    try (LoopbackCluster cluster = new LoopbackCluster(home)) {
      cluster.start();
      Process submit = cluster.submit(file.toString(), "--out", "cluster");
      cluster.await(
          "the first point", () -> cluster.log("submit").contains("25% done") || !submit.isAlive());
      List<ProcessHandle> executors = cluster.executors();
      assertThat(executors).as(cluster.log("submit")).hasSize(2);
      assertThat(executors.get(0).destroyForcibly()).isTrue();
      assertThat(cluster.log("submit")).doesNotContain("100% done");
      cluster.await("the run", () -> !submit.isAlive());
      assertThat(submit.exitValue()).as(cluster.log("submit")).isZero();
      assertThat(cluster.log("submit")).contains("Lost executor", "executors use vectors");
    }
    assertSameAsLocal(file);
  }

  @Test
  @Tag("long")
  void aUsersPartsTravelToTheExecutors() throws Exception {
    assumeTrue(ListDecoder.vectorBits() > 0, "Spark's executors always have the vector module");
    try (LoopbackCluster cluster = new LoopbackCluster(home)) {
      cluster.start();
      Process submit = cluster.submit(OwnPartsProgram.class, home.resolve("cluster").toString());
      cluster.await("the run", () -> !submit.isAlive());
      assertThat(submit.exitValue()).as(cluster.log("submit")).isZero();
    }
    OwnPartsProgram.EXPERIMENT.run(2, home.resolve("local"));
    for (String name : List.of("run.json", "frames.csv")) {
      assertThat(home.resolve("cluster").resolve(name))
          .hasSameBinaryContentAs(home.resolve("local").resolve(name));
    }
  }

  private Path experiment(int frames) throws IOException {
    Files.writeString(
        home.resolve("my.code"), "pilotfree-code 1\nlength 16\nfrozen 0 1 2 4\nfrozen 8 = 3 6\n");
    return Files.writeString(
        home.resolve("experiment.toml"),
        """
            code = ["dynamic-rm:32,16", "file:my.code"]
            channel = "rayleigh"
            receivers = "pilot-free"
            ebn0 = [5, 20]
            frames = %d
            errors = 1000
            """
            .formatted(frames));
  }

  private void assertSameAsLocal(Path file) throws IOException {
    Experiment.read(file).run(2, home.resolve("local"));
    for (String name : List.of("run.json", "results.csv", "calibration.csv")) {
      assertThat(home.resolve("cluster").resolve(name))
          .hasSameBinaryContentAs(home.resolve("local").resolve(name));
    }
  }
}
