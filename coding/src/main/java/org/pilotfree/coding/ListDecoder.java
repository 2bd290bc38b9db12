package org.pilotfree.coding;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pilotfree.coding.soft.ListGrowth;
import org.pilotfree.coding.tree.LanesGuard;
import org.pilotfree.coding.tree.LogMath;
import org.pilotfree.coding.tree.PathList;

/**
 * Successive-cancellation list decoding with the codebook probability Q* of Yuan, Duffy and Médard,
 * "Near-Optimal Generalized Decoding of Polar-like Codes". A list size of 1 is SC decoding.
 *
 * <p>LLRs are log p(0)/p(1), one for each bit sent. They may be infinite but not NaN; a magnitude
 * over 10^12 counts as 10^12. An instance serves one thread at a time.
 */
public final class ListDecoder {
  /** The longest list. */
  public static final int MAX_LIST_SIZE = 256;

  private final int[] sizes;
  private final DecoderCore[] cores;
  private final Correction[] corrections;
  private final PolarCode code;
  private final double epsilon;
  private long lists;
  private long work;

  private ListDecoder(
      PolarCode code, ListSize listSize, double epsilon, IntFunction<DecoderCore> maker) {
    Require.epsilon(epsilon);
    this.epsilon = epsilon;
    this.code = code;
    sizes = listSize.steps();
    cores = IntStream.of(sizes).mapToObj(maker).toArray(DecoderCore[]::new);
    corrections = IntStream.of(sizes).mapToObj(code::correction).toArray(Correction[]::new);
  }

  /**
   * The fast decoder, exact to single precision. It resolves probabilities down to about 10^−14,
   * and reports a smaller one as some value below that. A frame that single precision cannot hold,
   * where LLRs beyond 40 contradict the code, goes to the reference decoder and takes its time.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public static ListDecoder tuned(PolarCode code, int listSize) {
    return tuned(code, ListSize.of(listSize), 1);
  }

  /**
   * The fast decoder, with a list that grows on hard frames, and on any that might otherwise be
   * rejected at the limit ε.
   *
   * @param code the code, as it is sent
   * @param listSize the first and the longest list size
   * @param epsilon the limit ε on the error probability, above 0 and up to 1
   * @since 0.2.0
   */
  public static ListDecoder tuned(PolarCode code, ListSize listSize, double epsilon) {
    return new ListDecoder(code, listSize, epsilon, size -> DecoderCore.tuned(code, size));
  }

  /**
   * The plain double-precision decoder that the tuned one is tested against.
   *
   * @param code the code, as it is sent
   * @param listSize the paths in the list, L, from 1 to 256
   */
  public static ListDecoder reference(PolarCode code, int listSize) {
    return reference(code, ListSize.of(listSize), 1);
  }

  /**
   * The double-precision decoder, with a list that grows on hard frames.
   *
   * @param code the code, as it is sent
   * @param listSize the first and the longest list size
   * @param epsilon the limit ε on the error probability, above 0 and up to 1
   * @since 0.2.0
   */
  public static ListDecoder reference(PolarCode code, ListSize listSize, double epsilon) {
    return new ListDecoder(code, listSize, epsilon, size -> DecoderCore.reference(code, size));
  }

  /**
   * The width of the vectors that the tuned decoder uses here: 256 or 128 bits, or 0 on a JVM
   * started without {@code --add-modules jdk.incubator.vector}. It turns to 0 if the vector path
   * fails its self-check, which is logged once as a warning.
   */
  public static int vectorBits() {
    return LanesGuard.vectorLanes() * Float.SIZE;
  }

  /**
   * Decodes a frame to its list and soft output.
   *
   * @param llrs log p(0)/p(1) for each bit sent, so that a positive one means 0
   */
  public Decoding decode(float[] llrs) {
    int step = grow(llrs);
    DecoderCore core = cores[step];
    PathList paths = core.paths;
    paths.rescore(core.llrs(), 0);
    Decoding.Candidate[] list = new Decoding.Candidate[paths.size()];
    for (int rank = 0; rank < list.length; rank++) {
      byte[] message = new byte[core.code.messageLength()];
      core.readMessage(rank, message, 0);
      list[rank] = new Decoding.Candidate(message, paths.logProbability(rank));
    }
    double logTotal = LogMath.add(paths.logListed(), paths.logUnvisited(0));
    return new Decoding(
        List.of(list),
        corrections[step].errorProbability(paths),
        corrections[step].listErrorProbability(paths),
        logTotal);
  }

  /**
   * Decodes a frame without allocating.
   *
   * @param llrs log p(0)/p(1) for each bit sent, so that a positive one means 0
   * @param message receives the most probable message
   * @return the probability that it is wrong
   */
  public double decode(float[] llrs, byte[] message) {
    Require.length("message bits", message.length, code.messageLength());
    int step = grow(llrs);
    cores[step].readMessage(0, message, 0);
    return corrections[step].errorProbability(cores[step].paths);
  }

  /**
   * The list decodings so far, over all frames.
   *
   * @since 0.2.0
   */
  public long lists() {
    return lists;
  }

  /**
   * The sum of their list sizes.
   *
   * @since 0.2.0
   */
  public long work() {
    return work;
  }

  /** Decodes with each size in turn while the next is worth it, and returns the last step taken. */
  private int grow(float[] llrs) {
    for (int step = 0; ; step++) {
      cores[step].decode(llrs);
      lists++;
      work += sizes[step];
      if (step + 1 == sizes.length
          || corrections[step].listErrorProbability(cores[step].paths)
              < ListGrowth.leastDoubt(sizes[step + 1], epsilon)
          || ListGrowth.isHopeless(llrs, llrs.length, code.length() - code.messageLength())) {
        return step;
      }
    }
  }
}
