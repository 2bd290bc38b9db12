package org.pilotfree.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileModemTest {
  @TempDir Path folder;

  private final Random random = new Random(1);

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  @Test
  @Tag("long")
  void elevenKilobytesCrossARoomWhole() throws IOException {
    byte[] content = bytes(11_000);
    Path sent = folder.resolve("sent.wav");
    Path heard = folder.resolve("heard.wav");
    FileModem.send(Files.write(folder.resolve("file"), content), sent);
    Room.main(new String[] {sent.toString(), heard.toString()});
    FileModem.receive(heard, folder.resolve("copy"));
    assertThat(folder.resolve("copy")).hasBinaryContent(content);
  }

  /** Three blocks make 14 bursts. A WAV file's header has 44 bytes. */
  @Test
  void repairPacketsAloneGiveTheFileAndTooFewGiveNone() throws IOException {
    byte[] content = bytes(70);
    Path wav = folder.resolve("sent.wav");
    Path copy = folder.resolve("copy");
    FileModem.send(Files.write(folder.resolve("file"), content), wav);
    byte[] sound = Files.readAllBytes(wav);
    Files.write(wav, Arrays.copyOf(sound, 44 + sound.length / 6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FileModem.receive(wav, copy))
        .withMessageContaining("At least 1 more");
    assertThat(copy).doesNotExist();
    Arrays.fill(sound, 44, sound.length * 3 / 14, (byte) 0);
    FileModem.receive(Files.write(wav, sound), copy);
    assertThat(copy).hasBinaryContent(content);
  }

  /**
   * A random binary matrix needs 1.607 spare rows on average to reach full rank, with a standard
   * deviation of 1.66. The tolerance is four of the mean's.
   */
  @Test
  void theFountainNeedsAsFewSparePacketsAsARandomCode() {
    int trials = 200;
    int spare = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] content = bytes(40 * 5 - trial % 5);
      Fountain fountain = new Fountain(content.length, 5);
      spare -= fountain.missing();
      for (int number = 0; fountain.missing() > 0; number++) {
        if (random.nextInt(10) == 0) {
          fountain.add(number, fountain.encode(content, number));
          spare++;
        }
      }
      assertThat(fountain.decode()).startsWith(content);
    }
    assertThat((double) spare / trials).isCloseTo(1.607, within(4 * 1.66 / Math.sqrt(trials)));
  }
}
