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

  /** JDK 17 miscompiled the first two when vectors were shifted by a variable count. */
  @ParameterizedTest
  @CsvSource({"256, 16 32", "512, 64 128", "512, batch1 8 batch4", "128, 8 16"})
  void compiledDecodersAgreeWithTheReference(int vectorBits, String decoders) throws Exception {
    assertAgrees(vectorBits, decoders);
  }

  static Stream<Arguments> everyOrder() {
    List<String> orders = new ArrayList<>(List.of(String.join(" ", DECODERS)));
    for (String first : DECODERS) {
      DECODERS.stream().filter(d -> !d.equals(first)).forEach(d -> orders.add(first + " " + d));
    }
    return Stream.of(128, 256, 512)
        .filter(bits -> bits <= Math.max(128, ListDecoder.vectorBits()))
        .flatMap(bits -> orders.stream().map(order -> Arguments.of(bits, order)));
  }

  @ParameterizedTest
  @MethodSource("everyOrder")
  @Tag("long")
  void theyDoInEveryOrderAndAtEveryWidth(int vectorBits, String decoders) throws Exception {
    assertAgrees(vectorBits, decoders);
  }

  /** The vectors are of the given width, or the processor's widest if that is less. */
  private static void assertAgrees(int vectorBits, String decoders)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (ListDecoder.vectorBits() > 0) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    // Waiting for each compilation makes it certain, and the same on every run.
    command.addAll(List.of("-Xbatch", "-XX:MaxVectorSize=" + vectorBits / Byte.SIZE));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(WarmDecoders.class.getName());
    command.addAll(List.of(decoders.split(" ")));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(out).isZero();
    assertThat(out).contains("0 frames differ").doesNotContain("self-check");
  }
}
