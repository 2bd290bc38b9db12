package org.pilotfree.io.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.pilotfree.io.file.Input;

/** WAV and RF64 files, in which each pair of audio channels is I and Q. */
public final class Wav {
  /** How {@link #header} has the samples stored. */
  public static final SampleType WRITTEN = new SampleType(true, 'i', 2, ByteOrder.LITTLE_ENDIAN);

  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final long NO_SIZE = 0xFFFFFFFFL;

  /** Programs that write to a pipe cannot know the size, and claim about 2 or 4 GB. */
  private static final long PLACEHOLDER = 0x7FFF0000L;

  private final Input input;
  private final Consumer<String> notes;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;

  private Wav(Input input, Consumer<String> notes) {
    this.input = input;
    this.notes = notes;
  }

  public static Recording read(Input input, Consumer<String> notes) throws IOException {
    return new Wav(input, notes).read();
  }

  /** The header of so many samples. Past 4 GB it is RF64's. */
  public static byte[] header(long samples, int sampleRate) {
    long bytes = samples * WRITTEN.sampleBytes();
    boolean large = bytes + 36 >= NO_SIZE;
    ByteBuffer out = ByteBuffer.allocate(large ? 80 : 44).order(ByteOrder.LITTLE_ENDIAN);
    out.put(ascii(large ? "RF64" : "RIFF"))
        .putInt(large ? -1 : (int) (bytes + 36))
        .put(ascii("WAVE"));
    if (large) {
      out.put(ascii("ds64"))
          .putInt(28)
          .putLong(bytes + 72)
          .putLong(bytes)
          .putLong(samples)
          .putInt(0);
    }
    out.put(ascii("fmt ")).putInt(16).putShort((short) PCM).putShort((short) 2);
    out.putInt(sampleRate).putInt(4 * sampleRate).putShort((short) 4).putShort((short) 16);
    return out.put(ascii("data")).putInt(large ? -1 : (int) bytes).array();
  }

  private Recording read() throws IOException {
    String start = new String(take(12).array(), StandardCharsets.ISO_8859_1);
    if (!start.matches("(?s)(RIF[FX]|RF64|BW64)....WAVE")) {
      throw input.fault(
          "does not start as a WAV file does; save it as WAV, or give its sample type as the format");
    }
    order = start.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : order;
    ByteBuffer format = null;
    long largeSize = NO_SIZE;
    while (true) {
      ByteBuffer chunk = take(8);
      String id = new String(chunk.array(), 0, 4, StandardCharsets.ISO_8859_1);
      long size = Integer.toUnsignedLong(chunk.getInt(4));
      if (id.equals("data")) {
        if (format == null || format.capacity() < 16) {
          throw input.fault("has no format chunk before its data; save it again");
        }
        return samples(format, size == NO_SIZE ? largeSize : size);
      }
      ByteBuffer body = take((int) Math.min(size, 40));
      position += Input.skip(input.stream(), size + size % 2 - body.capacity());
      format = id.equals("fmt ") ? body : format;
      largeSize = id.equals("ds64") && size >= 16 ? body.getLong(8) : largeSize;
    }
  }

  private Recording samples(ByteBuffer format, long stated) {
    int tag = format.getShort(0) & 0xFFFF;
    tag = tag == EXTENSIBLE && format.capacity() >= 26 ? format.getShort(24) & 0xFFFF : tag;
    int tracks = format.getShort(2) & 0xFFFF;
    int bytes = ((format.getShort(14) & 0xFFFF) + 7) / 8;
    if (!(tag == PCM && bytes >= 1 && bytes <= 4 || tag == FLOAT && (bytes == 4 || bytes == 8))) {
      throw input.fault(
          "has samples of "
              + 8 * bytes
              + " bits in encoding "
              + tag
              + "; save it as PCM of 8 to 32 bits, or as float");
    }
    if (tracks == 0 || tracks > 1 && tracks % 2 == 1 || tracks > 2 * Recording.MAX_CHANNELS) {
      throw input.fault(
          "has "
              + tracks
              + " audio channels; give pairs of I and Q, at most "
              + Recording.MAX_CHANNELS);
    }
    if ((format.getShort(12) & 0xFFFF) != tracks * bytes) {
      throw input.fault("has a block size that does not fit its channels and bits; save it again");
    }
    if (tracks == 1) {
      notes.accept(input.name() + " has one audio channel, so Q is taken as 0");
    }
    SampleType type =
        new SampleType(tracks > 1, tag == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i', bytes, order);
    long rate = Integer.toUnsignedLong(format.getInt(4));
    long size = size(stated);
    return new Recording(
        new BinarySamples(input, type, size, () -> checkRest(size)),
        (tracks + 1) / 2,
        rate > 0 ? rate : Double.NaN);
  }

  private long size(long stated) {
    boolean sized = input.size() != Input.UNKNOWN;
    long present = input.size() - position;
    boolean placeholder = stated == NO_SIZE || stated >= PLACEHOLDER && stated <= 1L << 31;
    if (stated <= 0 || placeholder && (!sized || stated > present)) {
      if (sized) {
        notes.accept(
            input.name() + " does not give the size of its data, so it is read to its end");
      }
      return Input.UNKNOWN;
    }
    if (sized && stated > present) {
      throw input.cutShort(stated, present);
    }
    return stated;
  }

  /** A recorder that was killed, or that went past 4 GB, leaves a size that is too small. */
  private void checkRest(long size) throws IOException {
    String rest =
        new String(input.stream().readNBytes(size % 2 == 1 ? 5 : 4), StandardCharsets.ISO_8859_1);
    if (rest.length() >= 4 && !rest.matches("(?s).?[\\w ]{4}")) {
      throw input.fault(
          "goes on past the "
              + size
              + " bytes of data that it claims; mend its header, or save it as RF64");
    }
  }

  private ByteBuffer take(int count) throws IOException {
    byte[] bytes = input.stream().readNBytes(count);
    position += count;
    if (bytes.length < count) {
      throw input.fault(
          "ends before its samples begin; it is cut short or no WAV file, so copy it again");
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
