package org.pilotfree.receiver;

import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.Objective;
import org.pilotfree.estimation.Search;
import org.pilotfree.estimation.search.ArgmaxSearch;
import org.pilotfree.estimation.search.PilotSearch;
import org.pilotfree.estimation.search.PosteriorSearch;
import org.pilotfree.estimation.search.ReceptionStrategy;

/** How a {@link Receiver} finds the channel. All but the posterior are baselines. Immutable. */
public final class Estimator {
  private interface Factory {
    ReceptionStrategy create(Receiver.Settings settings);
  }

  private final boolean usesPilots;
  private final Factory factory;

  private Estimator(boolean usesPilots, Factory factory) {
    this.usesPilots = usesPilots;
    this.factory = factory;
  }

  /** With no pilots, integrates the channel out, so that the error probability is calibrated. */
  public static Estimator posterior() {
    return new Estimator(
        false,
        s ->
            new PosteriorSearch(
                s.format().newMapping(),
                s.bind(s.channel()),
                s.blocks(),
                s.format().symmetries(s.blocks()),
                s.listSize(),
                s.maxLists(),
                s.epsilon()));
  }

  /**
   * With no pilots, takes the gain that maximises an objective, and decodes as though it were
   * known. The error probability is then too low. It needs {@linkplain ChannelModel#isBlockFading
   * block fading} with one block and no offset.
   */
  public static Estimator argmax(Objective objective, Search search) {
    return new Estimator(
        false,
        s -> {
          if (!s.channel().isBlockFading()
              || s.channel().maxOffset() > 0
              || s.blocks().count() > 1) {
            throw new IllegalArgumentException(
                "An argmax receiver searches one unknown gain; use one block of phase or flat"
                    + " fading with no offset, or the pilot-free receiver");
          }
          return new ArgmaxSearch(
              s.format().newMapping(), s.channel(), objective, search, s.listSize());
        });
  }

  /** The least-squares gain from each block's pilots. */
  public static Estimator leastSquaresPilots() {
    return new Estimator(true, s -> pilots(s, PilotSearch.leastSquares(s.channel()), false));
  }

  /** The posterior mean from the pilots; under Rayleigh fading, that is the LMMSE estimate. */
  public static Estimator mmsePilots() {
    return new Estimator(true, s -> pilots(s, s.channel(), false));
  }

  /** As {@link #mmsePilots}, then an estimate from the decoded word too, and a second decode. */
  public static Estimator refinedPilots() {
    return new Estimator(true, s -> pilots(s, s.channel(), true));
  }

  ReceptionStrategy create(Receiver.Settings settings) {
    if (usesPilots != settings.format().hasPilots()) {
      throw new IllegalArgumentException(
          usesPilots
              ? "This estimator needs pilots; use FrameFormat.withPilots"
              : "This estimator takes frames with no pilots; use FrameFormat.pilotFree");
    }
    return factory.create(settings);
  }

  private static ReceptionStrategy pilots(
      Receiver.Settings s, ChannelModel model, boolean refined) {
    FrameFormat format = s.format();
    format.requirePilotsIn(s.blocks());
    return new PilotSearch(
        format.newMapping(),
        s.bind(model),
        format.pilots(),
        format.dataPositions(),
        s.listSize(),
        refined);
  }
}
