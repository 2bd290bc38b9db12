package org.pilotfree.examples;

import java.nio.FloatBuffer;
import java.util.Locale;
import java.util.Random;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.BurstTransmitter;
import org.pilotfree.receiver.FrameFormat;

/** A modem with no preamble: raw samples go in as the radio gives them, and messages come out. */
public final class StreamingModem {
  private static final int BURSTS = 10;

  /** The floats in one of the radio's buffers, which know nothing of where bursts start. */
  private static final int BUFFER = 1000;

  private StreamingModem() {}

  public static void main(String[] args) {
    var format = FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
    var pulse = Pulse.rootRaisedCosine(0.35, 4);
    var receiver = BurstReceiver.builder(format).pulse(pulse).maxOffset(0.01).build();
    // A live modem would call receiver.warmUp() here, so that its first bursts are not slow.

    float[] air = radio(new BurstTransmitter(format, pulse), format.messageLength());
    for (int at = 0; at < air.length; at += BUFFER) {
      receiver.accept(air, at, Math.min(BUFFER, air.length - at), StreamingModem::deliver);
    }
    receiver.finish(StreamingModem::deliver);
  }

  private static void deliver(Burst burst) {
    byte[] message = burst.reception().message();
    int number = 0;
    for (int i = 0; i < 8; i++) {
      number |= message[i] << i;
    }
    System.out.printf(
        Locale.ROOT,
        "message %d at sample %.1f, %.1f dB, error probability %.0e%n",
        number,
        burst.start(),
        burst.snrDb(),
        burst.reception().errorProbability());
  }

  /**
   * Stands in for the radio: numbered messages at random times, with a carrier offset and noise.
   */
  private static float[] radio(BurstTransmitter transmitter, int messageLength) {
    var random = new Random(1);
    FloatBuffer sent = FloatBuffer.allocate(1 << 16).position(4000);
    for (int number = 0; number < BURSTS; number++) {
      byte[] message = new byte[messageLength];
      for (int i = 0; i < 8; i++) {
        message[i] = (byte) (number >> i & 1);
      }
      sent.put(transmitter.transmit(message, 500 * random.nextDouble()));
    }
    sent.put(transmitter.finish());
    float[] air = new float[sent.position()];
    for (int i = 0; i < air.length; i += 2) {
      double cos = Math.cos(0.004 * i);
      double sin = Math.sin(0.004 * i);
      air[i] = (float) (sent.get(i) * cos - sent.get(i + 1) * sin + 0.35 * random.nextGaussian());
      air[i + 1] =
          (float) (sent.get(i) * sin + sent.get(i + 1) * cos + 0.35 * random.nextGaussian());
    }
    return air;
  }
}
