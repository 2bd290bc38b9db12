package org.pilotfree.estimation.search;

import org.pilotfree.estimation.noise.OutlierInference;

/**
 * Gives a rejected frame a second chance under Gaussian noise, with the lists that it has left,
 * since its outliers may be none. Where acquisition slips, good samples pass for outliers. Strong
 * subcarriers of a channel that was taken for flat pass for a burst, yet hold most of the signal.
 */
public final class GaussianRetry implements ReceptionStrategy {
  /** The Gaussian model is the less likely one, so its word must be this sure. */
  private static final double CONVINCING = 1e-6;

  private final PosteriorSearch search;
  private final OutlierInference model;
  private final int reserve;
  private final FrameEstimate second;
  private final double epsilon;

  /**
   * The second estimate is scratch.
   *
   * @param reserve the lists that a frame with a burst keeps for its second chance
   */
  public GaussianRetry(
      PosteriorSearch search,
      OutlierInference model,
      int reserve,
      FrameEstimate second,
      double epsilon) {
    this.search = search;
    this.model = model;
    this.reserve = reserve;
    this.second = second;
    this.epsilon = epsilon;
  }

  @Override
  public int maxLists() {
    return search.maxLists();
  }

  @Override
  public void receive(double[] samples, double noisePower, FrameEstimate out) {
    model.outliers.suspend(false);
    search.acquire(samples, noisePower);
    int kept = model.outliers.hasBurst() ? reserve : 0;
    search.decode(samples, maxLists() - kept, out);
    if (out.errorProbability >= epsilon
        && out.lists < maxLists()
        && (kept > 0 || model.hasCleaned())) {
      model.outliers.suspend(true);
      search.acquire(samples, noisePower);
      search.decode(samples, maxLists() - out.lists, second);
      out.lists += second.lists;
      out.work += second.work;
      if (second.errorProbability < Math.min(CONVINCING, out.errorProbability)) {
        out.takeResult(second);
      }
    }
  }
}
