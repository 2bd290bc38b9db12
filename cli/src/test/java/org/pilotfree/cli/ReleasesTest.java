package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.io.file.Release;

/**
 * Holds this code to what each release offered and wrote, as {@link ReleaseSnapshot} recorded it. A
 * failure here is a break for users: mend the code, never the record.
 */
class ReleasesTest {
  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> releases = Files.list(Path.of("src/test/releases"))) {
      return releases.sorted().toList();
    }
  }

  @Test
  void everySignatureCommandOptionAndFieldIsStillThere() throws Exception {
    Set<String> now = ReleaseSnapshot.surface(folder);
    assertThat(releases()).isNotEmpty();
    for (Path release : releases()) {
      List<String> then = Files.readAllLines(release.resolve("surface.txt"));
      assertThat(then.stream().filter(fact -> !now.contains(fact)))
          .as("gone since %s", release.getFileName())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsFramesAreReceivedAndSentTheSame(Path release) throws IOException {
    Path frames = release.resolve("frames");
    for (String line : Files.readAllLines(frames.resolve("index.tsv"))) {
      String[] row = line.split("\t");
      Run received = Run.of("", "receive {} " + row[1], frames.resolve(row[0]));
      assertThat(received.field("message")).as(row[1]).containsExactly(row[2]);
      assertThat(received.field("accepted")).as(row[1]).containsExactly("true");
      if (row[0].endsWith(".cf32")) {
        assertThat(frames.resolve(row[0]))
            .hasBinaryContent(Run.of(row[2], "transmit --messages - --out - " + row[1]).bytes());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsCodeFileIsTheSameCode(Path release) {
    String message = "1011001110001011\n0110100100111101";
    assertThat(Run.of(message, "encode - --code file:" + release.resolve("stored.code")).out())
        .isNotEmpty()
        .isEqualTo(Run.of(message, "encode - --code random-rm:32,16,3").out());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsResultFolderOpensWhole(Path release) throws IOException {
    Path run = copyOfRun(release);
    assertThat(Run.of("", "plot {}", run).exit()).isZero();
    for (String name : List.of("results.csv", "calibration.csv")) {
      List<CSVRecord> then = table(release.resolve("run").resolve(name));
      List<CSVRecord> now = table(run.resolve(name));
      assertThat(now).hasSameSizeAs(then).isNotEmpty();
      for (int row = 0; row < then.size(); row++) {
        assertThat(now.get(row).toMap()).containsAllEntriesOf(then.get(row).toMap());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsExperimentFileExtendsThatRunWhichThenNamesBothReleases(Path release) throws IOException {
    String version = release.getFileName().toString();
    assertThat(Release.VERSION).as("the version must rise after a release").isNotEqualTo(version);
    Path run = copyOfRun(release);
    Path experiment = release.resolve("experiment.toml");
    assertThat(Run.of("", "simulate {} --out {}", experiment, run).err())
        .contains("frames from pilotfree " + version, "may differ");
    assertThat(versions(run)).containsExactly(version);
    Run longer = Run.of("", "simulate {} --frames 260 --out {}", experiment, run);
    assertThat(longer.exit()).as(longer.err()).isZero();
    assertThat(table(run.resolve("results.csv")))
        .hasSize(8)
        .allMatch(row -> row.get("frames").equals("260"));
    assertThat(versions(run)).containsExactly(version, Release.VERSION);
    assertThat(run.resolve("report.html"))
        .content()
        .contains(version + " and " + Release.VERSION, "may differ");
  }

  private Path copyOfRun(Path release) throws IOException {
    try (Stream<Path> files = Files.walk(release.resolve("run"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(release.relativize(file)));
      }
    }
    return folder.resolve("run");
  }

  private static List<String> versions(Path run) throws IOException {
    JsonNode record = new ObjectMapper().readTree(run.resolve("run.json").toFile());
    return record.get("versions").valueStream().map(JsonNode::asText).toList();
  }

  private static List<CSVRecord> table(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(file), format)) {
      return parser.getRecords();
    }
  }
}
