package org.pilotfree.coding;

import java.util.List;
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

  private final DecoderCore core;

  private ListDecoder(DecoderCore core) {
    this.core = core;
  }

  /**
   * The fast decoder, exact to single precision. It resolves probabilities down to about 10^−14,
   * and reports a smaller one as some value below that. A frame that single precision cannot hold,
   * where LLRs beyond 40 contradict the code, goes to the reference decoder and takes its time.
   */
  public static ListDecoder tuned(PolarCode code, int listSize) {
    return new ListDecoder(DecoderCore.tuned(code, listSize));
  }

  /** The plain double-precision decoder that the tuned one is tested against. */
  public static ListDecoder reference(PolarCode code, int listSize) {
    return new ListDecoder(DecoderCore.reference(code, listSize));
  }

  /**
   * The width of the vectors that the tuned decoder uses here: 256 or 128 bits, or 0 on a JVM
   * started without {@code --add-modules jdk.incubator.vector}. It turns to 0 if the vector path
   * fails its self-check, which is logged once as a warning.
   */
  public static int vectorBits() {
    return LanesGuard.vectorLanes() * Float.SIZE;
  }

  /** Decodes a frame to its list and soft output. */
  public Decoding decode(float[] llrs) {
    core.decode(llrs);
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
        paths.errorProbability(),
        Math.exp(paths.logUnvisited(0) - logTotal),
        logTotal);
  }

  /**
   * Decodes a frame without allocating.
   *
   * @param message receives the most probable message
   * @return the probability that it is wrong
   */
  public double decode(float[] llrs, byte[] message) {
    Require.length("message bits", message.length, core.code.messageLength());
    core.decode(llrs);
    core.readMessage(0, message, 0);
    return core.paths.errorProbability();
  }
}
