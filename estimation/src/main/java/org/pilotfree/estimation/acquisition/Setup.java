package org.pilotfree.estimation.acquisition;

import java.util.stream.IntStream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Rotations;

/**
 * What every acquisition of one receiver is given.
 *
 * @param groups the boundaries of the runs of symbols that may rotate on their own
 * @param pilots a frame's symbols, with 0 for the data
 */
public record Setup(
    Alphabet alphabet, Frame frame, int[] groups, double[] pilots, Rotations rotations) {
  public Setup(Alphabet alphabet, Frame frame, int[] groups, double[] pilots) {
    this(alphabet, frame, groups, pilots, new Rotations(alphabet, groups, pilots));
  }

  /** The same for samples that are made from the frame's, at so many antennas. */
  Setup withOwnFrame(int antennas) {
    return new Setup(
        alphabet,
        new Frame(frame.symbols, antennas, Samples.noiseFloor(1)),
        groups,
        pilots,
        rotations);
  }

  /** An empty channel with a block for each group. */
  ChannelState newState() {
    int[] lengths = IntStream.range(1, groups.length).map(g -> groups[g] - groups[g - 1]).toArray();
    return new ChannelState(Blocks.ofLengths(lengths), frame.symbols, frame.antennas);
  }

  public boolean hasPilots() {
    return Samples.power(pilots) > 0;
  }

  /** Copies a channel under one of the rotations. */
  void rotate(ChannelState channel, int rotation, ChannelState out) {
    System.arraycopy(channel.response(), 0, out.response(), 0, out.response().length);
    System.arraycopy(channel.responseVariances(), 0, out.responseVariances(), 0, frame.symbols);
    for (int g = 0; g + 1 < groups.length; g++) {
      double angle = rotations.angle(rotation, g);
      if (angle != 0) {
        rotate(out.response(), g, Math.cos(angle), Math.sin(angle));
      }
    }
    out.averageResponse();
    for (int b = 0; b < out.blocks(); b++) {
      out.variances()[b] = channel.noisePower() / (out.start(b + 1) - out.start(b));
    }
    out.setOffset(channel.offset());
    out.setNoisePower(channel.noisePower());
  }

  /** Rotates one group of a response, at every antenna. */
  void rotate(double[] response, int group, double re, double im) {
    for (int first = 0; 2 * first < response.length; first += frame.symbols) {
      Vectors.multiply(response, first + groups[group], first + groups[group + 1], re, im);
    }
  }
}
