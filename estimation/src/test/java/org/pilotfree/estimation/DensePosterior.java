package org.pilotfree.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * p(y | x) and the response's posterior, by dense Gaussian algebra. What the antennas share (the
 * covariance, its scale, an offset, an OFDM symbol's phase) is summed over a grid, and within that
 * the phases of each antenna's lines of sight.
 *
 * @param mean I and Q at each symbol, one antenna after another
 * @param variance the mean over those
 */
record DensePosterior(double logLikelihood, RealVector mean, double variance) {
  private static final int OFFSETS = 40;
  private static final int PHASES = 48;

  static DensePosterior of(
      ModelKind kind, ModelKind.Instance prior, double[] x, double[] y, double noise) {
    int n = x.length / 2;
    double power = Arrays.stream(y).map(part -> part * part).sum() / (y.length / 2);
    RealMatrix symbols = Dense.diagonal(x);
    List<double[]> rotations = rotations(kind, prior);
    List<RealVector> sights = linesOfSight(kind, prior.direct(), n);
    double total = Arrays.stream(prior.weights()).sum() * rotations.size();
    List<DensePosterior> parts = new ArrayList<>();
    for (int c = 0; c < prior.weights().length; c++) {
      for (int s = 0; s < (kind.isFlat() ? 1 : 4); s++) {
        // The scales and their odds are those of docs/method.md.
        double weight = prior.weights()[c] / total * (kind.isFlat() ? 1 : (4 - s) / 10.0);
        double scale = kind.isOnAnyScale() ? power * Math.pow(4, s) : 1;
        var fit = new Wiener(prior.covariances().get(c).scalarMultiply(scale), symbols, noise);
        for (double[] rotation : rotations) {
          parts.add(atAllAntennas(fit, sights, rotation, y, weight));
        }
      }
    }
    return mix(parts);
  }

  private static DensePosterior atAllAntennas(
      Wiener fit, List<RealVector> sights, double[] cycles, double[] y, double weight) {
    int length = 2 * cycles.length;
    double log = Math.log(weight);
    RealVector mean = new ArrayRealVector();
    double variance = 0;
    for (int from = 0; from < y.length; from += length) {
      RealVector own = rotated(Arrays.copyOfRange(y, from, from + length), cycles, -1);
      DensePosterior one = mix(sights.stream().map(sight -> fit.given(own, sight)).toList());
      log += one.logLikelihood - Math.log(sights.size());
      mean = mean.append(rotated(one.mean.toArray(), cycles, 1));
      variance += one.variance * length / y.length;
    }
    return new DensePosterior(log, mean, variance);
  }

  private static DensePosterior mix(List<DensePosterior> parts) {
    double top = parts.stream().mapToDouble(DensePosterior::logLikelihood).max().orElseThrow();
    double sum = parts.stream().mapToDouble(part -> Math.exp(part.logLikelihood - top)).sum();
    RealVector mean = new ArrayRealVector(parts.get(0).mean.getDimension());
    double square = 0;
    for (DensePosterior part : parts) {
      double share = Math.exp(part.logLikelihood - top) / sum;
      mean.combineToSelf(1, share, part.mean);
      square += share * (part.variance + power(part.mean));
    }
    return new DensePosterior(top + Math.log(sum), mean, square - power(mean));
  }

  static double power(RealVector values) {
    return 2 * values.dotProduct(values) / values.getDimension();
  }

  /** Each has the cycles by which each symbol is rotated. */
  private static List<double[]> rotations(ModelKind kind, ModelKind.Instance prior) {
    boolean phases = kind == ModelKind.TDL_WITH_PHASES;
    int count =
        phases
            ? PHASES
            : kind.isFlat() && kind.hasOffset() ? OFFSETS : kind.cells(prior.maxOffset());
    double most = phases ? 0.5 : prior.maxOffset();
    return IntStream.range(0, count)
        .mapToObj(
            r ->
                Arrays.stream(prior.times())
                    .mapToDouble(time -> time * most * (2 * r + 1 - count) / count)
                    .toArray())
        .toList();
  }

  private static List<RealVector> linesOfSight(ModelKind kind, double size, int n) {
    int count = size == 0 ? 1 : (int) Math.pow(PHASES, kind.phases());
    double[] steady = IntStream.range(0, 2 * n).mapToDouble(at -> at % 2 == 0 ? size : 0).toArray();
    List<RealVector> sights = new ArrayList<>();
    for (int p = 0; p < count; p++) {
      double[] cycles = new double[n];
      Arrays.fill(cycles, (double) (p / PHASES) / PHASES);
      Arrays.fill(cycles, 0, n / kind.blocks.count(), (double) p / PHASES);
      sights.add(rotated(steady, cycles, 1));
    }
    return sights;
  }

  private static RealVector rotated(double[] values, double[] cycles, int sign) {
    double[] out = new double[values.length];
    for (int i = 0; i < cycles.length; i++) {
      Dense.set(out, i, Dense.at(values, i).multiply(Dense.phasor(sign * cycles[i])));
    }
    return new ArrayRealVector(out, false);
  }

  /** The Wiener filter of y = X·h + n, for one covariance of h. */
  private static final class Wiener {
    private final RealMatrix symbols;
    private final RealMatrix inverse;
    private final RealMatrix gain;
    private final double logPeak;
    private final double variance;

    Wiener(RealMatrix covariance, RealMatrix symbols, double noise) {
      this.symbols = symbols;
      int n = symbols.getRowDimension() / 2;
      RealMatrix cross = covariance.multiply(symbols.transpose());
      RealMatrix received = symbols.multiply(cross).add(Dense.identity(n, noise));
      var cholesky =
          new CholeskyDecomposition(received.add(received.transpose()).scalarMultiply(0.5));
      inverse = cholesky.getSolver().getInverse();
      gain = cross.multiply(inverse);
      logPeak = -n * Math.log(Math.PI) - Math.log(cholesky.getDeterminant()) / 2;
      variance = covariance.subtract(gain.multiply(cross.transpose())).getTrace() / (2 * n);
    }

    DensePosterior given(RealVector y, RealVector priorMean) {
      RealVector miss = y.subtract(symbols.operate(priorMean));
      return new DensePosterior(
          logPeak - miss.dotProduct(inverse.operate(miss)),
          priorMean.add(gain.operate(miss)),
          variance);
    }
  }
}
