package org.pilotfree.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.pilotfree.io.array.ArrayFile;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Compression;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.io.sigmf.Sigmf;
import org.pilotfree.io.sigmf.SigmfWriter;

/**
 * Samples that wait in a draft as 32-bit floats, and their conversion to another format.
 *
 * @param scale what the samples are multiplied by, or NaN if they cannot be written
 * @param sampleRate in hertz, or NaN
 */
record SampleFile(
    Path draft, Encoding encoding, double scale, double sampleRate, String description) {
  /** Refuses a name that promises what cannot be written. */
  static void check(Path file) {
    String name = file.toString();
    String ending = UserPaths.ending(Compression.plainName(name));
    boolean packed = Compression.ofName(name).isPresent();
    boolean pair = ending.startsWith("sigmf-");
    boolean pipe = isPipe(file) && (packed || pair);
    if (Files.isDirectory(file)
        || Formats.isForeign(name)
        || ending.matches("zip|tar|tgz|json")
        || packed && pair
        || pipe) {
      throw new IllegalArgumentException(
          "Cannot write samples as "
              + file
              + "; "
              + (pipe
                  ? "a pipe takes neither compression nor a SigMF pair"
                  : "name a .cf32, .cf64, .ci16, .ci8, .cu8, .wav, .sigmf-meta, .sigmf, .npy, .npz, .mat or .csv file"));
    }
  }

  static boolean isPipe(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  void saveAs(Path file) throws IOException {
    String name = file.toString();
    Optional<Compression> compression = Compression.ofName(name);
    if (SampleWriter.files(file).size() == 2) {
      byte[] metadata = SigmfWriter.metadata(draft, sampleRate, description);
      Files.move(draft, Sigmf.sibling(file, Sigmf.DATA), StandardCopyOption.ATOMIC_MOVE);
      SafeFiles.write(Sigmf.sibling(file, Sigmf.META), metadata);
    } else if (encoding.container().equals("raw")
        && encoding.type().equals(SampleType.CF32)
        && compression.isEmpty()) {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Path converted = SafeFiles.newDraft(file);
      try {
        try (OutputStream plain = Files.newOutputStream(converted);
            OutputStream out =
                new BufferedOutputStream(
                    compression.isPresent() ? compression.get().pack(plain) : plain, 1 << 16)) {
          convert(Compression.plainName(String.valueOf(file.getFileName())), out);
        }
        Files.move(converted, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(converted);
      }
    }
  }

  /** Writes the whole file to a stream. The name is that of the file, with no folder. */
  void convert(String name, OutputStream out) throws IOException {
    long samples = Files.size(draft) / (encoding.type().complex() ? 8 : 4);
    switch (encoding.container()) {
      case "npy" -> npy(samples, out);
      case "zip" -> {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(new ZipEntry("iq.npy"));
        npy(samples, zip);
        zip.close();
      }
      case "mat" -> mat(name, out);
      case "sigmf" ->
          SigmfWriter.archive(
              name.replaceFirst("\\.[^.]*$", ""),
              draft,
              SigmfWriter.metadata(draft, sampleRate, description),
              out);
      default -> inTurn(samples, out);
    }
  }

  private void npy(long samples, OutputStream out) throws IOException {
    out.write(ArrayFile.npyHeader(samples));
    Files.copy(draft, out);
  }

  private void mat(String name, OutputStream out) throws IOException {
    if (Files.size(draft) > Input.MAX_LOADED) {
      throw new IllegalArgumentException(
          name
              + " would be over the limit of 128 MB for a MAT file; write .cf32, and read it with fread");
    }
    ArrayFile.writeMat(draft, sampleRate, out);
  }

  private void inTurn(long samples, OutputStream out) throws IOException {
    if (Double.isNaN(scale)) {
      throw new IllegalArgumentException(
          "A sample is infinite or NaN, which integers cannot hold; write cf32");
    }
    out.write(encoding.header(samples, sampleRate));
    float[] values = new float[4096];
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    try (InputStream in = Files.newInputStream(draft)) {
      for (int count = 1; count > 0; ) {
        count = in.readNBytes(bytes.array(), 0, bytes.capacity()) / 4;
        bytes.asFloatBuffer().get(values, 0, count);
        encoding.write(values, count, scale, out);
      }
    }
  }
}
