package org.pilotfree.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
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
 * integers would clip, the whole file is scaled so that its peak is 0.99 of full scale. A stream
 * cannot be scaled afterwards, so there such samples are refused.
 */
public final class SampleWriter implements Closeable {
  private static final double HEADROOM = 0.99;
  private static final Encoding FLOATS = Encoding.of("", WriteOptions.defaults());

  private final Encoding encoding;

  /** The draft's bytes, or else the stream. */
  private final OutputStream out;

  /** Where the samples wait as floats, or null if they go straight to a stream. */
  private final @Nullable Path draft;

  /** The stream that takes them in the end, or null if a file does. */
  private final @Nullable OutputStream stream;

  private final Path file;
  private double sampleRate = Double.NaN;
  private String description = "";
  private float peak;
  private boolean fullScale;
  private boolean unscaled;
  private boolean begun;

  private SampleWriter(Encoding encoding, OutputStream stream) {
    this.encoding = encoding;
    this.stream = stream;
    out = stream;
    draft = null;
    file = Path.of("");
    unscaled = true;
  }

  private SampleWriter(Encoding encoding, Path draft, @Nullable OutputStream stream, Path file)
      throws IOException {
    this.encoding = encoding;
    this.draft = draft;
    this.stream = stream;
    this.file = file;
    out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
  }

  /**
   * Starts a file, and makes its folder. A named pipe is written {@linkplain #of(OutputStream,
   * WriteOptions) as a stream}.
   *
   * @param file its path
   */
  public static SampleWriter create(Path file) throws IOException {
    return create(file, WriteOptions.defaults());
  }

  /**
   * The same for real samples, or for a format that the name does not give.
   *
   * @param file its path
   * @param options how to store the samples
   * @since 0.3.0
   */
  public static SampleWriter create(Path file, WriteOptions options) throws IOException {
    SampleFile.check(file);
    Encoding encoding = Encoding.of(file.toString(), options);
    if (SampleFile.isPipe(file)) {
      return of(Files.newOutputStream(file), encoding);
    }
    SafeFiles.createFolder(file.toAbsolutePath().resolveSibling(""));
    return new SampleWriter(encoding, SafeFiles.newDraft(file), null, file);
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
    return new SampleWriter(FLOATS, stream);
  }

  /**
   * Writes any format to a stream. Raw samples, WAV, SDRangel and text are flushed after each call.
   * The others must state their length or their hash first, so they wait in a temporary file until
   * {@link #finish}.
   *
   * @param stream the bytes, which are closed with the writer
   * @param options how to store the samples
   * @since 0.3.0
   */
  public static SampleWriter of(OutputStream stream, WriteOptions options) throws IOException {
    return of(stream, Encoding.of("", options));
  }

  private static SampleWriter of(OutputStream stream, Encoding encoding) throws IOException {
    return encoding.streams()
        ? new SampleWriter(encoding, stream)
        : new SampleWriter(
            encoding, Files.createTempFile("pilotfree", ".cf32"), stream, Path.of("samples"));
  }

  /**
   * Sets the sample rate in hertz, for WAV, SigMF and MAT files. WAV must have one, which by
   * default is 48,000. On a stream, set it before the first samples.
   *
   * @param hertz samples a second
   */
  public SampleWriter sampleRate(double hertz) {
    boolean wav = encoding.container().matches("wav|sdriq");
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
   * Stores the samples at the level that they have. Integers then refuse any beyond ±1.
   *
   * @since 0.3.0
   */
  public SampleWriter unscaled() {
    unscaled = true;
    return this;
  }

  /**
   * Whether samples beyond ±1 are refused: they are stored as integers, and are {@link #unscaled}
   * or go to a stream.
   *
   * @since 0.3.0
   */
  public boolean isBounded() {
    return unscaled && encoding.type().isInteger();
  }

  /**
   * The step between stored integers, where full scale is 1; or 0 for floats.
   *
   * @since 0.3.0
   */
  public double step() {
    return encoding.type().isInteger() ? Math.scalb(2.0, -8 * encoding.type().bytes()) : 0;
  }

  /**
   * The largest I or Q so far, as it will be stored. Radios' drivers wrap or clip one above 1.
   *
   * @since 0.3.0
   */
  public double peak() {
    return peak * scale();
  }

  /**
   * Adds samples.
   *
   * @param samples I and Q in turn, or one float for each if they are {@linkplain WriteOptions#real
   *     real}
   */
  public void write(float[] samples) throws IOException {
    if (encoding.type().complex() && samples.length % 2 == 1) {
      throw new IllegalArgumentException(
          "The array holds " + samples.length + " floats; give whole I, Q pairs");
    }
    float largest = peak;
    for (float value : samples) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (isBounded() && !(largest <= 1)) {
      throw new IllegalArgumentException(
          "A sample of " + largest + " would clip; keep integers within -1 to 1, or write floats");
    }
    peak = largest;
    if (draft != null) {
      FLOATS.write(samples, samples.length, 1, out);
      return;
    }
    if (!begun) {
      begun = true;
      out.write(encoding.header(-1, sampleRate));
    }
    encoding.write(samples, samples.length, 1, out);
    out.flush();
  }

  /** Completes the file, and gives it its name. */
  public void finish() throws IOException {
    if (draft == null && !begun) {
      write(new float[0]);
    }
    out.close();
    if (draft != null) {
      SampleFile whole = new SampleFile(draft, encoding, scale(), sampleRate, description);
      if (stream == null) {
        whole.saveAs(file);
      } else {
        whole.convert(file.toString(), stream);
        stream.close();
      }
    }
  }

  /** Drops a file that was not finished. */
  @Override
  public void close() throws IOException {
    try (stream) {
      out.close();
    } finally {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** What keeps integers from clipping, or else fills their range; NaN if nothing can. */
  private double scale() {
    if (unscaled || !encoding.type().isInteger() || peak == 0) {
      return 1;
    }
    return !Float.isFinite(peak)
        ? Double.NaN
        : fullScale ? HEADROOM / peak : Math.min(1, HEADROOM / peak);
  }
}
