package org.pilotfree.coding;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.pilotfree.coding.soft.Codebook;
import org.pilotfree.coding.tree.LogMath;
import org.pilotfree.coding.tree.PolarTransform;

/** Decoding that corrects errors and detects them too. An instance serves one thread at a time. */
@FunctionalInterface
public interface GeneralizedDecoder {
  /** The most message bits that {@link #forney} takes. */
  int MAX_FORNEY_BITS = 26;

  /**
   * Decodes the LLRs, log p(0)/p(1), of the bits sent.
   *
   * @param llrs log p(0)/p(1) for each bit sent, so that a positive one means 0
   */
  Decision decide(float[] llrs);

  /**
   * List decoding that accepts if 1 − Γ* is below ε.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   * @param epsilon the limit ε on the error probability, above 0 and up to 1
   */
  static GeneralizedDecoder threshold(PolarCode code, int listSize, double epsilon) {
    Require.epsilon(epsilon);
    ListDecoder decoder = ListDecoder.tuned(code, listSize);
    return llrs -> {
      byte[] message = new byte[code.messageLength()];
      double error = decoder.decode(llrs, message);
      return new Decision(message, error < epsilon, OptionalDouble.of(error));
    };
  }

  /**
   * List decoding that takes the list for the whole code, and so is overconfident. A baseline.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   * @param epsilon the limit ε on the error probability, above 0 and up to 1
   */
  static GeneralizedDecoder listOnly(PolarCode code, int listSize, double epsilon) {
    Require.epsilon(epsilon);
    ListDecoder decoder = ListDecoder.tuned(code, listSize);
    return llrs -> {
      Decoding decoding = decoder.decode(llrs);
      double error = decoding.listOnlyErrorProbability();
      return new Decision(decoding.message(), error < epsilon, OptionalDouble.of(error));
    };
  }

  /**
   * Forney's optimal rule, summed over all 2^K words: it accepts the likeliest if that is at least
   * 2^(N·T) times as likely as all the others together.
   *
   * @param code the code, as it is sent
   * @param t the threshold T in bits for each code bit, from 0 up
   */
  static GeneralizedDecoder forney(PolarCode code, double t) {
    Require.that(t >= 0 && t <= 1e6, "Forney's T is " + t + "; use 0 or more, such as 0.05");
    Require.that(
        code.messageLength() <= MAX_FORNEY_BITS,
        "Forney's rule sums 2^K words, and "
            + code
            + " has K = "
            + code.messageLength()
            + "; use a code with at most "
            + MAX_FORNEY_BITS
            + ", or the threshold rule");
    Codebook codebook = new Codebook(code.mother());
    float[] motherLlrs = new float[code.mother().length()];
    int[] best = new int[PolarTransform.words(motherLlrs.length)];
    return llrs -> {
      Require.length("LLRs", llrs.length, code.length());
      code.rateMatching().combine(llrs, 0, motherLlrs, 0);
      double logOdds = codebook.logOddsAgainstBest(motherLlrs, best);
      byte[] message = new byte[code.messageLength()];
      code.readMessage(best, best, message, 0);
      boolean accepted = -logOdds >= code.length() * t * LogMath.LOG_2;
      return new Decision(message, accepted, OptionalDouble.of(1 / (1 + Math.exp(-logOdds))));
    };
  }

  /**
   * The usual CRC-aided decoding of {@code inner.withCrc(crc)}: it list-decodes the inner code, and
   * accepts the likeliest word that passes the CRC, if any does.
   *
   * @param inner the code without the CRC
   * @param crc the outer CRC
   * @param listSize the paths in the list, L, from 1 to 256
   */
  static GeneralizedDecoder crcOnList(PolarCode inner, Crc crc, int listSize) {
    int k = inner.withCrc(crc).messageLength();
    ListDecoder decoder = ListDecoder.tuned(inner, listSize);
    return llrs -> {
      Decoding decoding = decoder.decode(llrs);
      for (Decoding.Candidate candidate : decoding.list()) {
        byte[] both = candidate.message();
        byte[] message = Arrays.copyOf(both, k);
        if (Arrays.equals(crc.checkBits(message), 0, crc.length(), both, k, both.length)) {
          return new Decision(message, true, OptionalDouble.empty());
        }
      }
      return new Decision(Arrays.copyOf(decoding.message(), k), false, OptionalDouble.empty());
    };
  }
}
