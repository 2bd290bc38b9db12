package org.pilotfree.estimation.prior;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.numerics.Samples;

/**
 * The rotations that the samples cannot show: each of the alphabet's, for each group of symbols
 * that has no pilot. Where the whole frame's sign is unknown, one of each opposite pair is left
 * out. Immutable.
 */
public final class Rotations {
  /** Whether −h is as likely as h. */
  public final boolean signUnknown;

  public final int count;

  /** The log of their number, with the opposite ones. */
  public final double logAll;

  private final int symmetry;

  /** For each group, the step in the rotations' numbers that rotates it; or 0 if it has a pilot. */
  private final int[] strides;

  /** The pilots are a frame's symbols, with 0 for the data. */
  public Rotations(Alphabet alphabet, int[] groups, double[] pilots) {
    symmetry = alphabet.symmetry();
    strides = new int[groups.length - 1];
    int all = 1;
    int free = 0;
    for (int g = 0; g < strides.length; g++) {
      if (Samples.energy(pilots, groups[g], groups[g + 1]) == 0) {
        strides[g] = all;
        all = Math.min(all, 1 << 16) * symmetry;
        free++;
      }
    }
    if (free > Blocks.MAX_COUNT || all > 1 << 12) {
      throw new IllegalArgumentException(
          free
              + " blocks have a gain or a phase of their own and no pilot, and the code cannot"
              + " choose among so many rotations; use "
              + Math.min(
                  Blocks.MAX_COUNT, 12 / Math.max(1, Integer.numberOfTrailingZeros(symmetry)))
              + " or fewer, or put a pilot in each, or for OFDM symbols of one channel give its"
              + " Doppler shift, even if that is 0");
    }
    signUnknown = free == strides.length && symmetry % 2 == 0;
    count = signUnknown ? all / 2 : all;
    logAll = Math.log(all);
  }

  /** Whether a group has no pilot. */
  public boolean isFree(int group) {
    return strides[group] > 0;
  }

  /** The angle by which one of them rotates a group. */
  public double angle(int rotation, int group) {
    return isFree(group) ? 2 * Math.PI * (rotation / strides[group] % symmetry) / symmetry : 0;
  }
}
