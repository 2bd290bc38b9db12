package org.pilotfree.coding;

import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.LaneSearch;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.ScSearch;

/**
 * The tuned {@link ListDecoder} for many frames at once. A short list leaves vector lanes free, and
 * this decoder fills them with other frames. A frame whose result single precision may have changed
 * goes to the reference decoder. An instance serves one thread at a time.
 */
public final class BatchDecoder {
  private static final double SURE = 1e-14;

  private final @Nullable ScSearch sc;
  private final FrameSearch search;

  /** A decoder with a list of the given size for each frame; 1 is SC decoding. */
  public BatchDecoder(PolarCode code, int listSize) {
    sc = listSize == 1 ? new ScSearch(code.mother()) : null;
    search = sc == null ? FrameSearch.batched(code, listSize) : FrameSearch.feeding(code, sc);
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
    int n = search.code.length();
    int k = search.code.messageLength();
    Require.length("LLRs", llrs.length, frames * n);
    Require.length("message bits", messages.length, frames * k);
    for (int first = 0; first < frames; first += search.capacity()) {
      int count = Math.min(search.capacity(), frames - first);
      boolean saturated = search.search(llrs, first * n, count);
      if (sc != null) {
        sc.pick(search.code.messagePicker(), count, messages, first * k);
      }
      for (int f = 0; f < count; f++) {
        int offset = (first + f) * k;
        double error = sc == null ? readList(f, messages, offset) : sc.errorProbability(f);
        boolean doubtful = sc == null ? search.isDoubtful(f) : sc.isDoubtful(f);
        if (doubtful || (saturated && error > SURE && isSaturated(f))) {
          search.readByReference(f);
          error = readBest(messages, offset);
        }
        errorProbabilities[first + f] = error;
      }
    }
  }

  private double readList(int frame, byte[] messages, int offset) {
    search.read(frame);
    return readBest(messages, offset);
  }

  /** Writes the message of the result last read, and returns its error probability. */
  private double readBest(byte[] messages, int offset) {
    search.readMessage(0, messages, offset);
    return search.paths.errorProbability();
  }

  /** Shortened bits are certain, but no word contradicts them. */
  private boolean isSaturated(int frame) {
    MotherCode mother = search.code.mother();
    for (int i = 0; i < mother.length(); i++) {
      if (Math.abs(search.llrs()[search.offset(frame) + i]) > LaneSearch.SATURATION
          && !mother.isShortened(i)) {
        return true;
      }
    }
    return false;
  }
}
