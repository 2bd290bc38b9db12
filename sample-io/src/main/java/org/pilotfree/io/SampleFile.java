package org.pilotfree.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.pilotfree.io.array.ArrayFile;
import org.pilotfree.io.binary.BinarySamples;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.Sdriq;
import org.pilotfree.io.binary.Wav;
import org.pilotfree.io.file.Compression;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.io.sigmf.Sigmf;
import org.pilotfree.io.sigmf.SigmfWriter;

/**
 * Samples that wait in a draft as cf32, and their conversion to the format that a name gives.
 *
 * @param scale what integer samples are multiplied by, or NaN if they cannot be written
 * @param sampleRate in hertz, or NaN
 */
record SampleFile(Path draft, double scale, double sampleRate, String description) {
  private static final double HEADROOM = 0.99;
  private static final int DEFAULT_RATE = 48_000;

  /** Refuses a name that promises what cannot be written. */
  static void check(Path file) {
    String name = file.toString();
    String ending = UserPaths.ending(Compression.plainName(name));
    SampleType type = SampleType.named(Formats.ofName(name));
    boolean packedPair = ending.startsWith("sigmf-") && Compression.ofName(name).isPresent();
    boolean pipe =
        Files.exists(file)
            && !Files.isRegularFile(file)
            && (!Formats.ofName(name).matches("|cf32") || Compression.ofName(name).isPresent());
    if (Files.isDirectory(file)
        || Formats.isForeign(name)
        || type != null && !type.complex()
        || ending.matches("zip|tar|tgz|json")
        || packedPair
        || pipe) {
      throw new IllegalArgumentException(
          "Cannot write samples as "
              + file
              + "; "
              + (pipe && !Files.isDirectory(file)
                  ? "a pipe takes only cf32"
                  : "name a .cf32, .cf64, .ci16, .ci8, .cu8, .wav, .sigmf-meta, .sigmf, .npy, .npz, .mat or .csv file"));
    }
  }

  /**
   * What a file's samples are multiplied by, so that integers do not clip, or else fill their
   * range.
   */
  static double scale(String name, float peak, boolean full) {
    if (!Formats.ofName(name).matches("wav|sdriq|c[iu].*") || peak == 0) {
      return 1;
    }
    return !Float.isFinite(peak)
        ? Double.NaN
        : full ? HEADROOM / peak : Math.min(1, HEADROOM / peak);
  }

  void saveAs(Path file) throws IOException {
    String name = file.toString();
    Optional<Compression> compression = Compression.ofName(name);
    if (SampleWriter.files(file).size() == 2) {
      byte[] metadata = SigmfWriter.metadata(draft, sampleRate, description);
      Files.move(draft, Sigmf.sibling(file, Sigmf.DATA), StandardCopyOption.ATOMIC_MOVE);
      SafeFiles.write(Sigmf.sibling(file, Sigmf.META), metadata);
    } else if (Formats.ofName(name).matches("|cf32") && compression.isEmpty()) {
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

  private void convert(String name, OutputStream out) throws IOException {
    long samples = Files.size(draft) / 8;
    String format = Formats.ofName(name);
    int rate = Double.isNaN(sampleRate) ? DEFAULT_RATE : (int) sampleRate;
    switch (format) {
      case "wav" -> {
        out.write(Wav.header(samples, rate));
        raw(Wav.WRITTEN, out);
      }
      case "sdriq" -> {
        out.write(Sdriq.header(rate));
        raw(Sdriq.WRITTEN, out);
      }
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
              name.substring(0, name.lastIndexOf('.')),
              draft,
              SigmfWriter.metadata(draft, sampleRate, description),
              out);
      case "text" -> text(UserPaths.ending(name), out);
      default -> raw(Objects.requireNonNullElse(SampleType.named(format), SampleType.CF32), out);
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

  private void raw(SampleType type, OutputStream out) throws IOException {
    if (Double.isNaN(scale)) {
      throw new IllegalArgumentException(
          "A sample is infinite or NaN, which integers cannot hold; write cf32");
    }
    ByteBuffer bytes = ByteBuffer.allocate(type.sampleBytes()).order(type.order());
    forEach(
        (i, q) -> {
          type.put(scale * i, bytes.clear());
          type.put(scale * q, bytes);
          out.write(bytes.array());
        });
  }

  /** A .txt file has no heading, so that MATLAB's load and NumPy's loadtxt take it as it is. */
  private void text(String ending, OutputStream out) throws IOException {
    String separator = ending.equals("csv") ? "," : ending.equals("tsv") ? "\t" : " ";
    out.write(
        (separator.equals(" ") ? "" : "I" + separator + "Q\n").getBytes(StandardCharsets.US_ASCII));
    forEach((i, q) -> out.write((i + separator + q + "\n").getBytes(StandardCharsets.US_ASCII)));
  }

  private interface SampleAction {
    void accept(float i, float q) throws IOException;
  }

  private void forEach(SampleAction action) throws IOException {
    try (Input input = Input.of(draft)) {
      BinarySamples source = new BinarySamples(input, SampleType.CF32);
      float[] samples = new float[4096];
      for (int count = 1; count > 0; ) {
        count = source.read(samples, 0, samples.length / 2);
        for (int i = 0; i < count; i++) {
          action.accept(samples[2 * i], samples[2 * i + 1]);
        }
      }
    }
  }
}
