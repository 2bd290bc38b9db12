package org.pilotfree.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.Noise;

/**
 * Holds flat fading's modes against plain sums over fine grids, and a fit against least squares.
 */
class ChannelPriorTest {
  private static final int SYMBOLS = 32;

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
  private final double[] x = new double[2 * SYMBOLS];
  private final double[] y = new double[2 * SYMBOLS];

  /** Calibration within a factor of two needs these masses to well within that. */
  @ParameterizedTest
  @CsvSource({
    "BPSK, 3",
    "BPSK, 0.2",
    "QPSK, 5",
    "QPSK, 0.5",
    "QPSK, 0.1",
    "QAM16, 0.3",
    "QAM16, 0.02"
  })
  void theModesHoldTheWholeEvidence(Constellation constellation, double noise) {
    for (int frame = 0; frame < 3; frame++) {
      ChannelInference model =
          load(ChannelPrior.rayleigh(), Fadings.rayleigh(), constellation, noise, noise);
      double sum =
          logIntegral(
              0, 2.5, 100, a -> Math.log(2 * a) - a * a + overPhase(constellation, a, 0, noise));
      assertThat(logOfModes(model)).isCloseTo(sum, within(0.3));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.01", "0.4, 0.01", "0.08, 0.01", "0.5, 0.1", "0.2, 0.1"})
  void anOffsetIsIntegratedOut(double noise, double most) {
    // In a wide range a second peak is weighed by one harmonic alone, so only the mean miss is
    // held.
    int frames = most > 0.01 ? 12 : 3;
    double miss = 0;
    int steps = most > 0.01 ? 3 : 1;
    for (int frame = 0; frame < frames; frame++) {
      ChannelInference model =
          load(
              ChannelPrior.phase().withMaxOffset(most),
              Fadings.withOffset(Fadings.phase(), most),
              Constellation.QPSK,
              noise,
              noise);
      double blind =
          logIntegral(
              -most, most, 80 * steps, offset -> overPhase(Constellation.QPSK, 1, offset, noise));
      double off = Math.abs(logOfModes(model) - blind + Math.log(2 * most));
      miss = most > 0.01 ? miss + off / frames : Math.max(miss, off);
    }
    assertThat(miss).isLessThan(0.3);
  }

  @ParameterizedTest
  @CsvSource({"2", "0.5", "0.1"})
  void anUnknownNoisePowerIsIntegratedOut(double noise) {
    ChannelInference model =
        load(ChannelPrior.rayleigh(), Fadings.phase(), Constellation.QPSK, noise, Double.NaN);
    double blind =
        logIntegral(
            -3.5,
            2.5,
            30,
            t ->
                logIntegral(
                    0,
                    2.4,
                    48,
                    a ->
                        Math.log(2 * a)
                            - a * a
                            + overPhase(Constellation.QPSK, a, 0, Math.exp(t))));
    assertThat(logOfModes(model)).isCloseTo(blind, within(0.3));
  }

  @Test
  void theMultipathFitIsTheLeastSquaresOneAtHighSnr() {
    Multipath channel = Multipath.of(IntStream.range(0, SYMBOLS).toArray(), 5, SYMBOLS);
    ChannelInference model =
        load(new MultipathPrior(channel), channel, Constellation.QAM16, 1e-6, Double.NaN);
    FieldMatrix<Complex> design =
        new Array2DRowFieldMatrix<>(ComplexField.getInstance(), SYMBOLS, 5);
    FieldMatrix<Complex> adjoint = design.transpose();
    Complex[] samples = new Complex[SYMBOLS];
    for (int i = 0; i < SYMBOLS; i++) {
      samples[i] = new Complex(y[2 * i], y[2 * i + 1]);
      for (int t = 0; t < 5; t++) {
        design.setEntry(
            i,
            t,
            new Complex(0, -2 * Math.PI * i * (t - 2) / SYMBOLS)
                .exp()
                .multiply(new Complex(x[2 * i], x[2 * i + 1])));
        adjoint.setEntry(t, i, design.getEntry(i, t).conjugate());
      }
    }
    FieldVector<Complex> fitted =
        design.operate(
            new FieldLUDecomposition<>(adjoint.multiply(design))
                .getSolver()
                .solve(adjoint.operate(new ArrayFieldVector<>(samples))));
    ChannelState estimate = new ChannelState(Blocks.equal(1), SYMBOLS);
    model.estimate(x, estimate);
    for (int i = 0; i < SYMBOLS; i++) {
      Complex ours =
          new Complex(estimate.response()[2 * i], estimate.response()[2 * i + 1])
              .multiply(new Complex(x[2 * i], x[2 * i + 1]));
      assertThat(ours.subtract(fitted.getEntry(i)).abs()).isLessThan(1e-5);
    }
    assertThat(estimate.noisePower()).isBetween(0.4e-6, 2e-6);
  }

  private ChannelInference load(
      ChannelModel prior, Fading fading, Constellation constellation, double noise, double told) {
    byte[] bits = new byte[SYMBOLS * constellation.bitsPerSymbol()];
    IntStream.range(0, bits.length).forEach(i -> bits[i] = (byte) random.nextInt(2));
    constellation.modulate(bits, x);
    float[] frame = new float[x.length];
    IntStream.range(0, x.length).forEach(i -> frame[i] = (float) x[i]);
    ChannelState state = new ChannelState(Blocks.equal(1), SYMBOLS);
    fading.draw(0, random, state);
    new Noise(random).transmit(frame, state, noise, frame);
    IntStream.range(0, y.length).forEach(i -> y[i] = frame[i]);
    ChannelInference model = prior.bind(constellation, Blocks.equal(1), SYMBOLS);
    model.load(y, told);
    return model;
  }

  private static double logOfModes(ChannelInference model) {
    int modes = model.survey();
    return Math.log(2) + logIntegral(0, modes, modes, mode -> model.logMass((int) mode));
  }

  /** The log of the evidence's mean over one period of phase. */
  private double overPhase(Constellation constellation, double a, double offset, double noise) {
    int size = constellation.bitsPerSymbol();
    byte[] labels = new byte[size * (1 << size)];
    IntStream.range(0, labels.length)
        .forEach(i -> labels[i] = (byte) ((i / size) >> (i % size) & 1));
    double[] points = new double[2 << size];
    constellation.modulate(labels, points);
    double period = 2 * Math.PI / constellation.symmetry();
    DoubleUnaryOperator evidence =
        phase -> {
          double log = 0;
          for (int i = 0; i < SYMBOLS; i++) {
            double angle = phase + 2 * Math.PI * offset * (i - (SYMBOLS - 1) / 2.0);
            double re = a * Math.cos(angle);
            double im = a * Math.sin(angle);
            double sum = 0;
            for (int p = 0; p < points.length; p += 2) {
              sum += Math.exp(logDensity(i, re, im, points[p], points[p + 1], noise));
            }
            log += Math.log(sum);
          }
          return log;
        };
    return logIntegral(0, period, 64, evidence) - Math.log(period);
  }

  private double logDensity(
      int i, double re, double im, double symbolRe, double symbolIm, double noise) {
    double dRe = y[2 * i] - re * symbolRe + im * symbolIm;
    double dIm = y[2 * i + 1] - re * symbolIm - im * symbolRe;
    return -(dRe * dRe + dIm * dIm) / noise - Math.log(Math.PI * noise);
  }

  /** The midpoint rule, on the logs of the integrand. */
  private static double logIntegral(double from, double to, int points, DoubleUnaryOperator log) {
    double step = (to - from) / points;
    double[] logs =
        IntStream.range(0, points)
            .mapToDouble(j -> log.applyAsDouble(from + (j + 0.5) * step))
            .toArray();
    double top = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
    return top + Math.log(step * Arrays.stream(logs).map(value -> Math.exp(value - top)).sum());
  }
}
