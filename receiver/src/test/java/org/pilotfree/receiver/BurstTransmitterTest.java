package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.PolarCodes;

class BurstTransmitterTest {
  private static final FrameFormat FORMAT = format(2);
  private static final Pulse PULSE = Pulse.rootRaisedCosine(0.2, 19.2);

  private static FrameFormat format(int bitsPerSymbol) {
    return FrameFormat.pilotFree(
        PolarCodes.dynamicReedMuller(128, 64),
        Arrays.stream(Constellation.values())
            .filter(each -> each.bitsPerSymbol() == bitsPerSymbol)
            .findFirst()
            .orElseThrow());
  }

  private static BurstTransmitter.Builder audio() {
    return BurstTransmitter.builder(FORMAT).pulse(PULSE).sampleRate(8000);
  }

  private static float[] stream(BurstTransmitter transmitter, int bursts, DoubleSupplier gap) {
    Random random = new Random(1);
    FloatBuffer all = FloatBuffer.allocate(1 << 18);
    for (int burst = 0; burst < bursts; burst++) {
      byte[] message = new byte[8];
      random.nextBytes(message);
      message[0] &= 0x7F;
      all.put(transmitter.transmitBytes(message, gap.getAsDouble()));
    }
    all.put(transmitter.finish());
    return Arrays.copyOf(all.array(), all.position());
  }

  private static double peak(float[] samples, boolean real) {
    double peak = 0;
    for (int i = 0; i < samples.length; i += real ? 1 : 2) {
      peak = Math.max(peak, Math.hypot(samples[i], real ? 0 : samples[i + 1]));
    }
    return peak;
  }

  @Test
  void theCarrierRunsOnThroughBurstsAndStartsAgainWithTheStream() {
    float[] base = stream(new BurstTransmitter(FORMAT, PULSE), 3, () -> 2.5);
    BurstTransmitter shifter = audio().frequencyHz(1234.5).build();
    float[] shifted = stream(shifter, 3, () -> 2.5);
    float[] real = stream(audio().frequencyHz(1234.5).real(true).build(), 3, () -> 2.5);
    assertThat(real).hasSize(base.length / 2);
    double error = 0;
    for (int k = 0; k < real.length; k++) {
      double size = Math.hypot(base[2 * k], base[2 * k + 1]);
      double angle = Math.atan2(base[2 * k + 1], base[2 * k]) + 2 * Math.PI * 1234.5 * k / 8000;
      error = Math.max(error, Math.abs(shifted[2 * k] - size * Math.cos(angle)));
      error = Math.max(error, Math.abs(shifted[2 * k + 1] - size * Math.sin(angle)));
      error = Math.max(error, Math.abs(real[k] - Math.sqrt(2) * size * Math.cos(angle)));
    }
    assertThat(error).isLessThan(1e-6);
    assertThat(stream(shifter, 3, () -> 2.5)).isEqualTo(shifted);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.05, true", "2, 0.2, true", "2, 0.35, false", "4, 0.1, false", "4, 1, true"})
  void aLoneBurstPeaksAtTheLevelAndCloseOnesNeverPassIt(int bits, double rolloff, boolean real) {
    BurstTransmitter transmitter =
        BurstTransmitter.builder(format(bits))
            .pulse(Pulse.rootRaisedCosine(rolloff, 4.7))
            .sampleRate(8000)
            .frequencyHz(1900)
            .real(real)
            .level(-6)
            .build();
    double level = Math.pow(10, -6 / 20.0);
    assertThat(peak(stream(transmitter, 1, () -> 50), real)).isCloseTo(level, within(2e-6));
    Random gaps = new Random(2);
    assertThat(peak(stream(transmitter, 100, () -> 0), real)).isBetween(0.8 * level, level);
    assertThat(peak(stream(transmitter, 100, () -> 3 * gaps.nextDouble()), real))
        .isBetween(0.9 * level, level);
  }

  /** QPSK's symbols have the energy 1, so the mean power is 1 over the samples a symbol. */
  @Test
  void thePeakToMeanPowerLeavesOutTheGaps() {
    BurstTransmitter transmitter = new BurstTransmitter(FORMAT, PULSE);
    assertThat(transmitter.peakToMeanDb()).isNaN();
    double peak = peak(stream(transmitter, 3, () -> 300), false);
    assertThat(transmitter.peakToMeanDb())
        .isCloseTo(10 * Math.log10(peak * peak * 19.2), within(0.01));
    BurstTransmitter real = audio().frequencyHz(1500).real(true).build();
    stream(real, 3, () -> 300);
    assertThat(real.envelopePeakToMeanDb()).isCloseTo(transmitter.peakToMeanDb(), within(0.01));
  }

  @Test
  void realSamplesAreReceivedInPiecesOfAnySize() {
    float[] sent = stream(audio().frequencyHz(1503).real(true).level(-6).build(), 2, () -> 30);
    BurstReceiver receiver =
        BurstReceiver.builder(FORMAT).pulse(PULSE).sampleRate(8000).frequencyHz(1500).build();
    List<Burst> bursts = new ArrayList<>();
    receiver.acceptReal(Arrays.copyOf(sent, 777), bursts::add);
    receiver.acceptReal(Arrays.copyOfRange(sent, 777, sent.length), bursts::add);
    receiver.finish(bursts::add);
    assertThat(bursts).hasSize(2);
    assertThat(bursts.get(1).start()).isCloseTo((10 + 64 + 30) * 19.2, within(0.2));
    assertThat(bursts.get(1).frequencyHz()).isCloseTo(1503, within(0.1));
  }

  @Test
  void aSignalMayTouchTheBandsEdgeButNotCrossIt() {
    audio().real(true).frequencyHz(250).build();
    audio().frequencyHz(-3750).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> audio().real(true).frequencyHz(249).build())
        .withMessageContaining("250 to 3750 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> audio().frequencyHz(3751).build())
        .withMessageContaining("-3750 to 3750 Hz");
    assertThatIllegalArgumentException().isThrownBy(() -> audio().frequencyHz(Double.NaN).build());
    assertThatIllegalStateException()
        .isThrownBy(() -> BurstTransmitter.builder(FORMAT).frequencyHz(1).build())
        .withMessageContaining("sampleRate");
  }
}
