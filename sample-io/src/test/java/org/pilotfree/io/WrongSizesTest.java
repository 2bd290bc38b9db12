package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pilotfree.io.Fixtures.CI16;
import static org.pilotfree.io.Fixtures.QUIET;
import static org.pilotfree.io.Fixtures.SAMPLES;
import static org.pilotfree.io.Fixtures.join;
import static org.pilotfree.io.Fixtures.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings whose recorder was stopped, or whose header has a wrong size. */
class WrongSizesTest {
  private static final int SIZE_AT = 52;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final ReadOptions options = QUIET.notes(notes::add);

  @ParameterizedTest
  @CsvSource({"16.wav, 7", "24.wav, 12", "rf64.wav, 17", "kiwi.wav, 30", "24.sdriq, 3"})
  void whatIsCutOffIsReadAsFarAsItGoes(String name, int lost) throws IOException {
    byte[] whole = Fixtures.all().get(name);
    byte[] cut = Arrays.copyOf(whole, whole.length - lost);
    assertThat(read(FrameReader.open(Files.write(folder.resolve(name), cut), 16, options)))
        .containsExactly(Arrays.copyOf(SAMPLES, 64));
    assertThat(read(FrameReader.open(new ByteArrayInputStream(cut), name, 16, options)))
        .containsExactly(Arrays.copyOf(SAMPLES, 64));
    assertThat(notes).hasSize(2).allMatch(note -> note.contains("is cut off"));
  }

  @Test
  void soIsSigmfDataThatEndsBeforeItsLastCapture() throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), Arrays.copyOf(CI16, 141));
    String captures = "{\"core:sample_start\": 0}, {\"core:sample_start\": 40}";
    Path file =
        Files.write(folder.resolve("a.sigmf-meta"), Fixtures.metadata("ci16_le", "", captures));
    assertThat(read(FrameReader.open(file, 16, options)))
        .containsExactly(Arrays.copyOf(SAMPLES, 64));
    assertThat(notes).singleElement().asString().contains("is cut off");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 41, 100, 184, 0x7FFFFFFF, -1})
  void aWavIsReadWholeWhateverSizeItClaims(int size) throws IOException {
    Path file = Files.write(folder.resolve("a.wav"), claiming(size, CI16));
    assertThat(read(FrameReader.open(file, 16, options))).containsExactly(SAMPLES);
    assertThat(notes).hasSize(1);
    assertThat(read(FrameReader.open(Files.newInputStream(file), "a", 16, QUIET)))
        .containsExactly(SAMPLES);
  }

  @Test
  @Tag("long")
  void aSizeThatWrappedEndsBeforeTheChunksThatFollow() throws IOException {
    Path path = folder.resolve("a.wav");
    byte[] header = Fixtures.wav(3, 2, 64, new byte[16]);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.write(header);
      file.seek(header.length + (1L << 32));
      file.write(Fixtures.chunk("LIST", new byte[24]));
    }
    try (SampleReader reader = SampleReader.open(path, options.start(1L << 28))) {
      assertThat(reader.read(new float[16])).isOne();
    }
  }

  @Test
  void aWavThatChangesItsFormatIsRefusedThere() throws IOException {
    byte[] both = join(Fixtures.wav(1, 2, 16, CI16), Fixtures.wav(1, 2, 8, CI16));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(FrameReader.open(new ByteArrayInputStream(both), "a", 16, QUIET)))
        .withMessageContaining("changes its format");
  }

  private static byte[] claiming(int size, byte[] data) {
    byte[] wav = Fixtures.wav(1, 2, 16, data);
    return ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(SIZE_AT, size).array();
  }
}
