package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.channel.Pulse;

/** Bursts in awkward places, damaged streams, and streams that hold no burst. */
class HardStreamsTest {
  @ParameterizedTest
  @ValueSource(doubles = {6, 10, 30, 150})
  void burstsBackToBackFillAStreamFromItsFirstSampleToItsLast(double snr) {
    for (int count : new int[] {1, 2, 40}) {
      Capture capture = new Capture(64 * count - 0.75);
      IntStream.range(0, count).forEach(i -> capture.burst(64 * i, snr));
      assertThat(capture.matches(capture.noise(0, 0).receive())).isEqualTo(capture.all());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 10, 30, 120})
  void aBurstIsReceivedEightSymbolsFromOneThatIs30DbStronger(double snr) {
    for (int first = 0; first < 2; first++) {
      Capture capture = new Capture(4000);
      for (int i = 0; i < 40; i++) {
        // Each pair stands alone at first, and then the pairs close up.
        capture.burst(8 + 71.1 * i + 250 * Math.min(4, i / 2), snr + 30 * ((i + first) % 2));
      }
      assertThat(capture.matches(capture.noise(0, 0).receive())).isEqualTo(capture.all());
    }
  }

  /**
   * Bursts start every 150 symbols from 100 on, and the damage starts 4 symbols from one's edge.
   */
  @ParameterizedTest
  @ValueSource(strings = {"zeros", "nan", "nans", "infinity", "huge", "step up", "step down"})
  void damageLosesOnlyTheBurstsThatItTouches(String damage) {
    for (int from : new int[] {1068, 1100, 1146, 1180}) {
      Capture capture = new Capture(4000);
      int to = damage.matches("zeros|nans") ? from + 900 : from + 1;
      for (int time = 100; time < 3900; time += 150) {
        capture.burst(
            time,
            6
                + (damage.startsWith("step") && (time + 64 > from) == damage.endsWith("up")
                    ? 20
                    : 0));
      }
      capture.noise(0, 0);
      int start = capture.index(from);
      switch (damage) {
        case "zeros" -> Arrays.fill(capture.samples, start, capture.index(to), 0);
        case "nans" -> Arrays.fill(capture.samples, start, capture.index(to), Float.NaN);
        case "nan" -> capture.samples[start] = Float.NaN;
        case "infinity" -> capture.samples[start] = Float.NEGATIVE_INFINITY;
        case "huge" -> capture.samples[start] = 1e29f;
        case "step up" -> capture.noise(from, 20);
        default ->
            IntStream.range(0, start)
                .forEach(i -> capture.samples[i] += (float) (7 * capture.random.nextGaussian()));
      }
      List<Integer> untouched =
          capture.all().stream().filter(i -> 164 + 150 * i < from || 100 + 150 * i > to).toList();
      assertThat(capture.matches(capture.receive()))
          .as("from %d", from)
          .containsAll(untouched)
          .doesNotContain(-1)
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @CsvSource({"-9, 5.5", "57.5, 73", "30, 36"})
  void aSquelchThatZeroesSixSymbolsCostsNoBurst(double from, double to) {
    Capture capture = new Capture(4200).train(20, 15).noise(0, 0);
    for (Capture.Sent sent : capture.sent) {
      double start = sent.start() / 4;
      Arrays.fill(capture.samples, capture.index(start + from), capture.index(start + to), 0);
    }
    assertThat(capture.matches(capture.receive())).isEqualTo(capture.all());
  }

  @Test
  void neitherAStrongBurstNorAWildSampleMovesTheDcThatIsRemoved() {
    Capture capture = new Capture(4200).burst(10, 80).train(20, 10).noise(0, 0);
    IntStream.range(0, capture.samples.length).forEach(i -> capture.samples[i] += 5);
    capture.samples[capture.index(90)] = 1e6f;
    assertThat(capture.matches(capture.receive(capture.builder().removeDc(true).build())))
        .isEqualTo(capture.all());
  }

  @Test
  void impulsesCostNoBurst() {
    Capture capture = new Capture(20_000);
    IntStream.range(0, 99).forEach(i -> capture.burst(100.3 + 200 * i, 7));
    NoiseSource.impulsive(0.01, 300)
        .add(RandomSource.XO_SHI_RO_256_PP.create(1L), 4, 1, capture.samples);
    assertThat(capture.matches(capture.receive())).isEqualTo(capture.all());
  }

  @ParameterizedTest
  @MethodSource("emptyStreams")
  void nothingIsAcceptedWhereNothingWasSent(String kind, double maxOffset, double maxDelay) {
    assertThat(acceptedIn(kind, maxOffset, maxDelay, 1)).isEmpty();
  }

  /** That is 10^8 samples of each. */
  @Tag("long")
  @ParameterizedTest
  @MethodSource("emptyStreams")
  void norInAThousandTimesAsMuch(String kind, double maxOffset, double maxDelay) {
    assertThat(acceptedIn(kind, maxOffset, maxDelay, 1000)).isEmpty();
  }

  static Stream<Arguments> emptyStreams() {
    return Stream.of(
        arguments("noise", 0.01, 0),
        arguments("carrier", 0.01, 0),
        arguments("qpsk", 0.01, 0),
        arguments("noise", 0.01, 4),
        arguments("noise", 1.5, 4));
  }

  /** Each piece has 10^5 samples. The carrier and the symbols are at 10 dB. */
  private static List<Burst> acceptedIn(
      String kind, double maxOffset, double maxDelay, int pieces) {
    Pulse pulse = Pulse.rootRaisedCosine(0.35, 4);
    BurstReceiver receiver =
        BurstReceiver.builder(Bench.STANDARD).maxOffset(maxOffset).maxDelay(maxDelay).build();
    List<Burst> bursts = new ArrayList<>();
    for (int piece = 0; piece < pieces; piece++) {
      Capture capture = new Capture(Bench.STANDARD, pulse, 1, 25_000, piece).noise(0, 0);
      float[] symbols = new float[kind.equals("noise") ? 0 : 50_000];
      for (int i = 0; i < symbols.length; i++) {
        symbols[i] =
            (float) Math.sqrt(5) * (kind.equals("qpsk") && capture.random.nextBoolean() ? -1 : 1);
      }
      pulse.add(symbols, 0, capture.samples);
      receiver.accept(capture.samples, bursts::add);
    }
    receiver.finish(bursts::add);
    return bursts;
  }
}
