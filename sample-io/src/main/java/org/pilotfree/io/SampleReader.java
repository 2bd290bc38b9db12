package org.pilotfree.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.binary.SampleSource;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.TypeGuess;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.sigmf.Sigmf;

/**
 * Streams complex samples from a file or a pipe: raw IQ, WAV, SigMF, SDRangel, NumPy, MATLAB,
 * Octave, HDF5 or text, compressed or not.
 *
 * <p>Samples come as I, Q pairs of floats. With several channels, the pairs of one instant stand
 * together. Integers are scaled to the range from −1 to 1. A reader is for one thread.
 */
public final class SampleReader implements Closeable {
  private static final int CHUNK = 1024;

  private final Input input;
  private final String format;
  private final Recording recording;
  private final ReadOptions options;
  private final float[] scratch;
  private long position;

  /** The values read of an instant that the input ended in. */
  private int partial;

  private boolean cutOff;
  private boolean tellsOfGaps = true;
  private int gapsTold;

  private SampleReader(Input input, String format, Recording recording, ReadOptions options) {
    this.input = input;
    this.format = format;
    this.recording = recording;
    this.options = options;
    int stored = recording.channels();
    String has = "has " + stored + (stored == 1 ? " channel" : " channels");
    if (options.channels != ReadOptions.UNSET && options.channels != stored) {
      throw input.fault(
          has + ", and not " + options.channels + "; give a file that has as many as are needed");
    }
    if (options.channel >= stored) {
      throw input.fault(has + (stored == 1 ? "" : ", counted from 0") + "; ask for no other");
    }
    scratch = new float[2 * CHUNK * stored];
  }

  /**
   * Opens a file in the format that its first bytes or its name give.
   *
   * @param file its path
   */
  public static SampleReader open(Path file) throws IOException {
    return open(file, ReadOptions.defaults());
  }

  /**
   * Opens a file or a named pipe.
   *
   * @param file its path
   * @param options how to read it
   */
  public static SampleReader open(Path file, ReadOptions options) throws IOException {
    return open(file, options, 0);
  }

  /**
   * Reads a stream, which is closed with the reader. The name is for messages, and its ending may
   * give the format.
   *
   * @param stream the bytes
   * @param name what messages call it
   * @param options how to read it
   */
  public static SampleReader open(InputStream stream, String name, ReadOptions options)
      throws IOException {
    return open(Input.of(name, stream), null, options, 0);
  }

  static SampleReader open(Path file, ReadOptions options, long frameLength) throws IOException {
    Path entry = Recordings.entry(file, options);
    return open(
        Input.of(entry), Recordings.isPair(file, options) ? entry : null, options, frameLength);
  }

  static SampleReader open(
      Input raw, @Nullable Path metadata, ReadOptions options, long frameLength)
      throws IOException {
    Input input = raw;
    try {
      if (metadata != null) {
        return new SampleReader(
            input, "sigmf", Sigmf.openPair(metadata, input, options.notes), options);
      }
      input = Formats.unpacked(raw, options.format);
      String format = Recordings.format(input, options);
      if (SampleType.named(format) != null) {
        input = input.keeping(TypeGuess.ENOUGH);
      }
      return new SampleReader(
          input, format, Recordings.open(input, format, options, frameLength), options);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  /** The channels that each instant has, as it is read. */
  public int channels() {
    return options.channel == ReadOptions.UNSET ? recording.channels() : 1;
  }

  /** The sample rate in hertz, if the file gives one. */
  public OptionalDouble sampleRate() {
    return Double.isNaN(recording.sampleRate())
        ? OptionalDouble.empty()
        : OptionalDouble.of(recording.sampleRate());
  }

  /**
   * The type of the samples, such as cf32, if the file is raw: nothing in it then shows that the
   * type is right.
   */
  public Optional<String> rawType() {
    return SampleType.named(format) == null ? Optional.empty() : Optional.of(format);
  }

  /**
   * For a raw file, another type that the bytes read so far fit clearly better, such as ci16. It is
   * a guess from their statistics, to offer when nothing is received.
   *
   * @since 0.3.0
   */
  public Optional<String> likelierType() {
    return rawType().flatMap(given -> TypeGuess.rather(given, SampleType.USUAL, input.kept()));
  }

  /**
   * What the recording says of itself, such as its centre frequencies, as the JSON text of SigMF's
   * metadata. A SigMF pair or archive has that, and so has an SDRangel file.
   *
   * @since 0.3.0
   */
  public Optional<String> sigmfMetadata() {
    return Optional.of(recording.metadata()).filter(text -> !text.isEmpty());
  }

  /** The files that it reads, such as both of a SigMF pair. No output should replace them. */
  public List<Path> files() {
    return input.files();
  }

  /** The number of the next sample, counted from 0 in the data. */
  public long position() {
    return Math.max(
        position, options.start == ReadOptions.UNSET ? recording.start() : options.start);
  }

  /**
   * Fills an array from its start, and waits until it is full or the input ends.
   *
   * @param samples room for I and Q of each channel, for one instant or more
   * @return the instants read, or −1 at the end
   * @throws IllegalArgumentException if the file is damaged, or is raw and ends inside a sample
   */
  public int read(float[] samples) throws IOException {
    int room = samples.length / (2 * channels());
    if (room == 0) {
      throw new IllegalArgumentException(
          "The array holds " + samples.length + " floats; give it " + 2 * channels() + " or more");
    }
    int count = read(samples, 0, room);
    if (count == 0 && !leftOver(0).isEmpty()) {
      throw fault(
          "has "
              + leftOver(0)
              + " left over after "
              + position
              + " whole samples; check the format, or whether the file is cut short");
    }
    return count == 0 ? -1 : count;
  }

  /** Reads instants to an offset in floats, and fewer than asked only at the end. */
  int read(float[] samples, int offset, int count) throws IOException {
    if (!skipTo(position())) {
      return 0;
    }
    int stored = recording.channels();
    int done = 0;
    for (int got = CHUNK; done < count && got == CHUNK; done += got) {
      got = fill(Math.min(CHUNK, count - done));
      if (channels() == stored) {
        System.arraycopy(scratch, 0, samples, offset + 2 * stored * done, 2 * stored * got);
      }
      for (int i = 0; channels() < stored && i < got; i++) {
        System.arraycopy(
            scratch, 2 * (i * stored + options.channel), samples, offset + 2 * (done + i), 2);
      }
    }
    for (;
        tellsOfGaps
            && gapsTold < recording.gaps().size()
            && recording.gaps().get(gapsTold).at() < position;
        gapsTold++) {
      tell(recording.gaps().get(gapsTold), "");
    }
    return done;
  }

  /** Passes over samples, and returns whether there were enough. */
  boolean skipTo(long sample) throws IOException {
    boolean more = true;
    while (more && position < sample) {
      more = fill((int) Math.min(CHUNK, sample - position)) > 0;
    }
    return more;
  }

  /** The gaps, which from now on are the caller's to tell of. */
  List<Recording.Gap> takeGaps() {
    tellsOfGaps = false;
    return recording.gaps();
  }

  void tell(Recording.Gap gap, String effect) {
    options.notes.accept(
        input.name()
            + " has a gap of "
            + gap.lost()
            + " samples before sample "
            + gap.at()
            + effect);
  }

  /**
   * At the end, words for what is left if that many instants went unused. They are empty if nothing
   * is, or if the recording was cut off, which a note says.
   */
  String leftOver(long instants) {
    SampleSource source = recording.source();
    // Where a header gives the type, a part of a sample has no other cause.
    if (format.matches("wav|sigmf|sdriq")
        && !source.leftOver(partial).isEmpty()
        && !cutOff
        && !source.isCutOff()) {
      cutOff = true;
      options.notes.accept(input.name() + " is cut off inside a sample, so it is read up to that");
    }
    return cutOff || source.isCutOff()
        ? ""
        : source.leftOver(instants * recording.channels() + partial);
  }

  IllegalArgumentException fault(String problem) {
    return input.fault(problem);
  }

  private int fill(int instants) throws IOException {
    int wanted = instants * recording.channels();
    int values =
        options.finiteOnly ? fillFinite(wanted) : recording.source().read(scratch, 0, wanted);
    partial += values % recording.channels();
    position += values / recording.channels();
    return values / recording.channels();
  }

  /** It reads one value at a time, so that the source knows the line of a bad one. */
  private int fillFinite(int wanted) throws IOException {
    int values = 0;
    for (; values < wanted && recording.source().read(scratch, 2 * values, 1) > 0; values++) {
      float part =
          Float.isFinite(scratch[2 * values]) ? scratch[2 * values + 1] : scratch[2 * values];
      if (!Float.isFinite(part)) {
        String problem =
            "sample "
                + (position + values / recording.channels())
                + ", counted from 0, is "
                + part
                + "; correct or remove it";
        throw Objects.requireNonNullElse(
            recording.source().fault(problem),
            new IllegalArgumentException(input.name() + ": " + problem));
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
