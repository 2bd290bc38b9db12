package org.pilotfree.simulation.names;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.simulation.names.Channels.Site;

/** What a channel's name stands for: a row of {@link Channels}, which alone fills it in. */
final class Channel {
  /** What the frame, the bounds or the other options must know of a channel. */
  enum Trait {
    ANY_SCALE,
    GAIN_KNOWN,
    PHASE_ONLY,
    ON_SUBCARRIERS,
    /** Its responses have a width, past which the subcarriers start again. */
    MEASURED,
    /** What is drawn varies, with no covariance to say so. */
    VARYING,
    /** One path has a constant size, so what is drawn is not Gaussian. */
    LINE_OF_SIGHT,
    /** Its name gives a Doppler shift. */
    OWN_DOPPLER,
    /** It is a user's, so only a draw tells what it is like. */
    OWN
  }

  final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  /** What a simulation draws, if it can. */
  @Nullable Function<Site, Fading> fading;

  /** What a receiver assumes, if it can. */
  @Nullable Function<Site, ChannelModel> model;

  /** If it cannot, the name of what it assumes instead. */
  String standIn = "";

  /** That of what is drawn, if it varies and has one. */
  @Nullable Function<Site, CorrelatedFading> covariance;

  /** The path in its name, if it replays a file. */
  @Nullable Function<Name, String> path;

  /** The rays that a burst's waveform takes, if there are several. They fade by themselves. */
  @Nullable Function<Name, Echoes> echoes;

  /** K if it is flat block fading, which is infinite if |h| = 1; otherwise NaN. */
  ToDoubleFunction<Name> riceFactor = name -> Double.NaN;

  /** Says which numbers in its name seem to be in the wrong unit. */
  Function<Name, List<String>> unitWarnings = name -> List.of();

  Channel with(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  Channel drawnAs(Function<Site, Fading> drawn) {
    fading = drawn;
    return this;
  }

  Channel assumedAs(Function<Site, ChannelModel> assumed) {
    model = assumed;
    return this;
  }

  Channel takenFor(String name) {
    standIn = name;
    return this;
  }

  Channel withCovariance(Function<Site, CorrelatedFading> drawn) {
    covariance = drawn;
    return this;
  }

  Channel fromFile(Function<Name, String> pathInName) {
    path = pathInName;
    return this;
  }

  Channel withEchoes(Function<Name, Echoes> inName) {
    echoes = inName;
    return drawnAs(site -> Fadings.none()).takenFor("unknown");
  }

  Channel withRiceFactor(ToDoubleFunction<Name> factor) {
    riceFactor = factor;
    return this;
  }

  Channel checkedBy(Function<Name, List<String>> check) {
    unitWarnings = check;
    return this;
  }
}
