package org.pilotfree.estimation.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pilotfree.channel.Constellation;

/**
 * The first harmonic of a sample's log evidence in its phase: g in g0 + g·cos M(∠y − φ), for a
 * constellation with M rotations. It is tabulated against the sample's size.
 */
final class Harmonic {
  private static final int STEPS = 256;
  private static final int ANGLES = 32;

  /** 16-QAM's table is for this SNR. That finds its peaks at any other, but not their masses. */
  private static final double QAM_SNR = 16;

  private static final Map<Constellation, Harmonic> TABLES = new ConcurrentHashMap<>();

  private final boolean constantEnergy;
  private final double[] table = new double[STEPS + 1];
  private final double stepsPerUnit;

  private Harmonic(Constellation constellation) {
    constantEnergy = constellation != Constellation.QAM16;
    stepsPerUnit = STEPS / (constantEnergy ? 16.0 : 2.0);
    Evidence evidence = new Evidence(constellation);
    for (int step = 0; step <= STEPS; step++) {
      SampleRun y = new SampleRun(0, 1).load(new double[] {step / stepsPerUnit, 0});
      for (int k = 0; k < ANGLES; k++) {
        double angle = Math.PI * (k + 0.5) / ANGLES;
        table[step] +=
            2.0
                / ANGLES
                * Math.cos(angle)
                * evidence.at(
                    y, 1, angle / constellation.symmetry(), constantEnergy ? 1 : 1 / QAM_SNR);
      }
    }
  }

  static Harmonic of(Constellation constellation) {
    return TABLES.computeIfAbsent(constellation, Harmonic::new);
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
