package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Frames through three echoes that the test lays on, so that it needs no recording. */
class MultipathTest {
  private static final double NOISE_POWER = 0.01;

  private final Random random = new Random(1);

  @TempDir Path folder;

  @Test
  void aBroadcastBlockGivesItsMessageAndItsResponse() throws IOException {
    // Every fourth subcarrier has a pilot, and the middle symbol has the synchronisation signal.
    int[] subcarriers =
        IntStream.range(0, 720)
            .filter(i -> i % 4 != 806 % 4 && (i / 240 != 1 || i % 240 < 48 || i % 240 >= 192))
            .toArray();
    assertReceived("nr-pbch:806,2", 32, "multipath", subcarriers, 240, 256);
  }

  @Test
  void soDoesAFrameOnListedSubcarriers() throws IOException {
    int[] subcarriers = IntStream.range(0, 128).map(i -> i + i / 64 * 36).toArray();
    assertReceived(
        "dynamic-polar:256,64",
        63,
        "multipath:7,64 --blocks 2 --subcarriers 0:63,0:63",
        subcarriers,
        100,
        64);
  }

  /** A symbol's place is its subcarrier, plus the pitch for each block before its own. */
  private void assertReceived(
      String code, int bits, String channel, int[] places, int pitch, int fft) throws IOException {
    String message =
        random.ints(bits, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining());
    ByteBuffer frame =
        ByteBuffer.wrap(Run.of(message, "transmit --messages - --out - --code " + code).bytes())
            .order(ByteOrder.LITTLE_ENDIAN);
    Complex[] response = new Complex[places.length];
    double power = 0;
    for (int i = 0; i < places.length; i++) {
      double step = -2 * Math.PI * (places[i] % pitch) / fft;
      response[i] =
          ComplexUtils.polar2Complex(0.4, 1 + 2 * step)
              .add(ComplexUtils.polar2Complex(0.3, 2 - step))
              .add(1)
              .multiply(ComplexUtils.polar2Complex(1, 0.5 + 2 * (places[i] / pitch)));
      power += Math.pow(response[i].abs(), 2) / places.length;
      Complex y =
          response[i].multiply(new Complex(frame.getFloat(8 * i), frame.getFloat(8 * i + 4)));
      frame.putFloat(8 * i, noisy(y.getReal())).putFloat(8 * i + 4, noisy(y.getImaginary()));
    }
    Path file = folder.resolve("h.csv");
    JsonNode result =
        Run.of(
                frame.array(),
                "receive - --response {} --code " + code + " --channel " + channel,
                file)
            .json()
            .get(0);
    assertThat(result.get("message").asText()).isEqualTo(message);
    assertThat(result.get("accepted").asBoolean()).isTrue();
    // A noise power from n samples has a deviation of 4.34/√n dB.
    assertThat(result.get("snr_db").asDouble())
        .isCloseTo(
            10 * Math.log10(power / NOISE_POWER), within(4 * 4.34 / Math.sqrt(places.length)));

    List<String> rows = Files.readAllLines(file);
    assertThat(rows).hasSize(1 + places.length);
    double error = 0;
    for (int i = 0; i < places.length; i++) {
      assertThat(rows.get(1 + i))
          .startsWith("0," + i + "," + places[i] / pitch + "," + places[i] % pitch + ",");
      String[] cells = rows.get(1 + i).split(",");
      Complex gain = new Complex(Double.parseDouble(cells[4]), Double.parseDouble(cells[5]));
      error += Math.pow(gain.subtract(response[i]).abs(), 2);
    }
    // Least squares leaves N0 for each unknown: up to 21 taps, and a phase or two.
    double unknowns = fft == 256 ? 22 : 8;
    assertThat(error / NOISE_POWER).isLessThan(unknowns + 4 * Math.sqrt(unknowns));
    assertThat(folder.resolve("h.png")).isNotEmptyFile();
    assertThat(folder.resolve("h-phase.png")).isNotEmptyFile();
  }

  private float noisy(double value) {
    return (float) (value + Math.sqrt(NOISE_POWER / 2) * random.nextGaussian());
  }
}
