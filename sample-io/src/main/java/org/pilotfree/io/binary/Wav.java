package org.pilotfree.io.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.pilotfree.io.file.Input;

/** WAV and RF64 files, in which each pair of audio channels is I and Q. */
public final class Wav {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final long NO_SIZE = 0xFFFFFFFFL;

  /** The size that sox claims on a pipe. Players read on to the stream's end. */
  private static final long ENDLESS = 0x7FFFF000L;

  private Wav() {}

  /** Whether a WAV file can have samples of this type. */
  public static boolean holds(SampleType type) {
    return type.order() == ByteOrder.LITTLE_ENDIAN && (type.kind() == 'u') == (type.bytes() == 1);
  }

  /** The header of so many samples, or for −1 of a stream. Past 4 GB it is RF64's. */
  public static byte[] header(SampleType type, long samples, int sampleRate) {
    int block = type.sampleBytes();
    long bytes = samples < 0 ? ENDLESS : samples * block;
    // The format of floats ends in the size of its extension, which is 0.
    int more = type.isInteger() ? 0 : 2;
    boolean large = bytes + 36 + more >= NO_SIZE;
    ByteBuffer out = ByteBuffer.allocate((large ? 80 : 44) + more).order(ByteOrder.LITTLE_ENDIAN);
    long size = bytes + out.capacity() - 8;
    out.put(ascii(large ? "RF64" : "RIFF")).putInt(large ? -1 : (int) size).put(ascii("WAVE"));
    if (large) {
      out.put(ascii("ds64")).putInt(28).putLong(size).putLong(bytes).putLong(samples).putInt(0);
    }
    out.put(ascii("fmt ")).putInt(16 + more).putShort((short) (type.isInteger() ? PCM : FLOAT));
    out.putShort((short) (type.complex() ? 2 : 1)).putInt(sampleRate).putInt(block * sampleRate);
    out.putShort((short) block).putShort((short) (8 * type.bytes())).put(new byte[more]);
    return out.put(ascii("data")).putInt(large ? -1 : (int) bytes).array();
  }

  public static Recording read(Input input, Consumer<String> notes) throws IOException {
    WavChunks chunks = new WavChunks(input, notes);
    ByteBuffer format = chunks.format();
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
        new SampleType(
            tracks > 1, tag == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i', bytes, format.order());
    long rate = Integer.toUnsignedLong(format.getInt(4));
    return new Recording(
        new BinarySamples(Input.of(input.name(), chunks), type).cutOffIf(chunks::isCutOff),
        (tracks + 1) / 2,
        rate > 0 ? rate : Double.NaN);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
