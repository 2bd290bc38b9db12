package org.pilotfree.coding;

import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.BatchScDecoder;
import org.pilotfree.coding.tree.LaneListDecoder;
import org.pilotfree.coding.tree.MotherCode;

/**
 * The tuned {@link ListDecoder} for many frames at once. A short list leaves vector lanes free, and
 * this decoder fills them with other frames. A frame whose result single precision may have changed
 * goes to the reference decoder. An instance serves one thread at a time.
 */
public final class BatchDecoder {
  private static final double SURE = 1e-14;

  private final @Nullable BatchScDecoder sc;
  private final DecoderCore core;
  private final Correction correction;

  /**
   * A decoder with a list of the given size for each frame; 1 is SC decoding.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public BatchDecoder(PolarCode code, int listSize) {
    sc = listSize == 1 && code.isPlain() ? new BatchScDecoder(code.mother()) : null;
    core = sc == null ? DecoderCore.batched(code, listSize) : DecoderCore.feeding(code, sc);
    correction = code.correction(listSize);
  }

  /**
   * Decodes as many frames as {@code errorProbabilities} has room for, without allocating.
   *
   * @param llrs the frames' LLRs, back to back
   * @param messages receives their messages, back to back
   * @param errorProbabilities receives the probability that each message is wrong
   */
  public void decode(float[] llrs, byte[] messages, double[] errorProbabilities) {
    int frames = errorProbabilities.length;
    int n = core.code.length();
    int k = core.code.messageLength();
    Require.length("LLRs", llrs.length, frames * n);
    Require.length("message bits", messages.length, frames * k);
    for (int first = 0; first < frames; first += core.capacity()) {
      int count = Math.min(core.capacity(), frames - first);
      boolean saturated = core.decode(llrs, first * n, count);
      if (sc != null) {
        sc.pick(core.code.messagePicker(), count, messages, first * k);
      }
      for (int f = 0; f < count; f++) {
        int offset = (first + f) * k;
        double error =
            sc == null
                ? readList(f, messages, offset)
                : 1 / (1 + 1 / correction.odds(sc.unvisitedOdds(f)));
        boolean doubtful = sc == null ? core.isDoubtful(f) : sc.isDoubtful(f);
        if (doubtful || (saturated && error > SURE && isSaturated(f))) {
          core.readByReference(f);
          error = readBest(messages, offset);
        }
        errorProbabilities[first + f] = error;
      }
    }
  }

  private double readList(int frame, byte[] messages, int offset) {
    core.read(frame);
    return readBest(messages, offset);
  }

  /** Writes the message of the result last read, and returns its error probability. */
  private double readBest(byte[] messages, int offset) {
    core.readMessage(0, messages, offset);
    return correction.errorProbability(core.paths);
  }

  /** Shortened bits are certain, but no word contradicts them. */
  private boolean isSaturated(int frame) {
    MotherCode mother = core.code.mother();
    for (int i = 0; i < mother.length(); i++) {
      if (Math.abs(core.llrs()[core.offset(frame) + i]) > LaneListDecoder.SATURATION
          && !mother.isShortened(i)) {
        return true;
      }
    }
    return false;
  }
}
