package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.ChannelState;

/** One way to propose channels from a frame's samples, with no code. */
public interface Acquisition {
  /** The first step, which is enough for most frames. */
  int QUICK = 0;

  /** The step whose modes replace those. Each later one adds modes that were missed. */
  int FURTHER = 1;

  /** Takes one step on the present frame, and returns whether it had anything to try there. */
  boolean acquire(int step, ModeList modes);

  /** A cell's share of a mode, which has the number that this gave it. */
  default double share(int number, int cell) {
    return cell == 0 ? 1 : 0;
  }

  /** Writes the channel at a cell of such a mode, under one of the frame's rotations. */
  void probe(int number, int cell, int rotation, ChannelState out);
}
