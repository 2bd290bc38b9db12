package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;

/**
 * The first harmonic of a sample's log evidence in its phase: g in g0 + g·cos M(∠y − φ), for a
 * constellation with M rotations. It is tabulated against the sample's size.
 */
final class Harmonic {
  private static final int STEPS = 256;
  private static final int ANGLES = 32;

  private final boolean constantEnergy;
  private final double[] table = new double[STEPS + 1];
  private final double stepsPerUnit;

  /**
   * Where the points' sizes differ, the table is for one SNR. That finds the peaks at any other,
   * but not their masses.
   */
  Harmonic(Alphabet alphabet) {
    constantEnergy = alphabet.constantEnergy;
    stepsPerUnit =
        STEPS
            / (constantEnergy
                ? 32 / Math.min(2, alphabet.spacing)
                : 1.5 * Math.sqrt(alphabet.peakEnergy));
    Evidence evidence = new Evidence(alphabet);
    for (int step = 0; step <= STEPS; step++) {
      SampleRun y = new SampleRun(0, 1).load(new double[] {step / stepsPerUnit, 0});
      for (int k = 0; k < ANGLES; k++) {
        double angle = Math.PI * (k + 0.5) / ANGLES;
        table[step] +=
            2.0
                / ANGLES
                * Math.cos(angle)
                * evidence.at(
                    y, 1, angle / alphabet.symmetry(), constantEnergy ? 1 : alphabet.spacing / 6.4);
      }
    }
  }

  /** What a sample's size is multiplied by for {@link #at}. */
  double scale(double amplitude, double noisePower) {
    return stepsPerUnit * (constantEnergy ? amplitude / noisePower : 1 / amplitude);
  }

  /** Past the table's end, g goes on in a straight line. */
  double at(double scaledSize) {
    int step = scaledSize < STEPS - 1 ? (int) scaledSize : STEPS - 1;
    return table[step] + (scaledSize - step) * (table[step + 1] - table[step]);
  }
}
