package org.pilotfree.io.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.pilotfree.io.file.Input;

/**
 * The bytes of all the data chunks of a WAV file, in turn. A recorder that is stopped, or that goes
 * past 4 GB, leaves a wrong size; what the file holds then outranks what it claims.
 */
final class WavChunks extends InputStream {
  private static final int HEADER = 8;
  private static final int FORMAT_BYTES = 40;
  private static final long NO_SIZE = 0xFFFFFFFFL;
  private static final long ENDLESS = Long.MAX_VALUE;

  /** Programs that write to a pipe cannot know the size, and claim about 2 or 4 GB. */
  private static final long PLACEHOLDER = 0x7FFF0000L;

  /** Samples seldom look like a name and then a size this small. */
  private static final long MOST_METADATA = 1 << 24;

  private final Input input;
  private final InputStream in;
  private final Consumer<String> notes;
  private final ByteOrder order;
  private byte[] format = {};
  private long largeSize = NO_SIZE;
  private long position;

  /** What the present data chunk claims, and how much of that is still to come. */
  private long stated;

  private long left;
  private boolean started;
  private boolean ended;
  private boolean cutOff;

  /** Reads up to the first sample. */
  WavChunks(Input input, Consumer<String> notes) throws IOException {
    this.input = input;
    this.notes = notes;
    in = input.stream();
    String start = text(take(12));
    if (start.length() == 12 && !start.matches("(?s)(RIF[FX]|RF64|BW64)....WAVE")) {
      throw input.fault(
          "does not start as a WAV file does; save it as WAV, or give its sample type as the format");
    }
    order = start.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (!findData()) {
      throw input.fault(
          "ends before its samples begin; it is cut short or no WAV file, so copy it again");
    }
    if (format.length < 16) {
      throw input.fault("has no format chunk before its data; save it again");
    }
    started = true;
  }

  /** The start of the format chunk. */
  ByteBuffer format() {
    return ByteBuffer.wrap(format).order(order);
  }

  /** Whether the file has ended before its data did. */
  boolean isCutOff() {
    return cutOff;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    while (left == 0 && !ended) {
      ended = !moreData();
    }
    int got = ended ? -1 : in.read(bytes, offset, (int) Math.min(count, left));
    if (got < 0 && !ended && stated != ENDLESS) {
      cutOff = true;
      note(
          "is cut off "
              + left
              + " bytes before the end that its header claims, so it is read as far as it goes");
    }
    ended = got < 0;
    left -= Math.max(0, got);
    position += Math.max(0, got);
    return got;
  }

  /** At the end of what a data chunk claims, goes on to whatever samples follow. */
  private boolean moreData() throws IOException {
    in.mark(HEADER + 1);
    byte[] next = in.readNBytes(HEADER + (int) (stated % 2));
    in.reset();
    // Some writers leave out the byte that pads an odd chunk.
    for (int pad = (int) (stated % 2); pad >= 0; pad--) {
      if (next.length >= pad && startsChunk(Arrays.copyOfRange(next, pad, next.length), pad)) {
        take(pad);
        return findData();
      }
    }
    if (next.length < HEADER || text(next).matches("(?s)(TAG[ -~\\x00]{5}|ID3[\2-\4]\\x00).*")) {
      return false;
    }
    if (stated > 0 || isSized()) {
      note(
          stated == 0
              ? "does not give the size of its data, so it is read to its end"
              : "goes on past the " + stated + " bytes of data that it claims, which is read too");
    }
    // A size that wrapped is short by a multiple of 4 GB, and other chunks may follow that.
    long wrapped = isSized() ? (input.size() - position) >> 32 << 32 : 0;
    stated = wrapped > 0 ? stated + wrapped : ENDLESS;
    left = wrapped > 0 ? wrapped : ENDLESS;
    return true;
  }

  private boolean startsChunk(byte[] next, int pad) {
    if (next.length < HEADER || !text(next).matches("(?s)[\\w ]{4}.*")) {
      return false;
    }
    long size = size(next);
    long after = input.size() - position - pad - HEADER - size;
    return size < MOST_METADATA
        || text(next).matches("(?s)(data|RIFF|RF64).*")
        || isSized() && (after == 0 || after == 1);
  }

  /** Passes over other chunks, and returns whether a data chunk follows them. */
  private boolean findData() throws IOException {
    for (byte[] header = take(HEADER); header.length == HEADER; header = take(HEADER)) {
      String id = text(header).substring(0, 4);
      // Files that were joined end to end are read in turn.
      long size = id.matches("RIFF|RF64") ? 4 : size(header);
      if (id.equals("data")) {
        open(size == NO_SIZE ? largeSize : size);
        return true;
      }
      byte[] body = take((int) Math.min(size, FORMAT_BYTES));
      position += Input.skip(in, size + size % 2 - body.length);
      if (id.equals("fmt ")
          && started
          && !Arrays.equals(
              body, 0, body.length, format, 0, Math.min(body.length, format.length))) {
        throw input.fault("changes its format partway; save each part as a file of its own");
      }
      format = id.equals("fmt ") ? body : format;
      if (id.equals("ds64") && body.length >= 16) {
        largeSize = ByteBuffer.wrap(body).order(order).getLong(8);
      }
    }
    return false;
  }

  private void open(long size) {
    boolean placeholder =
        size < 0
            || size >= NO_SIZE - 64 && size <= NO_SIZE
            || size >= PLACEHOLDER && size <= 1L << 31;
    boolean holds = size >= 0 && size != NO_SIZE && isSized() && size <= input.size() - position;
    stated = placeholder && !holds ? ENDLESS : size;
    left = stated;
    if (stated == ENDLESS && isSized()) {
      note("does not give the size of its data, so it is read to its end");
    }
  }

  private boolean isSized() {
    return input.size() != Input.UNKNOWN;
  }

  private long size(byte[] header) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(header).order(order).getInt(4));
  }

  private byte[] take(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    position += bytes.length;
    return bytes;
  }

  private void note(String text) {
    notes.accept(input.name() + " " + text);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
