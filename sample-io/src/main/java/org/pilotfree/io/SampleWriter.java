package org.pilotfree.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.file.UserPaths;
import org.pilotfree.io.sigmf.Sigmf;

/**
 * Writes samples in the format that a file's ending names. A file takes its name only at {@link
 * #finish}, so a failure leaves any old one as it was.
 *
 * <pre>{@code
 * try (SampleWriter out = SampleWriter.create(Path.of("frames.wav")).sampleRate(48_000)) {
 *   out.write(transmitter.transmit(message));
 *   out.finish();
 * }
 * }</pre>
 *
 * <p>The endings are those that {@link SampleReader} reads, and an unknown one gives cf32. Where
 * integers would clip, the whole file is scaled so that its peak is 0.99 of full scale.
 */
public final class SampleWriter implements Closeable {
  private final OutputStream out;

  /** Where the samples wait as cf32, or null if they go straight to a stream. */
  private final @Nullable Path draft;

  private final Path file;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private double sampleRate = Double.NaN;
  private String description = "";
  private float peak;
  private boolean fullScale;

  private SampleWriter(OutputStream out, @Nullable Path draft, Path file) {
    this.out = out;
    this.draft = draft;
    this.file = file;
  }

  /**
   * Starts a file, and makes its folder. A named pipe gets cf32 at once.
   *
   * @param file its path
   */
  public static SampleWriter create(Path file) throws IOException {
    SampleFile.check(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return of(Files.newOutputStream(file));
    }
    SafeFiles.createFolder(file.toAbsolutePath().resolveSibling(""));
    Path draft = SafeFiles.newDraft(file);
    return new SampleWriter(
        new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16), draft, file);
  }

  /**
   * The files that a name stands for: itself, or both of a SigMF pair.
   *
   * @param file its path
   */
  public static List<Path> files(Path file) {
    return UserPaths.ending(file.toString()).matches("sigmf-(meta|data)")
        ? List.of(Sigmf.sibling(file, Sigmf.META), Sigmf.sibling(file, Sigmf.DATA))
        : List.of(file);
  }

  /**
   * Writes cf32 to a stream, and flushes after each call. The stream is closed with the writer.
   *
   * @param stream the bytes
   */
  public static SampleWriter of(OutputStream stream) {
    return new SampleWriter(stream, null, Path.of(""));
  }

  /**
   * Sets the sample rate in hertz, for WAV, SigMF and MAT files. WAV must have one, which by
   * default is 48,000.
   *
   * @param hertz complex samples a second
   */
  public SampleWriter sampleRate(double hertz) {
    boolean wav = Formats.ofName(file.toString()).matches("wav|sdriq");
    if (!(hertz > 0 && hertz < 1e15) || wav && (hertz != Math.rint(hertz) || hertz > 1e9)) {
      throw new IllegalArgumentException(
          "The sample rate is "
              + hertz
              + "; use a positive number of hertz, and for WAV or SDRangel a whole one up to 1e9");
    }
    sampleRate = hertz;
    return this;
  }

  /**
   * Sets the description that SigMF keeps.
   *
   * @param text any text
   */
  public SampleWriter description(String text) {
    description = text;
    return this;
  }

  /**
   * Scales integer samples up as well as down, so that their peak is 0.99 of full scale. Floats are
   * never scaled.
   *
   * @since 0.3.0
   */
  public SampleWriter fullScale() {
    fullScale = true;
    return this;
  }

  /**
   * The largest I or Q so far, as it will be stored. Radios' drivers wrap or clip one above 1.
   *
   * @since 0.3.0
   */
  public double peak() {
    return peak * SampleFile.scale(file.toString(), peak, fullScale);
  }

  /**
   * Adds samples, given as I, Q pairs.
   *
   * @param samples I and Q in turn, two floats for each sample
   */
  public void write(float[] samples) throws IOException {
    if (samples.length % 2 == 1) {
      throw new IllegalArgumentException(
          "The array holds " + samples.length + " floats; give whole I, Q pairs");
    }
    if (bytes.capacity() < 4 * samples.length) {
      bytes = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    }
    for (int i = 0; i < samples.length; i++) {
      bytes.putFloat(4 * i, samples[i]);
      peak = Math.max(peak, Math.abs(samples[i]));
    }
    out.write(bytes.array(), 0, 4 * samples.length);
    if (draft == null) {
      out.flush();
    }
  }

  /** Completes the file, and gives it its name. */
  public void finish() throws IOException {
    out.close();
    if (draft != null) {
      new SampleFile(
              draft, SampleFile.scale(file.toString(), peak, fullScale), sampleRate, description)
          .saveAs(file);
    }
  }

  /** Drops a file that was not finished. */
  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
