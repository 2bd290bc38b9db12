package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pilotfree.receiver.Impairment.ANTENNAS;
import static org.pilotfree.receiver.Impairment.BLOCKS;
import static org.pilotfree.receiver.Impairment.DOPPLER;
import static org.pilotfree.receiver.Impairment.IMPULSES;
import static org.pilotfree.receiver.Impairment.MULTIPATH;
import static org.pilotfree.receiver.Impairment.OFFSET;
import static org.pilotfree.receiver.Impairment.PILOTS;
import static org.pilotfree.receiver.Impairment.TABLE;
import static org.pilotfree.receiver.Impairment.TDL;
import static org.pilotfree.receiver.Impairment.UNEQUAL_ANTENNAS;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.CorrelatedPrior;
import org.pilotfree.estimation.MultipathPrior;
import org.pilotfree.estimation.Objective;
import org.pilotfree.estimation.Search;

/** What cannot work is refused with the reason, and what the refusal advises does work. */
class RefusalsTest {
  /** It fills the symbols of every modulation, and in QPSK 14 equal blocks. */
  private static final PolarCode CODE = NrCodes.uplink(80, 336);

  private static final Blocks SLOT = Blocks.equal(14);
  private static final double NOISE = 1e-5;

  /** A channel, as it is drawn and as it is assumed. */
  private record Channel(Fading fading, ChannelModel model) {}

  static List<Set<Impairment>> singles() {
    return Impairment.upTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flat", "doppler", "multipath", "tdl"})
  void fourteenPhasesNeedPilotsOrADopplerShift(String kind) {
    FrameFormat bare = FrameFormat.pilotFree(CODE, Constellation.QPSK);
    ChannelModel model = channel(kind, bare, false).model;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Receiver.builder(bare).blocks(SLOT).channel(model).build())
        .withMessageContainingAll("14 blocks", "rotations", "4 or fewer", "pilot", "Doppler");
    FrameFormat piloted = FrameFormat.withPilots(CODE, Constellation.QPSK, SLOT, 1);
    assertDelivers(piloted, channel(kind, piloted, false), Estimator.jointPilots());
    if (List.of("multipath", "tdl").contains(kind)) {
      assertDelivers(bare, channel(kind, bare, true), Estimator.posterior());
    }
  }

  @ParameterizedTest
  @MethodSource("singles")
  void anArgmaxSearchesOneGainOrIsRefused(Set<Impairment> impairments) {
    Scenario link = scenario(impairments);
    Receiver.Builder builder =
        link.builder().estimator(Estimator.argmax(Objective.LIKELIHOOD, Search.GRID));
    if (link.has(PILOTS)) {
      assertRefused(builder, "no pilots", "jointPilots");
    } else if (Collections.disjoint(
        impairments,
        Set.of(BLOCKS, DOPPLER, MULTIPATH, TDL, ANTENNAS, UNEQUAL_ANTENNAS, OFFSET, IMPULSES))) {
      assertDelivers(link, builder);
    } else {
      assertRefused(builder, "one unknown gain", "pilot-free receiver");
    }
  }

  /** Such a model knows only constellations and one antenna. Pilots and outliers it gets free. */
  @ParameterizedTest
  @MethodSource("singles")
  void aModelWithOnlyTheFirstBindWorksOrIsRefused(Set<Impairment> impairments) {
    Scenario link = scenario(impairments);
    ChannelModel own = (constellation, blocks, n) -> link.model.bind(constellation, blocks, n);
    Receiver.Builder builder = link.builder().channel(own);
    if (link.has(TABLE)) {
      assertRefused(builder, "no table", "CorrelatedPrior");
    } else if (link.antennaNoise.length > 1) {
      assertRefused(builder, "1 antenna", "use");
    } else {
      assertDelivers(link, builder);
    }
  }

  private static Scenario scenario(Set<Impairment> impairments) {
    return new Scenario(impairments, CODE, impairments.contains(PILOTS) ? 4 : 0);
  }

  private static Channel channel(String kind, FrameFormat format, boolean still) {
    int[] subcarriers =
        IntStream.range(0, format.symbols()).map(i -> i % (format.symbols() / 14)).toArray();
    Multipath taps = Multipath.of(subcarriers, 3, 64);
    taps = still ? taps.withDoppler(0) : taps;
    CorrelatedFading echoes = CorrelatedFading.ofdm(DelayProfile.tdlC(1e-7), subcarriers, 3e4);
    echoes = still ? echoes.withDoppler(0) : echoes;
    return switch (kind) {
      case "flat" -> new Channel(Fadings.rayleigh(), ChannelPrior.rayleigh());
      case "doppler" ->
          new Channel(Fadings.rician(0, 0.002), ChannelPrior.rayleigh().withDoppler(0.002));
      case "multipath" -> new Channel(taps, new MultipathPrior(taps));
      default -> new Channel(echoes, new CorrelatedPrior(echoes));
    };
  }

  private static void assertRefused(Receiver.Builder builder, String reason, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(builder::build)
        .withMessageContainingAll(reason, advice);
  }

  private static void assertDelivers(Scenario link, Receiver.Builder builder) {
    Reception reception = link.receive(builder.build(), link.next(NOISE), NOISE);
    assertThat(link.bench.isDelivered(reception)).as("%s", link.impairments).isTrue();
  }

  private static void assertDelivers(FrameFormat format, Channel channel, Estimator estimator) {
    Bench bench = new Bench(format, channel.fading, SLOT);
    Receiver receiver =
        Receiver.builder(format).blocks(SLOT).channel(channel.model).estimator(estimator).build();
    for (int f = 0; f < 3; f++) {
      assertThat(bench.isDelivered(receiver.receive(bench.next(NOISE), NOISE))).isTrue();
    }
  }
}
