package org.pilotfree.io;

import java.util.Locale;
import java.util.function.Consumer;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.text.TextLines;

/** How to read a file, where it does not say so itself. Immutable: each method returns a copy. */
public final class ReadOptions {
  private static final System.Logger LOG = System.getLogger(ReadOptions.class.getPackageName());
  static final int UNSET = -1;

  String format = "";
  String variable = "";
  int channels = UNSET;
  int channel = UNSET;
  long start = UNSET;
  long stride = UNSET;
  boolean flipLlrs;
  boolean finiteOnly;
  Consumer<String> notes = note -> LOG.log(System.Logger.Level.INFO, note);

  private ReadOptions() {}

  /** The file's first bytes or its name give the format, and notes go to the system's log. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /**
   * Sets the format: cf32, cf64, ci16, ci8, cu8 or any other SigMF data type; wav, sigmf, npy, npz,
   * mat, hdf5, sdriq or text. Real types may also be f32, s8, s16 and so on.
   *
   * @param name one of those names
   */
  public ReadOptions format(String name) {
    String known = Formats.canonical(name.toLowerCase(Locale.ROOT));
    if (known.isEmpty()) {
      throw new IllegalArgumentException(
          "format is " + TextLines.quote(name) + "; use " + Formats.NAMES);
    }
    return with(copy -> copy.format = known);
  }

  /**
   * Picks an array of a .mat, .npz or HDF5 file, such as {@code rx.iq} in a struct, or a column of
   * a table, by its name.
   *
   * @param name as the file spells it
   */
  public ReadOptions variable(String name) {
    return with(copy -> copy.variable = name);
  }

  /**
   * Sets how many channels, or antennas, a file holds. WAV and SigMF say so themselves, and must
   * agree.
   *
   * @param count their number, from 1
   */
  public ReadOptions channels(int count) {
    require(
        count >= 1 && count <= Recording.MAX_CHANNELS,
        "The number of channels",
        count,
        "1 to " + Recording.MAX_CHANNELS);
    return with(copy -> copy.channels = count);
  }

  /**
   * Reads one channel alone, counted from 0.
   *
   * @param index the channel's number, from 0
   */
  public ReadOptions onlyChannel(int index) {
    require(index >= 0, "The channel", index, "0 or more");
    return with(copy -> copy.channel = index);
  }

  /**
   * Starts at a sample, counted from 0 in the data. The default is 0, or where SigMF's first
   * capture starts.
   *
   * @param sample a count of complex samples, not of bytes or floats
   */
  public ReadOptions start(long sample) {
    require(sample >= 0, "start", sample, "0 or more samples");
    return with(copy -> copy.start = sample);
  }

  /**
   * Sets the samples from one frame's start to the next, for {@link FrameReader}. Frames overlap if
   * it is less than their length.
   *
   * @param samples a count of complex samples at each antenna, from 1
   */
  public ReadOptions stride(long samples) {
    require(samples >= 1, "stride", samples, "1 or more samples");
    return with(copy -> copy.stride = samples);
  }

  /**
   * Says that a positive LLR in the file means 1, as in Sionna. {@link WordReader} then changes
   * each sign.
   *
   * @param flip true if the file holds log p(1)/p(0)
   */
  public ReadOptions flipLlrs(boolean flip) {
    return with(copy -> copy.flipLlrs = flip);
  }

  /**
   * Refuses a sample that is NaN or infinite, and names its place. Otherwise it is passed on.
   *
   * @since 0.3.0
   */
  public ReadOptions finiteOnly() {
    return with(copy -> copy.finiteOnly = true);
  }

  /**
   * Sets where notes go. A note tells of a choice that a reader made, such as a line taken as a
   * heading.
   *
   * @param listener is given each note, as one line
   */
  public ReadOptions notes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.format = format;
    copy.variable = variable;
    copy.channels = channels;
    copy.channel = channel;
    copy.start = start;
    copy.stride = stride;
    copy.flipLlrs = flipLlrs;
    copy.finiteOnly = finiteOnly;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String what, long value, String valid) {
    if (!holds) {
      throw new IllegalArgumentException(what + " is " + value + "; use " + valid);
    }
  }
}
