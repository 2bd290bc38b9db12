package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ReceiverSpec;

/**
 * A link that sends each frame as a burst in a stream of its own, at a time that is not told.
 *
 * <p>For a frame of n symbols the stream has 5n + 64 symbol periods of noise, and then 4n more, in
 * whose first n the burst starts at a uniform time.
 *
 * <p>The word that counts is the likeliest within half a frame of the true start. Under a load, a
 * word belongs to the burst that it is right for, or else to the one whose start is nearest.
 *
 * <p>A {@code preamble} baseline gets the same equaliser and subtraction. Where it is told of a
 * delay or Doppler, or there are echoes, a changing gain or a load, the burst receiver runs on its
 * format too: always under a load, and otherwise if the correlator's word has an error probability
 * of 0.001 or more. Both costs count. With an offset over 0.1 the burst receiver runs alone.
 */
final class BurstLink extends Link {
  /**
   * A word that a receiver found.
   *
   * @param start in samples
   */
  record Found(double start, Reception reception) {
    double error() {
      return reception.errorProbability();
    }
  }

  /** A receiver of one whole stream. */
  interface Finder {
    /** Adds all words that it finds, accepted or not, and counts its cost. */
    void search(float[] samples, List<Found> out, Tally tally);
  }

  private final BurstStream stream;
  private final Finder finder;
  private final PointParameters parameters;
  private final List<Found> found = new ArrayList<>();

  BurstLink(BurstStream stream, Finder finder, PointParameters parameters) {
    super(stream.generator);
    this.stream = stream;
    this.finder = finder;
    this.parameters = parameters;
  }

  static Link of(Point point, ReceiverSpec spec) {
    FrameFormat format = spec.format();
    BurstStream stream = new BurstStream(point, spec, format);
    double cost = 512.0 * spec.code.length() * spec.listSize().first();
    return new BurstLink(
        stream,
        BurstFinders.of(spec, point.link(), format, stream),
        stream.generator.parameters(format.messageLength(), spec.pilots(), cost));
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
    stream.fill(frame);
    found.clear();
    finder.search(stream.samples, found, tally);
    tally.otherBursts(stream.otherBursts());
    Found own =
        found.stream()
            .filter(this::isOwn)
            .min(Comparator.comparingDouble(Found::error))
            .orElse(null);
    int falseAlarms =
        (int)
            found.stream()
                .filter(word -> !word.equals(own) && word.reception().accepted())
                .filter(word -> stream.sent.stream().noneMatch(burst -> isRight(word, burst)))
                .count();
    if (own == null) {
      // With no word, half of the bits are guessed wrong, and the gain's estimate is 0.
      tally.frame(frame, (generator.message.length + 1) / 2, false, Double.NaN);
      double power = Arrays.stream(generator.channel.gains()).map(part -> part * part).sum();
      tally.estimate(power / generator.channel.antennas(), 0, false, false);
      tally.burst(true, falseAlarms, 0);
      return;
    }
    Reception reception = own.reception();
    int bitErrors = FrameGenerator.differences(generator.message, reception.message());
    tally.frame(frame, bitErrors, reception.accepted(), reception.errorProbability());
    measure(reception, bitErrors == 0, reception.accepted(), tally);
    double late = bitErrors == 0 ? stream.timingError(own.start()) : 0;
    tally.burst(false, falseAlarms, late * late);
  }

  /** A word belongs to the burst that it is right for, and if there is none, to the nearest. */
  private boolean isOwn(Found word) {
    BurstStream.Sent own = stream.sent.get(0);
    double distance = stream.distance(word.start(), own);
    return isRight(word, own)
        || isNear(word, own)
            && stream.sent.stream()
                .noneMatch(
                    burst ->
                        isRight(word, burst) || stream.distance(word.start(), burst) < distance);
  }

  private boolean isRight(Found word, BurstStream.Sent burst) {
    return isNear(word, burst) && Arrays.equals(word.reception().message(), burst.message());
  }

  private boolean isNear(Found word, BurstStream.Sent burst) {
    return stream.distance(word.start(), burst) < generator.channel.symbols() / 2.0;
  }
}
