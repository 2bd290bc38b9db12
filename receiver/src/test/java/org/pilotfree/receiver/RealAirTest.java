package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.PolarCodes;

/** Bursts off their frequency, with echoes, and with a gain that changes. */
class RealAirTest {
  private static final Pulse PULSE = Pulse.rootRaisedCosine(0.35, 4);

  /** Three bursts are on the air at once, each within 0.15 of its own channel's centre. */
  @ParameterizedTest
  @CsvSource({"8, 1", "6.3, 2"})
  void oneReceiverServesAWholeBand(double rate, int antennas) {
    Capture capture = new Capture(STANDARD, Pulse.rootRaisedCosine(0.35, rate), antennas, 2200, 1);
    capture.maxOffset = 0.15;
    for (int i = 0; i < 30; i++) {
      capture.frequency = 1.7 * (i % 3 - 1) / rate;
      capture.burst(100 + 200 * (i / 3) + 30 * capture.random.nextDouble(), 10 + 5 * (i % 4));
    }
    List<Burst> bursts =
        capture.noise(0, 0).receive(capture.builder().frequency(0).maxOffset(2).build());
    List<Integer> matches = capture.matches(bursts);
    assertThat(matches).containsExactlyInAnyOrderElementsOf(capture.all());
    assertThat(bursts.stream().map(Burst::start)).isSorted();
    for (int k = 0; k < bursts.size(); k++) {
      int i = matches.get(k);
      // The offset's bound has a deviation of 3.4e-4 at 10 dB.
      assertThat(bursts.get(k).reception().offset().orElseThrow())
          .isCloseTo(1.7 * (i % 3 - 1) + capture.sent.get(i).offset(), within(1.5e-3));
    }
  }

  /** The response is the sum of a raised cosine for each ray. */
  @ParameterizedTest
  @CsvSource({"0, 1", "1.3, 1", "2, 2", "4, 1", "7.6, 1"})
  void theImpulseResponseIsThatOfTheRays(double delay, int antennas) {
    Capture capture = new Capture(STANDARD, PULSE, antennas, 2200, 1);
    capture.delays = delay > 0 ? new double[] {0, delay} : new double[] {0};
    capture.maxOffset = 0;
    List<Burst> bursts = capture.train(10, 30).noise(0, 0).receive();
    assertThat(capture.matches(bursts)).isEqualTo(capture.all());
    for (int i = 0; i < bursts.size(); i++) {
      Capture.Sent sent = capture.sent.get(i);
      double late = (bursts.get(i).start() - sent.start()) / 4;
      double error = 0;
      double energy = 0;
      for (Burst.Tap tap : bursts.get(i).impulseResponse()) {
        Complex expected = Complex.ZERO;
        for (int k = 0; k < capture.delays.length; k++) {
          double time = late + tap.delay() - capture.delays[k];
          expected = expected.add(sent.gains().get(k).multiply(raisedCosine(time)));
        }
        Complex off = expected.subtract(new Complex(tap.re(), tap.im()));
        error += tap.antenna() == 0 ? off.abs() * off.abs() : 0;
        energy += tap.antenna() == 0 ? expected.abs() * expected.abs() : 0;
      }
      // Least squares over up to 24 taps of 64 symbols leaves 6e-4 at 30 dB.
      assertThat(error / energy).isLessThan(0.003);
    }
  }

  private static double raisedCosine(double time) {
    double t = time + 1e-9;
    return Math.sin(Math.PI * t)
        / (Math.PI * t)
        * Math.cos(0.35 * Math.PI * t)
        / (1 - 0.49 * t * t);
  }

  @Test
  void fewerBurstsAreLostToEchoesAsTheSnrRises() {
    int[] lost = new int[3];
    for (int k = 0; k < lost.length; k++) {
      Capture capture = new Capture(STANDARD, PULSE, 1, 20_200, 1);
      capture.delays = new double[] {0, 1.25, 2.5};
      capture.rayleigh = true;
      lost[k] = capture.lost(capture.train(100, 4 + 12 * k).noise(0, 0).receive());
    }
    assertThat(lost[0]).isGreaterThan(lost[1]);
    assertThat(lost[1]).isBetween(lost[2], Counts.most(100 * 0.025));
  }

  /** The power of such a burst ripples much, which must not pass for a collision. */
  @Test
  void sixteenQamGetsThroughEchoes() {
    FrameFormat format =
        FrameFormat.pilotFree(PolarCodes.dynamicPolar(512, 256), Constellation.QAM16);
    Capture capture = new Capture(format, PULSE, 1, 24_000, 1);
    capture.delays = new double[] {0, 1.3};
    capture.train(60, 27).noise(0, 0);
    assertThat(capture.lost(capture.receive())).isLessThanOrEqualTo(Counts.most(60 * 0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"step up", "step down", "tilt", "phase noise", "fading"})
  void aGainThatChangesNeedsNoOption(String change) {
    assertThat(lostUnder(change, 5)).isZero();
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"step up", "step down", "tilt", "phase noise", "fading"})
  void underTwoPercentOfSuchBurstsAreLost(String change) {
    assertThat(lostUnder(change, 2000)).isLessThanOrEqualTo(40);
  }

  /** For bursts of 512 symbols, each with a mean Es/N0 of 12 dB. */
  private static int lostUnder(String change, int count) {
    FrameFormat format =
        FrameFormat.pilotFree(PolarCodes.dynamicPolar(1024, 512), Constellation.QPSK);
    Capture capture = new Capture(format, PULSE, 1, 1500 * (count + 1), 1);
    for (int i = 0; i < count; i++) {
      Complex[] gains =
          IntStream.range(0, 512).mapToObj(gain(change, capture.random)).toArray(Complex[]::new);
      double power = Arrays.stream(gains).mapToDouble(g -> g.abs() * g.abs()).sum() / 512;
      capture.envelope = symbol -> gains[symbol].divide(Math.sqrt(power));
      capture.burst(1500 * (i + 0.5 + 0.5 * capture.random.nextDouble()), 12);
    }
    return capture.lost(capture.noise(0, 0).receive());
  }

  /** A step of 6 dB, a tilt of 10 dB, a walk of 0.05 rad a symbol, or Jakes's fading at 0.001. */
  private static IntFunction<Complex> gain(String change, Random random) {
    int at = random.nextInt(512);
    double[] walk = random.doubles(512).map(u -> 0.05 * random.nextGaussian()).toArray();
    Arrays.parallelPrefix(walk, Double::sum);
    double[] angles = random.doubles(64, 0, 2 * Math.PI).toArray();
    return t ->
        switch (change) {
          case "step up" -> new Complex(t < at ? 1 : 2);
          case "step down" -> new Complex(t < at ? 2 : 1);
          case "tilt" -> new Complex(Math.pow(10, (at % 2 - 0.5) * t / 511));
          case "phase noise" -> ComplexUtils.polar2Complex(1, walk[t]);
          default ->
              IntStream.range(0, 32)
                  .mapToDouble(k -> angles[k] + 2e-3 * Math.PI * t * Math.cos(angles[32 + k]))
                  .mapToObj(angle -> ComplexUtils.polar2Complex(1, angle))
                  .reduce(Complex.ZERO, Complex::add);
        };
  }

  /** Two antennas, echoes, a tilt, a cheap crystal and an odd rate. */
  @Test
  void theyAllGoTogether() {
    Capture capture = new Capture(STANDARD, Pulse.rootRaisedCosine(0.35, 5.5), 2, 8200, 1);
    capture.delays = new double[] {0, 1.3};
    capture.rayleigh = true;
    capture.maxOffset = 0.4;
    capture.envelope = symbol -> new Complex(Math.pow(2, symbol / 63.0));
    capture.train(40, 14).noise(0, 0);
    List<Burst> bursts = capture.receive(capture.builder().doppler(0.002).build());
    assertThat(capture.matches(bursts)).doesNotContain(-1).doesNotHaveDuplicates();
    assertThat(capture.lost(bursts)).isLessThanOrEqualTo(Counts.most(40 * 0.02));
  }
}
