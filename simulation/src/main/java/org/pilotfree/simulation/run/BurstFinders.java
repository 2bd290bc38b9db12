package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.BurstLink.Finder;
import org.pilotfree.simulation.run.BurstLink.Found;
import org.pilotfree.simulation.spec.LinkOptions;

/**
 * Puts together what searches a trial's stream. A preamble's correlator takes one steady ray near
 * the right frequency. On any other link the baseline has the burst receiver too, on its own
 * format, and so the same equaliser and subtraction.
 */
final class BurstFinders {
  private BurstFinders() {}

  static Finder of(ReceiverSpec spec, LinkOptions options, FrameFormat format, BurstStream stream) {
    if (spec.pilots() == 0) {
      return receiver(spec, format, stream.leadFloats);
    }
    if (options.maxOffset() > LinkOptions.FRAME_OFFSET) {
      return receiver(spec, format, 0);
    }
    Finder correlator = new PreambleReceiver(spec, options, format, stream.symbols);
    ChannelSpec channel = spec.channel;
    boolean loaded = options.load() > 0;
    boolean told = channel.toldDelay() > 0 || channel.toldDoppler() > 0;
    return loaded || told || channel.hasEchoes() || channel.responseVaries()
        ? both(correlator, receiver(spec, format, 0), loaded)
        : correlator;
  }

  /** A modem learns the noise floor once, so the list decodings of a lead-in are not counted. */
  private static Finder receiver(ReceiverSpec spec, FrameFormat format, int leadFloats) {
    BurstReceiver receiver = spec.bursts(format).reportRejected(true).build();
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

  /** The correlator gives one word at most, so under a load it is never enough. */
  private static Finder both(Finder correlator, Finder receiver, boolean loaded) {
    return (samples, out, tally) -> {
      List<Found> correlated = new ArrayList<>();
      correlator.search(samples, correlated, tally);
      if (loaded || correlated.stream().noneMatch(word -> word.error() < PreambleReceiver.SURE)) {
        receiver.search(samples, out, tally);
      }
      for (Found word : correlated) {
        out.removeIf(other -> isSame(word, other) && other.error() > word.error());
        if (out.stream().noneMatch(other -> isSame(word, other))) {
          out.add(word);
        }
      }
    };
  }

  private static boolean isSame(Found a, Found b) {
    return Arrays.equals(a.reception().message(), b.reception().message());
  }
}
