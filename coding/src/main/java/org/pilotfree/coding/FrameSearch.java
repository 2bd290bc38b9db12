package org.pilotfree.coding;

import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.LaneSearch;
import org.pilotfree.coding.tree.PathList;
import org.pilotfree.coding.tree.PolarTransform;
import org.pilotfree.coding.tree.ReferenceSearch;
import org.pilotfree.coding.tree.ScSearch;

/** Takes frames from the LLRs as sent to lists of paths, by the tuned or the reference search. */
final class FrameSearch {
  /** Searches frames of the mother code, and returns the largest magnitude among their LLRs. */
  interface Pass {
    float search(float[] llrs, int offset, double[] logMasses, int frames);
  }

  private static final int BATCH_LANES = 8;

  final PolarCode code;

  /** The result that was last read. */
  final PathList paths;

  private final int n;
  private final int listSize;
  private final @Nullable LaneSearch tuned;
  private final @Nullable Pass pass;
  private final float[] combined;
  private final double[] logMasses;
  private final int[] inputs;
  private @Nullable ReferenceSearch reference;
  private float[] llrs;
  private int first;

  private FrameSearch(PolarCode code, int listSize, int frames, @Nullable LaneSearch tuned) {
    this(code, listSize, frames, tuned, tuned == null ? null : tuned::search);
  }

  private FrameSearch(
      PolarCode code, int listSize, int frames, @Nullable LaneSearch tuned, @Nullable Pass pass) {
    this.pass = pass;
    this.code = code;
    this.listSize = listSize;
    this.tuned = tuned;
    n = code.mother().length();
    paths = new PathList(n, listSize);
    combined = new float[frames * n];
    llrs = combined;
    logMasses = new double[frames];
    inputs = new int[PolarTransform.words(n)];
  }

  /** A tuned search of one frame, which knows when single precision was not enough. */
  static FrameSearch tuned(PolarCode code, int listSize) {
    return new FrameSearch(
        code, listSize, 1, LaneSearch.audited(code.mother(), Require.listSize(listSize)));
  }

  /** A tuned search of as many frames at once as fill one vector, where forks are cheapest. */
  static FrameSearch batched(PolarCode code, int listSize) {
    int frames = Math.max(1, BATCH_LANES / Require.listSize(listSize));
    return new FrameSearch(
        code, listSize, frames, LaneSearch.saturating(code.mother(), listSize, frames));
  }

  /** Feeds an SC search, which holds its own results. */
  static FrameSearch feeding(PolarCode code, ScSearch sc) {
    Pass pass = (llrs, offset, logMasses, frames) -> sc.search(llrs, offset, frames);
    return new FrameSearch(code, 1, ScSearch.FRAMES, null, pass);
  }

  static FrameSearch reference(PolarCode code, int listSize) {
    return new FrameSearch(code, Require.listSize(listSize), 1, null);
  }

  int capacity() {
    return logMasses.length;
  }

  /** Searches one frame, and reads its result, in double precision if single was not enough. */
  void search(float[] sent) {
    Require.length("LLRs", sent.length, code.length());
    search(sent, 0, 1);
    if (tuned != null && tuned.isExact()) {
      tuned.read(0, 1, paths);
    } else {
      readByReference(0);
    }
  }

  /** Searches frames that lie back to back, and returns whether one of their LLRs saturated. */
  boolean search(float[] sent, int from, int frames) {
    // With no rate matching and ordinary LLRs, the search reads them where they are.
    if (pass != null && code.rateMatching().isNone()) {
      llrs = sent;
      first = from;
      float largest = pass.search(sent, from, logMasses, frames);
      if (largest <= RateMatching.CERTAIN) {
        return largest > LaneSearch.SATURATION;
      }
    }
    llrs = combined;
    first = 0;
    for (int f = 0; f < frames; f++) {
      logMasses[f] = code.rateMatching().combine(sent, from + f * code.length(), llrs, f * n);
    }
    return pass != null && pass.search(llrs, 0, logMasses, frames) > LaneSearch.SATURATION;
  }

  /** Reads a frame's result from the tuned search, unless that lost all its paths. */
  void read(int frame) {
    if (tuned != null) {
      tuned.read(frame, 1, paths);
    }
    if (tuned == null || paths.size() == 0) {
      readByReference(frame);
    }
  }

  /** Whether saturation within the tuned search may have changed a frame's error probability. */
  boolean isDoubtful(int frame) {
    return tuned != null && tuned.isDoubtful(frame);
  }

  void readByReference(int frame) {
    if (reference == null) {
      reference = new ReferenceSearch(code.mother(), listSize);
    }
    reference.search(llrs, offset(frame), logMasses[frame], paths);
  }

  /** The finite LLRs of the mother code in the last search. */
  float[] llrs() {
    return llrs;
  }

  /** Where a frame starts in those. */
  int offset(int frame) {
    return first + frame * n;
  }

  void readMessage(int rank, byte[] message, int offset) {
    code.readMessage(paths.word(rank), inputs, message, offset);
  }
}
