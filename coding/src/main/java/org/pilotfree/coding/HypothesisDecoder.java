package org.pilotfree.coding;

import org.pilotfree.coding.tree.LaneListDecoder;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PathList;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * List decoding from several sets of LLRs for one frame, which compete for one list as the first
 * level of its tree. This is the building block of pilot-free reception.
 *
 * <p>It allocates nothing, so results are read from it until the next call. For bounded time it
 * never leaves single precision: a soft value beyond ±41.6 counts as that, as though each bit could
 * flip with probability 10^−18. An instance serves one thread at a time.
 */
public final class HypothesisDecoder {
  private final PolarCode code;
  private final boolean complements;
  private final Correction correction;
  private final LaneListDecoder decoder;
  private final PathList paths;
  private final float[] motherLlrs;
  private final double[] rootMasses;
  private final int[] inputs;
  private final int[] word;

  private HypothesisDecoder(PolarCode code, int listSize, boolean complements) {
    this.code = code;
    this.complements = complements;
    correction = code.correction(Require.listSize(listSize));
    int n = code.mother().length();
    MotherCode decoded = complements ? code.mother().with(n - 1, null) : code.mother();
    decoder = LaneListDecoder.saturating(decoded, Require.listSize(listSize), 1);
    paths = new PathList(n, listSize);
    motherLlrs = new float[listSize * n];
    rootMasses = new double[listSize];
    inputs = new int[PolarTransform.words(n)];
    word = new int[inputs.length];
  }

  /**
   * A decoder that takes each hypothesis as it is.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public static HypothesisDecoder of(PolarCode code, int listSize) {
    return new HypothesisDecoder(code, listSize, false);
  }

  /**
   * A decoder in which each hypothesis also stands for the one with all LLRs negated, at no cost,
   * if the code's last input is frozen and sent: freeing that input adds the complements to the
   * code.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public static HypothesisDecoder withNegations(PolarCode code, int listSize) {
    MotherCode mother = code.mother();
    int last = mother.length() - 1;
    return new HypothesisDecoder(
        code, listSize, mother.isFrozen(last) && !mother.isShortened(last));
  }

  /** Whether each hypothesis stands for its negation too. Its masses are then those of both. */
  public boolean coversNegations() {
    return complements;
  }

  /**
   * Decodes, and returns the number of words found. That is 0 if all paths become impossible.
   *
   * @param llrs the LLRs of each hypothesis, back to back
   * @param logWeights the log weight of each hypothesis
   * @param hypotheses from 1 to the list size
   */
  public int decode(float[] llrs, double[] logWeights, int hypotheses) {
    Require.that(
        hypotheses >= 1 && hypotheses <= rootMasses.length,
        "Give from one hypothesis to as many as the list size");
    Require.room("LLRs", llrs.length, hypotheses * code.length());
    Require.room("weights", logWeights.length, hypotheses);
    if (code.rateMatching().isNone()) {
      Require.that(
          !Float.isNaN(decoder.decode(llrs, 0, logWeights, hypotheses)),
          "An LLR is NaN; give 0 for an erased bit");
    } else {
      for (int h = 0; h < hypotheses; h++) {
        int to = h * code.mother().length();
        rootMasses[h] =
            logWeights[h] + code.rateMatching().combine(llrs, h * code.length(), motherLlrs, to);
      }
      decoder.decode(motherLlrs, 0, rootMasses, hypotheses);
    }
    decoder.read(0, hypotheses, paths);
    return paths.size();
  }

  /**
   * The hypothesis under which a word was found. Rank 0 is the heaviest word.
   *
   * @param rank the word's place in the list, from 0 for the heaviest
   */
  public int hypothesis(int rank) {
    Require.index("word", rank, paths.size());
    return paths.root(rank);
  }

  /**
   * The log of that hypothesis's weight times the word's probability under it.
   *
   * @param rank the word's place in the list, from 0 for the heaviest
   */
  public double logMass(int rank) {
    Require.index("word", rank, paths.size());
    return paths.logProbability(rank);
  }

  /**
   * The log of a hypothesis's weight times the part of its Q* that is not in the list.
   *
   * @param hypothesis its place in the last decoding's LLRs, from 0
   */
  public double logUnvisited(int hypothesis) {
    return paths.logUnvisited(hypothesis);
  }

  /**
   * The odds that the word sent is unvisited, with the {@linkplain PolarCode#uncorrected
   * correction} that the code may have at this list size.
   *
   * @param unvisitedOdds the unvisited mass over the mass of the words found, as a plain ratio
   * @since 0.2.0
   */
  public double corrected(double unvisitedOdds) {
    return correction.odds(unvisitedOdds);
  }

  /**
   * Writes a word's message and its bits as sent.
   *
   * @param rank the word's place in the list, from 0 for the heaviest
   * @param message receives the message bits, one in each byte
   * @param codeword receives the bits sent, one in each byte
   */
  public void read(int rank, byte[] message, byte[] codeword) {
    Require.index("word", rank, paths.size());
    Require.room("message bits", message.length, code.messageLength());
    Require.room("codeword bits", codeword.length, code.length());
    int[] found = paths.word(rank);
    code.readMessage(found, inputs, message, 0);
    int violation = complements ? code.mother().violation(inputs, code.mother().length() - 1) : 0;
    for (int w = 0; w < word.length; w++) {
      word[w] = found[w] ^ -violation;
    }
    if (violation != 0 && code.isSystematic()) {
      // A word and its complement share their free inputs, but not their code bits.
      code.readMessage(word, inputs, message, 0);
    }
    code.rateMatching().send(word, codeword);
  }
}
