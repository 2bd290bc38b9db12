package org.pilotfree.simulation.names;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pilotfree.coding.GeneralizedDecoder;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.SoftDecoder;
import org.pilotfree.coding.TurboDecoder;
import org.pilotfree.estimation.Objective;
import org.pilotfree.receiver.Estimator;

/** The receivers that have names. A new one is a row here. */
public final class Receivers {
  /** What a receiver takes and gives, and so which commands and which link it suits. */
  public enum Role {
    /** Takes frames with no pilots. */
    BLIND,
    /** Takes such frames, and is told the channel. */
    COHERENT,
    /** Takes frames with pilots added. */
    PILOTS,
    /** Takes frames in which the code has made room for pilots. */
    MATCHED_PILOTS,
    /** Takes bursts that start with known symbols. */
    PREAMBLE,
    /** Decides on a word from its LLRs. */
    WORD,
    /** Gives a word's whole list. */
    LIST,
    /** Gives each bit's LLR. */
    BITS,
    /** Decodes a product code. */
    TURBO
  }

  /**
   * What a name stands for.
   *
   * @param usesQ whether its error probabilities rest on Q* of the code as named
   * @param maker gives an estimator or a decoder, as the role requires
   */
  record Kind(Role role, boolean usesQ, Function<ReceiverSpec, Object> maker) {}

  static final NameTable<Kind> TABLE =
      new NameTable<Kind>()
          .add(
              "pilot-free",
              "The posterior over channel and word",
              frames(Role.BLIND, r -> Estimator.posterior()))
          .add(
              "codebook",
              "Baseline: the gain that maximises Q*",
              frames(Role.BLIND, r -> r.argmax(Objective.CODEBOOK)))
          .add(
              "likelihood",
              "Baseline: the gain that maximises p(y|h)",
              frames(Role.BLIND, r -> r.argmax(Objective.LIKELIHOOD)))
          .add(
              "frozen-bits",
              "Baseline: the gain with the heaviest list",
              frames(Role.BLIND, r -> r.argmax(Objective.FROZEN_BITS)))
          .add(
              "perfect-csi",
              "Is told the channel",
              frames(Role.COHERENT, r -> Estimator.posterior()))
          .add(
              "perfect-csi-unpinned",
              "The same on a frame that pays for no pinned bit",
              frames(Role.COHERENT, r -> Estimator.posterior()))
          .add(
              "pilots:P",
              "P pilots in each block, and least squares, interpolated if the channel varies. In a sweep P may be best, which tries 1 to 48. On a grid it is dmrs.",
              frames(Role.PILOTS, ReceiverSpec::leastSquares))
          .add(
              "pilots-lmmse:P",
              "The same with the LMMSE estimate",
              frames(Role.PILOTS, r -> Estimator.mmsePilots()))
          .add(
              "pilots-refined:P",
              "LMMSE, then again with the decoded word",
              frames(Role.PILOTS, r -> Estimator.refinedPilots()))
          .add(
              "pilots-joint:P",
              "Pilots and the code in one posterior",
              frames(Role.PILOTS, r -> Estimator.jointPilots()))
          .add(
              "pilots-matched:P",
              "pilots-refined in a frame no longer than ours",
              frames(Role.MATCHED_PILOTS, r -> Estimator.refinedPilots()))
          .add(
              "preamble:P",
              "For bursts: P known symbols in front, found by correlation, then pilots-joint; under echoes, Doppler, a load or a wide offset, by the burst receiver too. In a sweep P may be best, which tries 4 to 128.",
              frames(Role.PREAMBLE, r -> Estimator.jointPilots()))
          .add(
              "preamble-refined:P",
              "The same, then again with the timing from the decoded word",
              frames(Role.PREAMBLE, r -> Estimator.jointPilots()))
          .add(
              "threshold",
              "Accepts a word if its error probability is below epsilon",
              listed(Role.WORD, true))
          .add(
              "list-only",
              "The same, but takes the list for the whole code",
              listed(Role.WORD, false))
          .add(
              "forney:T",
              "Forney's optimal rule, over all words",
              words(r -> GeneralizedDecoder.forney(r.polar(), r.name.real(0))))
          .add(
              "crc-list",
              "Accepts the best word in the list that passes the CRC",
              words(r -> r.code.crcOnList(r.fixedListSize())))
          .add("list-error", "Counts an error if the list lacks the word", listed(Role.LIST, true))
          .add(
              "app-codebook",
              "Each bit's LLR from Q*",
              bits(r -> SoftDecoder.codebook(r.polar(), r.fixedListSize())))
          .add(
              "app-pyndiah[:BETA]",
              "Each bit's LLR by Pyndiah's rule",
              bits(
                  r ->
                      SoftDecoder.pyndiah(
                          r.polar(),
                          r.fixedListSize(),
                          r.name.rest().isEmpty() ? 5 : r.name.real(0))))
          .add(
              "app-bcjr",
              "Each bit's exact LLR, for N - K up to 16",
              bits(r -> SoftDecoder.bcjr(r.polar())))
          .add(
              "turbo-codebook",
              "Turbo decoding of a product code with Q*",
              turbo(TurboDecoder.Rule.CODEBOOK))
          .add("turbo-pyndiah", "The same by Pyndiah's rule", turbo(TurboDecoder.Rule.PYNDIAH));

  private Receivers() {}

  /** Each receiver in the given roles, with its summary. */
  public static Map<String, String> help(Role... roles) {
    return TABLE.help(kind -> List.of(roles).contains(kind.role()));
  }

  private static Kind frames(Role role, Function<ReceiverSpec, Estimator> estimator) {
    return new Kind(role, role != Role.MATCHED_PILOTS, estimator::apply);
  }

  private static Kind listed(Role role, boolean usesQ) {
    return new Kind(
        role, usesQ, r -> ListDecoder.tuned(r.polar(), r.listSize(), r.options.epsilon()));
  }

  private static Kind words(Function<ReceiverSpec, GeneralizedDecoder> decoder) {
    return new Kind(Role.WORD, false, decoder::apply);
  }

  private static Kind bits(Function<ReceiverSpec, SoftDecoder> decoder) {
    return new Kind(Role.BITS, false, decoder::apply);
  }

  private static Kind turbo(TurboDecoder.Rule rule) {
    return new Kind(
        Role.TURBO,
        false,
        r -> new TurboDecoder(r.code.product(), rule, r.fixedListSize(), r.options.iterations()));
  }
}
