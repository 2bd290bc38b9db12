package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.pilotfree.io.Fixtures.QUIET;
import static org.pilotfree.io.Fixtures.SAMPLES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleWriterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cf32",
        "fc64",
        "sc16",
        "sc8",
        "cu8",
        "ci16_be",
        "C16",
        "sdriq",
        "wav",
        "npy",
        "npz",
        "mat",
        "csv",
        "txt",
        "tsv",
        "sigmf",
        "sigmf-meta",
        "sigmf.xz",
        "cf32.gz",
        "WAV"
      })
  void theEndingGivesTheFormatAndIntegersDoNotClip(String ending) throws IOException {
    float[] loud = SAMPLES.clone();
    loud[5] = -3;
    Path file = folder.resolve("new/a." + ending);
    try (SampleWriter out = SampleWriter.create(file)) {
      out.write(Arrays.copyOf(loud, 10));
      out.write(Arrays.copyOfRange(loud, 10, 96));
      out.finish();
    }
    float[] back = Fixtures.read(FrameReader.open(file, 16, QUIET));
    boolean integers = ending.matches("(?i)wav|sdriq|.*(16|8).*");
    for (int i = 0; i < loud.length; i++) {
      assertThat(back[i])
          .isCloseTo(loud[i] * (integers ? 0.33f : 1), within(integers ? 1 / 255f : 1e-9f));
    }
    assertThat(folder.resolve("new")).isDirectoryNotContaining("glob:**.partial");
  }

  @Test
  void aWavFileIsOneThatTheJdkReads() throws Exception {
    Path file = folder.resolve("a.wav");
    try (SampleWriter out = SampleWriter.create(file).sampleRate(96_000)) {
      out.write(new float[] {0.5f, -0.25f});
      out.finish();
    }
    try (var audio = javax.sound.sampled.AudioSystem.getAudioInputStream(file.toFile())) {
      assertThat(audio.getFormat().toString()).startsWith("PCM_SIGNED 96000.0 Hz, 16 bit, stereo");
      assertThat(audio.readAllBytes()).containsExactly(0, 0x40, 0, 0xE0);
    }
  }

  @Test
  void realSamplesMakeAMonoWavThatTheJdkReadsAndFullScaleDoesNotWrap() throws Exception {
    Path file = folder.resolve("a.wav");
    try (SampleWriter out = SampleWriter.create(file, WriteOptions.defaults().real(true))) {
      out.sampleRate(8000).unscaled().write(new float[] {0.5f, 1, -1});
      out.finish();
    }
    try (var audio = javax.sound.sampled.AudioSystem.getAudioInputStream(file.toFile())) {
      assertThat(audio.getFormat().toString()).startsWith("PCM_SIGNED 8000.0 Hz, 16 bit, mono");
      assertThat(audio.readAllBytes()).containsExactly(0, 0x40, 0xFF, 0x7F, 0, 0x80);
    }
  }

  @Test
  void aStreamOfIntegersRefusesWhatWouldClip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SampleWriter out = SampleWriter.of(bytes, WriteOptions.defaults().format("cu8"))) {
      out.write(new float[] {1, -0.5f});
      assertThatIllegalArgumentException()
          .isThrownBy(() -> out.write(new float[] {0, 1.01f}))
          .withMessageContaining("would clip");
      assertThat(bytes.toByteArray()).containsExactly(255, 64);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"h5", "flac", "xlsx", "f32", "s16", "cs12", "zip", "cf32.zst"})
  void aFormatThatCannotBeWrittenIsRefused(String ending) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampleWriter.create(folder.resolve("a." + ending)))
        .withMessageContaining(".wav");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anUnfinishedFileLeavesEveryOldOneAsItWas() throws IOException {
    Path old = Files.writeString(folder.resolve("a.npy"), "old");
    Path beside = Files.writeString(folder.resolve("a.npy.partial"), "mine");
    try (SampleWriter out = SampleWriter.create(old)) {
      out.write(SAMPLES);
    }
    assertThat(old).hasContent("old");
    assertThat(beside).hasContent("mine");
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
