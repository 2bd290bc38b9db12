package org.pilotfree.estimation;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.BesselJ;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.estimation.prior.DelayMixture;

/** Each built-in model, with a fading that suits it and its prior in plain terms. */
enum ModelKind {
  AWGN(1, 0, Double.NaN),
  PHASE(1, 0, Double.NaN),
  PHASE_WITH_OFFSET(1, 0.3, Double.NaN),
  RICIAN_BLOCKS(2, 0, Double.NaN),
  RAYLEIGH(1, 0, Double.NaN),
  RAYLEIGH_BLOCKS_WITH_OFFSET(2, 0.3, Double.NaN),
  UNKNOWN(1, 0, Double.NaN),
  DOPPLER_BLOCKS(2, 0, 0.3),
  DOPPLER_WITH_WIDE_OFFSET(1, 1, 0.2),
  JAKES(1, 0, 0.3),
  OWN_COVARIANCE(1, 0, Double.NaN),
  OWN_COVARIANCE_WITH_OFFSET(1, 0.3, Double.NaN),
  TDL(1, 0, Double.NaN),
  TDL_WITH_PHASES(2, 0, Double.NaN),
  TDL_SLOT(4, 0.2, 0.1),
  MULTIPATH(1, 0, Double.NaN),
  MULTIPATH_SLOT(2, 0.1, 0.05);

  private static final double RICE = 4;

  /**
   * A model for frames of some length.
   *
   * @param covariances those of a mixture, before any rotation that is summed over
   * @param direct the size of each block's line of sight
   * @param times each symbol's, in the unit of the offset
   */
  record Instance(
      ChannelModel model,
      Fading fading,
      List<RealMatrix> covariances,
      double[] weights,
      double direct,
      int[] times,
      double maxOffset) {}

  final Blocks blocks;

  /** These are in cycles over the frame. */
  private final double offsetCycles;

  private final double dopplerCycles;

  ModelKind(int blocks, double offsetCycles, double dopplerCycles) {
    this.blocks = Blocks.equal(blocks);
    this.offsetCycles = offsetCycles;
    this.dopplerCycles = dopplerCycles;
  }

  /** Whether it has one gain a block. */
  boolean isFlat() {
    return compareTo(UNKNOWN) <= 0;
  }

  /** Whether it takes the channel's power from the frame's. */
  boolean isOnAnyScale() {
    return compareTo(UNKNOWN) >= 0;
  }

  boolean hasOffset() {
    return offsetCycles > 0;
  }

  /**
   * A channel that varies has its offset in its covariance, in cells of up to 1.5 cycles a frame
   * and 0.025 cycle a unit of time.
   */
  int cells(double maxOffset) {
    return (int) Math.max(1, Math.ceil(2 * Math.max(offsetCycles / 1.5, maxOffset / 0.025)));
  }

  /** The runs of symbols whose phase is unknown, each on its own. */
  int phases() {
    return this == AWGN ? 0 : this == TDL_SLOT || this == MULTIPATH_SLOT ? 1 : blocks.count();
  }

  Instance of(int n) {
    int each = n / blocks.count();
    boolean ofdm = compareTo(TDL) >= 0;
    int[] times = IntStream.range(0, n).map(i -> ofdm ? i / each : i).toArray();
    double offset = offsetCycles / (ofdm ? blocks.count() : n);
    double doppler = dopplerCycles / (ofdm ? blocks.count() : n);
    int[] subcarriers = IntStream.range(0, n).map(i -> i % each).toArray();
    RealMatrix ofBlocks = Dense.of(n, n, (i, k) -> new Complex(i / each == k / each ? 1 : 0));
    Instance plain =
        switch (this) {
          case AWGN -> one(ChannelPrior.awgn(), Fadings.none(), ofBlocks, 1);
          case PHASE, PHASE_WITH_OFFSET ->
              one(ChannelPrior.phase().withMaxOffset(offset), Fadings.phase(), ofBlocks, 1);
          case RICIAN_BLOCKS ->
              one(ChannelPrior.rician(RICE), Fadings.rician(RICE), ofBlocks, RICE / (RICE + 1));
          case RAYLEIGH, RAYLEIGH_BLOCKS_WITH_OFFSET ->
              one(ChannelPrior.rayleigh().withMaxOffset(offset), Fadings.rayleigh(), ofBlocks, 0);
          case UNKNOWN -> one(ChannelPrior.unknown(), Fadings.rayleigh(), ofBlocks, 0);
          case DOPPLER_BLOCKS, DOPPLER_WITH_WIDE_OFFSET ->
              one(
                  ChannelPrior.rayleigh().withDoppler(doppler).withMaxOffset(offset),
                  Fadings.rician(0, doppler),
                  ofBlocks,
                  0);
          case JAKES -> correlated(CorrelatedFading.jakes(doppler, n), 0, ofBlocks);
          case OWN_COVARIANCE, OWN_COVARIANCE_WITH_OFFSET -> own(n, offset);
          case TDL, TDL_WITH_PHASES, TDL_SLOT -> {
            var paths = CorrelatedFading.ofdm(DelayProfile.tdlC(1e-7), subcarriers, 1.92e6 / n);
            paths = Double.isNaN(doppler) ? paths : paths.withDoppler(doppler);
            yield correlated(paths, offset, Dense.gram(paths.factor(n), n));
          }
          case MULTIPATH, MULTIPATH_SLOT -> {
            Multipath taps = Multipath.of(subcarriers, 3, 2 * n);
            yield multipath(Double.isNaN(doppler) ? taps : taps.withDoppler(doppler), n, offset);
          }
        };
    return new Instance(
        plain.model,
        hasOffset() ? Fadings.withOffset(plain.fading, offset) : plain.fading,
        plain.covariances.stream()
            .map(paths -> faded(paths, times, doppler, isFlat() ? 0 : offset / cells(offset)))
            .toList(),
        plain.weights,
        plain.direct,
        times,
        offset);
  }

  /** Multiplies a covariance by J0(2π·F·Δt) and sinc(2·ν·Δt). */
  private static RealMatrix faded(RealMatrix paths, int[] times, double doppler, double offset) {
    double[] kernel = new double[times.length];
    for (int lag = 0; lag < kernel.length; lag++) {
      double jakes = doppler > 0 ? BesselJ.value(0, 2 * Math.PI * doppler * lag) : 1;
      kernel[lag] = jakes * new Sinc(true).value(2 * offset * lag);
    }
    return Dense.of(
        times.length,
        times.length,
        (i, k) -> Dense.entry(paths, i, k).multiply(kernel[Math.abs(times[i] - times[k])]));
  }

  private static Instance one(
      ChannelModel model, Fading fading, RealMatrix covariance, double directPower) {
    List<RealMatrix> scattered = List.of(covariance.scalarMultiply(1 - directPower));
    return new Instance(
        model, fading, scattered, new double[] {1}, Math.sqrt(directPower), new int[0], 0);
  }

  private static Instance correlated(CorrelatedFading fading, double offset, RealMatrix paths) {
    return one(new CorrelatedPrior(fading).withMaxOffset(offset), fading, paths, 0);
  }

  /** A Gaussian spectrum off centre, so that the covariance is not real. */
  private static Instance own(int n, double offset) {
    RealMatrix covariance =
        Dense.of(
            n,
            n,
            (i, k) ->
                Dense.phasor(0.4 * (i - k) / n)
                    .multiply(Math.exp(-1.0 * (i - k) * (i - k) / n / n)));
    double[][] re = new double[n][n];
    double[][] im = new double[n][n];
    for (int at = 0; at < n * n; at++) {
      re[at / n][at % n] = Dense.entry(covariance, at / n, at % n).getReal();
      im[at / n][at % n] = Dense.entry(covariance, at / n, at % n).getImaginary();
    }
    return correlated(CorrelatedFading.ofCovariance(re, im), offset, covariance);
  }

  private static Instance multipath(Multipath taps, int n, double offset) {
    DelayMixture profiles = new DelayMixture(taps, n);
    return new Instance(
        new MultipathPrior(taps).withMaxOffset(offset),
        taps,
        profiles.factors.stream().map(factor -> Dense.gram(factor, n)).toList(),
        profiles.weights,
        0,
        new int[0],
        0);
  }
}
