package org.pilotfree.receiver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.CorrelatedPrior;
import org.pilotfree.estimation.MultipathPrior;

/** Copies of one frame, taken for more antennas. Each count gets its receiver when first met. */
final class Copies {
  private record Joint(Receiver receiver, float[] samples) {}

  private final ReceiverSettings one;
  private final Function<ReceiverSettings, Receiver> factory;
  private final Map<Integer, Joint> byCount = new HashMap<>();

  Copies(ReceiverSettings one, Function<ReceiverSettings, Receiver> factory) {
    this.one = one;
    this.factory = factory;
  }

  Receiver receiver(int count) {
    return byCount.computeIfAbsent(count, this::joint).receiver();
  }

  /** The samples of all, with those of one instant together. They hold until the next call. */
  float[] interleave(List<float[]> frames) {
    float[] all = byCount.computeIfAbsent(frames.size(), this::joint).samples();
    int instant = 2 * one.antennas();
    for (int copy = 0; copy < frames.size(); copy++) {
      float[] frame = frames.get(copy);
      if (frame.length * frames.size() != all.length) {
        throw new IllegalArgumentException(
            "Copy "
                + copy
                + " has "
                + frame.length
                + " floats; give a whole frame of "
                + all.length / frames.size());
      }
      for (int at = 0; at < frame.length; at += instant) {
        System.arraycopy(frame, at, all, at * frames.size() + copy * instant, instant);
      }
    }
    return all;
  }

  private Joint joint(int count) {
    int most = ChannelState.MAX_ANTENNAS / one.antennas();
    if (count < 1 || count > most) {
      throw new IllegalArgumentException(
          count
              + " copies cannot be combined; copies times antennas may be up to "
              + ChannelState.MAX_ANTENNAS
              + ", so use 1 to "
              + most);
    }
    if (one.blocks().count() > 1 && one.channel().hasIndependentBlocks() && sharesPhases()) {
      throw new IllegalArgumentException(
          "Copies cannot be combined while each OFDM symbol has a phase of its own; give the channel a Doppler shift, even of 0");
    }
    double[] factors = new double[count * one.antennas()];
    Arrays.setAll(factors, a -> one.antennaFactors()[a % one.antennas()]);
    return new Joint(
        factory.apply(one.withFactors(factors)),
        new float[2 * factors.length * one.format().symbols()]);
  }

  /** Whether antennas share the blocks' phases, which copies do not. */
  private boolean sharesPhases() {
    return one.channel() instanceof MultipathPrior || one.channel() instanceof CorrelatedPrior;
  }
}
