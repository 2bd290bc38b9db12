package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.simulation.spec.LinkOptions;

/**
 * What came of receiving some excerpts with a remedy.
 *
 * @param decodes the bursts that were decoded beyond doubt, at an SNR that could carry them
 * @param likely the words that were more likely right than wrong, those included
 * @param missed the excerpts with no such word at their own stretch
 */
record Trial(
    Remedy remedy, List<Footprint> footprints, List<Decode> decodes, int likely, int missed) {
  /** With dozens of remedies tried, a mere acceptance could be chance. */
  private static final double CONVINCING = 1e-4;

  /** A search decodes about this many code bits at most, but may always take some lists. */
  private static final int SEARCH_BITS = 1 << 14;

  private static final int FEWEST_LISTS = 16;

  /** An excerpt is given up after the work of this many such searches. */
  private static final int SEARCHES = 4;

  /** The bursts' lengths before and after a stretch's middle that receiving it alone takes. */
  private static final double LEAD = 2.5;

  private static final double TAIL = 1.5;

  /**
   * A strong path has this share of the strongest's size, at which a pulse is so many symbols wide.
   */
  private static final double STRONG = 0.3;

  private static final double PULSE_WIDTH = 1.5;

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
      receive(setup, excerpt.samples(), words);
      words.removeIf(
          word ->
              !(word.reception().errorProbability() < 0.5)
                  || word.reception().reason().isPresent());
      likely += words.size();
      missed += words.stream().anyMatch(word -> isAtMiddle(word, excerpt, setup)) ? 0 : 1;
      words.stream()
          .filter(word -> word.reception().errorProbability() < CONVINCING)
          .filter(
              word ->
                  word.snrDb()
                      > BurstSetup.shannonLimitDb(word.format())
                          - 10 * Math.log10(excerpt.antennas()))
          .forEach(word -> decodes.add(new Decode(word, excerpt, setup)));
    }
    return new Trial(remedy, footprints, decodes, likely, missed);
  }

  /** Whether a remedy decodes a footprint's own stretch. This takes a search or two. */
  static boolean decodesMiddle(Remedy remedy, BurstSetup given, Footprint footprint) {
    BurstSetup setup = remedy.applyTo(given, footprint);
    Excerpt excerpt = footprint.excerpt();
    double from = Math.max(0, excerpt.middle() - LEAD * setup.burstSamples());
    double to = Math.min(excerpt.instants(), excerpt.middle() + TAIL * setup.burstSamples());
    int width = 2 * excerpt.antennas();
    List<Burst> words = new ArrayList<>();
    receive(
        setup, Arrays.copyOfRange(excerpt.samples(), width * (int) from, width * (int) to), words);
    return words.stream().anyMatch(word -> word.reception().accepted());
  }

  int count() {
    return decodes.size();
  }

  /** Whether none is missed, so that no other remedy need be tried. */
  boolean isComplete() {
    return count() > 0 && missed == 0;
  }

  /** Whether it decodes more than another by a margin that luck would hardly give. */
  boolean beats(Trial other) {
    return count() > 1.25 * other.count() + Math.min(1, other.count());
  }

  /** Whether it decodes more than another, or as many and leaves half the noise unexplained. */
  boolean fitsCloserThan(Trial other) {
    return count() > other.count() || count() == other.count() && noise() < other.noise() / 2;
  }

  /** The whole symbols that the bursts' strong paths span. A receiver may reach past its option. */
  double delaySpread() {
    double longest = decodes.stream().mapToDouble(each -> span(each.burst())).max().orElse(0);
    return Math.min(LinkOptions.LONGEST_DELAY, Math.ceil(longest));
  }

  /** A path is as wide as the pulse, which is left out. */
  private static double span(Burst burst) {
    List<Burst.Tap> taps = burst.impulseResponse();
    ToDoubleFunction<Burst.Tap> size = tap -> Math.hypot(tap.re(), tap.im());
    double least = STRONG * taps.stream().mapToDouble(size).max().orElse(0);
    DoubleSummaryStatistics delays =
        taps.stream()
            .filter(tap -> size.applyAsDouble(tap) >= least)
            .mapToDouble(Burst.Tap::delay)
            .summaryStatistics();
    return delays.getMax() - delays.getMin() - PULSE_WIDTH;
  }

  private double noise() {
    return decodes.stream().mapToDouble(each -> each.burst().reception().noisePower()).sum();
  }

  /** Where nothing is loud, no stretch is better than another. */
  private static boolean isAtMiddle(Burst word, Excerpt excerpt, BurstSetup setup) {
    double apart = Math.abs((word.start() + word.end()) / 2 - excerpt.middle());
    return !excerpt.loud() || apart < setup.burstSamples() - setup.samplesPerSymbol();
  }

  /** Adds the words that are found. */
  private static void receive(BurstSetup setup, float[] samples, List<Burst> words) {
    int bits = setup.formats().stream().mapToInt(each -> each.code().length()).max().orElseThrow();
    int lists = Math.max(FEWEST_LISTS, SEARCH_BITS / bits);
    long most = (long) SEARCHES * lists * setup.formats().size();
    BurstReceiver receiver =
        setup
            .builder()
            .listSize(Math.min(8, setup.spec().listSize().first()))
            .maxLists(lists)
            .maxErrorProbability(0.1)
            .build();
    int piece = (int) setup.burstSamples();
    for (int at = 0; at < samples.length && receiver.lists() < most; at += piece) {
      receiver.accept(samples, at, Math.min(piece, samples.length - at), words::add);
    }
    receiver.finish(words::add);
  }
}
