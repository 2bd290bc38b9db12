package org.pilotfree.estimation.search;

import org.pilotfree.estimation.noise.Outliers;

/**
 * Gives a frame a second chance where a burst of outliers may be none. Strong subcarriers of a
 * channel that was taken for flat pass for a burst, yet they hold most of the signal. So such a
 * frame keeps a quarter of its budget, and if it is rejected spends that under Gaussian noise.
 */
public final class GaussianRetry implements ReceptionStrategy {
  /** The Gaussian model is the less likely one, so its word must be this sure. */
  private static final double CONVINCING = 1e-6;

  private final PosteriorSearch search;
  private final Outliers outliers;
  private final FrameEstimate second;
  private final double epsilon;

  /** The second estimate is scratch. */
  public GaussianRetry(
      PosteriorSearch search, Outliers outliers, FrameEstimate second, double epsilon) {
    this.search = search;
    this.outliers = outliers;
    this.second = second;
    this.epsilon = epsilon;
  }

  @Override
  public int maxLists() {
    return search.maxLists();
  }

  @Override
  public void receive(double[] samples, double noisePower, FrameEstimate out) {
    outliers.suspend(false);
    search.acquire(samples, noisePower);
    int kept = outliers.hasBurst() ? maxLists() / 4 : 0;
    search.decode(samples, maxLists() - kept, out);
    if (kept > 0 && out.errorProbability >= epsilon) {
      outliers.suspend(true);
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
