package org.pilotfree.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NrCodesTest {
  @Test
  void outsideVectorsEncodeExactlyAndDecodeBack() throws IOException {
    List<String[]> rows = Frames.sharedTable("nr/vectors.tsv");
    assertThat(rows).hasSizeGreaterThan(400);
    for (String[] row : rows) {
      int a = Integer.parseInt(row[1]);
      int e = Integer.parseInt(row[2]);
      PolarCode code =
          switch (row[0]) {
            case "uci" -> NrCodes.uplink(a, e);
            case "dci" -> NrCodes.downlink(a, e, Integer.parseInt(row[3]));
            default -> NrCodes.broadcast(0, 0);
          };
      byte[] expected = Frames.bits(row[6]);
      if (row[0].equals("bch")) {
        expected = xor(expected, code.encode(new byte[a]));
      }
      assertRoundTrip(code, Frames.bits(row[5]), expected);
    }
  }

  @Test
  void broadcastIsScrambledAsInRealRecordings() throws IOException {
    for (String[] row : Frames.sharedTable("recordings/truth.tsv")) {
      PolarCode code = NrCodes.broadcast(Integer.parseInt(row[1]), Integer.parseInt(row[2]));
      assertRoundTrip(code, Frames.bits(row[3]), xor(Frames.bits(row[4]), Frames.bits(row[5])));
    }
  }

  /** These need no outside data. The next test ties them to the sizes that outside data checks. */
  @Test
  void keptCodewordsEncodeExactlyAndDecodeBack() throws IOException {
    assertThat(kept()).hasSizeGreaterThan(60);
    for (String[] row : kept()) {
      int[] sizes = Stream.of(row[1].split(" ")).mapToInt(Integer::parseInt).toArray();
      PolarCode code =
          switch (row[0]) {
            case "uplink" -> NrCodes.uplink(sizes[0], sizes[1]);
            case "downlink" -> NrCodes.downlink(sizes[0], sizes[1], sizes[2]);
            default -> NrCodes.broadcast(sizes[0], sizes[1]);
          };
      String bits = new BigInteger(row[2], 16).setBit(code.length()).toString(2).substring(1);
      byte[] message = Frames.randomBits(new Random(code.length()), code.messageLength());
      assertRoundTrip(code, message, Frames.bits(bits));
    }
  }

  @Test
  void outsideDataHasEverySizeThatIsKept() throws IOException {
    Set<String> vouched = new HashSet<>();
    Map<String, String> chains = Map.of("uci", "uplink", "dci", "downlink");
    for (String[] row : Frames.sharedTable("nr/vectors.tsv")) {
      vouched.add(chains.get(row[0]) + " " + row[1] + " " + row[2]);
    }
    for (String[] row : Frames.sharedTable("recordings/truth.tsv")) {
      vouched.add("broadcast " + row[1] + " " + row[2]);
    }
    for (String[] row : kept()) {
      String[] sizes = row[1].split(" ");
      assertThat(vouched).contains(row[0] + " " + sizes[0] + " " + sizes[1]);
    }
  }

  @Test
  void uplinkSendsExactlyTheBitsAskedFor() {
    PolarCode code = NrCodes.uplink(100, 200);
    byte[] message = Frames.randomBits(new Random(1), 100);
    assertThat(code.encode(message)).hasSize(200);
    assertRoundTrip(code, message, code.encode(message));
  }

  @Property(tries = 150, seed = "1")
  void everySizeHasARoundTrip(
      @ForAll @IntRange(min = 12, max = 140) int a, @ForAll @IntRange(max = 700) int extra) {
    byte[] message = Frames.randomBits(new Random(extra), a);
    for (PolarCode code :
        List.of(NrCodes.uplink(a, a + 11 + extra), NrCodes.downlink(a, a + 24 + extra, extra))) {
      assertRoundTrip(code, message, code.encode(message));
    }
  }

  @Test
  void refusesWhatTheChainCannotCarry() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NrCodes.uplink(360, 1088))
        .withMessageContaining("segmentation");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NrCodes.uplink(1013, 1080))
        .withMessageContaining("segmentation");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NrCodes.downlink(40, 50, 0))
        .withMessageContaining("use 64");
  }

  private static List<String[]> kept() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/nr-codewords.tsv")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split("\t"))
        .toList();
  }

  private static void assertRoundTrip(PolarCode code, byte[] message, byte[] word) {
    assertThat(code.encode(message)).as("%s", code).isEqualTo(word);
    Decoding decoding = ListDecoder.tuned(code, 8).decode(Frames.noiseless(word, 12));
    assertThat(decoding.message()).as("%s", code).isEqualTo(message);
    assertThat(decoding.accepted(0.01)).as("%s", code).isTrue();
  }

  private static byte[] xor(byte[] a, byte[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] ^= b[i];
    }
    return a;
  }
}
