package org.pilotfree.estimation.bound;

import java.util.Arrays;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;

/**
 * Gallager's function E0 of the binary-input AWGN channel at one ρ, in nats. The output is
 * ±amplitude plus noise of variance 1. With u = amplitude·y/(1 + ρ), E0 is amplitude²/2 − log
 * E[cosh(u)^(1+ρ)] over a standard normal y. The terms of that mean are the tilted output, under
 * which a use's information is log(e^±u/cosh u), with the odds e^u to e^−u.
 */
final class Gallager {
  private static final double LEAST_RHO = -0.99;
  private static final double MOST_RHO = 50;

  final double rho;
  final double value;

  /** E0'(ρ), which is the mean information. */
  final double slope;

  /** ω''(ρ): the mean variance of log W(y|x) over the tilted input. */
  final double inputVariance;

  /** The variance of a use's information. */
  final double informationVariance;

  private final Nodes nodes;
  private final double[] masses;
  private final double scale;

  Gallager(double rho, double amplitude) {
    this.rho = rho;
    scale = amplitude / (1 + rho);
    nodes = Nodes.legendre(0, amplitude + 10, 24);
    masses = new double[nodes.points().length];
    double total = 0;
    double first = 0;
    double second = 0;
    double ofInput = 0;
    for (int i = 0; i < masses.length; i++) {
      double y = nodes.points()[i];
      double u = scale * y;
      double odds = Math.exp(-2 * u);
      double logCosh = u + Math.log1p(odds) - Math.log(2);
      double sechSquared = 4 * odds / ((1 + odds) * (1 + odds));
      double information = u * (1 - odds) / (1 + odds) - logCosh;
      masses[i] =
          nodes.weights()[i] * Math.exp((1 + rho) * logCosh - (y * y + amplitude * amplitude) / 2);
      total += masses[i];
      first += masses[i] * information;
      second += masses[i] * (information * information + u * u * sechSquared);
      ofInput += masses[i] * amplitude * amplitude * y * y * sechSquared;
    }
    value = -Math.log(total * Math.sqrt(2 / Math.PI));
    slope = first / total;
    informationVariance = Math.max(1e-300, second / total - slope * slope);
    inputVariance = ofInput / total;
  }

  /**
   * The function where its slope, which falls with ρ, equals a rate; or at the nearer end of ρ's
   * range.
   */
  static Gallager withSlope(double rate, double amplitude) {
    Gallager least = new Gallager(LEAST_RHO, amplitude);
    Gallager most = new Gallager(MOST_RHO, amplitude);
    if (least.slope <= rate || most.slope >= rate) {
      return most.slope >= rate ? most : least;
    }
    return new Gallager(
        new BrentSolver(1e-9)
            .solve(200, rho -> new Gallager(rho, amplitude).slope - rate, LEAST_RHO, MOST_RHO),
        amplitude);
  }

  /** The characteristic function of a use's information, less its mean. */
  Complex characteristic(double t) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < 2 * masses.length; i++) {
      double right = 1 / (1 + Math.exp((i % 2 == 0 ? -2 : 2) * scale * nodes.points()[i / 2]));
      double angle = right > 0 ? t * (Math.log(2 * right) - slope) : 0;
      re += masses[i / 2] * right * Math.cos(angle);
      im += masses[i / 2] * right * Math.sin(angle);
    }
    return new Complex(re, im).divide(Arrays.stream(masses).sum());
  }
}
