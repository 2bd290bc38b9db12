package org.pilotfree.receiver;

import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.detection.BurstScanner;
import org.pilotfree.estimation.frontend.Tuning;

/**
 * Finds and receives bursts in a stream of raw samples, with no preamble and no pilots.
 *
 * <pre>{@code
 * var bursts = BurstReceiver.builder(format).pulse(Pulse.rootRaisedCosine(0.35, 4)).build();
 * bursts.accept(samples, burst -> deliver(burst.start(), burst.reception().message()));
 * }</pre>
 *
 * <p>Samples are I and Q in turn, on any scale, and the antennas' samples for one instant stand
 * together. They may come in pieces of any size, and any cutting gives the same bursts. Each burst
 * has its own start, channel and carrier offset. Its gain may step, tilt or wander, and other
 * bursts or a carrier may lie on top of it. The builder takes what the receiver must be told: how
 * far the frequency may be off, how late echoes may come, and how fast they fade.
 *
 * <p><b>Work.</b> Memory is constant. A burst is delivered within {@link #latency} samples of its
 * end. A search takes at most {@link #maxLists} list decodings, and the work that yields no burst
 * is held to a fixed count for each symbol period of the stream.
 *
 * <p><b>Threads.</b> A receiver serves one thread at a time, and calls the consumer on that thread.
 *
 * @since 0.2.0
 */
public final class BurstReceiver {
  private static final double MOST_DELAY = 8;
  private static final double MOST_CYCLES = 8;

  private final BurstSettings settings;
  private final BurstScanner scanner;
  private final Deliveries deliveries;

  /** The floats of an instant that a piece ended in. */
  private final float[] partial;

  private int partialSize;

  /** Real samples on their way in, each with a Q of 0. */
  private final float[] pairs = new float[2048];

  private BurstReceiver(BurstSettings settings, Deliveries deliveries) {
    this.settings = settings;
    this.deliveries = deliveries;
    scanner = settings.newScanner(deliveries);
    partial = new float[2 * settings.tuning().antennas()];
  }

  /**
   * Starts a receiver for a frame format of 8 to 4096 symbols. It needs no pilots, and uses any
   * that the format has.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   */
  public static Builder builder(FrameFormat format) {
    return builder(List.of(format));
  }

  /**
   * The same for several formats at one symbol rate, such as a network's sizes. {@link
   * Burst#format} says which came. Bursts of all formats come in the order of their starts, so a
   * short one waits as long as the longest would.
   *
   * @param formats 1 to 16 of them
   * @throws IllegalArgumentException if two have a frame in common, as codes of one length do
   *     unless they are {@linkplain FrameFormat#inNetwork in a network}
   * @since 0.3.0
   */
  public static Builder builder(List<FrameFormat> formats) {
    return new Builder(BurstFormats.checked(formats));
  }

  /**
   * Takes the stream's next samples, and hands over each burst that they complete, in order.
   *
   * @param samples I and Q in turn, on any scale; the antennas' samples for one instant stand
   *     together
   * @param consumer is given each burst, on the calling thread
   */
  public void accept(float[] samples, Consumer<? super Burst> consumer) {
    accept(samples, 0, samples.length, consumer);
  }

  /**
   * The same for part of an array.
   *
   * @param samples I and Q in turn, on any scale; the antennas' samples for one instant stand
   *     together
   * @param offset the index of the first float
   * @param length the number of floats, which need not be whole samples
   * @param consumer is given each burst, on the calling thread
   */
  public void accept(float[] samples, int offset, int length, Consumer<? super Burst> consumer) {
    if (offset < 0 || length < 0 || length > samples.length - offset) {
      throw new IllegalArgumentException(
          length
              + " floats from index "
              + offset
              + " do not lie in an array of "
              + samples.length
              + "; give a range within it");
    }
    for (int at = offset, end = offset + length; at < end; ) {
      if (partialSize == 0 && end - at >= partial.length) {
        at += partial.length * scanner.write(samples, at, (end - at) / partial.length);
      } else {
        partial[partialSize++] = samples[at++];
        partialSize =
            partialSize < partial.length
                ? partialSize
                : partialSize - partial.length * scanner.write(partial, 0, 1);
      }
      scanner.scan();
      deliveries.handTo(consumer);
    }
  }

  /**
   * Takes real samples, such as a sound card's. The builder's frequency is then the carrier's
   * pitch.
   *
   * @param samples one float for each, on any scale; the antennas' samples for one instant stand
   *     together
   * @param consumer is given each burst, on the calling thread
   * @since 0.3.0
   */
  public void acceptReal(float[] samples, Consumer<? super Burst> consumer) {
    for (int at = 0; at < samples.length; at += pairs.length / 2) {
      int count = Math.min(pairs.length / 2, samples.length - at);
      for (int i = 0; i < count; i++) {
        pairs[2 * i] = samples[at + i];
      }
      accept(pairs, 0, 2 * count, consumer);
    }
  }

  /**
   * Ends the stream, and hands over its last bursts. The next samples start a new one, from 0.
   *
   * @param consumer is given each burst, on the calling thread
   */
  public void finish(Consumer<? super Burst> consumer) {
    scanner.finish((long) Math.ceil(scanner.samples() / rate()));
    partialSize = 0;
    deliveries.handTo(consumer);
  }

  /**
   * Has the JVM compile the receiver now, on a stream of its own, so that the first real bursts are
   * not slow. It takes 1 to 10 seconds, changes no result, and serves all like receivers in the
   * JVM.
   */
  public void warmUp() {
    BurstSettings own = settings.forWarmingUp();
    var ignored =
        new Deliveries(
            own.formats(),
            new StreamUnits(Double.NaN, own.tuning()),
            own.epsilon(),
            true,
            burst -> {});
    WarmUp.run(new BurstReceiver(own, ignored), own.formats(), own.tuning());
  }

  /** The most samples that must follow a burst's last symbol before it is handed over. */
  public long latency() {
    return (long) Math.ceil(scanner.delay() * rate());
  }

  /** The most list decodings that one search can take. */
  public int maxLists() {
    return settings.maxLists();
  }

  /** The list decodings so far, with those of searches that found nothing. */
  public long lists() {
    return scanner.lists();
  }

  /** The sum of their list sizes. */
  public long work() {
    return scanner.work();
  }

  /** The samples of this stream so far that were NaN or infinite. They are taken as 0. */
  public long missingSamples() {
    return scanner.missing();
  }

  private double rate() {
    return settings.tuning().pulse().samplesPerSymbol();
  }

  /** A burst receiver's settings. Once they are made, any thread may build from them. */
  public static final class Builder {
    private final List<FrameFormat> formats;
    private Pulse pulse = Pulse.rootRaisedCosine(0.35, 4);
    private double sampleRate = Double.NaN;
    private Rate maxOffset = new Rate(0.01, false);
    private double maxDelay;
    private Rate doppler = new Rate(0, false);
    private Rate frequency = new Rate(0, false);
    private int antennas = 1;
    private ListSize listSize = ListSize.of(8);
    private int maxLists;
    private double epsilon = 0.1;
    private boolean conjugate;
    private boolean removeDc;
    private boolean reportRejected;
    private Consumer<? super UndecodedBurst> onUndecoded = burst -> {};

    private Builder(List<FrameFormat> formats) {
      this.formats = formats;
    }

    /**
     * The pulse and the samples a symbol. The default has a roll-off of 0.35, and 4.
     *
     * @param value the transmitter's pulse, at this stream's samples a symbol
     */
    public Builder pulse(Pulse value) {
      pulse = value;
      return this;
    }

    /**
     * The stream's sample rate. Settings in hertz need it, and so do a burst's seconds and hertz.
     *
     * @param hertz the samples a second at each antenna
     * @since 0.3.0
     */
    public Builder sampleRate(double hertz) {
      sampleRate = StreamUnits.checked(hertz);
      return this;
    }

    /**
     * The largest carrier offset in cycles a symbol, from 0 to the edge of the stream's band, which
     * is half of the samples a symbol. The default is 0.01. Above 0.1, bursts at different
     * frequencies may be on the air together.
     *
     * @param cyclesPerSymbol the largest offset either way: its frequency over the symbol rate
     */
    public Builder maxOffset(double cyclesPerSymbol) {
      Limits.within("The largest offset", cyclesPerSymbol, 5000, "cycles a symbol");
      maxOffset = new Rate(cyclesPerSymbol, false);
      return this;
    }

    /**
     * The same in hertz, which needs the {@link #sampleRate}.
     *
     * @param hertz the largest offset either way, up to half of the sample rate
     * @since 0.3.0
     */
    public Builder maxOffsetHz(double hertz) {
      maxOffset = new Rate(hertz, true);
      return this;
    }

    /**
     * How late an echo may come, from 0, the default, to 8 symbols. Weak echoes need no telling.
     *
     * @param symbols the longest delay after the first path, in symbol periods
     * @since 0.3.0
     */
    public Builder maxDelay(double symbols) {
      maxDelay = Limits.within("The largest delay", symbols, MOST_DELAY, "symbols");
      return this;
    }

    /**
     * The highest Doppler shift with which each path fades at each antenna, up to 8 cycles over the
     * longest burst. The default is 0, which still follows one gain that all of them share.
     *
     * @param cyclesPerSymbol the shift in Hz over the symbol rate
     * @since 0.3.0
     */
    public Builder doppler(double cyclesPerSymbol) {
      Limits.within("The Doppler shift", cyclesPerSymbol, mostDoppler(), "cycle a symbol");
      doppler = new Rate(cyclesPerSymbol, false);
      return this;
    }

    /**
     * The same in hertz, which needs the {@link #sampleRate}.
     *
     * @param hertz the highest shift
     * @since 0.3.0
     */
    public Builder dopplerHz(double hertz) {
      doppler = new Rate(hertz, true);
      return this;
    }

    /**
     * Where the signal lies: its frequency above the stream's centre, over the sample rate, from
     * −0.5 to 0.5. The default is 0. Offsets are measured from there.
     *
     * @param cyclesPerSample positive above the centre
     */
    public Builder frequency(double cyclesPerSample) {
      if (!(Math.abs(cyclesPerSample) <= 0.5)) {
        throw new IllegalArgumentException(
            "The signal's frequency is "
                + cyclesPerSample
                + " of the sample rate; use -0.5 to 0.5");
      }
      frequency = new Rate(cyclesPerSample, false);
      return this;
    }

    /**
     * The same in hertz, which needs the {@link #sampleRate}.
     *
     * @param hertz positive above the centre, and within half of the sample rate
     * @since 0.3.0
     */
    public Builder frequencyHz(double hertz) {
      frequency = new Rate(hertz, true);
      return this;
    }

    /**
     * The receive antennas, from 1, the default, to 8. Each may have its own noise power.
     *
     * @param value their number
     */
    public Builder antennas(int value) {
      antennas = Limits.antennas(value);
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
     * The most list decodings that one search may spend, up to 4096. The default is 512 for each
     * 0.01 of the largest offset, or part of it, up to that.
     *
     * @param value a count of list decodings, from 1
     */
    public Builder maxLists(int value) {
      maxLists = Limits.lists(value);
      return this;
    }

    /**
     * A burst is accepted if its error probability is below this ε. The default is 0.1.
     *
     * @param value a probability, above 0 and up to 1
     */
    public Builder maxErrorProbability(double value) {
      epsilon = Limits.epsilon(value);
      return this;
    }

    /**
     * Whether to conjugate the samples first, which undoes an inverted spectrum.
     *
     * @param value true to do so
     */
    public Builder conjugate(boolean value) {
      conjugate = value;
      return this;
    }

    /**
     * Whether to take out a constant, tracked over about 4,000 symbols, before all else.
     *
     * @param value true to do so
     */
    public Builder removeDc(boolean value) {
      removeDc = value;
      return this;
    }

    /**
     * Whether to hand over the best word of a search even if it is not {@linkplain
     * Reception#accepted accepted}. Such a word may overlap another burst, or be only noise.
     *
     * @param value true to do so
     */
    public Builder reportRejected(boolean value) {
      reportRejected = value;
      return this;
    }

    /**
     * Who is told of each signal in the searched band that gave no accepted word. It is called like
     * the consumer of bursts, and in the order of time with them.
     *
     * @param consumer is given each, on the thread that gave the samples
     * @since 0.3.0
     */
    public Builder onUndecoded(Consumer<? super UndecodedBurst> consumer) {
      onUndecoded = consumer;
      return this;
    }

    /**
     * Builds a receiver at the start of a stream.
     *
     * @throws IllegalStateException if a setting is in hertz, and there is no sample rate
     */
    public BurstReceiver build() {
      double perSymbol = pulse.samplesPerSymbol();
      double offset = maxOffset.cycles("maxOffsetHz", sampleRate, perSymbol, 0, perSymbol / 2);
      double fading = doppler.cycles("dopplerHz", sampleRate, perSymbol, 0, mostDoppler());
      double centre = frequency.cycles("frequencyHz", sampleRate, 1, -0.5, 0.5);
      double cells = Math.max(1, Math.ceil(offset * 100 - 1e-9));
      int budget = maxLists > 0 ? maxLists : (int) Math.min(Limits.MOST_LISTS, 512 * cells);
      Tuning tuning = new Tuning(pulse, antennas, centre, offset, conjugate, removeDc);
      StreamUnits units = new StreamUnits(sampleRate, tuning);
      return new BurstReceiver(
          new BurstSettings(formats, tuning, maxDelay, fading, listSize, budget, epsilon),
          new Deliveries(formats, units, epsilon, reportRejected, onUndecoded));
    }

    private double mostDoppler() {
      return Math.min(0.5, MOST_CYCLES / BurstFormats.longest(formats));
    }
  }
}
