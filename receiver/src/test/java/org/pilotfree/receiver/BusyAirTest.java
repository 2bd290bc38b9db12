package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Pulse;

/** Bursts that collide, and other people's signals. */
class BusyAirTest {
  private static final Pulse PULSE = Pulse.rootRaisedCosine(0.35, 4);

  /** Each burst has 8 dB more than the next weaker, and the weakest has 12 dB. */
  @ParameterizedTest
  @CsvSource({"2, 1", "3, 1", "2, 2"})
  void burstsOnTopOfEachOtherArePeeledOff(int depth, int antennas) {
    Capture capture = new Capture(STANDARD, PULSE, antennas, 6400, 1);
    for (int i = 0; i < 20; i++) {
      for (int k = 0; k < depth; k++) {
        capture.burst(300 * (i + 1) + 60 * capture.random.nextDouble(), 12 + 8 * k);
      }
    }
    List<Burst> bursts = capture.noise(0, 0).receive();
    assertThat(capture.matches(bursts)).containsExactlyInAnyOrderElementsOf(capture.all());
    assertThat(bursts.stream().map(Burst::start)).isSorted();
  }

  /** Neither could be decoded at 0 dB against the other, were all its symbols trusted alike. */
  @Test
  void equalBurstsThatHalfOverlapAreBothReceived() {
    Capture capture = new Capture(9400);
    for (int i = 0; i < 30; i++) {
      capture.burst(300 * (i + 1), 20).burst(300 * (i + 1) + 30 + i / 7.0, 20);
    }
    assertThat(capture.matches(capture.noise(0, 0).receive())).isEqualTo(capture.all());
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void aWeakBurstIsReceivedAtAnyDistanceFromOneThatIs60DbStronger(int side) {
    Capture capture = new Capture(16_400);
    for (int i = 0; i < 40; i++) {
      capture.burst(400 * (i + 1), 70).burst(400 * (i + 1) + side * (72 + 1.9 * i), 10);
    }
    assertThat(capture.matches(capture.noise(0, 0).receive()))
        .containsExactlyInAnyOrderElementsOf(capture.all());
  }

  @ParameterizedTest
  @CsvSource({"0, 0.03, 0.01", "20, -0.3, 0.01", "50, 0, 0.01", "0, 0.2, 0.4", "30, 0.3, 0.4"})
  void aCarrierInTheBandIsTakenOut(double above, double offset, double maxOffset) {
    Capture capture = new Capture(4200);
    capture.maxOffset = maxOffset;
    capture.train(20, 12).tone(0, 4200, 12 + above, time -> offset * time).noise(0, 0);
    assertThat(capture.matches(capture.receive())).isEqualTo(capture.all());
  }

  /** Bursts with echoes come at random, half of the time, beside a carrier and strays. */
  @ParameterizedTest
  @CsvSource({"0.01, 1", "0.7, 2"})
  void anyCuttingGivesTheSameReportsInOrderAndWithinTheLatency(double maxOffset, int antennas) {
    Capture capture = new Capture(STANDARD, PULSE, antennas, 2400, 1);
    capture.maxOffset = maxOffset;
    capture.delays = new double[] {0, 1.3};
    for (int i = 0; i < 16; i++) {
      capture.burst(2300 * capture.random.nextDouble(), 10 + 20 * capture.random.nextDouble());
    }
    capture.stray(400, 15, 100).tone(1200, 2000, 12, time -> 0.1 * time).noise(0, 0);
    List<List<Double>> starts = new ArrayList<>();
    for (int piece : new int[] {capture.samples.length, 37}) {
      List<Double> own = new ArrayList<>();
      BurstReceiver receiver = capture.builder().onUndecoded(seen -> own.add(seen.start())).build();
      for (int at = 0; at < capture.samples.length; at += piece) {
        long before = at / (2 * antennas);
        receiver.accept(
            capture.samples,
            at,
            Math.min(piece, capture.samples.length - at),
            burst -> {
              assertThat(before - burst.end()).isLessThanOrEqualTo(receiver.latency());
              own.add(burst.start());
            });
      }
      receiver.finish(burst -> own.add(burst.start()));
      starts.add(own);
    }
    assertThat(starts.get(0)).hasSizeGreaterThan(8).isSorted().isEqualTo(starts.get(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3.5, 5})
  void otherPeoplesBurstsSeldomPass(double snr) {
    assertThat(acceptedOf(200, snr)).isLessThanOrEqualTo(2);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {2, 3.5, 5})
  void underOnePercentOfThemDo(double snr) {
    assertThat(acceptedOf(10_000, snr)).isLessThanOrEqualTo(100);
  }

  private static int acceptedOf(int strays, double snr) {
    Capture capture = new Capture(300 * (strays + 1));
    IntStream.range(1, strays + 1).forEach(i -> capture.stray(299.63 * i, snr, 64));
    return capture.noise(0, 0).receive().size();
  }

  /** A chirp sweeps the band for 300 symbol periods in every 500, and our bursts lie between. */
  @Test
  void workThatYieldsNothingIsRationedAndOurBurstsStillPass() {
    Capture capture = new Capture(50_000);
    for (int i = 0; i < 100; i++) {
      capture.tone(500 * i, 500 * i + 300, 15, time -> Math.pow(time % 100 - 50, 2) / 200);
      capture.burst(500 * i + 368.3, 15);
    }
    BurstReceiver receiver = capture.noise(0, 0).builder().build();
    assertThat(capture.matches(capture.receive(receiver))).isEqualTo(capture.all());
    // A symbol period earns 130 bit-paths, a burst 3,000 a symbol, and 8 searches are in hand.
    double earned = 130 * 50_000 + 100 * 3000 * 64 + 8 * (512 * 8 * 128 + 8000 * 3 * 64);
    assertThat(128.0 * receiver.work()).isLessThan(earned);
  }

  /** The other signal is 5 dB stronger than ours, and on for most of the time. */
  @ParameterizedTest
  @CsvSource({"0.01, 600", "0.4, 600", "0.4, 3000"})
  void burstsShowInTheGapsOfLongPackets(double maxOffset, int packet) {
    int period = packet + 400;
    Capture capture = new Capture(10 * period);
    capture.maxOffset = maxOffset;
    for (int i = 0; i < 10; i++) {
      capture.stray(period * i + 20, 15, packet).burst(period * i + packet + 250.3, 10);
    }
    assertThat(capture.matches(capture.noise(0, 0).receive())).isEqualTo(capture.all());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1.5})
  void whatGivesNoBurstIsReportedWithItsPlaceLengthAndStrength(double maxOffset) {
    Capture capture = new Capture(STANDARD, Pulse.rootRaisedCosine(0.35, 8), 1, 4400, 1);
    double offset = maxOffset > 1 ? 0.8 : 0.1;
    for (int i = 0; i < 10; i++) {
      capture.frequency = offset / 8;
      capture.stray(200 + 400 * i, 15, 64 + 8 * i);
      capture.frequency = 0;
      capture.burst(440 + 400 * i, 15);
    }
    List<UndecodedBurst> seen = new ArrayList<>();
    var receiver = capture.builder().maxOffset(maxOffset).onUndecoded(seen::add).build();
    assertThat(capture.matches(capture.noise(0, 0).receive(receiver))).isEqualTo(capture.all());
    assertThat(seen).hasSize(10);
    for (int i = 0; i < 10; i++) {
      assertThat(seen.get(i).start() / 8).isCloseTo(200 + 400 * i, within(4.0));
      assertThat(seen.get(i).end() / 8).isCloseTo(263 + 408 * i, within(4.0));
      assertThat(seen.get(i).snrDb()).isCloseTo(15, within(2.0));
      assertThat(seen.get(i).offset()).isCloseTo(offset, within(0.1));
    }
  }
}
