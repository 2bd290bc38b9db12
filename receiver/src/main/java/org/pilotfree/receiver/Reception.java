package org.pilotfree.receiver;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.search.FrameEstimate;

/** What a receiver made of a frame. It is immutable, and owes nothing to later frames. */
public final class Reception {
  private final byte[] message;
  private final double errorProbability;
  private final boolean accepted;
  private final List<Gain> gains;
  private final double noisePower;
  private final double offset;
  private final int lists;
  private final int work;
  private final @Nullable String fault;
  private final @Nullable String reason;

  Reception(FrameEstimate estimate, double epsilon) {
    this(estimate, epsilon, null);
  }

  /** A reason, if there is one, rejects the frame. */
  Reception(FrameEstimate estimate, double epsilon, @Nullable String reason) {
    this.reason = reason;
    ChannelState channel = estimate.channel;
    message = estimate.message.clone();
    errorProbability = reason == null ? estimate.errorProbability : 1;
    accepted = errorProbability < epsilon;
    Gain[] each = new Gain[channel.blocks()];
    for (int b = 0; b < each.length; b++) {
      each[b] =
          new Gain(channel.gains()[2 * b], channel.gains()[2 * b + 1], channel.variances()[b]);
    }
    gains = List.of(each);
    noisePower = channel.noisePower();
    offset = channel.offset();
    lists = estimate.lists;
    work = estimate.work;
    fault = null;
  }

  /** A frame that could not be decoded at all. */
  Reception(FrameEstimate shape, String fault) {
    message = new byte[shape.message.length];
    errorProbability = 1;
    accepted = false;
    gains = Collections.nCopies(shape.channel.blocks(), new Gain(0, 0, 0));
    noisePower = 0;
    offset = Double.NaN;
    lists = 0;
    work = 0;
    this.fault = fault;
    reason = fault;
  }

  /** Whether the error probability is below the receiver's limit. */
  public boolean accepted() {
    return accepted;
  }

  /** A copy of the likeliest message, one bit in each byte, whether accepted or not. */
  public byte[] message() {
    return message.clone();
  }

  /**
   * The same message {@linkplain Packing packed}, as {@link Transmitter#transmitBytes} takes it.
   *
   * @since 0.3.0
   */
  public byte[] bytes() {
    return Packing.pack(message);
  }

  /** The probability that the message is not the one sent. */
  public double errorProbability() {
    return errorProbability;
  }

  /** The gain of the first, or only, block. */
  public Gain gain() {
    return gains.get(0);
  }

  /** The gain of each block. */
  public List<Gain> gains() {
    return gains;
  }

  /**
   * N0 = E|n|², as given or as estimated (then the mean over the antennas), but at least 10^−12 of
   * the received power.
   */
  public double noisePower() {
    return noisePower;
  }

  /** The carrier offset in cycles a symbol, if one was searched. */
  public OptionalDouble offset() {
    return Double.isNaN(offset) ? OptionalDouble.empty() : OptionalDouble.of(offset);
  }

  /** The list decodings that the frame took. */
  public int lists() {
    return lists;
  }

  /**
   * The sum of their list sizes, to which the decoder's time is about proportional.
   *
   * @since 0.2.0
   */
  public int work() {
    return work;
  }

  /** Why the frame was rejected unread, such as a NaN sample. Its estimates are then all zero. */
  public Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  /**
   * Why the frame was rejected whatever its word's probability: a {@link #fault}, or a bare
   * carrier.
   *
   * @since 0.2.0
   */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }
}
