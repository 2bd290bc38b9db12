package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Codes whose N is no power of two, or whose K is that of no Reed-Muller code. */
class AnySizeTest {
  /**
   * The words of the message 100100..., plain and pinned, as a separate program makes them from
   * docs/codes.md. A long word is given by the CRC-32 of its hexadecimal digits. They are on the
   * air, and must never change.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dynamic-polar:96,32 | 5b228b9834de1590e66036da | 5b228b9834de1590e66036da",
        "dynamic-polar:96,48 | 8d851fbae31636dae3605b6c | 3665f20ce31636da5880b6da",
        "dynamic-polar:136,65 | fcfcf24a20038ef83668ddc8005b6db6da | fcfcf24a20038ef83668ddc8005b6db6da",
        "polar:100,50 | c7ae97a1181dedb74c80b6daa | e1113333b7e2124895c0edb7f",
        "polar:76,33 | 9633217b65c0edb7c0c | a3acde849a3f12480aa",
        "dynamic-polar:69,35 | e4a98acde74076db80 | d356753218bf892448",
        "polar:12,4 | f0f | 0f0",
        "dynamic-rm:128,60 | df724afb4d6395804b5dc8db1580db6c | df724afb4d6395804b5dc8db1580db6c",
        "dynamic-rm:72,25 | 21cb8cbb9b5edd13b7 | de34734464a122ec48",
        "rm:44,30 | 44bbedb79ac | 3624124817a",
        "pac:128,64 | 509e2dc32e39dba80dc32eef9ba8cfb7 | af61d23cd1c62457f23cd11064573048",
        "pac:96,49,3211 | 67800ddd5e9bba77ea429b0c | 87a91874a1644588f594715a",
        "dynamic-polar:192,96 | crc32 9725cfe0 | crc32 3fc23d7d",
        "dynamic-polar:264,113 | crc32 6e32f918 | crc32 6e32f918",
        "dynamic-polar:528,113 | crc32 cfa2ff8e | crc32 cfa2ff8e",
        "dynamic-polar:1200,401 | crc32 43e8b9b4 | crc32 43e8b9b4",
        "rm:3000,1500 | crc32 048cd5df | crc32 be18e7f4",
      })
  void wordsAreAsSpecified(String name, String plain, String pinned) {
    PolarCode code = Frames.code(name);
    assertThat(vector(code)).isEqualTo(plain);
    assertThat(vector(code.pinned())).isEqualTo(pinned);
  }

  @ParameterizedTest
  @ValueSource(strings = {"polar", "dynamic-rm", "random-polar", "pac"})
  void everySmallSizeHasARoundTripAndGivesUpOneBitToThePin(String family) {
    Random random = new Random(1);
    for (int n = 2; n <= 40; n++) {
      for (int k = 2; k <= n; k++) {
        PolarCode code = Frames.code(family + ":" + n + "," + k).pinned();
        assertThat(code.pinned()).isSameAs(code);
        byte[] message = Frames.randomBits(random, k - 1);
        float[] llrs = Frames.noiseless(code.encode(message), 5);
        assertThat(llrs).hasSize(n);
        assertThat(ListDecoder.reference(code, 1).decode(llrs).message())
            .as("%s", code)
            .isEqualTo(message);
      }
    }
  }

  /** Repeated, punctured, and then shortened. */
  @ParameterizedTest
  @ValueSource(
      strings = {"dynamic-polar:132,6", "dynamic-rm:44,7", "pac:14,8", "polar:14,6", "rm:13,7"})
  void probabilitiesAndSoftOutputsAreThoseOfBruteForce(String name) {
    PolarCode code = Frames.code(name);
    float[] llrs = Frames.noisy(code, 10 * Math.log10(4.0 / code.length()), new Random(2));
    double sum = Frames.codebookProbability(code, llrs);
    double[] ones = new double[code.length()];
    for (int m = 0; m < 1 << code.messageLength(); m++) {
      byte[] word = code.encode(Frames.bits(m, code.messageLength()));
      double probability = Frames.probability(word, llrs);
      Arrays.setAll(ones, i -> ones[i] + word[i] * probability);
    }
    double[] app = Arrays.stream(ones).map(one -> Math.log((sum - one) / one)).toArray();

    Decoding decoding = ListDecoder.tuned(code, 256).decode(llrs);
    assertThat(decoding.logCodebookProbability()).isCloseTo(Math.log(sum), within(1e-4));
    assertThat(decoding.errorProbability())
        .isCloseTo(
            1 - Frames.probability(code.encode(decoding.message()), llrs) / sum, within(1e-4));
    assertThat(GeneralizedDecoder.forney(code, 0).decide(llrs).message())
        .isEqualTo(decoding.message());
    assertThat(SoftDecoder.codebook(code, 256).decode(llrs).appLlrs())
        .containsExactly(app, within(1e-3));
    if (code.length() < 16) {
      assertThat(SoftDecoder.bcjr(code).decode(llrs).appLlrs()).containsExactly(app, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dynamic-polar:264,113",
        "dynamic-rm:100,33",
        "polar:100,50",
        "pac:96,49",
        "pac:69,35",
        "pac:128,64,3211"
      })
  void everyDecoderAndTheCodeFileAgreeOnEveryVariant(String name) {
    PolarCode plain = Frames.code(name);
    Crc crc = Crc.named("crc11");
    Random random = new Random(3);
    for (PolarCode code :
        List.of(plain, plain.pinned(), plain.withCrc(crc), plain.withCrc(crc).pinned())) {
      byte[] message = Frames.randomBits(random, code.messageLength());
      byte[] word = code.encode(message);
      float[] llrs = Frames.llrs(word, 5, random);
      assertThat(ListDecoder.tuned(code, 8).decode(llrs).message()).isEqualTo(message);
      byte[] decoded = new byte[message.length];
      new BatchDecoder(code, 1).decode(llrs, decoded, new double[1]);
      assertThat(decoded).isEqualTo(message);

      PolarCode stored = CodeFile.parse("a", CodeFile.format(code));
      assertThat(stored.encode(message)).isEqualTo(word);
      assertThat(vector(stored.pinned())).isEqualTo(vector(code.pinned()));
    }
    byte[] message = Frames.randomBits(random, plain.messageLength() - crc.length());
    byte[] both = Arrays.copyOf(message, plain.messageLength());
    System.arraycopy(crc.checkBits(message), 0, both, message.length, crc.length());
    assertThat(plain.withCrc(crc).encode(message)).isEqualTo(plain.encode(both));
    assertThat(plain.withCrc(crc).pinned().messageLength()).isEqualTo(message.length);
  }

  /**
   * Under a gain of −h, a word looks like its complement. Pinning the wrong input of a shortened
   * code would leave a word next to that of all ones.
   */
  @ParameterizedTest
  @ValueSource(strings = {"polar", "rm", "dynamic-polar", "pac"})
  void noComplementIsNearerThanHalfTheMinimumDistance(String family) {
    for (int n = 5; n < 32; n++) {
      for (int k = 2; k <= Math.min(n, 13); k++) {
        PolarCode code = Frames.code(family + ":" + n + "," + k);
        int distance = Arrays.stream(weights(code)).skip(1).min().orElseThrow();
        int heaviest = Arrays.stream(weights(code.pinned())).max().orElseThrow();
        assertThat(2 * (n - heaviest)).as("%s", code).isGreaterThanOrEqualTo(distance);
      }
    }
  }

  @Test
  void aCrcThatLetsTheComplementThroughGetsAPinToo() {
    int pins = 0;
    for (int n = 17; n < 32; n++) {
      for (int k = n / 2; k <= 14; k++) {
        PolarCode code = PolarCodes.polar(n, k).withCrc(Crc.koopman(0x3));
        pins += code.messageLength() - code.pinned().messageLength();
        assertThat(weights(code.pinned())).as("%s", code).doesNotContain(n);
      }
    }
    assertThat(pins).isPositive();
  }

  /**
   * Each pair straddles a limit of the construction. At these error rates, a factor of 2.5 is about
   * 0.4 dB; each rate has about 500 errors, and so is known to within 5%.
   */
  @Tag("full")
  @ParameterizedTest
  @CsvSource({
    "256, 113, 257, 113, 1.5",
    "272, 113, 273, 113, 1.5",
    "272, 136, 272, 137, 1.8",
    "282, 113, 283, 113, 1.5",
    "200, 80, 200, 81, 1.5",
    "255, 64, 256, 64, 1.2",
    "255, 192, 256, 192, 2.8",
    "1088, 300, 1089, 300, 0.9"
  })
  void theErrorRateDoesNotJumpBetweenNeighbours(int n, int k, int nextN, int nextK, double ebn0) {
    double rate = Frames.errorRate(PolarCodes.dynamicPolar(n, k), 8, ebn0, 8000);
    assertThat(Frames.errorRate(PolarCodes.dynamicPolar(nextN, nextK), 8, ebn0, 8000))
        .isBetween(rate / 2.5, rate * 2.5);
  }

  @Test
  void aSystematicPacCodeKeepsItsWords() {
    PolarCode code = PolarCodes.pac(96, 48);
    byte[] message = Frames.randomBits(new Random(4), 48);
    float[] llrs = Frames.noiseless(code.encode(message), 5);
    byte[] shown = ListDecoder.tuned(code.systematic(), 1).decode(llrs).message();
    assertThat(code.systematic().encode(shown)).isEqualTo(code.encode(message));
  }

  @Test
  void onlyACodeThatNeedsItIsWrittenInVersionTwo() {
    assertThat(CodeFile.format(PolarCodes.dynamicReedMuller(128, 60)))
        .startsWith("pilotfree-code 1\n");
    assertThat(CodeFile.format(PolarCodes.pac(6, 3, 3)))
        .isEqualTo(
            """
            pilotfree-code 2
            length 8
            shorten 2
            convolution 3
            frozen 0
            frozen 1
            frozen 2
            frozen 6
            frozen 7
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | repeat 2 | needs version 2",
        "3 | repeat 2 | upgrade",
        "2 | shorten 1 | 'frozen 7'",
        "2 | puncture 2 | 'frozen 1'",
        "2 | puncture 4 | shorter length",
        "2 | puncture 1/repeat 1 | leave out",
        "2 | repeat 9 | up to 8",
        "2 | repeat -1 | count",
        "2 | repeat 1/repeat 1 | twice",
        "2 | convolution 8 | octal",
        "2 | convolution 6 | odd",
        "2 | crc 0x30 | alone"
      })
  void aFaultyLineOfVersionTwoIsRefused(int version, String lines, String advice) {
    String text = "pilotfree-code " + version + "/length 8/frozen 0/" + lines;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CodeFile.parse("my.code", text.replace('/', '\n')))
        .withMessageContainingAll("my.code", advice);
  }

  /** Of every word of a code of under 32 bits, the word of zeros first. */
  private static int[] weights(PolarCode code) {
    int k = code.messageLength();
    int[] words = new int[1 << k];
    for (int bit = 0; bit < k; bit++) {
      byte[] row = code.encode(Frames.bits(1 << bit, k));
      int packed = IntStream.range(0, row.length).map(i -> row[i] << i).sum();
      for (int m = 0; m < 1 << bit; m++) {
        words[m + (1 << bit)] = words[m] ^ packed;
      }
    }
    return Arrays.stream(words).map(Integer::bitCount).toArray();
  }

  private static String vector(PolarCode code) {
    int k = code.messageLength();
    byte[] word =
        Arrays.copyOf(
            code.encode(Frames.bits("100".repeat(k).substring(0, k))), (code.length() + 3) / 4 * 4);
    StringBuilder hex = new StringBuilder();
    for (int i = 0; i < word.length; i += 4) {
      hex.append(
          Integer.toHexString(8 * word[i] + 4 * word[i + 1] + 2 * word[i + 2] + word[i + 3]));
    }
    CRC32 crc = new CRC32();
    crc.update(hex.toString().getBytes(StandardCharsets.US_ASCII));
    return word.length <= 136
        ? hex.toString()
        : "crc32 " + HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
