package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.CorrelatedPrior;

/** The estimators that take pilots. */
class PilotsTest {
  private static final PolarCode CODE = PolarCodes.dynamicReedMuller(128, 64);

  /** A code of 64 checks hides e^44 of unlisted mass, so the first two leave a frame accepted. */
  @ParameterizedTest
  @CsvSource({"0, true", "30, true", "55, false", "500, false"})
  void massThatAModelLeavesUnlistedCountsWithPilotsAsWithout(double excess, boolean accepted) {
    FrameFormat withPilots = FrameFormat.withPilots(CODE, Constellation.QPSK, Blocks.equal(1), 8);
    double[] logs = new double[2];
    for (FrameFormat format : new FrameFormat[] {Bench.STANDARD, withPilots}) {
      Reception reception =
          Receiver.builder(format)
              .channel(leavingUnlisted(excess))
              .estimator(format == withPilots ? Estimator.jointPilots() : Estimator.posterior())
              .build()
              .receive(new Bench(format, Fadings.phase()).next(0.01), 0.01);
      assertThat(reception.accepted()).isEqualTo(accepted);
      logs[format == withPilots ? 1 : 0] = Math.log(reception.errorProbability());
    }
    // The pinned bit is a factor of two.
    assertThat(logs[1]).isCloseTo(logs[0], within(1.5));
  }

  /** A response that is straight in the subcarrier is found exactly, beyond the last pilot too. */
  @ParameterizedTest
  @CsvSource({"1, 2, 1", "2, 4, 1", "2, 5, 7"})
  void leastSquaresInterpolatesAlongTheSubcarriersOfEachBlock(int count, int pilots, int step) {
    Blocks blocks = Blocks.equal(count);
    FrameFormat format = FrameFormat.withPilots(CODE, Constellation.QPSK, blocks, pilots);
    int n = format.symbols() / count;
    int[] subcarriers = IntStream.range(0, format.symbols()).map(i -> i * step % n).toArray();
    Fading sloping =
        (frame, random, out) ->
            Arrays.setAll(
                out.response(),
                at -> at % 2 == 0 ? 1 - 2.0 * subcarriers[at / 2] / n : 0.5 - at / 2 / n);
    Bench bench = new Bench(format, sloping, blocks);
    Receiver receiver =
        Receiver.builder(format)
            .blocks(blocks)
            .channel(new CorrelatedPrior(CorrelatedFading.jakes(0.01, format.symbols())))
            .estimator(
                step == 1
                    ? Estimator.leastSquaresPilots()
                    : Estimator.leastSquaresPilots(subcarriers))
            .build();
    assertThat(bench.isDelivered(receiver.receive(bench.next(0), 1e-4))).isTrue();
    assertThat(receiver.lastResponse()).containsExactly(bench.channel.response(), within(1e-5));
  }

  @Test
  void leastSquaresFindsTheNoisePowerUnderASlope() {
    FrameFormat format = FrameFormat.withPilots(CODE, Constellation.QPSK, Blocks.equal(1), 12);
    Bench bench =
        new Bench(format, (frame, random, out) -> Arrays.setAll(out.response(), at -> at / 99.0));
    Receiver receiver =
        Receiver.builder(format)
            .channel(new CorrelatedPrior(CorrelatedFading.jakes(0.01, format.symbols())))
            .estimator(Estimator.leastSquaresPilots())
            .build();
    double mean =
        IntStream.range(0, 400)
            .mapToDouble(f -> receiver.receive(bench.next(1e-3)).noisePower())
            .average()
            .orElseThrow();
    // Ten second differences a frame, which overlap, are worth about five independent ones.
    assertThat(mean / 1e-3).isCloseTo(1, within(4 / Math.sqrt(5 * 400)));
  }

  /** Rayleigh fading, which says that e^excess times a mode's mass is in none of its modes. */
  private static ChannelModel leavingUnlisted(double excess) {
    return (constellation, blocks, symbols) -> {
      ChannelInference model = ChannelPrior.rayleigh().bind(constellation, blocks, symbols);
      return (ChannelInference)
          Proxy.newProxyInstance(
              ChannelInference.class.getClassLoader(),
              new Class<?>[] {ChannelInference.class},
              (proxy, method, arguments) ->
                  method.getName().equals("logUnlistedMass")
                      ? model.logMass(0) + excess
                      : method.invoke(model, arguments));
    };
  }
}
