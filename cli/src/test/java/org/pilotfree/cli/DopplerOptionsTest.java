package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Doppler, offsets, many blocks and unequal antennas, as the commands take them. */
class DopplerOptionsTest {
  private static final String CODE = " --code dynamic-rm:128,64 ";
  private static final String SLOT = "--channel tdl-c:100 --blocks 8 --doppler 0.01";
  private static final String MESSAGE = "100".repeat(21);

  @TempDir Path folder;

  @Test
  void aSlotWithAnOffsetIsReceivedAtTwoUnequalAntennas() {
    String options = CODE + SLOT + " --max-offset 0.05";
    Run sent = Run.of(MESSAGE, "transmit --messages - --out -" + options);
    assertThat(sent.err()).isEmpty();
    FloatBuffer x = ByteBuffer.wrap(sent.bytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    ByteBuffer y = ByteBuffer.allocate(2 * sent.bytes().length).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    for (int i = 0; i < 64; i++) {
      int block = i / 8;
      for (double deviation : new double[] {0.1, 3}) {
        double angle = deviation + 2 * Math.PI * 0.04 * block;
        double re = x.get(2 * i) * Math.cos(angle) - x.get(2 * i + 1) * Math.sin(angle);
        double im = x.get(2 * i) * Math.sin(angle) + x.get(2 * i + 1) * Math.cos(angle);
        y.putFloat((float) (re + deviation * random.nextGaussian()));
        y.putFloat((float) (im + deviation * random.nextGaussian()));
      }
    }
    for (String noise : List.of("", " --noise 0.02 --antenna-noise 0,29.5")) {
      Run run = Run.of(y.array(), "receive - --format cf32 --antennas 2" + options + noise);
      assertThat(run.field("message")).containsExactly(MESSAGE);
      assertThat(run.field("accepted")).containsExactly("true");
      assertThat(run.json().get(0).get("gain")).hasSize(2 * 8);
    }
  }

  @Test
  void awgnWithAnOffsetIsSentAndReceivedAsPhase() {
    String options = CODE + "--channel awgn --max-offset 0.01";
    Run sent = Run.of(MESSAGE, "transmit --messages - --out -" + options);
    Run run = Run.of(sent.bytes(), "receive - --format cf32" + options);
    assertThat(run.field("message")).containsExactly(MESSAGE);
    assertThat(run.err()).contains("received as phase");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--channel tdl-c:100 --doppler 0.01 | 0 | no effect on 1 block; give --blocks",
        "--channel multipath:3 --max-offset 0.01 | 0 | no effect on 1 block; give --blocks",
        "--channel tdl-c:100 --blocks 2 --max-offset 0.01 | 0 | give --doppler, even of 0",
        "--antennas 2 --antenna-noise 0,3 | 0 | without --noise it is not used",
        "--antennas 2 --antenna-noise 3 | 2 | one value in dB for each antenna",
        "--antennas 2 --antenna-noise 0,x | 2 | antenna-noise is 'x'",
        "--channel doppler:0.01 --doppler 0.01 | 2 | leave out --doppler",
        "--doppler 70 | 2 | the shift in Hz over the rate",
        "--channel doppler:0.01 --doppler 0.01 --samples-per-symbol 4 | 2 | leave out --doppler",
        "--antenna-noise 0 --samples-per-symbol 4 | 2 | does not apply to bursts",
        "--channel tdl-c:100 --blocks 8 | 2 | Doppler",
        "--channel rayleigh --blocks 14 --doppler 0.01 | 2 | pilot in each",
        "--channel tdl-c:100 --blocks 15 --doppler 0 | 2 | 1 to 14"
      })
  void anOptionThatCannotHelpIsToldOf(String options, int exit, String advice) {
    Run run = Run.of(new byte[2048], "receive - --format cf32" + CODE + options);
    assertThat(run.err()).contains(advice);
    assertThat(run.exit()).isEqualTo(exit);
  }

  @Test
  void aSimulationTellsOfDopplerThatItDoesNotDrawAsAssumed() throws IOException {
    Path gains = Files.writeString(folder.resolve("h.csv"), "1,0\n0,1\n");
    String command = "simulate --receivers pilot-free --ebn0 9 --frames 1 --doppler 0.001" + CODE;
    assertThat(
            Run.of(
                    "",
                    command + "--channel replay-blocks:" + gains + " --out {}",
                    folder.resolve("a"))
                .err())
        .contains("leaves a file's gains as they are");
    assertThat(
            Run.of(
                    "",
                    command + "--channel tdl-c:30 --assume rayleigh --out {}",
                    folder.resolve("b"))
                .err())
        .contains("cycles a block and not a symbol");
  }

  @Test
  void blocksThatShareAPhaseHaveNoAmbiguitiesOfTheirOwn() {
    String info = "info --code dynamic-rm:32,26 --channel tdl-c:100 --blocks ";
    assertThat(Run.of("", info + "14,2").out()).contains("[90, 0]");
    assertThat(Run.of("", info + "14,2 --doppler 0").out())
        .isEqualTo(Run.of("", info + "1").out())
        .doesNotContain("[90, 0]");
    assertThat(Run.of("", info + "8").out())
        .contains("cannot be received without pilots; use up to 4");
  }

  @Test
  void aRunWithNoDopplerIsNotCarriedOnWithADopplerOfZero() {
    String command =
        "simulate --channel tdl-c:30 --blocks 2 --receivers perfect-csi --ebn0 9 --frames 1 --out {}";
    assertThat(Run.of("", command + CODE.stripTrailing(), folder).exit()).isZero();
    assertThat(Run.of("", command + CODE + "--doppler 0", folder).err())
        .contains("doppler is '' there, not '0'");
  }
}
