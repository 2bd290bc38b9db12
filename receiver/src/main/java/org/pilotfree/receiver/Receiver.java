package org.pilotfree.receiver;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ReceptionStrategy;

/**
 * Receives frames from an unknown channel: samples in; message, channel and error probability out.
 *
 * <pre>{@code
 * var format = FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
 * var receiver = Receiver.builder(format).channel(ChannelPrior.rayleigh()).build();
 * Reception reception = receiver.receive(samples, noisePower);
 * if (reception.accepted()) deliver(reception.message());
 * }</pre>
 *
 * <p>Samples are I and Q in turn, one pair for each symbol, after matched filtering and timing
 * recovery. Each frame is received on its own, but for {@link Builder#removeDc}.
 *
 * <p><b>Threads.</b> A receiver serves one thread at a time. Build one for each thread from the
 * same builder; formats, priors and receptions may be shared.
 *
 * <p><b>Work.</b> A frame takes a bounded acquisition of the channel and at most {@link #maxLists}
 * list decodings, each O(L·N·log N). Once warm, a frame allocates only its {@link Reception}.
 */
public final class Receiver {
  private final ReceptionStrategy search;
  private final FrameBuffer buffer;
  private final FrameEstimate estimate;
  private final double epsilon;
  private final boolean conjugate;
  private final @Nullable BareCarrier carrier;
  private final Runnable warmUp;
  private final Copies copies;

  /** The receiver that took the last frame: this one, or that of several copies. */
  private Receiver last = this;

  private Receiver(
      ReceiverSettings settings,
      Estimator estimator,
      boolean conjugate,
      boolean removeDc,
      boolean rejectBareCarrier) {
    FrameFormat format = settings.format();
    estimate = settings.newEstimate();
    ReceptionStrategy plain = estimator.create(settings.withFactors(settings.antennaFactors()));
    search = removeDc ? new DcRemoval(plain, settings) : plain;
    this.conjugate = conjugate;
    carrier = rejectBareCarrier && format.code().isStandardized() ? new BareCarrier(format) : null;
    buffer = new FrameBuffer(format.symbols(), settings.antennas());
    epsilon = settings.epsilon();
    copies =
        new Copies(
            settings,
            joint -> new Receiver(joint, estimator, conjugate, removeDc, rejectBareCarrier));
    warmUp =
        () ->
            WarmUp.run(
                new Receiver(settings, estimator, false, removeDc, rejectBareCarrier),
                format,
                settings.antennas());
  }

  /**
   * Starts a receiver for a frame format.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   */
  public static Builder builder(FrameFormat format) {
    return new Builder(format);
  }

  /**
   * Receives a frame with a known noise power N0 = E|n|², on the scale of the samples.
   *
   * @param samples I and Q in turn: 2 × symbols × antennas floats, with the antennas of one instant
   *     together
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   */
  public Reception receive(float[] samples, double noisePower) {
    return run(samples, FrameBuffer.checkedNoise(noisePower));
  }

  /**
   * Receives a frame, and estimates the noise power too.
   *
   * @param samples I and Q in turn: 2 × symbols × antennas floats, with the antennas of one instant
   *     together
   */
  public Reception receive(float[] samples) {
    return run(samples, Double.NaN);
  }

  /**
   * Receives the next frame of a buffer, and moves its position past it.
   *
   * @param samples from its position, I and Q in turn: 2 × symbols × antennas floats
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   */
  public Reception receive(FloatBuffer samples, double noisePower) {
    FrameBuffer.checkedNoise(noisePower);
    return run(buffer.take(samples), noisePower);
  }

  /**
   * Receives the next frame of a buffer, and estimates the noise power too.
   *
   * @param samples from its position, I and Q in turn: 2 × symbols × antennas floats
   */
  public Reception receive(FloatBuffer samples) {
    return run(buffer.take(samples), Double.NaN);
  }

  /**
   * Receives several copies of one frame together, as after a retransmission. Each has a channel of
   * its own, and they share one carrier offset, as those of one transmitter do. They count as more
   * antennas, so the gains come one copy after another, and copies times antennas may be up to 8.
   *
   * @param frames each as {@link #receive} takes it
   * @param noisePower N0 = E|n|² for one complex sample of any copy, and not in dB
   * @since 0.3.0
   */
  public Reception combine(List<float[]> frames, double noisePower) {
    return run(frames, FrameBuffer.checkedNoise(noisePower));
  }

  /**
   * The same, and estimates each copy's noise power too.
   *
   * @param frames each as {@link #receive} takes it
   * @since 0.3.0
   */
  public Reception combine(List<float[]> frames) {
    return run(frames, Double.NaN);
  }

  /**
   * Has the JVM compile the receiver now, on frames of its own, so that the first real ones are not
   * slow. It takes 1 to 10 seconds, changes no result, and serves all like receivers in the JVM.
   *
   * @since 0.2.0
   */
  public void warmUp() {
    warmUp.run();
  }

  /** The most list decodings that one frame can take. */
  public int maxLists() {
    return search.maxLists();
  }

  /** I and Q of the gain at each symbol of the last frame decoded, given its likeliest message. */
  public double[] lastResponse() {
    return last.estimate.channel.response().clone();
  }

  private Reception run(List<float[]> frames, double noisePower) {
    if (frames.size() == 1) {
      return run(frames.get(0), noisePower);
    }
    Receiver joint = copies.receiver(frames.size());
    Reception reception = joint.run(copies.interleave(frames), noisePower);
    last = joint;
    return reception;
  }

  private Reception run(float[] samples, double noisePower) {
    last = this;
    String fault = buffer.load(samples);
    if (fault != null) {
      return new Reception(estimate, fault);
    }
    for (int q = 1; conjugate && q < buffer.samples.length; q += 2) {
      buffer.samples[q] = -buffer.samples[q];
    }
    search.receive(buffer.samples, noisePower, estimate);
    boolean bare = carrier != null && carrier.is(estimate.message);
    return new Reception(estimate, epsilon, bare ? BareCarrier.REASON : null);
  }

  /** A receiver's settings. Once they are made, any thread may build from them. */
  public static final class Builder {

    private static final double WIDE_OFFSET = 0.03;

    private final FrameFormat format;
    private ChannelModel channel = ChannelPrior.unknown();
    private Blocks blocks;
    private Estimator estimator;
    private int antennas = 1;
    private double[] antennaNoise = {};
    private @Nullable Boolean outliers;
    private ListSize listSize = ListSize.of(8);
    private int maxLists;
    private double epsilon = 0.1;
    private boolean conjugate;
    private boolean removeDc;
    private boolean rejectBareCarrier;

    private Builder(FrameFormat format) {
      this.format = format;
      blocks = format.blocks();
      estimator = format.hasPilots() ? Estimator.mmsePilots() : Estimator.posterior();
    }

    /**
     * What is known of the channel. The default is {@link ChannelPrior#unknown}.
     *
     * @param model the prior over the channel
     */
    public Builder channel(ChannelModel model) {
      channel = model;
      return this;
    }

    /**
     * The runs of symbols that share a gain. The default is {@link FrameFormat#blocks}.
     *
     * @param value the blocks, which must cover the frame's symbols
     */
    public Builder blocks(Blocks value) {
      value.boundaries(format.symbols());
      blocks = value;
      return this;
    }

    /**
     * The receive antennas, from 1, the default, to 8. Their samples for one instant stand
     * together. Gains and responses then come one antenna after another. A noise power that is
     * given holds at each, but see {@link #antennaNoise}; one that is not is found for each.
     *
     * @param value their number
     * @since 0.2.0
     */
    public Builder antennas(int value) {
      antennas = Limits.antennas(value);
      return this;
    }

    /**
     * Each antenna's noise power over N0, where they differ by known amounts.
     *
     * @param ratios one for each antenna, from 1e-6 to 1e6, and not in dB
     * @since 0.3.0
     */
    public Builder antennaNoise(double... ratios) {
      for (double ratio : ratios) {
        if (!(ratio >= 1e-6 && ratio <= 1e6)) {
          throw new IllegalArgumentException(
              "An antenna's noise is " + ratio + " times N0; use a power ratio from 1e-6 to 1e6");
        }
      }
      antennaNoise = ratios.clone();
      return this;
    }

    /**
     * Whether the noise may have impulses, and a sample may be plain wrong. By default a posterior
     * allows for that in each frame whose noise power is not given, and a baseline never.
     *
     * @param value true to allow for them in every frame, or false in none
     * @since 0.2.0
     */
    public Builder outliers(boolean value) {
      outliers = value;
      return this;
    }

    /**
     * The default is {@link Estimator#posterior}, or with pilots {@link Estimator#mmsePilots}.
     *
     * @param value how the channel is found
     */
    public Builder estimator(Estimator value) {
      estimator = value;
      return this;
    }

    /**
     * The decoder's list size L, from 1 to 256. The default is 8.
     *
     * @param value the paths in the list
     */
    public Builder listSize(int value) {
      return listSize(ListSize.of(value));
    }

    /**
     * A list size that grows on hard frames, such as {@code new ListSize(8, 256)}.
     *
     * @param value the first and the longest size
     * @since 0.2.0
     */
    public Builder listSize(ListSize value) {
      listSize = value;
      return this;
    }

    /**
     * The most list decodings that the posterior may spend on a frame, up to 4096. The default is
     * 16, 48, 192 or 640 for 1 to 4 blocks; twice that beyond QPSK, 4 times on a channel that
     * varies, and otherwise 12 times with an offset, or 36 if that may pass 0.03.
     *
     * @param value a count of list decodings, from 1
     */
    public Builder maxLists(int value) {
      maxLists = Limits.lists(value);
      return this;
    }

    /**
     * A frame is accepted if its error probability is below this ε. The default is 0.1.
     *
     * @param value a probability, above 0 and up to 1
     */
    public Builder maxErrorProbability(double value) {
      epsilon = Limits.epsilon(value);
      return this;
    }

    /**
     * Whether to conjugate the samples first. That undoes an inverted spectrum, or swapped I and Q.
     * Gains and offsets are then those of the conjugated samples.
     *
     * @param value true to do so
     * @since 0.2.0
     */
    public Builder conjugate(boolean value) {
      conjugate = value;
      return this;
    }

    /**
     * Whether to take out a constant, as a direct-conversion radio needs. The receiver tracks it
     * over about 32 frames, so give it the frames of one radio in order.
     *
     * @param value true to do so
     * @since 0.2.0
     */
    public Builder removeDc(boolean value) {
      removeDc = value;
      return this;
    }

    /**
     * Whether to reject a word of a 5G code whose symbols are all the same. Unscrambled, the
     * uplink's message of zeros is one, and any DC term on an idle channel passes for it.
     *
     * @param value true to do so
     * @since 0.2.0
     */
    public Builder rejectBareCarrier(boolean value) {
      rejectBareCarrier = value;
      return this;
    }

    public Receiver build() {
      return new Receiver(settings(), estimator, conjugate, removeDc, rejectBareCarrier);
    }

    /** Builds the baseline that is told the channel, with all that here applies to it. */
    public CoherentReceiver buildCoherent() {
      return new CoherentReceiver(settings());
    }

    private ReceiverSettings settings() {
      boolean given = antennaNoise.length > 0;
      if (given && antennaNoise.length != antennas) {
        throw new IllegalArgumentException(
            "The noise of "
                + antennaNoise.length
                + " antennas is given; give that of each of the receiver's "
                + antennas);
      }
      double[] factors = new double[antennas];
      Arrays.setAll(factors, a -> given ? 1 / Math.sqrt(antennaNoise[a]) : 1);
      return new ReceiverSettings(
          format, channel, blocks, factors, given, outliers, listSize, budget(), epsilon);
    }

    private int budget() {
      if (maxLists > 0) {
        return maxLists;
      }
      int rotating =
          channel.hasIndependentBlocks() ? Math.min(Blocks.MAX_COUNT, blocks.count()) : 1;
      int lists = new int[] {16, 48, 192, 640}[rotating - 1];
      lists *= format.alphabet().signBits > 0 ? 1 : 2;
      double offset = channel.maxOffset();
      lists *= channel.isSelective() ? 4 : offset > WIDE_OFFSET ? 36 : offset > 0 ? 12 : 1;
      return Math.min(Limits.MOST_LISTS, lists);
    }
  }
}
