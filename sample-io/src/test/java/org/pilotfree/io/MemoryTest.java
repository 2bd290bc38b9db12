package org.pilotfree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pilotfree.io.Fixtures.ascii;
import static org.pilotfree.io.Fixtures.npy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Reads large files in a JVM of its own, with a small heap. The files are sparse or packed, and so
 * cost little.
 */
@Tag("full")
class MemoryTest {
  private static final int LARGE = 300 << 20;

  @TempDir Path folder;

  /** Reads each file to its end, and prints its samples or why it is refused. */
  public static void main(String[] files) throws IOException {
    for (String file : files) {
      long total = 0;
      try (SampleReader reader = SampleReader.open(Path.of(file), Fixtures.QUIET)) {
        float[] piece = new float[1 << 12];
        for (int count = 0; count >= 0; count = reader.read(piece)) {
          total += count;
        }
        System.out.println(total);
      } catch (IllegalArgumentException e) {
        System.out.println(total + " " + e.getMessage());
      }
    }
  }

  @Test
  void streamedFormatsNeedFarLessMemoryThanTheirSize() throws Exception {
    int size = 64 << 20;
    byte[] wav = Fixtures.wav(3, 2, 64, new byte[0]);
    ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(52, size);
    byte[] flat = npy("<c16", false, size / 16 + ",", new byte[0]);
    sparse("a.sigmf-data", new byte[0], size);
    Path text =
        Files.writeString(
            folder.resolve("a.csv"),
            ("0.5,0.5," + "x".repeat(250) + "\n")
                .repeat(size / 512)
                .replaceFirst("^", "I,Q,remark\n"));
    List<String> lines =
        read(
            "-Xmx24m",
            sparse("a.cf64", new byte[0], size),
            sparse("a.wav", wav, size),
            sparse("a.npy", flat, size),
            sparse("planes.npy", npy("<f8", false, "2, " + size / 16, new byte[0]), size),
            Files.write(folder.resolve("a.sigmf-meta"), Fixtures.metadata("cf64_le", "", "")),
            Files.write(
                folder.resolve("a.npz"),
                Fixtures.zip(Map.of("x.npy", Arrays.copyOf(flat, flat.length + size)))),
            text);
    assertThat(lines.subList(0, 6)).containsOnly(Integer.toString(size / 16));
    assertThat(lines.get(6)).isEqualTo(Integer.toString(size / 512));
  }

  @Test
  void whatMustBeLoadedIsReadUpToTheLimitAndPastItRefusedAtOnce() throws Exception {
    List<String> lines =
        read(
            "-Xmx256m",
            fortran(128 << 20),
            mat(128 << 20),
            fortran(LARGE),
            mat(LARGE),
            Files.write(
                folder.resolve("a.sigmf-meta"),
                ascii("{\"global\": {\"x\": \"" + "x".repeat(9 << 20))),
            Files.write(folder.resolve("a.csv"), ascii("1,".repeat(3 << 20))),
            Files.write(folder.resolve("b.csv"), ascii("1,".repeat(1 << 20))));
    assertThat(lines.subList(0, 2)).containsExactly("8388608", "16777216");
    assertThat(lines.subList(2, 7)).allMatch(line -> line.matches("0 .*over the limit of .*; .*"));
  }

  private Path fortran(int size) throws IOException {
    return sparse(size + ".npy", npy("<c16", true, size / 1024 + ", 64", new byte[0]), size);
  }

  /** A real matrix of two rows of singles. */
  private Path mat(int size) throws IOException {
    ByteBuffer head =
        Fixtures.little(192)
            .put(Fixtures.mat(Fixtures.matrix("x", 2, size / 8, new byte[0], false)));
    head.putInt(132, 56 + size).putInt(144, 7).putInt(184, 7).putInt(188, size);
    return sparse(size + ".mat", head.array(), size);
  }

  private Path sparse(String name, byte[] head, int zeros) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.write(head);
      file.setLength((long) head.length + zeros);
    }
    return folder.resolve(name);
  }

  private static List<String> read(String heap, Path... files) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                MemoryTest.class.getName()));
    Stream.of(files).forEach(file -> command.add(file.toString()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed.lines().toList();
  }
}
