package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the commands say when their input is not what they were told. */
class AdviceTest {
  private static final String CODE = " --code dynamic-rm:128,64";
  private static final String DCI = " --code nr-downlink:39,432";

  private final Random random = new Random(1);

  @Test
  void anInvertedSpectrumAndADcTermAreNamedAndThenUndone() {
    List<String> sent = messages(63, 5);
    float[] x = transmit(sent, CODE);
    Map<String, byte[]> cases =
        Map.of(
            "--conjugate", noisy(x.length, 0.1, i -> i % 2 == 0 ? x[i] : -x[i]),
            "--remove-dc", noisy(x.length, 0.1, i -> x[i] + 2),
            "--remove-dc --conjugate", noisy(x.length, 0.1, i -> x[i ^ 1] - 2));
    cases.forEach(
        (options, samples) -> {
          assertThat(receive(samples, CODE).err()).hasLineCount(1).contains(options.split(" "));
          Run mended = receive(samples, CODE + " " + options);
          assertThat(mended.field("message")).isEqualTo(sent);
          assertThat(mended.field("accepted")).containsOnly("true");
          assertThat(mended.err()).isEmpty();
        });
  }

  @Test
  void aWrongScaleNoisePowerTypeOrOffsetIsNamedOnce() {
    float[] x = transmit(messages(63, 40), CODE);
    byte[] loud = noisy(x.length, 3, i -> 30 * x[i]);
    assertThat(receive(loud, CODE + " --channel rayleigh").err())
        .hasLineCount(1)
        .contains("first 32 frames", "30 dB above", "--channel unknown");
    assertThat(receive(loud, CODE + " --noise 1e5").err()).contains("leave out --noise");
    assertThat(
            receive(
                    noisy(
                        x.length,
                        0.1,
                        i ->
                            x[i] * Math.cos(i / 2 * 0.06)
                                + (i % 2 * 2 - 1) * x[i ^ 1] * Math.sin(i / 2 * 0.06)),
                    CODE)
                .err())
        .contains("--max-offset");
    ByteBuffer doubles = ByteBuffer.allocate(8 * 256).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer shorts = ByteBuffer.allocate(2 * 384).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 256).forEach(i -> doubles.putDouble(x[i] + 0.1 * random.nextGaussian()));
    IntStream.range(0, 384).forEach(i -> shorts.putShort((short) (2000 * x[i])));
    assertThat(receive(doubles.array(), CODE).err()).contains("--format cf64");
    assertThat(receive(shorts.array(), CODE).err())
        .containsSubsequence("--format ci16", "left over");
    assertThat(receive(noisy(512, 1, i -> 0), CODE).err()).hasLineCount(1).contains("may be noise");
  }

  @Test
  void anIdleChannelWithADcTermIsNoUplinkMessageUnlessThatIsScrambled() {
    byte[] idle = noisy(10 * 224, 1, i -> i % 2 * 0.9);
    Run run = receive(idle, " --code nr-uplink:19,224");
    assertThat(run.field("accepted")).containsOnly("false");
    assertThat(run.field("reason")).allMatch(reason -> reason.contains("bare carrier"));
    String scrambled = " --code nr-uplink:19,224 --scrambling rnti=0x4601,id=42";
    assertThat(receive(idle, scrambled).field("accepted")).containsOnly("false");
    float[] zeros = transmit(List.of("0".repeat(19)), scrambled);
    assertThat(
            receive(
                    noisy(224, 0.3, i -> zeros[i]),
                    " --code nr-uplink:19,224 --scrambling " + (0x4601 * 32768 + 42))
                .field("accepted"))
        .containsExactly("true");
    assertThat(receive(noisy(224, 0.3, i -> zeros[i]), " --code nr-uplink:19,224").err())
        .contains("--scrambling");
  }

  @Test
  void theRntisLastBitIsSaidToBeInvisible() {
    float[] paging = transmit(messages(39, 2), DCI + ",0xFFFE");
    Run run = receive(noisy(paging.length, 0.3, i -> paging[i]), DCI + ",0xFFFF");
    assertThat(run.field("accepted")).containsOnly("true");
    assertThat(run.err()).hasLineCount(1).contains("0xFFFF", "0xFFFE", "sign");
    assertThat(Run.of("", "info" + DCI + ",0xFFFF").out())
        .contains("0xFFFE")
        .doesNotContain("no phase rotation");
  }

  @Test
  void llrsOfAnotherCodeOrWithNoSignAreWarnedOfOnce() {
    String words = Run.of(String.join("\n", messages(39, 3)), "encode -" + DCI + ",0xFFFF").out();
    String llrs = words.replace("1", "-8 ").replace("0", "8 ");
    assertThat(Run.of(llrs, "decode -" + DCI).err())
        .hasLineCount(1)
        .contains("far below what its LLRs allow", "RNTI");
    assertThat(Run.of(llrs.replace("8", "20"), "decode -" + DCI).err())
        .contains("far below the -272 of chance");
    assertThat(Run.of(llrs, "decode - --rule list-only" + DCI).err()).contains("far below");
    assertThat(Run.of(llrs, "decode -" + DCI + ",0xFFFF").err()).isEmpty();
    assertThat(Run.of(("200 55 ".repeat(64) + "\n").repeat(2), "decode -" + CODE).err())
        .hasLineCount(1)
        .contains("no value is negative");
  }

  private List<String> messages(int bits, int count) {
    return Stream.generate(() -> new BigInteger(bits, random).setBit(bits).toString(2).substring(1))
        .limit(count)
        .toList();
  }

  private static float[] transmit(List<String> messages, String options) {
    byte[] bytes =
        Run.of(String.join("\n", messages), "transmit --messages - --out -" + options).bytes();
    float[] samples = new float[bytes.length / 4];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
    return samples;
  }

  private byte[] noisy(int floats, double deviation, IntToDoubleFunction clean) {
    ByteBuffer out = ByteBuffer.allocate(4 * floats).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, floats)
        .forEach(
            i ->
                out.putFloat((float) (clean.applyAsDouble(i) + deviation * random.nextGaussian())));
    return out.array();
  }

  private static Run receive(byte[] samples, String options) {
    return Run.of(samples, "receive - --format cf32" + options);
  }
}
