package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.NrCodes;
import org.pilotfree.coding.PolarCodes;

/** Networks, and one receiver for several of their sizes. */
class NetworksTest {
  private static final Pulse PULSE = Pulse.rootRaisedCosine(0.35, 4);
  private static final List<FrameFormat> SIZES =
      List.of(size(128, 64), size(256, 64), size(256, 128), size(512, 256));

  private static FrameFormat plain(int n, int k) {
    return FrameFormat.pilotFree(PolarCodes.dynamicPolar(n, k), Constellation.QPSK);
  }

  private static FrameFormat size(int n, int k) {
    return plain(n, k).inNetwork("farm");
  }

  /** Each burst has a stream of its own, so the receiver learns nothing of strays. */
  private static int accepted(FrameFormat sent, FrameFormat heard, double decibels, int bursts) {
    BurstReceiver receiver = BurstReceiver.builder(heard).build();
    int count = 0;
    for (int seed = 0; seed < bursts; seed++) {
      Capture capture = new Capture(sent, PULSE, 1, 5 * sent.symbols(), seed);
      count += capture.burst(3 * sent.symbols(), decibels).noise(0, 0).receive(receiver).size();
    }
    return count;
  }

  private static List<String> exactly(List<Burst> bursts) {
    return bursts.stream().map(b -> b.start() + " " + b.reception().errorProbability()).toList();
  }

  @Test
  void aNestedCodesBurstIsAcceptedOnlyWithoutANetwork() {
    assertThat(accepted(plain(256, 64), plain(256, 128), 20, 2)).isEqualTo(2);
    assertThat(accepted(size(256, 64), size(256, 128), 20, 2)).isZero();
    assertThat(accepted(size(128, 64), size(128, 64), 20, 2)).isEqualTo(2);
    assertThat(accepted(plain(128, 64).inNetwork("Farm"), size(128, 64), 20, 2)).isZero();
  }

  @Test
  void theCodesWordsCountAndItsNameDoesNot() {
    var code = PolarCodes.dynamicPolar(128, 64);
    byte[] zeros = new byte[63];
    float[] frame = new Transmitter(size(128, 64)).transmit(zeros);
    FrameFormat alike = FrameFormat.unpinned(code.pinned().uncorrected(), Constellation.QPSK);
    assertThat(new Transmitter(alike.inNetwork("farm")).transmit(zeros)).isEqualTo(frame);
    FrameFormat systematic = FrameFormat.pilotFree(code.systematic(), Constellation.QPSK);
    assertThat(new Transmitter(systematic.inNetwork("farm")).transmit(zeros)).isNotEqualTo(frame);
  }

  @Test
  void whatCannotBeToldApartIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurstReceiver.builder(List.of(plain(256, 64), plain(256, 128))))
        .withMessageContaining("inNetwork");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurstReceiver.builder(List.of(size(128, 64), size(128, 64))))
        .withMessageContaining("leave one out");
    assertThatIllegalArgumentException().isThrownBy(() -> BurstReceiver.builder(List.of()));
    for (String id : List.of("", "farm ", "a\nb", "a\u200Bb", "x".repeat(257))) {
      assertThatIllegalArgumentException().isThrownBy(() -> Bench.STANDARD.inNetwork(id));
    }
    FrameFormat standard = FrameFormat.pilotFree(NrCodes.uplink(32, 128), Constellation.QPSK);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> standard.inNetwork("farm"))
        .withMessageContaining("scrambling");
  }

  /** A weak short burst lies under a long one, and a weak long one under a short one. */
  @Test
  void sizesComeInOrderAndFromUnderEachOther() {
    receiveOverlapping(0.01);
  }

  @Tag("full")
  @Test
  void soTheyDoInAWideBand() {
    receiveOverlapping(0.5);
  }

  private static void receiveOverlapping(double maxOffset) {
    int[] sizes = {0, 2, 1, 3, 0, 3, 0, 0};
    double[] starts = {20, 84.5, 300, 500, 600, 900, 1000, 1300};
    double[] decibels = {15, 15, 15, 30, 12, 12, 30, 15};
    Capture capture = new Capture(SIZES.get(0), PULSE, 1, 1380, 1);
    capture.maxOffset = maxOffset;
    for (int i = 0; i < sizes.length; i++) {
      capture.burst(SIZES.get(sizes[i]), starts[i], decibels[i]);
    }
    List<UndecodedBurst> seen = new ArrayList<>();
    List<Burst> bursts =
        capture.noise(0, 0).receive(capture.builder(SIZES).onUndecoded(seen::add).build());
    assertThat(capture.matches(bursts)).isEqualTo(capture.all());
    assertThat(bursts.stream().mapToInt(b -> SIZES.indexOf(b.format())).toArray()).isEqualTo(sizes);
    assertThat(seen).isEmpty();
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource({"0.01, 1, 0", "0.5, 2, 0", "0.01, 2, 1.3"})
  void anyCuttingGivesTheSameBurstsWithinTheLatency(double maxOffset, int antennas, double delay) {
    Capture capture = new Capture(SIZES.get(0), PULSE, antennas, 8000, 1);
    capture.maxOffset = maxOffset;
    capture.delays = delay > 0 ? new double[] {0, delay} : capture.delays;
    for (int i = 0; i < 30; i++) {
      capture.burst(SIZES.get(capture.random.nextInt(4)), 100 + 250 * i, 8);
    }
    BurstReceiver receiver = capture.noise(0, 0).builder(SIZES).build();
    List<Burst> whole = capture.receive(receiver);
    assertThat(capture.matches(whole)).isEqualTo(capture.all());
    List<Burst> bursts = new ArrayList<>();
    for (int at = 0; at < capture.samples.length; ) {
      int length = Math.min(capture.samples.length - at, capture.random.nextInt(40));
      long before = at / (2 * antennas);
      receiver.accept(
          capture.samples,
          at,
          length,
          burst -> {
            assertThat(before - burst.end()).isLessThan((double) receiver.latency());
            bursts.add(burst);
          });
      at += length;
    }
    receiver.finish(bursts::add);
    assertThat(exactly(bursts)).isEqualTo(exactly(whole));
  }

  /**
   * Prints the figures of docs/burst-results.md. Near the threshold, random symbols lie close to
   * some word about once in 100, and that rate passes 9 in 300 once in 1000. Above it the equaliser
   * takes about 1 in 1000, which passes 3 once in 4000.
   */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"256, 64, farm, 256, 128", "256, 128, farm, 256, 64", "128, 64, mill, 128, 64"})
  void othersBurstsAreNotAccepted(int n, int k, String network, int heardN, int heardK) {
    for (double decibels : new double[] {3, 10, 30}) {
      int count = accepted(plain(n, k).inNetwork(network), size(heardN, heardK), decibels, 300);
      System.out.println(n + "," + k + " at " + decibels + " dB: accepted " + count + " of 300");
      assertThat(count).isLessThanOrEqualTo(decibels < 10 ? 9 : 3);
    }
  }

  /**
   * Prints the figures of docs/burst-results.md. The loss may pass that of sizes which have the air
   * to themselves by three standard deviations of the difference between two such counts.
   */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"3, 150", "10, 0"})
  void sizesTogetherLoseNoMoreThanEachAlone(double ebn0, double gap) {
    Capture mixed = traffic(SIZES, ebn0, gap);
    BurstReceiver receiver = mixed.builder(SIZES).build();
    List<Burst> bursts = mixed.receive(receiver);
    int separate = mixed.sent.size();
    int alone = mixed.sent.size();
    long separateLists = 0;
    for (FrameFormat size : SIZES) {
      BurstReceiver single = mixed.builder(List.of(size)).build();
      separate -= mixed.sent.size() - mixed.lost(mixed.receive(single));
      separateLists += single.lists();
      Capture own = traffic(List.of(size), ebn0, gap);
      alone -= own.sent.size() - own.lost(own.receive(single));
    }
    long misnamed = bursts.stream().filter(burst -> !hasItsSize(mixed, burst)).count();
    System.out.printf(
        "%s dB: lost %d together, %d by separate receivers, %d alone; %d of a wrong size; lists %d against %d%n",
        ebn0, mixed.lost(bursts), separate, alone, misnamed, receiver.lists(), separateLists);
    assertThat(mixed.lost(bursts))
        .isLessThanOrEqualTo(alone + (int) (3 * Math.sqrt(2 * alone + 1)));
    double predicted = bursts.stream().mapToDouble(b -> b.reception().errorProbability()).sum();
    assertThat((double) misnamed).isLessThanOrEqualTo(predicted + 3 * Math.sqrt(predicted));
  }

  /** 1000 bursts of random sizes, of which only some are heard, and a mean gap in symbols. */
  private static Capture traffic(List<FrameFormat> heard, double ebn0, double gap) {
    Capture capture = new Capture(SIZES.get(0), PULSE, 1, 1000 * (160 + gap), 1).noise(0, 0);
    Random random = new Random(2);
    double time = 200;
    for (int i = 0; i < 1000; i++) {
      FrameFormat size = SIZES.get(random.nextInt(SIZES.size()));
      double decibels = ebn0 + 10 * Math.log10((double) size.messageLength() / size.symbols());
      capture.burst(size, time, heard.contains(size) ? decibels : -300);
      time += size.symbols() + gap * (0.5 + random.nextDouble());
    }
    return capture;
  }

  /** Whether a burst of its format was sent at its start. */
  private static boolean hasItsSize(Capture capture, Burst burst) {
    return capture.sent.stream()
        .anyMatch(
            sent -> sent.format() == burst.format() && Math.abs(sent.start() - burst.start()) < 8);
  }
}
