package org.pilotfree.cli;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.UndecodedBurst;

/** Says what was seen and not decoded, where no remedy fits. */
final class Sightings {
  private static final int MOST_KEPT = 255;

  /** Our bursts' estimated lengths lie within this factor of the true one. */
  private static final double LENGTH_ERROR = 1.4;

  /** A signal with this much power over the quietest part of the band is no noise. */
  private static final double STEADY_SNR = 2;

  /** A short code needs about this much more than Shannon's limit. */
  private static final double MARGIN_DB = 4;

  private final BurstSetup setup;
  private final Deque<UndecodedBurst> latest = new ArrayDeque<>();
  private long count;

  Sightings(BurstSetup setup) {
    this.setup = setup;
  }

  void add(UndecodedBurst seen) {
    count++;
    latest.addLast(seen);
    if (latest.size() > MOST_KEPT) {
      latest.removeFirst();
    }
  }

  Sightings copy() {
    Sightings copy = new Sightings(setup);
    copy.latest.addAll(latest);
    copy.count = count;
    return copy;
  }

  /** Those that the receiver saw. */
  long count() {
    return count;
  }

  /**
   * Tells of what the receiver saw, or else of the footprints.
   *
   * @param stretches how many loud ones the whole band had
   */
  String describe(long stretches, List<Footprint> footprints) {
    double rate = setup.samplesPerSymbol();
    if (count > 0) {
      double symbols = median(latest, seen -> (seen.end() - seen.start()) / rate + 1);
      return count
          + (count == 1 ? " signal was" : " signals were")
          + " seen, "
          + size(symbols, median(latest, UndecodedBurst::snrDb));
    }
    List<Footprint> loud = footprints.stream().filter(each -> each.excerpt().loud()).toList();
    if (!loud.isEmpty()) {
      Footprint first = loud.get(0);
      return "the receiver saw nothing, but the stream's band has "
          + (stretches > 1
              ? "about " + stretches + " loud stretches, such as one "
              : "a loud stretch ")
          + place(first)
          + ", "
          + size(first.length() / rate, 10 * Math.log10(first.snr()));
    }
    return footprints.stream()
        .filter(each -> each.snr() > STEADY_SNR)
        .findFirst()
        .map(
            each ->
                "nothing came and went, but there is a steady signal "
                    + place(each)
                    + "; if it holds bursts, check --code, --network and --modulation")
        .orElse(
            "nothing rose above the noise in any part of the stream's band; check the transmitter, the antenna and the radio's centre frequency");
  }

  private String size(double symbols, double snrDb) {
    ToDoubleFunction<FrameFormat> misfit = each -> Math.abs(Math.log(symbols / each.symbols()));
    FrameFormat nearest =
        Collections.min(
            setup.formats(),
            Comparator.comparingDouble(misfit).thenComparingInt(FrameFormat::messageLength));
    boolean likeOurs = misfit.applyAsDouble(nearest) < Math.log(LENGTH_ERROR);
    String own =
        setup.formats().stream()
            .map(each -> String.valueOf(each.symbols()))
            .distinct()
            .collect(Collectors.joining(" or "));
    return "about "
        + Math.round(symbols)
        + " symbols long"
        + (likeOurs ? "" : " where a burst has " + own)
        + (Double.isFinite(snrDb) ? ", at an Es/N0 of about " + Math.round(snrDb) + " dB" : "")
        + "; no offset, rate, inversion, DC term, echo or Doppler decodes that, so "
        + (snrDb < BurstSetup.shannonLimitDb(nearest) + MARGIN_DB
            ? "it may be too weak"
            : "it may be another system's, or check --code, --network, --modulation and --rolloff");
  }

  private String place(Footprint footprint) {
    Band band = setup.band();
    double frequency = band.sign() * footprint.frequency();
    return band.sampleRate() > 0
        ? "at " + RemedyAdvice.hertz(frequency * band.sampleRate(), 3) + "Hz"
        : "at "
            + Numbers.format(Math.rint(10 * frequency * setup.samplesPerSymbol()) / 10 + 0.0, 6)
            + " cycles a symbol";
  }

  private static <T> double median(Collection<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).sorted().toArray()[items.size() / 2];
  }
}
