package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarCodeTest {
  @Test
  void unitVectorsGiveTheRowsOfTheTransformInNaturalOrder() {
    String[] rows = {
      "10000000", "11000000", "10100000", "11110000", "10001000", "11001100", "10101010", "11111111"
    };
    for (int i = 0; i < 8; i++) {
      assertThat(PolarCodes.polar(8, 8).encode(Frames.bits(1 << i, 8)))
          .isEqualTo(Frames.bits(rows[i]));
    }
  }

  @Test
  void reedMullerHasItsKnownWeightDistribution() {
    PolarCode code = PolarCodes.reedMuller(16, 11);
    int[] counts = new int[17];
    for (int m = 0; m < 2048; m++) {
      byte[] word = code.encode(Frames.bits(m, 11));
      counts[IntStream.range(0, 16).map(i -> word[i]).sum()]++;
    }
    assertThat(counts).containsExactly(1, 0, 0, 0, 140, 0, 448, 0, 870, 0, 448, 0, 140, 0, 0, 0, 1);
  }

  @Test
  void dynamicFrozenBitsFollowTheConvolutionalRule() {
    byte[] word =
        PolarCodes.dynamicReedMuller(128, 64).encode(Frames.randomBits(new Random(1), 64));
    byte[] u = PolarCodes.polar(128, 128).encode(word);
    for (int i = 0; i < 128; i++) {
      if (Integer.bitCount(i) < 4) {
        assertThat((int) u[i]).isEqualTo(i < 6 ? 0 : u[i - 2] ^ u[i - 3] ^ u[i - 5] ^ u[i - 6]);
      }
    }
  }

  @Test
  void crcMatchesThePublishedCheckValueOfXmodem() {
    StringBuilder text = new StringBuilder();
    "123456789".chars().forEach(c -> text.append(Integer.toBinaryString(256 + c).substring(1)));
    assertThat(Crc.koopman(0x8810).checkBits(Frames.bits(text.toString())))
        .isEqualTo(Frames.bits("0011000111000011"));
  }

  @Test
  void anOuterCrcFollowsTheMessage() {
    Crc crc = Crc.koopman(0x30);
    byte[] message = Frames.randomBits(new Random(2), 42);
    byte[] both = Arrays.copyOf(message, 48);
    System.arraycopy(crc.checkBits(message), 0, both, 42, 6);
    PolarCode code = PolarCodes.polar(64, 48).withCrc(crc);
    assertThat(code.encode(message)).isEqualTo(PolarCodes.polar(64, 48).encode(both));
    assertThat(code.pinned()).isSameAs(code);
  }

  @Test
  void onlyCodesMeasuredAsOverconfidentAreFlagged() {
    assertThat(PolarCodes.reedMuller(128, 64).uncorrected().isOverconfident()).isTrue();
    assertThat(PolarCodes.reedMuller(128, 64).isOverconfident()).isFalse();
    assertThat(PolarCodes.reedMuller(512, 256).isOverconfident()).isTrue();
    assertThat(PolarCodes.reedMuller(32, 26).isOverconfident()).isFalse();
    assertThat(PolarCodes.dynamicReedMuller(128, 64).isOverconfident()).isFalse();
    assertThat(PolarCodes.randomPolar(128, 64, 1).isOverconfident()).isFalse();
    assertThat(PolarCodes.dynamicReedMuller(256, 163).isOverconfident()).isTrue();
    assertThat(PolarCodes.randomReedMuller(256, 163, 1).isOverconfident()).isFalse();
    assertThat(PolarCodes.polar(1024, 512).isOverconfident(1)).isTrue();
    for (PolarCode code :
        List.of(
            PolarCodes.polar(128, 64),
            PolarCodes.polar(1024, 512),
            PolarCodes.reedMuller(256, 9),
            NrCodes.uplink(32, 128),
            NrCodes.downlink(40, 216, 0),
            NrCodes.broadcast(1, 0))) {
      assertThat(code.isMostlyStatic()).as("%s", code).isTrue();
      assertThat(code.isOverconfident()).as("%s", code).isFalse();
    }
  }

  @Test
  void refusalsNameTheValueAndWhatWouldWork() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolarCodes.reedMuller(128, 129))
        .withMessageContainingAll("129", "1 to 128");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolarCode.builder(100))
        .withMessageContainingAll("100", "128");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolarCodes.polar(2, 1).pinned())
        .withMessageContaining("no message bit");
  }

  @Test
  void aCodeFileKeepsTheCode() {
    PolarCode code = PolarCodes.randomPolar(64, 40, 7).withCrc(Crc.koopman(0x30));
    byte[] message = Frames.randomBits(new Random(3), 34);
    assertThat(CodeFile.parse("a", CodeFile.format(code)).encode(message))
        .isEqualTo(code.encode(message));
  }

  @Test
  void versionOneOfTheCodeFileOpens() {
    String text = "\uFEFF# title\r\npilotfree-code 1\r\n\r\nlength;8\nfrozen 0,1,2,4\nfrozen 6=3^5";
    assertThat(CodeFile.parse("a", text).encode(Frames.bits("100")))
        .isEqualTo(Frames.bits("01011010"));
  }

  @ParameterizedTest
  @CsvSource({
    "frozen 1, twice",
    "frozen 8, out of range",
    "frozen 2 = 3, earlier",
    "frozen x, 'x'"
  })
  void aFaultyCodeFileIsRefusedWithItsLine(String line, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> CodeFile.parse("my.code", "pilotfree-code 1\nlength 8\nfrozen 1\n" + line))
        .withMessageContainingAll("my.code, line 4", cause);
  }
}
