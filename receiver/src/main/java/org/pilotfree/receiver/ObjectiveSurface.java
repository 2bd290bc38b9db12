package org.pilotfree.receiver;

import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.Objective;
import org.pilotfree.estimation.Search;
import org.pilotfree.estimation.baseline.ArgmaxSearch;

/**
 * An objective of one frame as a function of the gain, to plot or to search. One thread at a time.
 */
public final class ObjectiveSurface {
  private final ArgmaxSearch search;
  private final FrameBuffer buffer;
  private final double noisePower;

  /**
   * The surface of a frame with no pilots.
   *
   * @param format how a message becomes symbols; both ends of a link must use the same
   * @param objective the function of the gain
   * @param listSize the paths in the list, L, from 1 to 256
   * @param samples I and Q of each of the frame's symbols, as received
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   */
  public ObjectiveSurface(
      FrameFormat format, Objective objective, int listSize, float[] samples, double noisePower) {
    this.noisePower = FrameBuffer.checkedNoise(noisePower);
    buffer = new FrameBuffer(format.symbols(), 1);
    String fault = format.hasPilots() ? "it has pilots" : buffer.load(samples);
    if (fault != null) {
      throw new IllegalArgumentException("The frame has no objective: " + fault);
    }
    search =
        new ArgmaxSearch(
            format.newMapping(),
            ChannelPrior.unknown(),
            objective,
            Search.GRID,
            ListSize.of(listSize),
            1);
  }

  /**
   * The objective, a natural log, at the gain re + j·im.
   *
   * @param re the real part of h, for y = h·x + n
   * @param im its imaginary part
   */
  public double at(double re, double im) {
    return search.evaluate(buffer.samples, noisePower, re, im);
  }
}
