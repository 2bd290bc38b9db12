package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.CramerRao;

/** The stream's interface, the estimates, and the options together. */
class BurstReceiverTest {
  private static List<String> exactly(List<Burst> bursts) {
    return bursts.stream()
        .map(
            b ->
                b.start()
                    + " "
                    + b.reception().errorProbability()
                    + b.reception().gains()
                    + b.reception().lists()
                    + Arrays.toString(b.reception().message()))
        .toList();
  }

  /** The mean of 300 squares of a real Gaussian has a relative standard deviation of √(2/300). */
  @Test
  void theEstimatesMeetTheirBounds() {
    Capture capture = new Capture(60_200).train(300, 10).noise(0, 0);
    List<Burst> bursts = capture.receive();
    assertThat(capture.matches(bursts)).isEqualTo(capture.all());
    double[] ratios = new double[4];
    for (int i = 0; i < 300; i++) {
      Capture.Sent sent = capture.sent.get(i);
      Reception reception = bursts.get(i).reception();
      ratios[0] +=
          Math.pow((bursts.get(i).start() - sent.start()) / 4, 2)
              / CramerRao.timing(0.1, 64, Pulse.rootRaisedCosine(0.35, 4));
      ratios[1] +=
          Math.pow(reception.offset().orElseThrow() - sent.offset(), 2)
              / CramerRao.offset(0.1, new int[] {0, 64});
      ratios[2] +=
          Math.pow(
                  Math.hypot(
                      reception.gain().re() - sent.gains().get(0).getReal(),
                      reception.gain().im() - sent.gains().get(0).getImaginary()),
                  2)
              / CramerRao.gain(1, 64);
      ratios[3] += reception.noisePower();
    }
    assertThat(Arrays.stream(ratios, 0, 3).boxed())
        .allSatisfy(sum -> assertThat(sum / 300).isCloseTo(1, within(4 * Math.sqrt(2.0 / 300))));
    assertThat(ratios[3] / 300).isCloseTo(1, within(4 / Math.sqrt(300 * 62)));
    assertThat(bursts.stream().mapToDouble(Burst::snrDb).average().orElseThrow())
        .isCloseTo(10, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"4, 1, 0, false", "3.7, 2, 0.11, true", "2, 1, 0, true", "21.3, 1, -0.3, false"})
  void anyCuttingGivesTheSameBurstsWithinTheLatency(
      double rate, int antennas, double frequency, boolean removeDc) {
    Capture capture =
        new Capture(Bench.STANDARD, Pulse.rootRaisedCosine(0.35, rate), antennas, 30_200, 1);
    capture.frequency = frequency;
    BurstReceiver receiver =
        capture.train(150, 6).noise(0, 0).builder().removeDc(removeDc).reportRejected(true).build();
    List<String> whole = exactly(capture.receive(receiver));
    assertThat(whole).hasSizeGreaterThanOrEqualTo(150);
    for (int longest : new int[] {1, 7, 3000}) {
      List<Burst> bursts = new ArrayList<>();
      for (int at = 0; at < capture.samples.length; ) {
        int length = Math.min(capture.samples.length - at, capture.random.nextInt(longest + 1));
        long before = at / (2 * antennas);
        receiver.accept(
            capture.samples,
            at,
            length,
            burst -> {
              assertThat(before - burst.end()).isLessThanOrEqualTo(receiver.latency());
              bursts.add(burst);
            });
        at += length;
      }
      receiver.finish(bursts::add);
      assertThat(exactly(bursts)).isEqualTo(whole);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3.7, 100})
  void theTransmittersPiecesJoinUpWithNoNoiseAtAll(double rate) {
    Pulse pulse = Pulse.rootRaisedCosine(0.35, rate);
    BurstTransmitter transmitter = new BurstTransmitter(Bench.STANDARD, pulse);
    BurstReceiver receiver = BurstReceiver.builder(Bench.STANDARD).pulse(pulse).build();
    double[] gaps = {0, 0, 0.4, 1000, 17.25, 0};
    List<Burst> bursts = new ArrayList<>();
    for (int i = 0; i < gaps.length; i++) {
      byte[] message = new byte[63];
      message[i] = 1;
      receiver.accept(transmitter.transmit(message, gaps[i]), bursts::add);
    }
    receiver.accept(transmitter.finish(), bursts::add);
    receiver.finish(bursts::add);
    assertThat(bursts).hasSameSizeAs(gaps);
    double time = 8;
    for (int i = 0; i < gaps.length; time += 64 + gaps[i++]) {
      assertThat(bursts.get(i).start() / rate).isCloseTo(time, within(0.02));
      assertThat(bursts.get(i).reception().message()[i]).isOne();
      assertThat(bursts.get(i).reception().gain().re()).isCloseTo(1, within(0.01));
    }
  }

  /** Every burst is at least 12 dB above the code's threshold, so none may be lost. */
  @ParameterizedTest
  @MethodSource("seeds")
  void optionsWorkTogetherAtHighSnrAndAnyScale(int seed) {
    Random random = new Random(31L * seed * seed + seed);
    random.nextLong();
    List<PolarCode> codes =
        List.of(
            PolarCodes.dynamicReedMuller(128, 64),
            PolarCodes.dynamicReedMuller(64, 22),
            PolarCodes.dynamicPolar(256, 180),
            PolarCodes.polar(256, 64),
            NrCodes.uplink(32, 108));
    FrameFormat format =
        FrameFormat.pilotFree(
            codes.get(random.nextInt(codes.size())), Constellation.values()[random.nextInt(3)]);
    Pulse pulse =
        Pulse.rootRaisedCosine(
            new double[] {0.15, 0.35, 0.5, 1}[random.nextInt(4)],
            new double[] {2, 2.5, 4, 7.77, 32}[random.nextInt(5)]);
    int n = format.symbols();
    double period = n + new double[] {0, 8.3, n, 5.5 * n}[random.nextInt(4)];
    double lead = new double[] {8, 0.4 * n, 4 * n}[random.nextInt(3)];
    Capture capture =
        new Capture(
            format, pulse, new int[] {1, 1, 2, 5}[random.nextInt(4)], lead + 6 * period + 8, seed);
    capture.maxOffset = new double[] {0, 0.01, 0.04}[random.nextInt(3)];
    capture.frequency = pulse.samplesPerSymbol() > 3 ? 0.2 * random.nextInt(2) : 0;
    double scale = 100 * random.nextInt(5) - 200;
    double snr = new double[] {25, 40, 70, 150}[random.nextInt(4)];
    for (int i = 0; i < 6; i++) {
      capture.burst(lead + i * period, scale);
    }
    BurstReceiver receiver =
        capture.noise(0, scale - snr).builder().listSize(4 << random.nextInt(3)).build();
    assertThat(capture.matches(capture.receive(receiver)))
        .as(
            "%s %s, %s %s, period %s lead %s, offset %s, %s dB at %s, %d floats",
            format.code(),
            format.constellation(),
            pulse.rolloff(),
            pulse.samplesPerSymbol(),
            period - n,
            lead,
            capture.maxOffset,
            snr,
            scale,
            capture.index(1000) / (int) (2000 * pulse.samplesPerSymbol()))
        .isEqualTo(capture.all());
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  @Test
  void anInvertedSpectrumAndAConstantAreUndone() {
    Capture capture = new Capture(3000);
    capture.frequency = 0.05;
    capture.train(14, 8).noise(0, 0);
    for (int i = 0; i < capture.samples.length; i++) {
      capture.samples[i] = 20 + (i % 2 == 0 ? capture.samples[i] : -capture.samples[i]);
    }
    assertThat(capture.receive(capture.builder().removeDc(true).build())).isEmpty();
    assertThat(
            capture.matches(
                capture.receive(capture.builder().removeDc(true).conjugate(true).build())))
        .isEqualTo(capture.all());
  }

  @Test
  void warmingUpChangesNoResult() {
    Capture capture = new Capture(1000).train(4, 5).noise(0, 0);
    BurstReceiver receiver = capture.builder().build();
    List<Burst> bursts = new ArrayList<>();
    receiver.accept(capture.samples, 0, 3001, bursts::add);
    receiver.warmUp();
    receiver.accept(capture.samples, 3001, capture.samples.length - 3001, bursts::add);
    receiver.finish(bursts::add);
    assertThat(exactly(bursts)).hasSize(4).isEqualTo(exactly(capture.receive()));

    float[] frame = new Bench(Bench.STANDARD, Fadings.phase()).next(0.3);
    Receiver.Builder builder = Receiver.builder(Bench.STANDARD).removeDc(true);
    Receiver warm = builder.build();
    warm.warmUp();
    assertThat(warm.receive(frame).gains()).isEqualTo(builder.build().receive(frame).gains());
  }

  @Test
  void badSettingsAreRefused() {
    FrameFormat tiny = FrameFormat.pilotFree(PolarCodes.polar(8, 4), Constellation.QPSK);
    BurstReceiver.Builder builder = BurstReceiver.builder(Bench.STANDARD);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurstReceiver.builder(Bench.STANDARD).maxOffset(2.1).build())
        .withMessageContaining("up to 2, or more samples");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.maxDelay(9))
        .withMessageContaining("0 to 8 symbols");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.doppler(0.2))
        .withMessageContaining("0 to 0.125 cycle");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurstReceiver.builder(tiny))
        .withMessageContaining("8 to 4096");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.frequency(0.6))
        .withMessageContaining("-0.5 to 0.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.build().accept(new float[4], 2, 3, burst -> {}))
        .withMessageContaining("array of 4");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new BurstTransmitter(Bench.STANDARD, Pulse.rootRaisedCosine(0.35, 4))
                    .transmit(new byte[63], -1))
        .withMessageContaining("0 or more");
  }
}
