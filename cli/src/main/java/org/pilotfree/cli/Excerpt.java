package org.pilotfree.cli;

import java.util.Arrays;

/**
 * A copy of part of a stream, around its loudest stretch of a burst's length.
 *
 * @param samples finite, with the antennas' for one instant together
 * @param first the number of its first instant in the stream
 * @param middle the stretch's middle, in instants from that
 * @param frequency roughly the stretch's, in cycles a sample of the stream as it is stored
 * @param loud whether the stretch stands higher over its band's floor than noise would
 */
@SuppressWarnings("ArrayRecordComponent")
record Excerpt(
    float[] samples, int antennas, long first, int middle, double frequency, boolean loud) {
  /** The same with a copy of the first floats. */
  Excerpt copy(int floats) {
    return new Excerpt(Arrays.copyOf(samples, floats), antennas, first, middle, frequency, loud);
  }

  /** The samples with any DC term taken out. */
  float[] withoutMean() {
    double[] means = new double[2 * antennas];
    for (int i = 0; i < samples.length; i++) {
      means[i % means.length] += (double) samples[i] / instants();
    }
    float[] centred = samples.clone();
    for (int i = 0; i < centred.length; i++) {
      centred[i] -= (float) means[i % means.length];
    }
    return centred;
  }

  int instants() {
    return samples.length / (2 * antennas);
  }
}
