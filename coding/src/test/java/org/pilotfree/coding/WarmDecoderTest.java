package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the JIT compiler makes of a decoder depends on those that ran before it, so each order of
 * decoders gets a JVM of its own, which runs {@link WarmDecoders}.
 */
@Timeout(600)
@Execution(ExecutionMode.CONCURRENT)
class WarmDecoderTest {
  private static final List<String> DECODERS =
      List.of("4", "8", "16", "32", "64", "128", "256", "batch1", "batch2", "batch4");

  /** JDK 17 miscompiles the first two if vectors are shifted by a variable count. */
  @ParameterizedTest
  @CsvSource({"UseAVX=2, 16 32", "UseAVX=3, 32 64", "UseAVX=3, 8 batch1"})
  @Tag("full")
  void compiledDecodersAgreeWithTheReference(String flag, String decoders) throws Exception {
    assertAgrees(flag, decoders);
  }

  static Stream<Arguments> everyOrder() {
    List<String> orders = new ArrayList<>(List.of(String.join(" ", DECODERS)));
    for (String first : DECODERS) {
      DECODERS.stream().filter(d -> !d.equals(first)).forEach(d -> orders.add(first + " " + d));
    }
    return Stream.of("MaxVectorSize=16", "UseAVX=2", "UseAVX=3")
        .flatMap(flag -> orders.stream().map(order -> Arguments.of(flag, order)));
  }

  @ParameterizedTest
  @MethodSource("everyOrder")
  @Tag("long")
  void theyDoInEveryOrderAndAtEveryWidth(String flag, String decoders) throws Exception {
    assertAgrees(flag, decoders);
  }

  /** A flag asks for 128-bit vectors, AVX2 or AVX-512. A processor without uses the best it has. */
  private static void assertAgrees(String flag, String decoders)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (ListDecoder.vectorBits() > 0) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    // Waiting for each compilation makes it certain, and the same on every run.
    command.addAll(List.of("-Xbatch", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:" + flag));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(WarmDecoders.class.getName());
    command.addAll(List.of(decoders.split(" ")));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(out).isZero();
    assertThat(out).contains("0 frames differ").doesNotContain("self-check");
  }
}
