package org.pilotfree.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.file.Input;

/**
 * Cuts a file or a pipe of samples into frames, in any format that {@link SampleReader} reads.
 *
 * <pre>{@code
 * try (FrameReader frames = FrameReader.open(Path.of("capture.wav"), format.symbols())) {
 *   while (frames.next()) {
 *     Reception reception = receiver.receive(frames.frame());
 *   }
 * }
 * }</pre>
 *
 * <p>Where a SigMF recording has lost samples between two frames, framing starts afresh after the
 * gap. Where the gap cuts a frame, that frame is lost, and the later ones keep their times. A note
 * tells of each gap.
 */
public final class FrameReader implements Closeable {
  private static final int MAX_FLOATS = 1 << 24;

  private final SampleReader samples;
  private final int length;
  private final long stride;
  private final long start;
  private final float[] frame;
  private final Deque<Recording.Gap> gaps;
  private long frames;
  private long position;

  private FrameReader(SampleReader samples, int length, ReadOptions options) throws IOException {
    if (length < 1 || 2L * length * samples.channels() > MAX_FLOATS) {
      samples.close();
      throw new IllegalArgumentException(
          "A frame has " + length + " samples; use 1 to " + MAX_FLOATS / 2 / samples.channels());
    }
    this.samples = samples;
    this.length = length;
    stride = options.stride == ReadOptions.UNSET ? length : Math.min(options.stride, 1L << 60);
    start = samples.position();
    frame = new float[2 * length * samples.channels()];
    gaps = new ArrayDeque<>(samples.takeGaps().stream().filter(gap -> gap.at() > start).toList());
  }

  /**
   * Opens a file of frames that lie back to back, each of the given number of samples.
   *
   * @param file its path
   * @param length the complex samples in a frame, at each antenna
   */
  public static FrameReader open(Path file, int length) throws IOException {
    return open(file, length, ReadOptions.defaults());
  }

  /**
   * Opens a file or a named pipe. The options may give a start and a stride.
   *
   * @param file its path
   * @param length the complex samples in a frame, at each antenna
   * @param options how to read it
   */
  public static FrameReader open(Path file, int length, ReadOptions options) throws IOException {
    return new FrameReader(
        SampleReader.open(file, options, Math.max(length, options.stride)), length, options);
  }

  /**
   * Reads a stream, which is closed with the reader. The name is for messages, and its ending may
   * give the format.
   *
   * @param stream the bytes
   * @param name what messages call it
   * @param length the complex samples in a frame, at each antenna
   * @param options how to read it
   */
  public static FrameReader open(InputStream stream, String name, int length, ReadOptions options)
      throws IOException {
    return new FrameReader(
        SampleReader.open(Input.of(name, stream), null, options, Math.max(length, options.stride)),
        length,
        options);
  }

  /**
   * The reader underneath, which knows the channels and the sample rate. Take no samples from it.
   */
  public SampleReader samples() {
    return samples;
  }

  /** The frame that {@link #next} last read, as I, Q pairs. The next call overwrites the array. */
  public float[] frame() {
    return frame;
  }

  /** The number of that frame's first sample, counted from 0 in the data. */
  public long position() {
    return position;
  }

  /**
   * Reads the next frame, or returns false at a clean end.
   *
   * @throws IllegalArgumentException if the input is damaged, ends inside a frame, or has no frame
   */
  public boolean next() throws IOException {
    long from = pastGaps(frames == 0 ? start : position + stride);
    int kept = frames == 0 ? 0 : (int) Math.max(0, position + length - from);
    int width = 2 * samples.channels();
    if (!samples.skipTo(from)) {
      return end(0);
    }
    System.arraycopy(frame, width * (length - kept), frame, 0, width * kept);
    int got = samples.read(frame, width * kept, length - kept);
    if (got < length - kept) {
      return end(got);
    }
    position = from;
    frames++;
    return true;
  }

  /** The start of the first whole frame from a sample on. */
  private long pastGaps(long next) {
    long from = next;
    while (!gaps.isEmpty() && gaps.getFirst().at() < from + length) {
      Recording.Gap gap = gaps.removeFirst();
      if (gap.at() == from) {
        samples.tell(gap, ", where a frame is taken to start");
      } else {
        samples.tell(
            gap, "; the frames that it cuts are lost, and the later ones keep their times");
        from = gap.at() + Math.floorMod(from - gap.at() - gap.lost(), stride);
      }
    }
    return from;
  }

  private boolean end(int unused) {
    String left = samples.leftOver(unused);
    if (!left.isEmpty()) {
      throw samples.fault(
          "has "
              + left
              + " left over after "
              + frames
              + " whole frames of "
              + length
              + " samples; check the code, modulation and format, or whether the file is cut short");
    }
    if (frames == 0) {
      throw samples.fault(
          "has no samples from sample " + start + " on; check the file and --start");
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    samples.close();
  }
}
