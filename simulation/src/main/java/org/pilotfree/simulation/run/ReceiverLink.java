package org.pilotfree.simulation.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.Crc;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;

/** A link whose receiver takes samples. A frame is sent until it is accepted, or a limit is met. */
final class ReceiverLink extends Link {
  private final Runnable sender = this::send;
  private final Transmitter transmitter;
  private final CopyReceiver receiver;
  private final @Nullable Crc check;

  /** The message, and then any bits of that CRC. */
  private final byte[] sent;

  private final int transmissions;
  private final boolean combines;
  private final boolean measuresResponse;
  private final PointParameters parameters;

  private ReceiverLink(
      FrameGenerator generator, Point point, ReceiverSpec spec, FrameFormat format) {
    super(generator);
    transmitter = new Transmitter(format);
    transmissions = point.link().transmissions();
    combines = point.link().combines();
    receiver = CopyReceiver.of(point, spec, format, generator, combines ? transmissions : 1);
    check = spec.check().orElse(null);
    sent = new byte[format.messageLength()];
    measuresResponse = spec.channel.responseVaries() && spec.role() != Receivers.Role.COHERENT;
    double cost = (double) spec.code.length() * spec.listSize().first() * receiver.maxLists();
    parameters = generator.parameters(generator.message.length, spec.pilots(), cost);
  }

  static Link of(Point point, ReceiverSpec spec) {
    FrameFormat format = spec.format();
    int messageBits = format.messageLength() - spec.check().map(Crc::length).orElse(0);
    if (messageBits < 1) {
      throw new IllegalArgumentException(
          "The CRC of " + point.receiver() + " leaves no room for a message; use a shorter one");
    }
    FrameGenerator generator =
        new FrameGenerator(
            point,
            spec.channel,
            spec.blocks(format),
            format.symbols(),
            messageBits,
            spec.code.messageLength(),
            null);
    return new ReceiverLink(generator, point, spec, format);
  }

  @Override
  public PointParameters parameters() {
    return parameters;
  }

  @Override
  void run(long frame, Tally tally) {
    generator.carry(frame, sender);
    Reception reception = receive(0, tally);
    int copies = 1;
    for (; copies < transmissions && !accepts(reception); copies++) {
      generator.carryAgain(frame, copies);
      reception = receive(combines ? copies : 0, tally);
    }
    boolean accepted = accepts(reception);
    int bitErrors = FrameGenerator.differences(generator.message, reception.message());
    tally.frame(
        frame, bitErrors, accepted, check == null ? reception.errorProbability() : Double.NaN);
    tally.retransmitted(copies - 1, accepted && bitErrors == 0);
    measure(reception, bitErrors == 0, accepted, tally);
    if (measuresResponse) {
      double[] truth = generator.channel.response();
      double[] response = receiver.lastResponse();
      double error = 0;
      for (int i = 0, at = response.length - truth.length; i < truth.length; i++, at++) {
        error += (response[at] - truth[i]) * (response[at] - truth[i]);
      }
      tally.response(2 * error / truth.length, accepted);
    }
  }

  private Reception receive(int earlierCopies, Tally tally) {
    Reception reception = receiver.receive(earlierCopies);
    tally.cost(reception.lists(), reception.work());
    return reception;
  }

  private void send() {
    int bits = generator.message.length;
    System.arraycopy(generator.message, 0, sent, 0, bits);
    if (check != null) {
      System.arraycopy(check.checkBits(generator.message), 0, sent, bits, check.length());
    }
    transmitter.transmit(sent, generator.symbols);
  }

  /** A search that finds no word gives zeros, which any CRC would pass. */
  private boolean accepts(Reception reception) {
    if (check == null) {
      return reception.accepted();
    }
    byte[] word = reception.message();
    int bits = generator.message.length;
    byte[] expected = check.checkBits(Arrays.copyOf(word, bits));
    boolean found = reception.errorProbability() < 1 || !Arrays.equals(word, new byte[word.length]);
    return found && Arrays.equals(expected, Arrays.copyOfRange(word, bits, word.length));
  }
}
