package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Noise;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;

/** The demo's opening: a text is sent as bursts, buried in noise, and found again. */
final class DemoBursts {
  private static final String TEXT =
      "No pilots and no preamble: the code itself finds each of these bursts.";
  private static final double EBN0_DB = 5;
  private static final int LETTERS = 7;

  private final FrameFormat format =
      FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
  private final Pulse pulse = Pulse.rootRaisedCosine(0.35, 4);
  private final SplitMix64 random = new SplitMix64(1L);
  private final float[] capture = new float[2 * 13_000];
  private final List<Burst> bursts = new ArrayList<>();

  /** Sends and receives the text, and returns what to tell of it. */
  String run() {
    send();
    BurstReceiver receiver = BurstReceiver.builder(format).pulse(pulse).maxOffset(0.01).build();
    receiver.accept(capture, bursts::add);
    receiver.finish(bursts::add);
    StringBuilder table =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                """
        A text as bursts of dynamic-rm:128,64 at Eb/N0 = %.0f dB, 4 samples a symbol.
        Their times, gains and carrier offsets are unknown, as is the noise power:
             start    offset  SNR, dB  error probability  text
        """,
                EBN0_DB));
    StringBuilder text = new StringBuilder();
    for (Burst burst : bursts) {
      Reception reception = burst.reception();
      String letters = letters(reception.message());
      table.append(
          String.format(
              Locale.ROOT,
              "  %8.2f  %+8.4f  %7.1f  %17.1e  %s\n",
              burst.start(),
              reception.offset().orElseThrow(),
              burst.snrDb(),
              reception.errorProbability(),
              letters));
      text.append(letters);
    }
    return table + "  " + text + "\n\n";
  }

  /** Writes the capture, and its picture. */
  void save(Path folder) throws IOException {
    try (SampleWriter writer = SampleWriter.create(folder.resolve("capture.cf32"))) {
      writer.write(capture);
      writer.finish();
    }
    PowerPicture picture =
        new PowerPicture(
            folder.resolve("capture.png"),
            new Band(pulse, Double.NaN, 0, 0, false),
            format.symbols(),
            1,
            0);
    picture.add(capture, capture.length / 2);
    bursts.forEach(picture::mark);
    picture.save();
  }

  private void send() {
    Transmitter transmitter = new Transmitter(format);
    ChannelState channel = new ChannelState(Blocks.equal(1), format.symbols());
    Fading fading = Fadings.withOffset(Fadings.phase(), 0.01);
    for (int part = 0; part * LETTERS < TEXT.length(); part++) {
      byte[] message = new byte[format.messageLength()];
      for (int i = 0; i < 8 * LETTERS; i++) {
        message[i] = (byte) (TEXT.charAt(part * LETTERS + i / 8) >> (7 - i % 8) & 1);
      }
      float[] symbols = transmitter.transmit(message);
      fading.draw(part, random, channel);
      new Noise(random).transmit(symbols, channel, 0, symbols);
      pulse.add(symbols, 600 + 1200 * part + 600 * random.nextDouble(), capture);
    }
    NoiseSource.impulsive(0, 1)
        .add(random, Noise.power(EBN0_DB, format.symbols(), format.messageLength()), 1, capture);
  }

  private static String letters(byte[] message) {
    char[] letters = new char[LETTERS];
    for (int i = 0; i < 8 * LETTERS; i++) {
      letters[i / 8] = (char) (letters[i / 8] << 1 | message[i]);
    }
    return new String(letters);
  }
}
