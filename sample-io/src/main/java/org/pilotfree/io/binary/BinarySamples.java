package org.pilotfree.io.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;
import org.pilotfree.io.file.Input;

/** Samples stored back to back. Real ones get a Q of 0. */
public final class BinarySamples implements SampleSource {
  /** Checks a file once all its samples have been read. */
  @FunctionalInterface
  public interface Check {
    void run() throws IOException;
  }

  private final Input input;
  private final SampleType type;
  private final long statedBytes;
  private final Check atEnd;
  private final ByteBuffer buffer;
  private float gain = 1;
  private BooleanSupplier cutOff = () -> false;
  private long consumed;
  private boolean ended;

  /** Samples that run to the end of their input. */
  public BinarySamples(Input input, SampleType type) {
    this(input, type, Input.UNKNOWN, () -> {});
  }

  public BinarySamples(Input input, SampleType type, long statedBytes, Check atEnd) {
    this.input = input;
    this.type = type;
    this.statedBytes = statedBytes;
    this.atEnd = atEnd;
    buffer = ByteBuffer.allocate(2048 * type.sampleBytes()).order(type.order());
  }

  /** Multiplies each value, where the numbers fill only a part of their type. */
  BinarySamples times(float factor) {
    gain = factor;
    return this;
  }

  /** Sets what tells whether the recording was cut off. */
  public BinarySamples cutOffIf(BooleanSupplier known) {
    cutOff = known;
    return this;
  }

  @Override
  public boolean isCutOff() {
    return cutOff.getAsBoolean();
  }

  @Override
  public int read(float[] samples, int offset, int count) throws IOException {
    int done = 0;
    while (done < count && !ended) {
      int whole = fill(count - done) / type.sampleBytes();
      for (int at = offset + 2 * done; at < offset + 2 * (done + whole); at += 2) {
        samples[at] = gain * type.scaled(type.next(buffer));
        samples[at + 1] = type.complex() ? gain * type.scaled(type.next(buffer)) : 0;
      }
      done += whole;
    }
    return done;
  }

  @Override
  public String leftOver(long values) {
    long left = values * type.sampleBytes() + consumed % type.sampleBytes();
    return left == 0 ? "" : left + " bytes";
  }

  private int fill(int values) throws IOException {
    int wanted = (int) Math.min((long) values * type.sampleBytes(), buffer.capacity());
    int allowed =
        statedBytes == Input.UNKNOWN ? wanted : (int) Math.min(wanted, statedBytes - consumed);
    int got = input.stream().readNBytes(buffer.clear().array(), 0, allowed);
    consumed += got;
    ended = got < wanted;
    if (ended && consumed < statedBytes) {
      throw input.cutShort(statedBytes, consumed);
    }
    if (ended) {
      atEnd.run();
    }
    return got;
  }
}
