package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar as a process of its own, away from the checkout. */
@Timeout(600)
class RunnableJarIT {
  private static final Path ROOT = Path.of(System.getProperty("pilotfree.root"));

  private final Map<String, String> environment = new HashMap<>();

  @TempDir Path folder;

  @BeforeEach
  void copyTheJar() throws IOException {
    Files.copy(Path.of("target", "pilotfree.jar"), folder.resolve("pilotfree.jar"));
    Files.copy(ROOT.resolve("config/jvm.options"), folder.resolve("jvm.options"));
  }

  @Test
  void runsOnTheVectorPathWithNoFlagAndHoldsNoSpark() throws Exception {
    assertThat(finish(start("", "info"))).contains("-bit vectors");
    assertThat(folder.resolve("errors")).isEmptyFile();
    try (JarFile jar = new JarFile(folder.resolve("pilotfree.jar").toFile())) {
      assertThat(jar.stream()).noneMatch(entry -> entry.getName().contains("spark"));
    }
  }

  /** The JVM prints its complaints about a flag or an archive to standard output, among results. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLaunchersFlagsAndArchiveAreTakenWithNoComplaint() throws Exception {
    ProcessBuilder launcher =
        new ProcessBuilder(ROOT.resolve("pilotfree").toString(), "info").directory(folder.toFile());
    launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
    launcher.environment().put("JAVA_OPTS", "-Xlog:class+load:file=classes");
    assertThat(finish(launcher.redirectError(folder.resolve("errors").toFile()).start()))
        .isEqualTo(finish(start("", "info")));
    assumeTrue(Files.exists(Path.of("target", "pilotfree.jsa")), "This JDK made no class archive");
    assertThat(Files.readString(folder.resolve("classes")))
        .contains("org.pilotfree.cli.Main source: shared objects file");
  }

  @Test
  void aGermanOrTurkishLocaleChangesNoByte() throws Exception {
    String command =
        "simulate --code RM:16,11 --channel RICIAN:1.5 --receivers PILOT-FREE --ebn0 1.5,60 --frames 50 --out ";
    assertThat(finish(start("@jvm.options -Duser.language=tr -Duser.country=TR", command + "tr")))
        .isEqualTo(
            finish(start("@jvm.options -Duser.language=de -Duser.country=DE", command + "de")))
        .contains("1.5");
    assertSameFiles("tr", "de");
  }

  @Test
  void eachResultIsPrintedAsItsFrameArrives() throws Exception {
    byte[] frame =
        Run.of("101100111000101", "transmit --messages - --out - --code dynamic-rm:32,16").bytes();
    Process process = start("", "receive - --code dynamic-rm:32,16");
    BufferedReader out = process.inputReader(StandardCharsets.UTF_8);
    for (int f = 0; f < 2; f++) {
      process.getOutputStream().write(frame);
      process.getOutputStream().flush();
      assertThat(out.readLine()).contains("\"frame\":" + f, "101100111000101");
    }
    process.getOutputStream().close();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withNoFontsInstalledARunDrawsTheSamePlots() throws Exception {
    String command =
        "simulate --code rm:16,11 --channel phase --receivers pilots:2 --ebn0 3 --frames 20 --out ";
    Run.of("", command + "{}", folder.resolve("usual"));
    Path none = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    environment.put("FONTCONFIG_FILE", none.toString());
    assertThat(finish(start("-Duser.home=" + folder, command + "bare"))).contains("pilots:2");
    for (String name : List.of("mse.png", "mse.pdf")) {
      assertThat(folder.resolve("bare/" + name))
          .hasSameBinaryContentAs(folder.resolve("usual/" + name));
    }
  }

  /** The killed runs could never finish; the last one asks for a little more than they did. */
  @Test
  @Tag("long")
  void aRunKilledTenTimesEndsAsAnUnbrokenOneDoes() throws Exception {
    String command =
        "simulate --code dynamic-rm:32,16 --channel rayleigh --receivers pilot-free --ebn0 5 --errors 0";
    Path record = folder.resolve("killed/run.json");
    for (int kill = 0; kill < 10; kill++) {

      Process process = start("@jvm.options", command + " --frames 1e12 --threads 2 --out killed");
      long before = storedFrames(record);
      while (process.isAlive() && storedFrames(record) == before) {
        Thread.sleep(20);
      }
      if (kill == 0) {
        assertThat(Run.of("", command + " --out {}", folder.resolve("killed")).err())
            .contains("in use");
      }
      assertThat(process.destroyForcibly().waitFor()).isNotZero();
    }
    command += " --frames " + (storedFrames(record) + 2500);
    assertThat(finish(start("@jvm.options", command + " --threads 2 --out killed")))
        .isEqualTo(finish(start("", command + " --threads 1 --out whole")));
    assertSameFiles("killed", "whole");
  }

  private static long storedFrames(Path record) throws IOException {
    return Files.exists(record)
        ? new ObjectMapper()
            .readTree(Files.readAllBytes(record))
            .at("/points/0/whole/frames")
            .asLong()
        : 0;
  }

  private void assertSameFiles(String one, String other) {
    for (String name :
        List.of(
            "run.json", "results.csv", "calibration.csv", "report.html", "mse.svg", "mse.pdf")) {
      assertThat(folder.resolve(one).resolve(name))
          .hasSameBinaryContentAs(folder.resolve(other).resolve(name));
    }
  }

  private Process start(String jvmFlags, String command) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    words.addAll(List.of((jvmFlags + " -jar pilotfree.jar " + command).strip().split(" ")));
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.endsWith("JAVA_OPTIONS") || name.equals("JAVA_TOOL_OPTIONS"));
    builder.environment().putAll(environment);
    return builder.start();
  }

  private String finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(Files.readString(folder.resolve("errors"))).isZero();
    return out;
  }
}
