package org.pilotfree.simulation.run;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.simulation.run.Tally.Count;

/**
 * What became of one frame. A value that it does not have is NaN.
 *
 * @param gainError |ĥ − h|², as a mean over the blocks
 * @param channelPower the true |h|², as a mean over the symbols
 */
public record FrameRow(
    long frame,
    long accepted,
    long bitErrors,
    long lists,
    long work,
    long copies,
    double errorProbability,
    double gainError,
    double channelPower)
    implements Serializable {
  /** The size of one as {@link #write} has it. */
  public static final int BYTES = 72;

  /** The names of the {@link #cells}. */
  public static final List<String> COLUMNS =
      List.of(
          "frame",
          "wrong",
          "accepted",
          "error_probability",
          "bit_errors",
          "lists",
          "work",
          "copies",
          "gain_error",
          "channel_power");

  static FrameRow of(long frame, Tally alone, double channelPower, boolean hasGain) {
    boolean predicted = Arrays.stream(alone.binFrames).sum() > 0;
    return new FrameRow(
        frame,
        alone.get(Count.ACCEPTED),
        alone.get(Count.BIT_ERRORS),
        alone.get(Count.LISTS),
        alone.get(Count.WORK),
        1 + alone.get(Count.RETRANSMISSIONS),
        predicted ? Arrays.stream(alone.binPredicted).sum() : Double.NaN,
        hasGain ? alone.get(Tally.Sum.GAIN_ERROR) : Double.NaN,
        hasGain ? channelPower : Double.NaN);
  }

  public static FrameRow read(ByteBuffer bytes) {
    return new FrameRow(
        bytes.getLong(),
        bytes.getLong(),
        bytes.getLong(),
        bytes.getLong(),
        bytes.getLong(),
        bytes.getLong(),
        bytes.getDouble(),
        bytes.getDouble(),
        bytes.getDouble());
  }

  public void write(ByteBuffer bytes) {
    bytes
        .putLong(frame)
        .putLong(accepted)
        .putLong(bitErrors)
        .putLong(lists)
        .putLong(work)
        .putLong(copies);
    bytes.putDouble(errorProbability).putDouble(gainError).putDouble(channelPower);
  }

  public List<Object> cells() {
    return List.of(
        frame,
        bitErrors > 0 ? 1 : 0,
        accepted,
        errorProbability,
        bitErrors,
        lists,
        work,
        copies,
        gainError,
        channelPower);
  }
}
