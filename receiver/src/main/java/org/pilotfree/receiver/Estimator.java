package org.pilotfree.receiver;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.estimation.ChannelHypotheses;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.GainObjective;
import org.pilotfree.estimation.Objective;
import org.pilotfree.estimation.Search;
import org.pilotfree.estimation.baseline.ArgmaxSearch;
import org.pilotfree.estimation.baseline.CoherentDecoder;
import org.pilotfree.estimation.baseline.Interpolation;
import org.pilotfree.estimation.baseline.PilotSearch;
import org.pilotfree.estimation.model.PilotInference;
import org.pilotfree.estimation.model.ProposedInference;
import org.pilotfree.estimation.noise.AntennaNoiseFit;
import org.pilotfree.estimation.noise.AntennaWhitening;
import org.pilotfree.estimation.noise.MixtureDemapper;
import org.pilotfree.estimation.noise.OutlierInference;
import org.pilotfree.estimation.search.GaussianRetry;
import org.pilotfree.estimation.search.PosteriorSearch;
import org.pilotfree.estimation.search.ReceptionStrategy;
import org.pilotfree.estimation.search.SymbolMapping;

/**
 * How a {@link Receiver} finds the channel. All but the two posteriors are baselines. Immutable.
 */
public final class Estimator {
  /** What an estimator makes of pilots. */
  private enum Pilots {
    NONE,
    /** It estimates the channel from them alone. */
    ALONE,
    /** It takes them together with the code. */
    JOINT
  }

  private final Pilots pilots;
  private final Function<ReceiverSettings, ReceptionStrategy> factory;

  private Estimator(Pilots pilots, Function<ReceiverSettings, ReceptionStrategy> factory) {
    this.pilots = pilots;
    this.factory = factory;
  }

  /** With no pilots, integrates the channel out, so that the error probability is calibrated. */
  public static Estimator posterior() {
    return new Estimator(Pilots.NONE, Estimator::posterior);
  }

  /**
   * The same posterior for a frame with pilots, in which they are symbols of known value. It suits
   * channels that are too rich for the code alone. A block need not have a pilot.
   *
   * @since 0.2.0
   */
  public static Estimator jointPilots() {
    return new Estimator(Pilots.JOINT, Estimator::posterior);
  }

  /**
   * With no pilots, takes the gain that maximises an objective, and decodes as though it were
   * known. The error probability is then too low. It needs {@linkplain ChannelModel#isBlockFading
   * block fading} with one block and no offset.
   *
   * @param objective what is maximised over the gain
   * @param search how the maximum is found
   */
  public static Estimator argmax(Objective objective, Search search) {
    return new Estimator(
        Pilots.NONE,
        s ->
            new ArgmaxSearch(
                s.format().newMapping(), oneGain(s), objective, search, s.listSize(), s.epsilon()));
  }

  /**
   * The same for an objective of your own.
   *
   * @param objective what is maximised over the gain
   * @param search how the maximum is found
   * @param amplitudeToo whether an unknown |h| is searched too, and not taken from the power
   * @since 0.3.0
   */
  public static Estimator argmax(GainObjective objective, Search search, boolean amplitudeToo) {
    GainObjective checked =
        trial -> {
          double value = objective.at(trial);
          if (Double.isNaN(value)) {
            throw new IllegalArgumentException(
                "The objective is NaN; give a number, or minus infinity");
          }
          return value;
        };
    return new Estimator(
        Pilots.NONE,
        s ->
            new ArgmaxSearch(
                s.format().newMapping(),
                oneGain(s),
                checked,
                amplitudeToo,
                search,
                s.listSize(),
                s.epsilon()));
  }

  /**
   * With no pilots, lets the code choose among the channels that a function of yours proposes. The
   * receiver's channel model then serves only to find a noise power that is not given.
   *
   * @param function it is called on the receiver's thread, once for a frame, or more if the noise
   *     may have outliers
   * @since 0.3.0
   */
  public static Estimator hypotheses(ChannelHypotheses function) {
    return new Estimator(
        Pilots.NONE,
        s -> {
          MixtureDemapper noise = s.newMixture(false);
          var proposed =
              new ProposedInference(
                  function, s.bind(s.channel()), s.format().alphabet(), s::newState);
          return posterior(s, noise, s.under(noise, proposed));
        });
  }

  private static ChannelModel oneGain(ReceiverSettings s) {
    if (!s.channel().isBlockFading()
        || s.channel().maxOffset() > 0
        || s.antennas() > 1
        || Boolean.TRUE.equals(s.outliers())
        || s.blocks().count() > 1) {
      throw new IllegalArgumentException(
          "An argmax receiver searches one unknown gain; use one block of phase or flat"
              + " fading with no offset, one antenna and Gaussian noise, or the pilot-free receiver");
    }
    return s.channel();
  }

  /**
   * The least-squares gain from each block's pilots. If the channel {@linkplain
   * ChannelModel#isSelective varies}, it is interpolated linearly from pilot to pilot, in the order
   * of the symbols.
   */
  public static Estimator leastSquaresPilots() {
    return new Estimator(
        Pilots.ALONE, s -> leastSquares(s, IntStream.range(0, s.format().symbols()).toArray()));
  }

  /**
   * The same, interpolated along the subcarriers.
   *
   * @param subcarriers each symbol's, pilots included
   * @since 0.3.0
   */
  public static Estimator leastSquaresPilots(int[] subcarriers) {
    int[] places = subcarriers.clone();
    return new Estimator(Pilots.ALONE, s -> leastSquares(s, places));
  }

  /** The posterior mean from the pilots; under Rayleigh fading, that is the LMMSE estimate. */
  public static Estimator mmsePilots() {
    return new Estimator(Pilots.ALONE, s -> pilots(s, s.channel(), null, false));
  }

  /** As {@link #mmsePilots}, then an estimate from the decoded word too, and a second decode. */
  public static Estimator refinedPilots() {
    return new Estimator(Pilots.ALONE, s -> pilots(s, s.channel(), null, true));
  }

  ReceptionStrategy create(ReceiverSettings settings) {
    boolean usesPilots = pilots != Pilots.NONE;
    if (usesPilots != settings.format().hasPilots()) {
      throw new IllegalArgumentException(
          usesPilots
              ? "This estimator needs pilots; use FrameFormat.withPilots"
              : "This estimator takes frames with no pilots; use FrameFormat.pilotFree, or Estimator.jointPilots");
    }
    ReceptionStrategy strategy = factory.apply(settings);
    boolean given = settings.antennaNoiseGiven();
    return settings.antennas() == 1 && !given
        ? strategy
        : new AntennaWhitening(
            strategy,
            settings.antennaFactors(),
            given ? null : noiseFit(settings),
            settings.format().symbols());
  }

  private AntennaNoiseFit noiseFit(ReceiverSettings all) {
    ReceiverSettings one = all.withFactors(1);
    boolean alone = pilots == Pilots.ALONE;
    Function<ReceiverSettings, OutlierInference> model =
        s ->
            alone
                ? s.under(s.newMixture(false), s.bind(s.channel()))
                : model(s, s.newMixture(true));
    return new AntennaNoiseFit(
        model.apply(one),
        one.newState(),
        model.apply(all),
        all.newState(),
        all.format().alphabet(),
        all.format().pilots(),
        alone);
  }

  /** The channel model of a posterior, with any pilots and outliers. */
  private static OutlierInference model(ReceiverSettings s, MixtureDemapper noise) {
    FrameFormat format = s.format();
    return s.under(
        noise,
        format.hasPilots()
            ? PilotInference.of(
                () -> s.bind(forPilots(s)),
                format.alphabet(),
                format.pilots(),
                noise.outliers()::isActive,
                s.newState())
            : s.bind(s.channel()));
  }

  private static ReceptionStrategy posterior(ReceiverSettings s) {
    MixtureDemapper noise = s.newMixture(true);
    return posterior(s, noise, model(s, noise));
  }

  private static ReceptionStrategy posterior(
      ReceiverSettings s, MixtureDemapper noise, OutlierInference model) {
    PosteriorSearch search =
        new PosteriorSearch(
            s.format().newMapping(),
            model,
            noise,
            s.newState(),
            s.format().symmetries(s.rotatingBlocks()),
            s.listSize(),
            s.maxLists(),
            s.epsilon());
    int reserve = s.outliers() == null && !s.channel().isSelective() ? s.maxLists() / 4 : 0;
    return new GaussianRetry(search, model, reserve, s.newEstimate(), s.epsilon());
  }

  /** Flat fading weighs each rotation by the pilots. With too many, the filter must take those. */
  private static ChannelModel forPilots(ReceiverSettings s) {
    return s.blocks().count() > Blocks.MAX_COUNT
            && s.channel() instanceof ChannelPrior prior
            && prior.isBlockFading()
        ? prior.withDoppler(0)
        : s.channel();
  }

  private static ReceptionStrategy leastSquares(ReceiverSettings s, int[] places) {
    Interpolation lines =
        s.channel().isSelective()
            ? new Interpolation(
                s.format().pilots(), places, s.blocks().boundaries(s.format().symbols()))
            : null;
    return pilots(s, PilotSearch.leastSquares(s.channel()), lines, false);
  }

  private static ReceptionStrategy pilots(
      ReceiverSettings s,
      ChannelModel model,
      @Nullable Interpolation interpolation,
      boolean refined) {
    FrameFormat format = s.format();
    if (interpolation != null || model.hasIndependentBlocks()) {
      format.requirePilotsIn(s.blocks());
    }
    // A few pilots give N0 too poorly to tell an outlier by, so by default the noise is Gaussian.
    MixtureDemapper noise = s.newMixture(false);
    SymbolMapping mapping = format.newMapping();
    return new PilotSearch(
        mapping,
        s.under(noise, s.bind(model)),
        new CoherentDecoder(mapping, noise, s.listSize(), s.epsilon()),
        interpolation,
        refined);
  }
}
