package org.pilotfree.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pilotfree.channel.Pulse;

/** A seeded stream of noise and bursts for the tests. Times are in symbol periods. */
final class Capture {
  /** A burst as it was sent. Its gain is that of the first antenna, at its middle. */
  record Sent(double start, byte[] message, double offset, double gainRe, double gainIm) {}

  final Random random;
  final List<Sent> sent = new ArrayList<>();
  final float[] samples;

  /** The signal's distance from the centre, in cycles a sample. */
  double frequency;

  double maxOffset = 0.01;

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
    return BurstReceiver.builder(format)
        .pulse(pulse)
        .antennas(antennas)
        .maxOffset(maxOffset)
        .frequency(frequency);
  }

  /** Adds a burst of a random message, phase and offset, with an Es in dB. */
  Capture burst(double time, double decibels) {
    byte[] message = new byte[format.messageLength()];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) random.nextInt(2);
    }
    double rate = pulse.samplesPerSymbol();
    int first = (int) Math.floor((time - pulse.span()) * rate);
    float[] shaped = new float[2 * (int) ((format.symbols() + 2 * pulse.span() + 1) * rate)];
    pulse.add(new Transmitter(format).transmit(message), time * rate - first, shaped);
    double offset = maxOffset * (2 * random.nextDouble() - 1);
    double size = Math.pow(10, decibels / 20);
    for (int r = 0; r < antennas; r++) {
      double phase = 2 * Math.PI * random.nextDouble();
      if (r == 0) {
        sent.add(
            new Sent(time * rate, message, offset, size * Math.cos(phase), size * Math.sin(phase)));
      }
      for (int k = Math.max(0, first);
          k < Math.min(first + shaped.length / 2, samples.length / 2 / antennas);
          k++) {
        double angle =
            phase
                + 2
                    * Math.PI
                    * (frequency * k + offset * (k / rate - time - (format.symbols() - 1) / 2.0));
        double re = size * shaped[2 * (k - first)];
        double im = size * shaped[2 * (k - first) + 1];
        samples[2 * (k * antennas + r)] += (float) (re * Math.cos(angle) - im * Math.sin(angle));
        samples[2 * (k * antennas + r) + 1] +=
            (float) (re * Math.sin(angle) + im * Math.cos(angle));
      }
    }
    return this;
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
                    .filter(
                        i ->
                            Math.abs(sent.get(i).start() - burst.start())
                                < pulse.samplesPerSymbol() / 3)
                    .filter(i -> Arrays.equals(sent.get(i).message(), burst.reception().message()))
                    .findFirst()
                    .orElse(-1))
        .toList();
  }

  /** What {@link #matches} gives if each burst is received once, and nothing else is. */
  List<Integer> all() {
    return IntStream.range(0, sent.size()).boxed().toList();
  }
}
