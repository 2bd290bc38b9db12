package org.pilotfree.simulation.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

class FrameLayoutTest {
  /**
   * The signs of I and Q on each resource element, for the message 100100…, as the PDCCH and PUCCH
   * of hahaliu2001/python_5gtoolbox at 2f927c0 give them.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nr-downlink:40,216,0x4601|pdcch:2,2|1007|a8d5d03c4ae92afae4d0cdee2812e22cacef5d70f989ec5287f7a287e276d7f7aabd88b5
          nr-downlink:40,216,0x4601|pdcch:2|1007|a8d5d03c4ae92afae4d0cdee2812e22cacef4d50e9a9dc4287c7a287c256e7d79aada885
          nr-uplink:40,128|pucch2:4,2|500|1958c95f386bd50c9a750720e4a82d597b9f5b1532c0eec8
          """)
  void aGridWithItsDmrsIsThatOfAnotherTool(String code, String grid, int id, String signs) {
    FrameFormat format =
        format(
            "pilots-lmmse:dmrs",
            "code " + code + " grid " + grid + " scrambling id=" + id + ",rnti=0x4601");
    byte[] message = new byte[40];
    for (int i = 0; i < message.length; i += 3) {
      message[i] = 1;
    }
    float[] symbols = new Transmitter(format).transmit(message);
    byte[] packed = new byte[symbols.length / 8];
    for (int i = 0; i < symbols.length; i++) {
      packed[i / 8] |= (byte) (symbols[i] < 0 ? 0x80 >> i % 8 : 0);
    }
    assertThat(HexFormat.of().formatHex(packed)).isEqualTo(signs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pilots:8|code dynamic-rm:128,64|64|63
          pilots-matched:3|code dynamic-polar:120,60 blocks 4|60|59
          perfect-csi-unpinned|code pac:128,64|64|63
          pilots-joint:4|code polar:128,38 crc crc6|64|32
          pilots-refined:12|code dynamic-polar:256,75 modulation 16qam channel tdl-c:300|64|74
          pilots-refined:6|code nr-uplink:48,128|64|48
          preamble:12|code dynamic-rm:128,64 samples-per-symbol 4|64|63
          pilots-joint:dmrs|code nr-downlink:40,216 grid pdcch:2,2|144|40
          pilots-joint:dmrs|code dynamic-polar:128,41 grid pucch2:4,2|96|40
          """)
  void anEqualFootprintHasThePilotFreeSymbolsAndMessageBits(
      String receiver, String options, int symbols, int bits) {
    for (String name : new String[] {receiver, "pilot-free"}) {
      FrameFormat format = format(name, options + " footprint equal");
      assertThat(format.symbols()).as(name).isEqualTo(symbols);
      assertThat(format.messageLength()).as(name).isEqualTo(bits);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pilots:48|code dynamic-rm:128,64 footprint equal|no room for the message
          pilots:4|code nr-pbch:1 footprint equal|fixed length
          pilots:4|code nr-uplink:40,128 grid pucch2:4,2|pilots:dmrs
          pilots:dmrs|code nr-uplink:40,128|give --grid
          pilot-free|code nr-uplink:40,128 grid pdcch:2|room for 216 bits
          pilot-free|code nr-uplink:40,324 grid pdcch:3|1, 2, 4, 8 or 16
          """)
  void aFrameThatCannotBeLaidOutIsRefused(String receiver, String options, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format(receiver, options))
        .withMessageContaining(advice);
  }

  private static FrameFormat format(String receiver, String options) {
    String[] words = ("channel rayleigh " + options).split(" ");
    Settings settings = Settings.defaults();
    for (int i = 0; i < words.length; i += 2) {
      settings = settings.with(SettingKey.named(words[i]), words[i + 1]);
    }
    return Point.first(settings).with(receiver).spec().format();
  }
}
