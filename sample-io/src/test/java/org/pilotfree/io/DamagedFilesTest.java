package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.pilotfree.io.Fixtures.CI16;
import static org.pilotfree.io.Fixtures.QUIET;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every reader gives a result or a refusal with a fix, whatever has happened to its file. */
@Timeout(120)
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("pilotfree.trials", 60);

  @TempDir Path folder;

  private interface Reading {
    void read(Path file) throws IOException;
  }

  @Test
  void samples() throws IOException {
    Map<String, byte[]> files = Fixtures.all();
    Files.write(folder.resolve("pair.sigmf-data"), CI16);
    files.put(
        "pair.sigmf-meta",
        Fixtures.metadata(
            "ci16_le",
            ", \"core:num_channels\": 1, \"core:offset\": 0",
            "{\"core:sample_start\": 0, \"core:header_bytes\": 0}, {\"core:sample_start\": 16, \"core:global_index\": 99}"));
    check(files, file -> Fixtures.read(FrameReader.open(file, 16, QUIET)));
    check(
        files,
        file ->
            Fixtures.read(
                FrameReader.open(Files.newInputStream(file), file.toString(), 16, QUIET)));
  }

  @Test
  void words() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>(WordReaderTest.files());
    files.put("m.csv", Fixtures.ascii("id;message\n1;0xAB\n2;\"10110011\"\n"));
    check(files, file -> WordReaderTest.all(WordReader.llrs(file, 8, QUIET)));
    check(files, file -> WordReaderTest.all(WordReader.messages(file, 8, QUIET)));
  }

  private void check(Map<String, byte[]> files, Reading reading) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Random random = new Random(1);
      for (int trial = 0; trial < TRIALS; trial++) {
        Path path = Files.write(folder.resolve(file.getKey()), damaged(file.getValue(), random));
        Throwable thrown = catchThrowable(() -> reading.read(path));
        if (thrown != null) {
          assertThat(thrown)
              .as("%s, trial %d", file.getKey(), trial)
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessageStartingWith(folder.toString())
              .hasMessageMatching("[^\\n]{9,400}; [^\\n]{5,200}");
        }
      }
    }
  }

  /** Cut short, or with a few bytes changed, mostly near the start where headers are. */
  private static byte[] damaged(byte[] whole, Random random) {
    if (random.nextInt(3) == 0) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    byte[] bytes = whole.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = (int) (bytes.length * Math.pow(random.nextDouble(), 2));
      bytes[at] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt(256)
                  : "09-,;.\n\"e\0\177".charAt(random.nextInt(11)));
    }
    return bytes;
  }
}
