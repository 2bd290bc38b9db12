package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Pulse;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.Ray;
import org.pilotfree.simulation.names.ReceiverSpec;

/**
 * The waveform of one trial: noise, with the trial's own burst at a uniform time after a lead-in.
 * Under a load, other bursts come at Poisson times all through it.
 */
final class BurstStream {
  /**
   * A burst on the air.
   *
   * @param start where its first symbol peaks on the first ray, in samples
   */
  record Sent(double start, byte[] message) {}

  private static final int MOST_FLOATS = 1 << 24;

  /** Another burst is the frame of a random number below this. */
  private static final long OTHER_FRAMES = 1L << 40;

  /** The stream's length in symbol periods. */
  final int symbols;

  /** The floats that no burst's symbol peaks in. */
  final int leadFloats;

  /** The antennas' samples for one instant stand together. */
  final float[] samples;

  /** Holds the trial's own frame. */
  final FrameGenerator generator;

  /** The trial's own burst, and then the others. */
  final List<Sent> sent = new ArrayList<>();

  private final FrameGenerator others;
  private final Transmitter transmitter;
  private final BurstWaveform waveform;
  private final double rate;
  private final double load;
  private final int length;
  private final int lead;

  BurstStream(Point point, ReceiverSpec spec, FrameFormat format) {
    Pulse pulse = point.link().pulse().orElseThrow();
    rate = pulse.samplesPerSymbol();
    load = point.link().load();
    length = format.symbols();
    lead = 5 * length + 64;
    int antennas = point.link().antennas();
    List<Ray> rays = spec.channel.rays();
    symbols = lead + 4 * length + (int) Math.ceil(rays.get(rays.size() - 1).delay());
    if (symbols * rate * 2 * antennas > MOST_FLOATS) {
      throw new IllegalArgumentException(
          "A burst's stream would be over the limit of "
              + MOST_FLOATS / 2
              + " samples; use fewer samples a symbol");
    }
    leadFloats = load > 0 ? 0 : 2 * antennas * (int) (lead * rate);
    samples = new float[2 * antennas * (int) (symbols * rate)];
    Supplier<FrameGenerator> frames =
        () ->
            new FrameGenerator(
                point,
                spec.channel,
                Blocks.equal(1),
                length,
                format.messageLength(),
                spec.code.messageLength(),
                pulse);
    generator = frames.get();
    others = load > 0 ? frames.get() : generator;
    transmitter = new Transmitter(format);
    waveform = new BurstWaveform(pulse, rays, length, antennas);
  }

  /** Draws a trial. */
  void fill(long frame) {
    sent.clear();
    Arrays.fill(samples, 0);
    UniformRandomProvider random = draw(generator, frame);
    double start = (lead + length * random.nextDouble()) * rate;
    add(generator, frame, random, start);
    if (load > 0) {
      addOthers(start, -1, new SplitMix64(random.nextLong()));
      addOthers(start, 1, new SplitMix64(random.nextLong()));
    }
    generator.addNoise(random, samples);
  }

  /** The other bursts of which most lies in the stream. */
  int otherBursts() {
    return (int)
        sent.stream()
            .skip(1)
            .mapToDouble(burst -> burst.start() / rate + length / 2.0)
            .filter(middle -> middle >= 0 && middle < symbols)
            .count();
  }

  /** How late an estimate of the own burst's start is, in symbol periods. */
  double timingError(double estimate) {
    return (estimate - sent.get(0).start()) / rate;
  }

  /** The symbol periods from a start to the nearest at which one of a burst's rays may begin. */
  double distance(double start, Sent burst) {
    double late = (start - burst.start()) / rate;
    return Math.max(0, Math.max(-late, late - waveform.span));
  }

  /**
   * They are drawn outwards from the own burst, in bursts' lengths, so that receivers whose frames
   * differ in length meet the same collisions.
   */
  private void addOthers(double own, int direction, UniformRandomProvider times) {
    for (double start = own; ; ) {
      start -= direction * rate * length / load * Math.log(1 - times.nextDouble());
      if (!(start > -rate * (length + waveform.span) && start < rate * symbols)) {
        return;
      }
      long frame = times.nextLong(OTHER_FRAMES);
      add(others, frame, draw(others, frame), start);
    }
  }

  private UniformRandomProvider draw(FrameGenerator into, long frame) {
    return into.draw(frame, () -> transmitter.transmit(into.message, into.symbols));
  }

  private void add(FrameGenerator drawn, long frame, UniformRandomProvider random, double start) {
    sent.add(new Sent(start, drawn.message.clone()));
    waveform.add(drawn, frame, random, start, samples);
  }
}
