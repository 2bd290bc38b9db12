package org.pilotfree.coding;

import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.BatchScDecoder;
import org.pilotfree.coding.tree.LaneListDecoder;
import org.pilotfree.coding.tree.PathList;
import org.pilotfree.coding.tree.PolarTransform;
import org.pilotfree.coding.tree.ReferenceListDecoder;

/** Takes frames from the LLRs as sent to lists of paths, by the tuned or the reference decoder. */
final class DecoderCore {
  /** Decodes frames of the mother code, and returns the largest magnitude among their LLRs. */
  interface Pass {
    float decode(float[] llrs, int offset, double[] logMasses, int frames);
  }

  private static final int BATCH_LANES = 8;

  final PolarCode code;

  /** The result that was last read. */
  final PathList paths;

  private final int n;
  private final int listSize;
  private final @Nullable LaneListDecoder tuned;
  private final @Nullable Pass pass;
  private final float[] combined;
  private final double[] logMasses;
  private final int[] inputs;
  private @Nullable ReferenceListDecoder reference;
  private float[] llrs;
  private int first;

  private DecoderCore(PolarCode code, int listSize, int frames, @Nullable LaneListDecoder tuned) {
    this(code, listSize, frames, tuned, tuned == null ? null : tuned::decode);
  }

  private DecoderCore(
      PolarCode code,
      int listSize,
      int frames,
      @Nullable LaneListDecoder tuned,
      @Nullable Pass pass) {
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

  /** A tuned decoder of one frame, which knows when single precision was not enough. */
  static DecoderCore tuned(PolarCode code, int listSize) {
    return new DecoderCore(
        code, listSize, 1, LaneListDecoder.audited(code.mother(), Require.listSize(listSize)));
  }

  /** A tuned decoder of as many frames at once as fill one vector, where forks are cheapest. */
  static DecoderCore batched(PolarCode code, int listSize) {
    int frames = Math.max(1, BATCH_LANES / Require.listSize(listSize));
    return new DecoderCore(
        code, listSize, frames, LaneListDecoder.saturating(code.mother(), listSize, frames));
  }

  /** Feeds an SC decoder, which holds its own results. */
  static DecoderCore feeding(PolarCode code, BatchScDecoder sc) {
    Pass pass = (llrs, offset, logMasses, frames) -> sc.decode(llrs, offset, frames);
    return new DecoderCore(code, 1, BatchScDecoder.FRAMES, null, pass);
  }

  static DecoderCore reference(PolarCode code, int listSize) {
    return new DecoderCore(code, Require.listSize(listSize), 1, null);
  }

  int capacity() {
    return logMasses.length;
  }

  /** Decodes one frame, and reads its result, in double precision if single was not enough. */
  void decode(float[] sent) {
    Require.length("LLRs", sent.length, code.length());
    decode(sent, 0, 1);
    if (tuned != null && tuned.isExact()) {
      tuned.read(0, 1, paths);
    } else {
      readByReference(0);
    }
  }

  /** Decodes frames that lie back to back, and returns whether one of their LLRs saturated. */
  boolean decode(float[] sent, int from, int frames) {
    // With no rate matching and ordinary LLRs, the decoder reads them where they are.
    if (pass != null && code.rateMatching().isNone()) {
      llrs = sent;
      first = from;
      float largest = pass.decode(sent, from, logMasses, frames);
      if (largest <= RateMatching.CERTAIN) {
        return largest > LaneListDecoder.SATURATION;
      }
    }
    llrs = combined;
    first = 0;
    for (int f = 0; f < frames; f++) {
      logMasses[f] = code.rateMatching().combine(sent, from + f * code.length(), llrs, f * n);
    }
    return pass != null && pass.decode(llrs, 0, logMasses, frames) > LaneListDecoder.SATURATION;
  }

  /** Reads a frame's result from the tuned decoder, unless that lost all its paths. */
  void read(int frame) {
    if (tuned != null) {
      tuned.read(frame, 1, paths);
    }
    if (tuned == null || paths.size() == 0) {
      readByReference(frame);
    }
  }

  /** Whether saturation within the tuned decoder may have changed a frame's error probability. */
  boolean isDoubtful(int frame) {
    return tuned != null && tuned.isDoubtful(frame);
  }

  void readByReference(int frame) {
    if (reference == null) {
      reference = new ReferenceListDecoder(code.mother(), listSize);
    }
    reference.decode(llrs, offset(frame), logMasses[frame], paths);
  }

  /** The finite LLRs of the mother code in the last decoding. */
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
