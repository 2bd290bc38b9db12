package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;

class FrameFormatTest {
  /** The vectors of docs/formats.md, which a separate program made from the rules on that page. */
  @Test
  void versionOneStaysAsItIsOnTheAir() {
    byte[] message = new byte[63];
    IntStream.range(0, 63).forEach(i -> message[i] = (byte) (i % 3 == 0 ? 1 : 0));
    assertThat(signs(new Transmitter(Bench.STANDARD).transmit(message)))
        .isEqualTo("08fc0b304d25f9eba69a16889285077d");
    FrameFormat withPilots =
        FrameFormat.withPilots(
            PolarCodes.randomReedMuller(32, 16, 1), Constellation.QPSK, Blocks.equal(2), 2);
    assertThat(signs(new Transmitter(withPilots).transmit(Arrays.copyOf(message, 16))))
        .isEqualTo("96d71ccbba");
  }

  /** Those of that page's networks, made likewise. Of 16-QAM only the signs are compared. */
  @Test
  void networkVersionOneStaysAsItIsOnTheAir() {
    FrameFormat qam =
        FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QAM16);
    FrameFormat withPilots =
        FrameFormat.withPilots(
            PolarCodes.randomReedMuller(32, 16, 1), Constellation.QPSK, Blocks.equal(2), 2);
    assertThat(vector(Bench.STANDARD.inNetwork("farm")))
        .isEqualTo("a2fbd03f7d2b1dc961eed6b09b9d4f3d");
    assertThat(vector(qam.inNetwork("Z\u00FCrich 2"))).isEqualTo("8c77f4af9542f0ee");
    assertThat(vector(qam.inNetwork("farm").inNetwork("Zu\u0308rich 2")))
        .isEqualTo("8c77f4af9542f0ee");
    assertThat(vector(withPilots.inNetwork("farm"))).isEqualTo("d59b60cdf6");
  }

  @Test
  void aBareDynamicCodeIsAmbiguousAndItsFrameIsNot() {
    PolarCode code = PolarCodes.dynamicReedMuller(64, 42);
    assertThat(FrameFormat.bare(code, Constellation.QPSK).ambiguities(Blocks.equal(1)))
        .contains(new FrameFormat.Ambiguity(List.of(180), 1));
    assertThat(FrameFormat.bare(code.pinned(), Constellation.QPSK).ambiguities(Blocks.equal(1)))
        .contains(new FrameFormat.Ambiguity(List.of(90), 0x1p-11));
    assertThat(Bench.STANDARD.ambiguities(Blocks.equal(4))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"QPSK, 1", "QPSK, 2", "QAM16, 1", "QAM16, 2"})
  void sharesEqualACountOverAllMessages(Constellation constellation, int blocks) {
    FrameFormat format = FrameFormat.pilotFree(PolarCodes.dynamicPolar(16, 12), constellation);
    Transmitter transmitter = new Transmitter(format);
    Set<List<Long>> frames = new HashSet<>();
    for (int m = 0; m < 1 << 11; m++) {
      byte[] message = new byte[11];
      for (int i = 0; i < 11; i++) {
        message[i] = (byte) ((m >> i) & 1);
      }
      float[] frame = transmitter.transmit(message);
      frames.add(
          IntStream.range(0, frame.length).mapToObj(i -> Math.round(100.0 * frame[i])).toList());
    }
    List<FrameFormat.Ambiguity> reported = format.ambiguities(Blocks.equal(blocks));
    assertThat(reported).isNotEmpty();
    for (int rotations = 1; rotations < 1 << 2 * blocks; rotations++) {
      int all = rotations;
      List<Integer> degrees =
          IntStream.range(0, blocks).mapToObj(b -> 90 * ((all >> 2 * b) & 3)).toList();
      long twins =
          frames.stream().filter(frame -> frames.contains(rotated(frame, degrees))).count();
      double share =
          reported.stream()
              .filter(a -> a.degrees().equals(degrees))
              .mapToDouble(FrameFormat.Ambiguity::share)
              .sum();
      assertThat(share).as("%s", degrees).isEqualTo(twins / 2048.0);
    }
  }

  private static List<Long> rotated(List<Long> frame, List<Integer> degrees) {
    Long[] out = frame.toArray(Long[]::new);
    for (int i = 0; i < out.length; i += 2) {
      for (int rotation = 0;
          rotation < degrees.get(i * degrees.size() / out.length);
          rotation += 90) {
        long re = out[i];
        out[i] = -out[i + 1];
        out[i + 1] = re;
      }
    }
    return List.of(out);
  }

  private static String vector(FrameFormat format) {
    byte[] message = new byte[format.messageLength()];
    IntStream.range(0, message.length).forEach(i -> message[i] = (byte) (i % 3 == 0 ? 1 : 0));
    return signs(new Transmitter(format).transmit(message));
  }

  /** The signs of I and Q as hexadecimal, with 1 for minus. */
  private static String signs(float[] frame) {
    StringBuilder hex = new StringBuilder();
    for (int i = 0; i < frame.length; i += 4) {
      int digit = 0;
      for (int b = 0; b < 4; b++) {
        digit = 2 * digit + (frame[i + b] < 0 ? 1 : 0);
      }
      hex.append(Integer.toHexString(digit));
    }
    return hex.toString();
  }
}
