package org.pilotfree.receiver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Pulse;

/**
 * Turns messages into a stream of shaped bursts, with no preamble. Join the arrays that it returns
 * in order. The first burst's first symbol peaks {@link Pulse#span} symbol periods into the stream.
 * It serves one thread at a time.
 *
 * <pre>{@code
 * var audio = BurstTransmitter.builder(format).pulse(Pulse.rootRaisedCosine(0.35, 48_000 / 1200.0))
 *     .sampleRate(48_000).frequencyHz(1800).real(true).level(-6).build();
 * play(audio.transmitBytes(message, 20));
 * play(audio.finish());
 * }</pre>
 *
 * @since 0.2.0
 */
public final class BurstTransmitter {
  private static final int MOST_SAMPLES = 1 << 26;
  private static final int LOWEST_LEVEL = -120;

  private final FrameFormat format;
  private final Transmitter transmitter;
  private final Pulse pulse;
  private final Upconverter carrier;
  private final @Nullable PeakLevel level;

  /** The baseband samples that later bursts may still add to. */
  private float[] tail = {};

  /** Where in those the next burst's first symbol peaks. */
  private double start;

  /** The samples of this stream that came before them. */
  private long position;

  private long bursts;
  private double energy;
  private double peakPower;
  private double envelopePeakPower;

  /**
   * A transmitter of I and Q at 0 Hz, in which each symbol keeps its energy.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   * @param pulse the pulse's shape, and the samples a symbol
   */
  public BurstTransmitter(FrameFormat format, Pulse pulse) {
    this(builder(format).pulse(pulse));
  }

  private BurstTransmitter(Builder settings) {
    format = settings.format;
    transmitter = new Transmitter(format);
    pulse = settings.pulse;
    carrier = Upconverter.fitting(pulse, settings.frequency, settings.sampleRate, settings.real);
    level =
        Double.isNaN(settings.level) ? null : new PeakLevel(settings.level, format, pulse, carrier);
    start = reach();
  }

  /**
   * Starts a transmitter for a radio or a sound card.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   * @since 0.3.0
   */
  public static Builder builder(FrameFormat format) {
    return new Builder(format);
  }

  /**
   * Sends one burst and the gap after it, and returns the samples that are complete: I and Q of
   * each, or one float for each if they are {@linkplain Builder#real real}.
   *
   * @param message one bit in each byte
   * @param gap the empty symbol periods before the next burst: any real number from 0 up
   */
  public float[] transmit(byte[] message, double gap) {
    double period = (format.symbols() + gap) * pulse.samplesPerSymbol();
    if (!(gap >= 0)) {
      throw new IllegalArgumentException("The gap is " + gap + " symbols; use 0 or more");
    }
    if (period > MOST_SAMPLES) {
      throw new IllegalArgumentException(
          "A burst and its gap come to more than "
              + MOST_SAMPLES
              + " samples; use a shorter gap, or fewer samples a symbol");
    }
    float[] symbols = transmitter.transmit(message);
    if (level != null) {
      float gain = (float) level.gain(symbols, gap, tail, position, start);
      for (int i = 0; i < symbols.length; i++) {
        symbols[i] *= gain;
      }
    }
    float[] samples = Arrays.copyOf(tail, 2 * (int) Math.ceil(start + period + reach()));
    pulse.add(symbols, start, samples);
    int complete = (int) (start + period - reach());
    start += period - complete;
    tail = Arrays.copyOfRange(samples, 2 * complete, samples.length);
    bursts++;
    return emit(samples, complete);
  }

  /**
   * The same for a {@linkplain Packing packed} message.
   *
   * @param message {@link FrameFormat#messageBytes} bytes
   * @param gap the empty symbol periods before the next burst: any real number from 0 up
   * @since 0.3.0
   */
  public float[] transmitBytes(byte[] message, double gap) {
    return transmit(Packing.unpack(message, format.messageLength()), gap);
  }

  /** Returns the stream's last samples, in which the pulses die away, and starts a new stream. */
  public float[] finish() {
    float[] last = emit(tail, tail.length / 2);
    tail = new float[0];
    start = reach();
    position = 0;
    return last;
  }

  /**
   * The peak-to-mean power of all the samples returned so far, in dB, or NaN before the first. The
   * mean is their energy over the time of the bursts' symbols, so gaps do not count.
   *
   * @since 0.3.0
   */
  public double peakToMeanDb() {
    return overMeanDb(peakPower);
  }

  /**
   * The same for their envelope, which is what a radio's amplifier sees. It differs only for real
   * samples, where it is about 3 dB less.
   *
   * @since 0.3.0
   */
  public double envelopePeakToMeanDb() {
    return overMeanDb(envelopePeakPower);
  }

  private double overMeanDb(double power) {
    double duration = pulse.samplesPerSymbol() * format.symbols() * bursts;
    return 10 * Math.log10(power * duration / energy);
  }

  private float[] emit(float[] baseband, int count) {
    float[] samples = carrier.apply(baseband, count, position);
    position += count;
    for (int k = 0; k < count; k++) {
      double power = carrier.power(samples, k);
      energy += power;
      peakPower = Math.max(peakPower, power);
      double i = baseband[2 * k];
      double q = baseband[2 * k + 1];
      envelopePeakPower = Math.max(envelopePeakPower, i * i + q * q);
    }
    return samples;
  }

  private double reach() {
    return pulse.span() * pulse.samplesPerSymbol();
  }

  /**
   * A burst transmitter's settings. Those that {@link BurstReceiver.Builder} has too mean the same.
   *
   * @since 0.3.0
   */
  public static final class Builder {
    private final FrameFormat format;
    private Pulse pulse = Pulse.rootRaisedCosine(0.35, 4);
    private double sampleRate = Double.NaN;
    private double frequency;
    private double level = Double.NaN;
    private boolean real;

    private Builder(FrameFormat format) {
      this.format = format;
    }

    /**
     * The pulse and the samples a symbol. The default has a roll-off of 0.35, and 4.
     *
     * @param value the pulse, at the sample rate over the symbol rate, which need not be whole
     */
    public Builder pulse(Pulse value) {
      pulse = value;
      return this;
    }

    /**
     * The stream's sample rate, which a frequency needs.
     *
     * @param hertz the samples a second
     */
    public Builder sampleRate(double hertz) {
      sampleRate = StreamUnits.checked(hertz);
      return this;
    }

    /**
     * The carrier's distance above the stream's centre, or for real samples its pitch. The default
     * is 0.
     *
     * @param hertz a frequency at which the whole signal fits in the stream's band
     */
    public Builder frequencyHz(double hertz) {
      frequency = hertz;
      return this;
    }

    /**
     * Scales each burst so that its largest sample has this magnitude. Bursts whose pulses overlap
     * stay a little lower, so that their sum never passes it. By default nothing is scaled: a
     * symbol's samples have its energy, and may pass 1.
     *
     * @param dbfs decibels from a magnitude of 1, which is full scale: −120 to 0
     */
    public Builder level(double dbfs) {
      if (!(dbfs >= LOWEST_LEVEL && dbfs <= 0)) {
        throw new IllegalArgumentException(
            "The level is "
                + dbfs
                + " dBFS"
                + (dbfs > 0 ? ", which would clip" : "")
                + "; use "
                + LOWEST_LEVEL
                + " to 0, such as -6");
      }
      level = dbfs;
      return this;
    }

    /**
     * Whether to give real samples, one float for each, as a sound card takes. They need a {@link
     * #frequencyHz} of at least half the signal's width.
     *
     * @param value true to do so
     */
    public Builder real(boolean value) {
      real = value;
      return this;
    }

    /**
     * Builds a transmitter at the start of a stream.
     *
     * @throws IllegalArgumentException if the signal does not fit the stream's band
     * @throws IllegalStateException if it needs a sample rate, and there is none
     */
    public BurstTransmitter build() {
      return new BurstTransmitter(this);
    }
  }
}
