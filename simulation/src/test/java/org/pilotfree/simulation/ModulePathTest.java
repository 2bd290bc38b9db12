package org.pilotfree.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A library with no descriptor does not bring its own libraries onto the module path. */
@Tag("full")
class ModulePathTest {
  /** Replays the gains in a file, into a folder. */
  private static final String PROGRAM =
      """
      class Program {
        public static void main(String[] args) throws Exception {
          org.pilotfree.simulation.Experiment.of("rm:16,5", "replay-blocks:" + args[0], "perfect-csi")
              .with("ebn0", 3).with("frames", 10).run(1, java.nio.file.Path.of(args[1]));
        }
      }""";

  @Test
  void asModulesTheLibrariesReadHdf5AndDraw(@TempDir Path folder) throws Exception {
    Path gains = folder.resolve("gains.h5");
    try (WritableHdfFile file = HdfFile.write(gains)) {
      file.putDataset("h", new double[][] {{1, 0}, {0, 1}, {-1, 0}});
    }
    String modules =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    !entry.matches(".*(test-classes|junit|jqwik|assertj|byte-buddy|opentest).*"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "--module-path=" + modules,
            "--add-modules=org.pilotfree.simulation",
            Files.writeString(folder.resolve("Program.java"), PROGRAM).toString(),
            gains.toString(),
            folder.resolve("out").toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    assertThat(folder.resolve("out/mse.pdf")).isNotEmptyFile();
  }
}
