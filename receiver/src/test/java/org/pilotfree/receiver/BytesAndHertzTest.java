package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pilotfree.channel.Pulse;

class BytesAndHertzTest {
  @Test
  void packedBytesAreTheMessageAsABigEndianNumber() {
    Random random = new Random(1);
    for (int length = 1; length < 70; length++) {
      BigInteger number = new BigInteger(length, random);
      byte[] bits = new byte[length];
      for (int i = 0; i < length; i++) {
        bits[i] = (byte) (number.testBit(length - 1 - i) ? 1 : 0);
      }
      byte[] bytes = Packing.pack(bits);
      assertThat(bytes).hasSize((length + 7) / 8);
      assertThat(new BigInteger(1, bytes)).isEqualTo(number);
      assertThat(Packing.unpack(bytes, length)).isEqualTo(bits);
    }
  }

  @Test
  void bytesGoThroughAFrameOrAreRefused() {
    Transmitter transmitter = new Transmitter(Bench.STANDARD);
    byte[] bytes = {0x7F, -1, 0, 1, -128, 5, 6, 7};
    assertThat(Bench.STANDARD.messageBytes()).isEqualTo(8);
    Receiver receiver = Receiver.builder(Bench.STANDARD).build();
    assertThat(receiver.receive(transmitter.transmitBytes(bytes), 0.01).bytes()).isEqualTo(bytes);
    bytes[0] = -128;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transmitter.transmitBytes(bytes))
        .withMessageContainingAll("0 to 127", "K = 65");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transmitter.transmitBytes(new byte[7]))
        .withMessageContaining("takes 8");
  }

  /** 8000 samples and 1000 symbols a second, 1500 Hz above the centre, and up to 20 Hz off. */
  @Test
  void hertzAndSecondsAgreeWithCyclesAndSamples() {
    Pulse pulse = Pulse.rootRaisedCosine(0.35, 8);
    Capture capture = new Capture(Bench.STANDARD, pulse, 1, 1000, 1);
    capture.frequency = 0.1875;
    capture.maxOffset = 0.02;
    List<Burst> inCycles = capture.train(4, 20).noise(0, 0).receive();
    var builder = BurstReceiver.builder(Bench.STANDARD).frequencyHz(1500).maxOffsetHz(20);
    assertThatIllegalStateException()
        .isThrownBy(builder::build)
        .withMessageContaining("sampleRate");
    List<Burst> bursts = capture.receive(builder.pulse(pulse).sampleRate(8000).build());
    assertThat(capture.matches(bursts)).isEqualTo(capture.all());
    for (int i = 0; i < 4; i++) {
      Capture.Sent sent = capture.sent.get(i);
      assertThat(bursts.get(i).start()).isEqualTo(inCycles.get(i).start());
      assertThat(bursts.get(i).startSeconds()).isCloseTo(sent.start() / 8000, within(1e-4));
      assertThat(bursts.get(i).frequencyHz()).isCloseTo(1500 + 1000 * sent.offset(), within(0.5));
    }
    assertThatIllegalStateException().isThrownBy(inCycles.get(0)::frequencyHz);
    assertThatIllegalArgumentException()
        .isThrownBy(builder.dopplerHz(200)::build)
        .withMessageContaining("0 to 125");
  }
}
