package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples in Python, as a user runs them. They need the packaged jar. */
@Tag("long")
class ExampleScriptsIT {
  private static final Path ROOT = Path.of(System.getProperty("pilotfree.root"));

  @TempDir Path folder;

  /** Their default SNRs are several dB above where bursts begin to be lost. */
  @ParameterizedTest
  @CsvSource({"gnuradio/channel_model.py, gnuradio.channels", "python/bursts.py, 'jpype, numpy'"})
  void everyBurstComesBack(String script, String modules) throws Exception {
    Path printed = folder.resolve("printed");
    ProcessBuilder builder =
        new ProcessBuilder(pythonWith(modules), ROOT.resolve("examples/" + script).toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectErrorStream(true).redirectOutput(printed.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(printed)).contains("100 of 100 right, 0 wrong");
    assertThat(process.exitValue()).isZero();
  }

  private static String pythonWith(String modules) throws InterruptedException {
    for (String python :
        List.of(System.getenv().getOrDefault("PYTHON", "python3"), "python3", "/usr/bin/python3")) {
      try {
        if (new ProcessBuilder(python, "-c", "import " + modules).start().waitFor() == 0) {
          return python;
        }
      } catch (IOException e) {
        // There is no Python of this name.
        continue;
      }
    }
    return abort(
        "No Python has " + modules + "; see docs/examples.md, and set PYTHON to one that has");
  }
}
