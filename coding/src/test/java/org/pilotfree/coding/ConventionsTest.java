package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.coding.nr.NrLayout;

class ConventionsTest {
  private final Random random = new Random(1);

  /**
   * The word is one of the plain code's, with the message and its CRC at the inputs that are not
   * frozen.
   */
  @ParameterizedTest
  @CsvSource({"8,4,", "16,11,crc6", "128,64,", "128,64,crc11", "256,219,crc24a"})
  void aSystematicWordShowsItsMessageAndEveryDecoderReadsIt(int n, int k, String crcName) {
    for (PolarCode plain :
        List.of(
            PolarCodes.polar(n, k),
            PolarCodes.dynamicReedMuller(n, k),
            PolarCodes.randomPolar(n, k, 3))) {
      Crc crc = crcName == null ? null : Crc.named(crcName);
      PolarCode code = crc == null ? plain.systematic() : plain.systematic().withCrc(crc);
      byte[] message = Frames.randomBits(random, code.messageLength());
      byte[] word = code.encode(message);
      assertThat(
              plain.encode(
                  ListDecoder.reference(plain, 1).decode(Frames.noiseless(word, 5)).message()))
          .isEqualTo(word);
      ByteBuffer shown = ByteBuffer.allocate(k);
      IntStream.range(0, n)
          .filter(i -> !plain.mother().isFrozen(i))
          .forEach(i -> shown.put(word[i]));
      assertThat(shown.array())
          .startsWith(message)
          .endsWith(crc == null ? message : crc.checkBits(message));
      assertEveryDecoderReads(code);
      assertEveryDecoderReads(code.bitReversed());
      assertEveryDecoderReads(code.pinned());
    }
  }

  /** nr-downlink has this interleaver too, and outside vectors hold it to the standard. */
  @ParameterizedTest
  @CsvSource({"256,132", "128,56", "512,164"})
  void theInputInterleaverIsThatOfTheDownlink(int n, int k) {
    PolarCode code = PolarCodes.polar(n, k).inputInterleaved();
    PolarCode downlink = NrCodes.downlink(k - 24, n, 0);
    byte[] message = Frames.randomBits(random, k - 24);
    byte[] constant = downlink.encode(new byte[k - 24]);
    byte[] sent = downlink.encode(message);
    byte[] word = code.withCrc(Crc.named("crc24c")).encode(message);
    int[] order = NrLayout.of(k, n, 512, 0).sent();
    for (int i = 0; i < n; i++) {
      assertThat(word[order[i]]).isEqualTo((byte) (sent[i] ^ constant[i]));
    }
    byte[] whole =
        ByteBuffer.allocate(k).put(message).put(Crc.named("crc24c").checkBits(message)).array();
    assertThat(code.encode(whole))
        .isEqualTo(word)
        .isNotEqualTo(PolarCodes.polar(n, k).encode(whole));
    assertEveryDecoderReads(code);
    assertEveryDecoderReads(code.pinned());
    assertEveryDecoderReads(code.withCrc(Crc.named("crc24c")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> code.withCrc(Crc.named("crc24a")))
        .withMessageContaining("use crc24c");
    assertThatIllegalArgumentException().isThrownBy(code::systematic);
    assertThatIllegalArgumentException().isThrownBy(() -> CodeFile.format(code));
  }

  /**
   * The checks of "123456789" are those of the catalogued CRCs with no start value or reflection.
   */
  @ParameterizedTest
  @CsvSource({
    "8-CCITT, F4",
    "8-dvb-s2, BC",
    "10-ATM, 199",
    "16-CCITT, 31C3",
    "16-T10-DIF, D0DB",
    "24-LTEA, CDE703",
    "32-AIXM, 3010BF7F"
  })
  void aff3ctsCrcsGiveTheirPublishedChecks(String name, String check) {
    byte[] bits = new byte[72];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) (('1' + i / 8) >> (7 - i % 8) & 1);
    }
    long value = 0;
    for (byte bit : Crc.named(name).checkBits(bits)) {
      value = 2 * value + bit;
    }
    assertThat(value).isEqualTo(Long.parseLong(check, 16));
  }

  @Test
  void aSystematicProductShowsItsMessageToo() {
    ProductCode code = new ProductCode(PolarCodes.reedMuller(8, 4).systematic());
    byte[] message = Frames.randomBits(random, 16);
    byte[] word = code.encode(message);
    int[] places = {3, 5, 6, 7};
    for (int i = 0; i < 16; i++) {
      assertThat(word[8 * places[i / 4] + places[i % 4]]).isEqualTo(message[i]);
    }
    assertThat(
            new TurboDecoder(code, TurboDecoder.Rule.CODEBOOK, 4, 5)
                .decode(Frames.noiseless(word, 5))
                .message())
        .isEqualTo(message);
  }

  /** G_8 of Arıkan, "Channel polarization" (2009). */
  @Test
  void aBitReversedCodeHasArikansGenerator() {
    String[] rows =
        "10000000 10001000 10100000 10101010 11000000 11001100 11110000 11111111".split(" ");
    for (int i = 0; i < 8; i++) {
      assertThat(PolarCodes.reedMuller(8, 8).bitReversed().encode(Frames.bits(1L << i, 8)))
          .isEqualTo(Frames.bits(rows[i]));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8\nawgn\n0.5\n7 6 5 3 4 2 1 0",
        "8\r\n7 6 5 3\r\n4 2 1 0\r\n",
        "# best first\n[7, 6, 5, 3, 4, 2, 1, 0]"
      })
  void anOrderFileGivesItsMostReliableInputs(String text) {
    assertThat(CodeFile.parseOrder("a.pc", text, 4).encode(Frames.bits("1011")))
        .isEqualTo(Frames.bits("10100101"));
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2 4 3 5 6 7,reverse",
    "8 7 6 4 5 3 2 1,0 to 7",
    "7 7 5 3 4 2 1 0,once",
    "7 6 5 x 4 2 1 0,'x'"
  })
  void aWrongOrderIsRefused(String text, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CodeFile.parseOrder("a.pc", text, 4))
        .withMessageContainingAll("a.pc, line 1", advice);
  }

  /** The polynomials of TS 38.212 §5.1. */
  @ParameterizedTest
  @CsvSource({
    "crc6,6 5",
    "crc11,11 10 9 5",
    "CRC16,16 12 5",
    "crc24a,24 23 18 17 14 11 10 7 6 5 4 3 1",
    "crc24b,24 23 6 5 1",
    "crc24c,24 23 21 20 17 15 13 12 8 4 2 1"
  })
  void namedCrcsAreTheStandards(String name, String powers) {
    assertThat(Crc.named(name).polynomial())
        .isEqualTo(("x^" + powers.replace(" ", " + x^") + " + 1").replace("x^1 ", "x "));
  }

  @Test
  void scramblingAddsTheGoldSequenceOfTheIdentities() {
    assertThat(NrCodes.downlinkSeed(500, 0x8003)).isEqualTo(3 * 65536 + 500);
    assertThat(NrCodes.uplinkSeed(1000, 0xFFFF)).isEqualTo(65535 * 32768 + 1000);
    int seed = 0x7654_3210;
    // TS 38.211 §5.2.1, as it is written.
    byte[] x1 = Arrays.copyOf(new byte[] {1}, 2000);
    byte[] x2 = Arrays.copyOf(Frames.bits(seed, 31), 2000);
    for (int i = 0; i + 31 < 2000; i++) {
      x1[i + 31] = (byte) (x1[i + 3] ^ x1[i]);
      x2[i + 31] = (byte) (x2[i + 3] ^ x2[i + 2] ^ x2[i + 1] ^ x2[i]);
    }
    for (PolarCode plain : List.of(NrCodes.uplink(19, 224), NrCodes.downlink(40, 108, 77))) {
      byte[] message = Frames.randomBits(random, plain.messageLength());
      byte[] word = plain.encode(message);
      for (int i = 0; i < word.length; i++) {
        word[i] ^= (byte) (x1[1600 + i] ^ x2[1600 + i]);
      }
      assertThat(NrCodes.scrambled(plain, seed).encode(message)).isEqualTo(word);
      assertEveryDecoderReads(NrCodes.scrambled(plain, seed));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NrCodes.scrambled(NrCodes.broadcast(1, 0), 1))
        .withMessageContaining("already");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 11})
  void aShortDownlinkMessageIsPaddedWithZerosToTwelveBits(int a) {
    byte[] message = Frames.randomBits(random, a);
    assertThat(NrCodes.downlink(a, 108, 9).encode(message))
        .isEqualTo(NrCodes.downlink(12, 108, 9).encode(Arrays.copyOf(message, 12)));
    assertEveryDecoderReads(NrCodes.downlink(a, 108, 9));
  }

  /**
   * A decoder, given a negated word, finds a perfect fit just where an opposite RNTI is claimed.
   */
  @ParameterizedTest
  @CsvSource({"39,432,true", "20,864,true", "5,108,true", "40,108,false", "100,216,false"})
  void theOppositeRntiHasTheComplementsOfTheWords(int a, int e, boolean exists) {
    OptionalInt other = NrCodes.oppositeRnti(a, e, 0x1234);
    float[] negated =
        Frames.noiseless(NrCodes.downlink(a, e, 0x1234).encode(Frames.randomBits(random, a)), -10);
    double fit =
        ListDecoder.reference(NrCodes.downlink(a, e, other.orElse(0x1235)), 8)
            .decode(negated)
            .list()
            .get(0)
            .logProbability();
    assertThat(other.isPresent()).isEqualTo(exists).isEqualTo(fit > -1);
  }

  private void assertEveryDecoderReads(PolarCode code) {
    byte[] message = Frames.randomBits(random, code.messageLength());
    byte[] word = code.encode(message);
    float[] llrs = Frames.noiseless(word, 5);
    assertThat(ListDecoder.tuned(code, 4).decode(llrs).message()).as("%s", code).isEqualTo(message);
    byte[] found = new byte[message.length];
    new BatchDecoder(code, 1).decode(llrs, found, new double[1]);
    assertThat(found).as("%s", code).isEqualTo(message);
    HypothesisDecoder decoder = HypothesisDecoder.withNegations(code, 4);
    decoder.decode(decoder.coversNegations() ? Frames.noiseless(word, -5) : llrs, new double[1], 1);
    byte[] sent = new byte[word.length];
    decoder.read(0, found, sent);
    assertThat(found).as("%s", code).isEqualTo(message);
    assertThat(sent).isEqualTo(word);
  }
}
