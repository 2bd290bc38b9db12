package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pilotfree.io.Fixtures.CF32;
import static org.pilotfree.io.Fixtures.CI16;
import static org.pilotfree.io.Fixtures.QUIET;
import static org.pilotfree.io.Fixtures.SAMPLES;
import static org.pilotfree.io.Fixtures.ascii;
import static org.pilotfree.io.Fixtures.join;
import static org.pilotfree.io.Fixtures.npy;
import static org.pilotfree.io.Fixtures.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @Test
  void everyFormatGivesTheSameSamplesFromAFileOrAStream() throws IOException {
    for (Map.Entry<String, byte[]> file : Fixtures.all().entrySet()) {
      String name = file.getKey();
      assertThat(read(FrameReader.open(save(name, file.getValue()), 16, QUIET)))
          .as(name)
          .containsExactly(SAMPLES);
      assertThat(read(FrameReader.open(new ByteArrayInputStream(file.getValue()), name, 16, QUIET)))
          .as(name)
          .containsExactly(SAMPLES);
    }
  }

  @Test
  void aSignatureOutranksTheNameAndTheSampleRateIsKept() throws IOException {
    for (String name :
        List.of(
            "16.wav",
            "rf64.wav",
            "a.npz",
            "7.mat",
            "a.sigmf",
            "a.sigmf.xz",
            "a.sigmf.zip",
            "24.sdriq",
            "struct.mat",
            "octave.mat",
            "73.mat",
            "h5py.h5")) {
      try (FrameReader frames =
          FrameReader.open(save("misnamed.cf32", Fixtures.all().get(name)), 16, QUIET)) {
        assertThat(frames.samples().sampleRate()).as(name).hasValue(48000);
        assertThat(read(frames)).as(name).containsExactly(SAMPLES);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MATLAB 7.3 MAT-file | -v7",
        "\211HDF\\r\\n | HDF5",
        "Octave-1-L | -v7",
        "ZIQ_ | SatDump",
        "fLaC | WAV",
        "RIFF1234AVI x | WAV",
        "7z\274\257 | unpack",
        "(\265/\375 | Zstandard",
        "\320\317\21\340\241 | CSV",
        "TDSm | TDMS"
      })
  void aKnownSignatureThatCannotBeReadIsNeverTakenForCf32(String signature, String advice)
      throws IOException {
    Path file = save("a.cf32", Arrays.copyOf(ascii(signature.translateEscapes()), 1024));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampleReader.open(file))
        .withMessageContaining(advice);
  }

  @Test
  void channelsComeTogetherOrOneAlone() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "a.wav",
            Fixtures.wav(1, 4, 16, CI16),
            "a.cf32",
            CF32,
            "a.npy",
            npy("<c8", false, "2, 24", Fixtures.transposed(CF32, 24, 8)));
    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
      Path file = save(entry.getKey(), entry.getValue());
      assertThat(read(FrameReader.open(file, 8, QUIET.channels(2)))).containsExactly(SAMPLES);
      assertThat(read(FrameReader.open(file, 8, QUIET.channels(2).onlyChannel(1))))
          .hasSize(48)
          .startsWith(SAMPLES[2], SAMPLES[3], SAMPLES[6]);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampleReader.open(folder.resolve("a.wav"), QUIET.channels(3)))
        .withMessageContaining("has 2 channels");
  }

  @Test
  void samplesComeInPiecesOfAnySize() throws IOException {
    Path file = save("a.wav", Fixtures.wav(1, 2, 16, CI16));
    for (int size : new int[] {2, 7, 96, 5000}) {
      FloatBuffer all = FloatBuffer.allocate(SAMPLES.length - 6);
      try (SampleReader reader = SampleReader.open(file, QUIET.start(3))) {
        float[] piece = new float[size];
        for (int count = reader.read(piece); count >= 0; count = reader.read(piece)) {
          all.put(piece, 0, 2 * count);
        }
        assertThat(reader.position()).isEqualTo(48);
      }
      assertThat(all.array()).containsExactly(Arrays.copyOfRange(SAMPLES, 6, 96));
    }
  }

  @Test
  void ofSeveralArraysOneMustBeNamed() throws IOException {
    Path file =
        save(
            "a.npz",
            Fixtures.zip(
                Map.of(
                    "rx.npy",
                    npy("<c8", false, "48,", CF32),
                    "tx.npy",
                    npy("<c8", false, "48,", new byte[384]))));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampleReader.open(file))
        .withMessageContainingAll("'rx', 'tx'", "--variable");
    assertThat(read(FrameReader.open(file, 16, QUIET.variable("rx")))).containsExactly(SAMPLES);
  }

  @ParameterizedTest
  @CsvSource({
    "struct.mat, rx.in.iq",
    "struct.mat, rx",
    "octave.mat, rx.iq",
    "73.mat, rx.iq",
    "73.mat, c",
    "h5py.h5, /run/iq"
  })
  void anArrayInsideAnotherHasItsMatlabName(String name, String variable) throws IOException {
    Path file = save(name, Fixtures.all().get(name));
    assertThat(read(FrameReader.open(file, 16, QUIET.variable(variable)))).containsExactly(SAMPLES);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampleReader.open(file, QUIET.variable("rx.none")))
        .withMessageContainingAll(".iq'", "but no 'rx.none'");
  }

  @Test
  void anOctaveNumberThatLostAPartIsRefusedWithItsLine() throws IOException {
    String text =
        "# Created by Octave\n# name: x\n# type: complex matrix\n# rows: 2\n# columns: 1\n (1)\n (2,3)\n";
    Path file = save("a.mat", ascii(text));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(FrameReader.open(file, 2, QUIET)))
        .withMessageContaining("line 6: '1' is not a number followed by ','");
  }

  @Test
  void oneCellMayBePicked() throws IOException {
    Path file = save("a.mat", Fixtures.all().get("73.mat"));
    assertThat(read(FrameReader.open(file, 16, QUIET.variable("c{2}"))))
        .containsExactly(Arrays.copyOfRange(SAMPLES, 32, 64));
  }

  @ParameterizedTest
  @CsvSource({"'3, 1, 2, 8', 8", "'2, 1, 2, 12', 12", "'3, 2, 8', 8", "'3, 1, 2, 4, 2, 1', 0"})
  void antennasMayHaveAnAxisBetweenTheBatchAndTheSymbols(String shape, int symbols)
      throws IOException {
    byte[] data = CF32;
    if (symbols > 0) {
      data = new byte[0];
      for (int at = 0; at < CF32.length; at += 16 * symbols) {
        data =
            join(
                data,
                Fixtures.transposed(Arrays.copyOfRange(CF32, at, at + 16 * symbols), symbols, 8));
      }
    }
    Path file = save("a.npy", npy("<c8", false, shape, data));
    ReadOptions two = QUIET.channels(2).notes(notes::add);
    assertThat(read(FrameReader.open(file, symbols > 0 ? symbols : 8, two)))
        .containsExactly(SAMPLES);
    assertThat(notes).as("a note where two axes fit").hasSize(symbols == 8 ? 0 : 1);
  }

  @Test
  void anAxisThatMayBeAntennasIsNotFlattenedInSilence() throws IOException {
    for (byte[] content :
        List.of(
            npy("<c8", false, "24, 2", CF32),
            npy("<c8", false, "2, 24", CF32),
            ascii("1+2j 3-4j\n5+6j 7j\n"))) {
      notes.clear();
      SampleReader.open(save("a", content), QUIET.notes(notes::add)).close();
      assertThat(notes).singleElement().asString().endsWith("--antennas 2");
    }
    notes.clear();
    read(
        FrameReader.open(save("b", npy("<c8", false, "3, 16", CF32)), 16, QUIET.notes(notes::add)));
    assertThat(notes).isEmpty();
  }

  @Test
  void sigmfCapturesMayStartLateAndHaveHeaders() throws IOException {
    assertThat(read(sigmf("", "{\"core:sample_start\": 5}", join(new byte[20], CI16))))
        .containsExactly(SAMPLES);
    byte[] data =
        join(
            new byte[3],
            Arrays.copyOf(CI16, 80),
            new byte[6],
            Arrays.copyOfRange(CI16, 80, 192),
            new byte[5]);
    assertThat(
            read(
                sigmf(
                    ", \"core:trailing_bytes\": 5",
                    "{\"core:sample_start\": 0, \"core:header_bytes\": 3}, {\"core:sample_start\": 20, \"core:header_bytes\": 6}",
                    data)))
        .containsExactly(SAMPLES);
  }

  @Test
  void aSigmfGapLosesOnlyTheFrameThatItCuts() throws IOException {
    byte[] data = join(Arrays.copyOf(CI16, 4 * 20), Arrays.copyOfRange(CI16, 4 * 27, 192));
    float[] frames =
        read(
            sigmf(
                "",
                "{\"core:sample_start\": 0}, {\"core:sample_start\": 20, \"core:global_index\": 27}",
                data));
    assertThat(frames)
        .hasSize(64)
        .startsWith(Arrays.copyOf(SAMPLES, 32))
        .endsWith(Arrays.copyOfRange(SAMPLES, 64, 96));
    assertThat(notes).singleElement().asString().contains("gap of 7 samples before sample 20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ", \"core:extensions\": [{\"name\": \"packed\", \"optional\": false}] | line 3: the recording requires the extension 'packed'",
        ", \"core:sha512\": \"00\" | line 3: the data does not match",
        ", \"core:num_channels\": -1 | line 3: core:num_channels",
        "\"core:version\" 1 | line 3: the JSON is damaged"
      })
  void aFaultInSigmfMetadataNamesItsLine(String global, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(sigmf(global, "", CI16)))
        .withMessageContaining(message);
  }

  private FrameReader sigmf(String global, String captures, byte[] data) throws IOException {
    save("a.sigmf-data", data);
    return FrameReader.open(
        save("a.sigmf-meta", Fixtures.metadata("ci16_le", global, captures)),
        16,
        QUIET.notes(notes::add));
  }

  private Path save(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }
}
