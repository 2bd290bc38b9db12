package org.pilotfree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --network}, a repeated {@code --code}, and hexadecimal in the output. */
class NetworkOptionsTest {
  private static final String SMALL = "dynamic-polar:128,33";
  private static final String LARGE = "dynamic-polar:128,64";
  private static final String BURSTS = " --samples-per-symbol 4";
  private static final String BOTH = "receive - --code " + SMALL + " --code " + LARGE;

  @TempDir Path folder;

  private static byte[] transmit(String message, String options) {
    return Run.of(message, "transmit --messages - --out - --code " + options).bytes();
  }

  @Test
  void oneReceiverSaysWhichSizeCame() {
    ByteArrayOutputStream air = new ByteArrayOutputStream();
    air.writeBytes(transmit("0x00c0ffee", SMALL + " --network farm" + BURSTS));
    air.writeBytes(transmit("0x7123456789abcdef", LARGE + " --network farm" + BURSTS));
    Run run = Run.of(air.toByteArray(), BOTH + " --network farm --rejected" + BURSTS);
    assertThat(run.field("hex")).containsExactly("0x00c0ffee", "0x7123456789abcdef");
    assertThat(run.field("code")).containsExactly(SMALL, LARGE);
    assertThat(run.err()).contains("2 bursts").doesNotContain("decoded", "lost");
    assertThat(Run.of(air.toByteArray(), BOTH + BURSTS).err()).contains("--network ID");
    assertThat(Run.of(air.toByteArray(), BOTH + " --network farm").err()).contains("for bursts");
  }

  @Test
  void framesHaveANetworkToo() {
    byte[] frame = transmit("0x00c0ffee", SMALL + " --network farm");
    String receive = "receive - --noise 0.1 --code " + SMALL + " --network ";
    assertThat(Run.of(frame, receive + "farm").field("hex")).containsExactly("0x00c0ffee");
    Run other = Run.of(frame, receive + "mill");
    assertThat(other.field("hex")).isNotEmpty().doesNotContain("0x00c0ffee");
  }

  @Test
  void decodePrintsTheHexThatEncodeReads() {
    String word = Run.of("0x5a7", "encode - --code polar:32,11").out();
    String llrs = word.strip().replace("1", "-4 ").replace("0", "4 ");
    Run run = Run.of(llrs, "decode - --candidates --code polar:32,11");
    assertThat(run.field("hex")).containsExactly("0x05a7");
    assertThat(run.json().get(0).at("/candidates/0/hex").asText()).isEqualTo("0x05a7");
  }

  @Tag("full")
  @Test
  void aRunCarriesOnOnlyInItsOwnNetwork() throws IOException {
    Path file = folder.resolve("run.toml");
    String experiment =
        "code='polar:32,16'\nchannel='phase'\nreceivers='pilot-free'\nebn0='20'\nframes=20\nnetwork=";
    Files.writeString(file, experiment + "'<b>farm'");
    Path out = folder.resolve("out");
    assertThat(Run.of("", "simulate {} --out {}", file, out).exit()).isZero();
    assertThat(Files.readString(out.resolve("report.html"))).contains("&lt;b&gt;farm");
    assertThat(Run.of("", "simulate {} --out {} --network mill", file, out).err())
        .contains("network is '<b>farm' there, not 'mill'");
    Files.writeString(file, experiment + "0x12");
    assertThat(Run.of("", "simulate {} --out {}", file, out).err()).contains("in quotes");
  }
}
