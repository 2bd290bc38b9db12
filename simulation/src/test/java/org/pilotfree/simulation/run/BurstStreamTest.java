package org.pilotfree.simulation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pilotfree.channel.Pulse;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Warnings;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** What a trial puts on the air, measured from its samples, and how its words are counted. */
class BurstStreamTest {
  private static final int SYMBOLS = 64;
  private static final Pulse PULSE = Pulse.rootRaisedCosine(0.35, 4);
  private static final Settings BASE = Settings.defaults().with(SettingKey.SAMPLES_PER_SYMBOL, "4");
  private static final FrameFormat FORMAT = spec(BASE, "phase").format();

  private static ReceiverSpec spec(Settings settings, String channel) {
    return point(settings, channel).spec();
  }

  private static Point point(Settings settings, String channel) {
    return Point.first(settings)
        .with(SettingKey.CODE, "dynamic-rm:128,64")
        .with(SettingKey.CHANNEL, channel)
        .with(SettingKey.EBN0, "120")
        .with("pilot-free");
  }

  private static BurstStream stream(Settings settings, String channel) {
    return new BurstStream(point(settings, channel), spec(settings, channel), FORMAT);
  }

  /** The correlation with a run of the own burst's symbols, as they would come with a delay. */
  private static double[] gain(BurstStream stream, int antenna, double delay, int from, int to) {
    float[] symbols = new float[2 * SYMBOLS];
    System.arraycopy(stream.generator.symbols, 2 * from, symbols, 2 * from, 2 * (to - from));
    int width = 2 * stream.generator.channel.antennas();
    float[] x = new float[2 * stream.samples.length / width];
    PULSE.add(symbols, stream.sent.get(0).start() + 4 * delay, x);
    double[] sum = new double[2];
    float[] y = stream.samples;
    for (int i = 0, at = 2 * antenna; i < x.length; i += 2, at += width) {
      sum[0] += (y[at] * x[i] + y[at + 1] * x[i + 1]) / (to - from);
      sum[1] += (y[at + 1] * x[i] - y[at] * x[i + 1]) / (to - from);
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1];
  }

  private static double energy(float[] samples) {
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i] * samples[i]).sum();
  }

  /**
   * Rays a whole number of symbols apart leak into each other's correlations with 1/64 of their
   * power. A Rayleigh power's standard deviation is its mean.
   */
  @Test
  void raysHaveTheirDelaysAndPowersAndDifferBetweenAntennas() {
    BurstStream stream = stream(BASE.with(SettingKey.ANTENNAS, "2"), "echoes:4,3");
    int trials = 600;
    double[] profile = new double[6];
    double shared = 0;
    for (int frame = 0; frame < trials; frame++) {
      stream.fill(frame);
      for (int delay = 0; delay < profile.length; delay++) {
        double[] gain = gain(stream, 1, delay, 0, SYMBOLS);
        profile[delay] += dot(gain, gain) / trials;
      }
      shared += dot(gain(stream, 0, 2, 0, SYMBOLS), gain(stream, 1, 2, 0, SYMBOLS)) / trials;
    }
    for (int delay = 0; delay < profile.length; delay++) {
      double ray = delay % 2 == 0 ? 1 / 3.0 : 0;
      double expected = ray + (1 - ray) / SYMBOLS;
      assertThat(profile[delay]).isCloseTo(expected, within(6 * expected / Math.sqrt(trials)));
    }
    assertThat(shared).isCloseTo(0, within(4 / 3.0 / Math.sqrt(2 * trials)));
  }

  /** J0(2π·0.01·60) is −0.402. Each product's standard deviation is under the ray's power of ½. */
  @Test
  void underDopplerARayFadesWithJakesSpectrum() {
    BurstStream stream = stream(BASE.with(SettingKey.DOPPLER, "0.01"), "echoes:2");
    int trials = 600;
    double covariance = 0;
    for (int frame = 0; frame < trials; frame++) {
      stream.fill(frame);
      covariance += dot(gain(stream, 0, 2, 0, 4), gain(stream, 0, 2, 60, 64)) / trials;
    }
    assertThat(covariance).isCloseTo(-0.402 / 2, within(4 * 0.5 / Math.sqrt(trials)));
  }

  @Test
  void aFilesResponsesComeInTurnForEachBurstAndAntenna(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a,b.csv"), "1,0\n0,0\n0,0\n" + "0,0\n0,2\n0,0\n" + "0,0\n0,0\n-3,0\n");
    Settings settings = BASE.with(SettingKey.ANTENNAS, "2");
    String channel = "replay-echoes:" + file + ",3,0.8";
    BurstStream stream = stream(settings, channel);
    double[][] taps = {{1, 0}, {0, 2}, {-3, 0}};
    for (int turn = 0; turn < 6; turn++) {
      stream.fill(turn / 2);
      assertThat(gain(stream, turn % 2, turn % 3 / 0.8, 0, SYMBOLS))
          .containsExactly(taps[turn % 3], within(0.01));
    }
    assertThat(spec(settings, channel).channel.toldDelay()).isEqualTo(2.5);
    assertThat(spec(settings.with(SettingKey.MAX_DELAY, "1"), channel).channel.toldDelay()).isOne();
  }

  /** Two equal taps at nearly one delay double the amplitude, which is 6 dB. */
  @Test
  void aResponsesPowerIsThatInThePulsesBand(@TempDir Path folder) throws IOException {
    String channel =
        "replay-echoes:" + Files.writeString(folder.resolve("h.csv"), "1,0\n1,0\n") + ",2,100";
    assertThat(Warnings.of(spec(BASE, channel))).anyMatch(text -> text.contains("of 6.0 dB"));
    BurstStream stream = stream(BASE.with(SettingKey.NORMALISE, "on"), channel);
    stream.fill(0);
    assertThat(energy(stream.samples) / SYMBOLS).isCloseTo(1, within(0.01));
  }

  /** The phase's step from sample to sample gives the spectrum's centre, to 0.1 of its width. */
  @Test
  void aWideOffsetMovesTheSpectrum() {
    BurstStream stream = stream(BASE.with(SettingKey.MAX_OFFSET, "1.5"), "phase");
    List<Double> offsets = new ArrayList<>();
    for (int frame = 0; frame < 60; frame++) {
      stream.fill(frame);
      float[] y = stream.samples;
      double re = 0;
      double im = 0;
      for (int i = 2; i < y.length; i += 2) {
        re += y[i] * y[i - 2] + y[i + 1] * y[i - 1];
        im += y[i + 1] * y[i - 2] - y[i] * y[i - 1];
      }
      offsets.add(4 * Math.atan2(im, re) / (2 * Math.PI));
      assertThat(offsets.get(frame)).isCloseTo(stream.generator.channel.offset(), within(0.2));
    }
    assertThat(offsets).anyMatch(offset -> offset > 1).anyMatch(offset -> offset < -1);
  }

  /** The stream is 10 bursts long, so it holds a Poisson number of others with a mean of 10·G. */
  @Test
  void aLoadIsTheMeanNumberOfOtherBurstsOnTheAir() {
    BurstStream stream = stream(BASE.with(SettingKey.LOAD, "0.7"), "phase");
    int trials = 400;
    double heard = 0;
    double counted = 0;
    double alone = 0;
    for (int frame = 0; frame < trials; frame++) {
      stream.fill(frame);
      heard += (energy(stream.samples) / SYMBOLS - 1) / trials;
      counted += (double) stream.otherBursts() / trials;
      long near =
          stream.sent.stream()
              .filter(s -> Math.abs(stream.timingError(s.start())) < SYMBOLS)
              .count();
      alone += near == 1 ? 1.0 / trials : 0;
    }
    assertThat(List.of(heard, counted))
        .allSatisfy(mean -> assertThat(mean).isCloseTo(7, within(4 * Math.sqrt(7.0 / trials))));
    // As in pure ALOHA.
    assertThat(alone).isCloseTo(Math.exp(-2 * 0.7), within(4 * 0.5 / Math.sqrt(trials)));
  }

  @Test
  void anotherBurstsRightWordIsNeitherTheOwnWordNorAFalseAlarm() {
    BurstStream stream = stream(BASE.with(SettingKey.LOAD, "8"), "phase");
    Receiver receiver = Receiver.builder(FORMAT).build();
    Transmitter transmitter = new Transmitter(FORMAT);
    IntFunction<Tally> from =
        first -> {
          BurstLink.Finder finder =
              (samples, out, tally) -> {
                for (BurstStream.Sent burst : stream.sent.subList(first, stream.sent.size())) {
                  Reception word = receiver.receive(transmitter.transmit(burst.message()), 0.01);
                  out.add(new BurstLink.Found(burst.start(), word));
                }
                byte[] unsent = stream.sent.get(0).message().clone();
                unsent[0] ^= 1;
                out.add(
                    new BurstLink.Found(0, receiver.receive(transmitter.transmit(unsent), 0.01)));
              };
          return new BurstLink(stream, finder, stream.generator.parameters(63, 0, 1)).run(0, 3);
        };
    Tally all = from.apply(0);
    assertThat(all.get(Tally.Count.BLOCK_ERRORS)).isZero();
    assertThat(all.get(Tally.Count.FALSE_ALARMS)).isEqualTo(3);
    Tally othersAlone = from.apply(1);
    assertThat(othersAlone.get(Tally.Count.MISSED)).isEqualTo(3);
    assertThat(othersAlone.get(Tally.Count.UNDETECTED)).isZero();
    assertThat(othersAlone.get(Tally.Count.FALSE_ALARMS)).isEqualTo(3);
  }
}
