package org.pilotfree.simulation.names;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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

/** The channels that have names. A new one is a row here. */
public final class Channels {
  /** What the frame, the bound or the symbols' places must know of a channel. */
  enum Trait {
    NONE,
    ANY_SCALE,
    GAIN_KNOWN,
    PHASE_ONLY,
    ON_SUBCARRIERS,
    MEASURED,
    /** What is drawn varies, with no covariance to say so. */
    VARYING
  }

  /** A channel's name, and the frame that it is for. */
  record Site(Name name, ChannelSpec spec, Blocks blocks, int symbols) {
    ChannelPrior withOffset(ChannelPrior prior) {
      return prior.withMaxOffset(spec.options.maxOffset());
    }

    CorrelatedFading jakes() {
      return CorrelatedFading.jakes(name.real(0), symbols);
    }

    Multipath multipath() {
      return Multipath.of(
          spec.subcarriers(blocks, symbols), name.integer(0, 21), name.integer(1, 256));
    }

    /** The argument at the given place is the subcarrier spacing in kHz. */
    CorrelatedFading ofdm(DelayProfile profile, int spacingAt) {
      return CorrelatedFading.ofdm(
          profile, spec.subcarriers(blocks, symbols), 1e3 * name.real(spacingAt, 30));
    }

    Fading responses() {
      return Fadings.replayResponses(
          gains().values(), name.afterPath("W"), spec.subcarriers(blocks, symbols));
    }

    RecordedGains gains() {
      return spec.recordedGains().orElseThrow();
    }
  }

  /**
   * What a name stands for.
   *
   * @param fading what a simulation draws, if it can
   * @param model what a receiver assumes, if it can
   * @param standIn if it cannot, the name of what it assumes instead
   * @param covariance that of what is drawn, if it varies and has one
   */
  record Channel(
      @Nullable Function<Site, Fading> fading,
      @Nullable Function<Site, ChannelModel> model,
      String standIn,
      Trait trait,
      @Nullable Function<Site, CorrelatedFading> covariance) {
    Channel(@Nullable Function<Site, Fading> fading, Function<Site, ChannelModel> model) {
      this(fading, model, "", Trait.NONE, null);
    }

    Channel(Function<Site, Fading> fading, String standIn) {
      this(fading, null, standIn, Trait.NONE, null);
    }

    Channel with(Trait special) {
      return new Channel(fading, model, standIn, special, covariance);
    }

    Channel varying(Function<Site, CorrelatedFading> drawn) {
      return new Channel(fading, model, standIn, trait, drawn);
    }

    /** A delay profile that the receiver knows. */
    static Channel profile(Function<Site, CorrelatedFading> drawn) {
      return new Channel(drawn::apply, s -> new CorrelatedPrior(drawn.apply(s)))
          .with(Trait.ON_SUBCARRIERS)
          .varying(drawn);
    }
  }

  static final NameTable<Channel> TABLE =
      new NameTable<Channel>()
          .add(
              "unknown",
              "Any gain, at any scale",
              new Channel(null, s -> s.withOffset(ChannelPrior.unknown())).with(Trait.ANY_SCALE))
          .add(
              "awgn",
              "A gain of 1. The frame is the bare code.",
              new Channel(s -> Fadings.none(), s -> ChannelPrior.awgn()).with(Trait.GAIN_KNOWN))
          .add(
              "phase",
              "A gain of size 1 and any phase",
              new Channel(s -> Fadings.phase(), s -> s.withOffset(ChannelPrior.phase()))
                  .with(Trait.PHASE_ONLY))
          .add(
              "rayleigh",
              "Rayleigh block fading of mean power 1",
              new Channel(s -> Fadings.rayleigh(), s -> s.withOffset(ChannelPrior.rayleigh())))
          .add(
              "rician:K",
              "Rician block fading; K is a ratio, not in dB",
              new Channel(
                  s -> Fadings.rician(s.name().real(0)),
                  s -> s.withOffset(ChannelPrior.rician(s.name().real(0)))))
          .add(
              "multipath[:TAPS[,FFT]]",
              "Over OFDM subcarriers; by default 21 taps and 256",
              new Channel(Site::multipath, s -> new MultipathPrior(s.multipath()))
                  .with(Trait.ON_SUBCARRIERS)
                  .varying(s -> s.multipath().covariance()))
          .add(
              "tdl-a:NS[,KHZ]",
              "3GPP's TDL-A with a delay spread in ns, over subcarriers 30 kHz apart by default",
              Channel.profile(s -> s.ofdm(DelayProfile.tdlA(1e-9 * s.name().real(0)), 1)))
          .add(
              "tdl-c:NS[,KHZ]",
              "The same for TDL-C",
              Channel.profile(s -> s.ofdm(DelayProfile.tdlC(1e-9 * s.name().real(0)), 1)))
          .add(
              "tdla30[:KHZ]",
              "3GPP's test profile TDLA30",
              Channel.profile(s -> s.ofdm(DelayProfile.tdlA30(), 0)))
          .add(
              "tdlc300[:KHZ]",
              "3GPP's test profile TDLC300",
              Channel.profile(s -> s.ofdm(DelayProfile.tdlC300(), 0)))
          .add(
              "doppler:F",
              "Jakes fading of up to F cycles a symbol, which the receiver follows",
              new Channel(s -> Fadings.jakes(s.name().real(0)), s -> new CorrelatedPrior(s.jakes()))
                  .with(Trait.ANY_SCALE)
                  .varying(Site::jakes))
          .add(
              "jakes:DOPPLER",
              "The same fading, where receivers assume rayleigh",
              new Channel(s -> Fadings.jakes(s.name().real(0)), "rayleigh").with(Trait.VARYING))
          .add(
              "replay:PATH",
              "A file's gains, one for each symbol",
              new Channel(
                      s ->
                          s.gains()
                              .forSymbols(
                                  s.spec().dataSymbols(), s.symbols(), s.spec().isMultipath()),
                      "unknown")
                  .with(Trait.VARYING))
          .add(
              "replay-blocks:PATH",
              "A file's gains, one for each block",
              new Channel(s -> Fadings.replayBlocks(s.gains().values()), "unknown"))
          .add(
              "replay-responses:PATH,W",
              "A file's responses, each over W subcarriers. Receivers assume multipath.",
              new Channel(Site::responses, "multipath").with(Trait.MEASURED));

  private Channels() {}

  /** Each channel that a receiver can assume, with its summary. */
  public static Map<String, String> assumed() {
    return TABLE.help(channel -> channel.model() != null);
  }

  /** Each channel that a simulation can draw, with its summary. */
  public static Map<String, String> drawn() {
    return TABLE.help(channel -> channel.fading() != null);
  }
}
