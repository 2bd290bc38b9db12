package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.UndecodedBurst;

/**
 * What came of receiving some excerpts with a remedy.
 *
 * @param decodes the bursts that were decoded beyond doubt
 * @param likely the words that were more likely right than wrong, those included
 * @param missed about how many bursts were there and not decoded
 */
record Trial(Remedy remedy, List<Decode> decodes, int likely, int missed) {
  /** With dozens of remedies tried, a mere acceptance could be chance. */
  private static final double CONVINCING = 1e-4;

  /** A search decodes about this many code bits at most, but may always take some lists. */
  private static final int SEARCH_BITS = 1 << 14;

  private static final int FEWEST_LISTS = 16;

  /** An excerpt is given up after the work of this many such searches. */
  private static final int SEARCHES = 4;

  /** A burst, with its excerpt and the setup that received it. */
  record Decode(Burst burst, Excerpt excerpt, BurstSetup setup) {}

  static Trial of(Remedy remedy, BurstSetup given, List<Footprint> footprints) {
    List<Decode> decodes = new ArrayList<>();
    int likely = 0;
    int missed = 0;
    for (Footprint footprint : footprints) {
      BurstSetup setup = remedy.applyTo(given, footprint);
      Excerpt excerpt = footprint.excerpt();
      List<Burst> words = new ArrayList<>();
      int undecoded = receive(setup, excerpt, words);
      words.removeIf(
          word ->
              !(word.reception().errorProbability() < 0.5)
                  || word.reception().reason().isPresent());
      likely += words.size();
      missed += Math.max(undecoded, words.isEmpty() && excerpt.loud() ? 1 : 0);
      words.stream()
          .filter(word -> word.reception().errorProbability() < CONVINCING)
          .forEach(word -> decodes.add(new Decode(word, excerpt, setup)));
    }
    return new Trial(remedy, decodes, likely, missed);
  }

  int count() {
    return decodes.size();
  }

  /** Whether so few are missed that no other remedy need be tried. */
  boolean isComplete() {
    return count() > 4 * missed;
  }

  /** Whether it decodes more than another by a margin that luck would hardly give. */
  boolean beats(Trial other) {
    return count() > 1.25 * other.count();
  }

  /** Adds the words that are found, and returns how many bursts were seen and not decoded. */
  private static int receive(BurstSetup setup, Excerpt excerpt, List<Burst> words) {
    int lists = Math.max(FEWEST_LISTS, SEARCH_BITS / setup.spec().code.length());
    List<UndecodedBurst> undecoded = new ArrayList<>();
    BurstReceiver receiver =
        setup
            .builder()
            .listSize(Math.min(8, setup.spec().listSize().first()))
            .maxLists(lists)
            .maxErrorProbability(0.1)
            .onUndecoded(undecoded::add)
            .build();
    float[] samples = excerpt.samples();
    int piece = (int) setup.burstSamples();
    for (int at = 0;
        at < samples.length && receiver.lists() < (long) SEARCHES * lists;
        at += piece) {
      receiver.accept(samples, at, Math.min(piece, samples.length - at), words::add);
    }
    receiver.finish(words::add);
    return undecoded.size();
  }
}
