package org.pilotfree.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pilotfree.channel.Pulse;

/** A seeded stream of noise and bursts for the tests. Times are in symbol periods. */
final class Capture {
  /** A burst as it was sent. Its rays' gains are those of the first antenna, at its middle. */
  record Sent(
      FrameFormat format, double start, byte[] message, double offset, List<Complex> gains) {}

  final Random random;
  final List<Sent> sent = new ArrayList<>();
  final float[] samples;

  /** The signal's distance from the centre, in cycles a sample. */
  double frequency;

  double maxOffset = 0.01;

  /** The delays of equally strong rays, the last the longest, and whether their sizes are drawn. */
  double[] delays = {0};

  boolean rayleigh;

  /** The gain of each of the next burst's symbols. */
  IntFunction<Complex> envelope = symbol -> Complex.ONE;

  private final FrameFormat format;
  private final Pulse pulse;
  private final int antennas;

  Capture(FrameFormat format, Pulse pulse, int antennas, double length, long seed) {
    this.format = format;
    this.pulse = pulse;
    this.antennas = antennas;
    random = new Random(seed);
    samples = new float[2 * antennas * (int) Math.ceil(length * pulse.samplesPerSymbol())];
  }

  /** The standard frame at four samples a symbol. */
  Capture(double length) {
    this(Bench.STANDARD, Pulse.rootRaisedCosine(0.35, 4), 1, length, 1);
  }

  BurstReceiver.Builder builder() {
    return builder(List.of(format));
  }

  BurstReceiver.Builder builder(List<FrameFormat> formats) {
    return BurstReceiver.builder(formats)
        .pulse(pulse)
        .antennas(antennas)
        .maxOffset(maxOffset)
        .maxDelay(delays[delays.length - 1])
        .frequency(frequency);
  }

  /** Adds a burst of a random message, phase and offset, with an Es in dB. */
  Capture burst(double time, double decibels) {
    return burst(format, time, decibels);
  }

  /** The same in another format. */
  Capture burst(FrameFormat format, double time, double decibels) {
    byte[] message = new byte[format.messageLength()];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) random.nextInt(2);
    }
    double offset = maxOffset * (2 * random.nextDouble() - 1);
    List<Complex> gains = add(new Transmitter(format).transmit(message), time, decibels, offset);
    sent.add(new Sent(format, time * pulse.samplesPerSymbol(), message, offset, gains));
    return this;
  }

  /** Adds so many bursts, one in every 3n + 8 symbol periods for a length of n. */
  Capture train(int count, double decibels) {
    double period = 3 * format.symbols() + 8;
    for (int i = 0; i < count; i++) {
      burst(period * (0.5 + i) + period / 2 * random.nextDouble(), decibels);
    }
    return this;
  }

  /** Adds someone else's burst of so many uncoded QPSK symbols. */
  Capture stray(double time, double decibels, int length) {
    float[] symbols = new float[2 * length];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (float) Math.sqrt(0.5) * (random.nextBoolean() ? -1 : 1);
    }
    add(symbols, time, decibels, maxOffset * (2 * random.nextDouble() - 1));
    return this;
  }

  /** Adds a signal of constant power from one time to another. Its phase is given in cycles. */
  Capture tone(double from, double to, double decibels, DoubleUnaryOperator phase) {
    double rate = pulse.samplesPerSymbol();
    double size = Math.pow(10, decibels / 20) / Math.sqrt(rate);
    for (int i = index(from); i < Math.min(samples.length, index(to)); i += 2) {
      int instant = i / (2 * antennas);
      double angle = 2 * Math.PI * phase.applyAsDouble(instant / rate);
      samples[i] += (float) (size * Math.cos(angle));
      samples[i + 1] += (float) (size * Math.sin(angle));
    }
    return this;
  }

  private List<Complex> add(float[] symbols, double time, double decibels, double offset) {
    int length = symbols.length / 2;
    for (int i = 0; i < length; i++) {
      Complex faded = envelope.apply(i).multiply(new Complex(symbols[2 * i], symbols[2 * i + 1]));
      symbols[2 * i] = (float) faded.getReal();
      symbols[2 * i + 1] = (float) faded.getImaginary();
    }
    double rate = pulse.samplesPerSymbol();
    List<Complex> gains = new ArrayList<>();
    for (double delay : delays) {
      int first = (int) Math.floor((time + delay - pulse.span()) * rate);
      float[] shaped = new float[2 * (int) ((length + 2 * pulse.span() + 1) * rate)];
      pulse.add(symbols, (time + delay) * rate - first, shaped);
      for (int r = 0; r < antennas; r++) {
        double phase = 2 * Math.PI * random.nextDouble();
        double power = (rayleigh ? random.nextExponential() : 1) / delays.length;
        double size = Math.pow(10, decibels / 20) * Math.sqrt(power);
        if (r == 0) {
          gains.add(ComplexUtils.polar2Complex(size, phase));
        }
        int end = Math.min(first + shaped.length / 2, samples.length / 2 / antennas);
        for (int k = Math.max(0, first); k < end; k++) {
          double cycles = frequency * k + offset * (k / rate - time - (length - 1) / 2.0);
          double re = size * Math.cos(phase + 2 * Math.PI * cycles);
          double im = size * Math.sin(phase + 2 * Math.PI * cycles);
          int at = 2 * (k - first);
          samples[2 * (k * antennas + r)] += (float) (shaped[at] * re - shaped[at + 1] * im);
          samples[2 * (k * antennas + r) + 1] += (float) (shaped[at] * im + shaped[at + 1] * re);
        }
      }
    }
    return gains;
  }

  /** Adds Gaussian noise with an N0 in dB, from a time on. */
  Capture noise(double from, double decibels) {
    double deviation = Math.pow(10, decibels / 20) * Math.sqrt(0.5);
    for (int i = index(from); i < samples.length; i++) {
      samples[i] += (float) (deviation * random.nextGaussian());
    }
    return this;
  }

  /** The first float at a time. */
  int index(double time) {
    return 2 * antennas * (int) (time * pulse.samplesPerSymbol());
  }

  List<Burst> receive(BurstReceiver receiver) {
    List<Burst> bursts = new ArrayList<>();
    receiver.accept(samples, bursts::add);
    receiver.finish(bursts::add);
    return bursts;
  }

  List<Burst> receive() {
    return receive(builder().build());
  }

  /** For each burst received, the number of the one sent with that message and place, or −1. */
  List<Integer> matches(List<Burst> bursts) {
    return bursts.stream()
        .map(
            burst ->
                IntStream.range(0, sent.size())
                    .filter(i -> isOnARay(sent.get(i), burst))
                    .filter(i -> Arrays.equals(sent.get(i).message(), burst.reception().message()))
                    .findFirst()
                    .orElse(-1))
        .toList();
  }

  private boolean isOnARay(Sent burst, Burst received) {
    double late = (received.start() - burst.start()) / pulse.samplesPerSymbol();
    double half = delays[delays.length - 1] / 2;
    return Math.abs(late - half) < (half > 0 ? half + 1 : 1 / 3.0);
  }

  /** How many were not received rightly. */
  int lost(List<Burst> bursts) {
    return sent.size() - (int) matches(bursts).stream().filter(i -> i >= 0).distinct().count();
  }

  /** What {@link #matches} gives if each burst is received once, and nothing else is. */
  List<Integer> all() {
    return IntStream.range(0, sent.size()).boxed().toList();
  }
}
