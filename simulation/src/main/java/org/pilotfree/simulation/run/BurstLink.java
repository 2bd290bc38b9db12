package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Pulse;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.Settings;

/** A link that sends each frame as a burst in a stream of its own, at a time that is not told. */
final class BurstLink extends Link {
  /**
   * A word that a receiver found.
   *
   * @param start in samples
   */
  record Found(double start, Reception reception) {}

  /** A receiver of one whole stream. */
  interface Finder {
    /** Adds all words that it finds, accepted or not, and counts its cost. */
    void search(float[] samples, List<Found> out, Tally tally);
  }

  private final Runnable sender;
  private final BurstStream stream;
  private final Finder finder;
  private final PointParameters parameters;
  private final List<Found> found = new ArrayList<>();

  private BurstLink(
      FrameGenerator generator,
      Transmitter transmitter,
      BurstStream stream,
      Finder finder,
      PointParameters parameters) {
    super(generator);
    sender = () -> transmitter.transmit(generator.message, generator.symbols);
    this.stream = stream;
    this.finder = finder;
    this.parameters = parameters;
  }

  static Link of(Settings settings, Point point, ReceiverSpec spec) {
    FrameFormat format = spec.format();
    LinkOptions options = settings.link();
    Pulse pulse = options.pulse().orElseThrow();
    FrameGenerator generator =
        new FrameGenerator(
            settings,
            point.ebn0(),
            spec.channel,
            Blocks.equal(1),
            format.symbols(),
            format.messageLength(),
            spec.code.messageLength(),
            pulse);
    BurstStream stream = new BurstStream(generator, pulse);
    Finder finder =
        spec.pilots() > 0
            ? new PreambleReceiver(spec, options, format, stream.symbols)
            : pilotFree(spec.bursts(format).reportRejected(true).build(), stream.leadFloats);
    double cost = 512.0 * spec.code.length() * spec.listSize().first();
    return new BurstLink(
        generator,
        new Transmitter(format),
        stream,
        finder,
        generator.parameters(format.messageLength(), spec.pilots(), cost));
  }

  /** A modem learns the noise floor once, so the list decodings of the lead-in are not counted. */
  private static Finder pilotFree(BurstReceiver receiver, int leadFloats) {
    return (samples, out, tally) -> {
      Consumer<Burst> keep = burst -> out.add(new Found(burst.start(), burst.reception()));
      receiver.accept(samples, 0, leadFloats, keep);
      long lists = receiver.lists();
      long work = receiver.work();
      receiver.accept(samples, leadFloats, samples.length - leadFloats, keep);
      receiver.finish(keep);
      tally.cost(receiver.lists() - lists, receiver.work() - work);
    };
  }

  @Override
  public PointParameters parameters() {
    return parameters;
  }

  @Override
  public float[] samples() {
    return stream.samples;
  }

  @Override
  void run(long frame, Tally tally) {
    stream.fill(generator.draw(frame, sender));
    found.clear();
    finder.search(stream.samples, found, tally);
    Found own =
        found.stream()
            .filter(
                word ->
                    Math.abs(stream.timingError(word.start())) < generator.channel.symbols() / 2.0)
            .min(Comparator.comparingDouble(word -> word.reception().errorProbability()))
            .orElse(null);
    int accepted = (int) found.stream().filter(word -> word.reception().accepted()).count();
    if (own == null) {
      // With no word, half of the bits are guessed wrong, and the gain's estimate is 0.
      tally.frame(frame, (generator.message.length + 1) / 2, false, Double.NaN);
      double power = Arrays.stream(generator.channel.gains()).map(part -> part * part).sum();
      tally.estimate(power / generator.channel.antennas(), 0, false, false);
      tally.burst(true, accepted, 0);
      return;
    }
    Reception reception = own.reception();
    int bitErrors = FrameGenerator.differences(generator.message, reception.message());
    tally.frame(frame, bitErrors, reception.accepted(), reception.errorProbability());
    measure(reception, bitErrors == 0, tally);
    double late = bitErrors == 0 ? stream.timingError(own.start()) : 0;
    tally.burst(false, accepted - (reception.accepted() ? 1 : 0), late * late);
  }
}
