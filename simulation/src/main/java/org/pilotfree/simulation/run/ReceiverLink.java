package org.pilotfree.simulation.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pilotfree.receiver.CoherentReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.spec.SettingKey;

/** A link whose receiver takes samples. Only the perfect-CSI receiver is shown the channel. */
final class ReceiverLink extends Link {
  private final Runnable sender;
  private final Supplier<Reception> receiver;

  /** The receiver, if its whole response is to be measured. */
  private final @Nullable Receiver follower;

  private final PointParameters parameters;

  private ReceiverLink(
      FrameGenerator generator,
      Transmitter transmitter,
      Supplier<Reception> receiver,
      @Nullable Receiver follower,
      PointParameters parameters) {
    super(generator);
    sender = () -> transmitter.transmit(generator.message, generator.symbols);
    this.receiver = receiver;
    this.follower = follower;
    this.parameters = parameters;
  }

  static Link of(Point point, ReceiverSpec spec) {
    CodeSpec code = spec.code;
    ChannelSpec channel = spec.channel;
    FrameFormat format = spec.format();
    FrameGenerator generator =
        new FrameGenerator(
            point,
            channel,
            spec.blocks(format),
            format.symbols(),
            format.messageLength(),
            code.messageLength(),
            null);
    boolean coherent = spec.role() == Receivers.Role.COHERENT;
    boolean noiseKnown = coherent || point.value(SettingKey.NOISE).equals("known");
    Receiver.Builder builder = noiseKnown ? spec.builderWithNoise(format) : spec.builder(format);
    Supplier<Reception> reception;
    Receiver follower = null;
    int lists = 1;
    if (coherent) {
      CoherentReceiver told = builder.buildCoherent();
      reception = () -> told.receive(generator.samples, generator.channel, generator.toldNoise);
    } else {
      Receiver receiver = builder.build();
      lists = receiver.maxLists();
      follower = channel.responseVaries() ? receiver : null;
      reception =
          noiseKnown
              ? () -> receiver.receive(generator.samples, generator.toldNoise)
              : () -> receiver.receive(generator.samples);
    }
    double cost = (double) code.length() * spec.listSize().first() * lists;
    return new ReceiverLink(
        generator,
        new Transmitter(format),
        reception,
        follower,
        generator.parameters(format.messageLength(), spec.pilots(), cost));
  }

  @Override
  public PointParameters parameters() {
    return parameters;
  }

  @Override
  void run(long frame, Tally tally) {
    generator.carry(frame, sender);
    Reception reception = receiver.get();
    int bitErrors = FrameGenerator.differences(generator.message, reception.message());
    tally.frame(frame, bitErrors, reception.accepted(), reception.errorProbability());
    tally.cost(reception.lists(), reception.work());
    measure(reception, bitErrors == 0, tally);
    if (follower != null) {
      double[] truth = generator.channel.response();
      double[] response = follower.lastResponse();
      double error = 0;
      for (int i = 0; i < truth.length; i++) {
        error += (response[i] - truth[i]) * (response[i] - truth[i]);
      }
      tally.response(2 * error / truth.length, reception.accepted());
    }
  }
}
