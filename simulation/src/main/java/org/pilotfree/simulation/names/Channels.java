package org.pilotfree.simulation.names;

import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.CorrelatedPrior;
import org.pilotfree.estimation.MultipathPrior;
import org.pilotfree.simulation.names.Channel.Trait;

/** The channels that have names. A new one is a row here. */
public final class Channels {
  /** A channel's name, and the frame that it is for. */
  record Site(Name name, ChannelSpec spec, Blocks blocks, int symbols) {
    ChannelPrior moving(ChannelPrior prior) {
      ChannelPrior shifted = prior.withMaxOffset(spec.visibleOffset(blocks));
      return spec.options.hasDoppler() ? shifted.withDoppler(doppler()) : shifted;
    }

    ChannelModel prior(CorrelatedFading fading) {
      return new CorrelatedPrior(fading).withMaxOffset(spec.visibleOffset(blocks));
    }

    ChannelModel taps() {
      return new MultipathPrior(multipath()).withMaxOffset(spec.visibleOffset(blocks));
    }

    /** NaN if it is not given. */
    double doppler() {
      return spec.options.doppler().orElse(Double.NaN);
    }

    CorrelatedFading jakes() {
      return CorrelatedFading.jakes(name.real(0), symbols);
    }

    Multipath multipath() {
      Multipath still =
          Multipath.of(
              spec.subcarriers(blocks, symbols), name.integer(0, 21), name.integer(1, 256));
      return Double.isNaN(doppler()) ? still : still.withDoppler(doppler());
    }

    /** The argument at the given place is the subcarrier spacing in kHz. */
    CorrelatedFading ofdm(DelayProfile profile, int spacingAt) {
      CorrelatedFading still =
          CorrelatedFading.ofdm(
              profile,
              spec.subcarriers(blocks, symbols),
              1e3 * name.real(spacingAt, ProfileUnits.SPACING));
      return Double.isNaN(doppler()) ? still : still.withDoppler(doppler());
    }

    Fading symbolGains() {
      return gains().forSymbols(spec.dataSymbols(), symbols, spec.isMultipath());
    }

    Fading responses() {
      return Fadings.replayResponses(
          gains().values(), name.afterPath("W"), spec.subcarriers(blocks, symbols));
    }

    RecordedGains gains() {
      return spec.recordedGains().orElseThrow();
    }
  }

  static final NameTable<Channel> TABLE =
      new NameTable<Channel>()
          .add(
              "unknown",
              "Any gain, at any scale",
              new Channel().assumedAs(s -> s.moving(ChannelPrior.unknown())).with(Trait.ANY_SCALE))
          .add(
              "awgn",
              "A gain of 1. The frame is the bare code.",
              flat(name -> Double.POSITIVE_INFINITY, s -> Fadings.none())
                  .assumedAs(s -> ChannelPrior.awgn())
                  .with(Trait.GAIN_KNOWN))
          .add(
              "phase",
              "A gain of size 1 and any phase",
              flat(name -> Double.POSITIVE_INFINITY, s -> Fadings.phase())
                  .assumedAs(s -> s.moving(ChannelPrior.phase()))
                  .with(Trait.PHASE_ONLY))
          .add(
              "rayleigh",
              "Rayleigh block fading of mean power 1",
              flat(name -> 0, s -> Fadings.rayleigh())
                  .assumedAs(s -> s.moving(ChannelPrior.rayleigh())))
          .add(
              "rician:K",
              "Rician block fading; K is a ratio, not in dB",
              flat(name -> name.real(0), s -> Fadings.rician(s.name().real(0)))
                  .assumedAs(s -> s.moving(ChannelPrior.rician(s.name().real(0)))))
          .add(
              "multipath[:TAPS[,FFT]]",
              "Over OFDM subcarriers; by default 21 taps and 256",
              new Channel()
                  .drawnAs(Site::multipath)
                  .assumedAs(Site::taps)
                  .withCovariance(s -> s.multipath().covariance())
                  .with(Trait.ON_SUBCARRIERS))
          .add(
              "tdl-a:NS[,KHZ]",
              "3GPP's TDL-A with a delay spread in ns, over subcarriers 30 kHz apart by default",
              scaledProfile(DelayProfile::tdlA))
          .add("tdl-c:NS[,KHZ]", "The same for TDL-C", scaledProfile(DelayProfile::tdlC))
          .add(
              "tdl-d:NS[,KHZ]",
              "The same for TDL-D, which has a line of sight",
              scaledProfile(DelayProfile::tdlD).with(Trait.LINE_OF_SIGHT))
          .add(
              "tdl-e:NS[,KHZ]",
              "The same for TDL-E, whose line of sight is stronger",
              scaledProfile(DelayProfile::tdlE).with(Trait.LINE_OF_SIGHT))
          .add("tdla30[:KHZ]", "3GPP's test profile TDLA30", fixedProfile(DelayProfile::tdlA30))
          .add("tdlc300[:KHZ]", "3GPP's test profile TDLC300", fixedProfile(DelayProfile::tdlC300))
          .add(
              "doppler:F",
              "Jakes fading of up to F cycles a symbol, which the receiver follows",
              new Channel()
                  .drawnAs(s -> Fadings.jakes(s.name().real(0)))
                  .assumedAs(s -> s.prior(s.jakes()))
                  .withCovariance(Site::jakes)
                  .with(Trait.ANY_SCALE, Trait.OWN_DOPPLER))
          .add(
              "jakes:DOPPLER",
              "The same fading, where receivers assume rayleigh",
              new Channel()
                  .drawnAs(s -> Fadings.jakes(s.name().real(0)))
                  .takenFor("rayleigh")
                  .with(Trait.VARYING, Trait.OWN_DOPPLER))
          .add(
              "echoes:D[,RAYS]",
              "For bursts: equally strong Rayleigh rays, 2 by default, evenly spaced from 0 to D symbols",
              new Channel().withEchoes(Echoes::drawn))
          .add(
              "replay:PATH",
              "A file's gains, one for each symbol",
              new Channel()
                  .drawnAs(Site::symbolGains)
                  .fromFile(Name::rest)
                  .takenFor("unknown")
                  .with(Trait.VARYING))
          .add(
              "replay-blocks:PATH",
              "A file's gains, one for each block",
              new Channel()
                  .drawnAs(s -> Fadings.replayBlocks(s.gains().values()))
                  .fromFile(Name::rest)
                  .takenFor("unknown"))
          .add(
              "replay-responses:PATH,W",
              "A file's responses, each over W subcarriers. Receivers assume multipath.",
              new Channel()
                  .drawnAs(Site::responses)
                  .fromFile(name -> name.pathBefore("W"))
                  .takenFor("multipath")
                  .with(Trait.VARYING, Trait.MEASURED, Trait.ON_SUBCARRIERS))
          .add(
              "replay-echoes:PATH,TAPS,PER_SYMBOL",
              "For bursts: a file's impulse responses, each of TAPS taps, with PER_SYMBOL taps a symbol",
              new Channel().withEchoes(Echoes::recorded).fromFile(Echoes::path));

  private Channels() {}

  /** Each channel that a receiver can assume, with its summary. */
  public static Map<String, String> assumed() {
    return TABLE.help(channel -> channel.model != null);
  }

  /** Each channel that a simulation can draw, with its summary. */
  public static Map<String, String> drawn() {
    return TABLE.help(channel -> channel.fading != null);
  }

  /** Block fading with a Rician factor, and what it draws if there is no Doppler. */
  private static Channel flat(ToDoubleFunction<Name> riceFactor, Function<Site, Fading> still) {
    return new Channel()
        .withRiceFactor(riceFactor)
        .drawnAs(
            s ->
                s.spec().options.hasDoppler()
                    ? Fadings.rician(riceFactor.applyAsDouble(s.name()), s.doppler())
                    : still.apply(s));
  }

  private static Channel scaledProfile(DoubleFunction<DelayProfile> ofSpread) {
    return profile(s -> s.ofdm(ofSpread.apply(1e-9 * s.name().real(0)), 1))
        .checkedBy(ProfileUnits::ofScaled);
  }

  private static Channel fixedProfile(Supplier<DelayProfile> profile) {
    return profile(s -> s.ofdm(profile.get(), 0)).checkedBy(ProfileUnits::ofFixed);
  }

  /** A delay profile that the receiver knows. */
  private static Channel profile(Function<Site, CorrelatedFading> drawn) {
    return new Channel()
        .drawnAs(drawn::apply)
        .assumedAs(s -> s.prior(drawn.apply(s)))
        .withCovariance(drawn)
        .with(Trait.ON_SUBCARRIERS);
  }
}
