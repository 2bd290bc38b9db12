package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.receiver.CoherentReceiver;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * Receives a generator's samples, together with earlier copies. Only perfect CSI sees the channel.
 */
abstract class CopyReceiver {
  final FrameGenerator generator;
  private final List<float[]> copies;

  private CopyReceiver(FrameGenerator generator, int most) {
    this.generator = generator;
    copies = Stream.generate(generator.samples::clone).limit(most).toList();
  }

  /** Refuses a receiver that cannot combine so many copies. */
  static CopyReceiver of(
      Point point, ReceiverSpec spec, FrameFormat format, FrameGenerator generator, int most) {
    if (most * generator.channel.antennas() > ChannelState.MAX_ANTENNAS) {
      throw new IllegalArgumentException(
          "Combined transmissions times antennas may be up to "
              + ChannelState.MAX_ANTENNAS
              + "; use fewer, or give --combining off");
    }
    if (spec.role() == Receivers.Role.COHERENT) {
      return new Told(point, spec, format, generator, most);
    }
    boolean noiseKnown = point.value(SettingKey.NOISE).equals("known");
    CopyReceiver receiver =
        new Blind(
            (noiseKnown ? spec.builderWithNoise(format) : spec.builder(format)).build(),
            noiseKnown,
            generator,
            most);
    try {
      if (most > 1) {
        // Its samples are still zeros, so this builds the receiver of copies and decodes nothing.
        receiver.receive(most - 1);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          e.getMessage()
              + ". Copies count as antennas; to receive each alone, give --combining off",
          e);
    }
    return receiver;
  }

  /** Receives the generator's present samples, after so many copies that this was given before. */
  final Reception receive(int earlier) {
    System.arraycopy(generator.samples, 0, copies.get(earlier), 0, generator.samples.length);
    return receive(copies.subList(0, earlier + 1));
  }

  abstract Reception receive(List<float[]> frames);

  abstract int maxLists();

  /** The estimate of the last reception, one copy after another. */
  abstract double[] lastResponse();

  private static final class Blind extends CopyReceiver {
    private final Receiver receiver;
    private final boolean noiseKnown;

    Blind(Receiver receiver, boolean noiseKnown, FrameGenerator generator, int most) {
      super(generator, most);
      this.receiver = receiver;
      this.noiseKnown = noiseKnown;
    }

    @Override
    Reception receive(List<float[]> frames) {
      return noiseKnown ? receiver.combine(frames, generator.toldNoise) : receiver.combine(frames);
    }

    @Override
    int maxLists() {
      return receiver.maxLists();
    }

    @Override
    double[] lastResponse() {
      return receiver.lastResponse();
    }
  }

  /** Perfect CSI, with a receiver and a channel for each count of copies. */
  private static final class Told extends CopyReceiver {
    private final List<CoherentReceiver> receivers = new ArrayList<>();
    private final List<ChannelState> channels = new ArrayList<>();
    private final List<float[]> joined = new ArrayList<>();

    Told(Point point, ReceiverSpec spec, FrameFormat format, FrameGenerator generator, int most) {
      super(generator, most);
      int antennas = generator.channel.antennas();
      for (int count = 1; count <= most; count++) {
        Receiver.Builder builder = spec.builder(format).antennas(count * antennas);
        double[] ratios = new double[count * antennas];
        point
            .link()
            .antennaNoise()
            .ifPresent(
                own -> {
                  Arrays.setAll(ratios, a -> own[a % antennas]);
                  builder.antennaNoise(ratios);
                });
        receivers.add(builder.buildCoherent());
        channels.add(new ChannelState(spec.blocks(format), format.symbols(), count * antennas));
        joined.add(new float[count * generator.samples.length]);
      }
    }

    @Override
    Reception receive(List<float[]> frames) {
      int last = frames.size() - 1;
      ChannelState own = generator.channel;
      for (ChannelState all : channels.subList(last, channels.size())) {
        System.arraycopy(
            own.response(), 0, all.response(), last * own.response().length, own.response().length);
        System.arraycopy(
            own.gains(), 0, all.gains(), last * own.gains().length, own.gains().length);
        all.setOffset(own.offset());
      }
      float[] samples = joined.get(last);
      int instant = 2 * own.antennas();
      for (int at = 0; at < samples.length; at += instant) {
        int place = at / instant;
        System.arraycopy(
            frames.get(place % frames.size()),
            place / frames.size() * instant,
            samples,
            at,
            instant);
      }
      return receivers.get(last).receive(samples, channels.get(last), generator.toldNoise);
    }

    @Override
    int maxLists() {
      return 1;
    }

    @Override
    double[] lastResponse() {
      return generator.channel.response();
    }
  }
}
