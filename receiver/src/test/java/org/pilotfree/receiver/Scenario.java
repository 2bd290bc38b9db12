package org.pilotfree.receiver;

import static org.pilotfree.receiver.Impairment.ANTENNAS;
import static org.pilotfree.receiver.Impairment.BLOCKS;
import static org.pilotfree.receiver.Impairment.DOPPLER;
import static org.pilotfree.receiver.Impairment.IMPULSES;
import static org.pilotfree.receiver.Impairment.MULTIPATH;
import static org.pilotfree.receiver.Impairment.OFFSET;
import static org.pilotfree.receiver.Impairment.PILOTS;
import static org.pilotfree.receiver.Impairment.QAM16;
import static org.pilotfree.receiver.Impairment.QAM64;
import static org.pilotfree.receiver.Impairment.TABLE;
import static org.pilotfree.receiver.Impairment.TDL;
import static org.pilotfree.receiver.Impairment.UNEQUAL_ANTENNAS;
import static org.pilotfree.receiver.Impairment.UNKNOWN_NOISE;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.CorrelatedPrior;
import org.pilotfree.estimation.MultipathPrior;

/**
 * A seeded link with some impairments, and the receivers for it. Each impairment is sized by the
 * frame, so that a tiny frame varies about as much from end to end as a real one.
 */
final class Scenario {
  static final double IMPULSE_SHARE = 0.02;
  static final double IMPULSE_RATIO = 100;

  /** DVB-S2's 4 + 12 points in shape, with labels that no axis separates. */
  private static final Modulation RINGS = rings();

  final Set<Impairment> impairments;
  final FrameFormat format;
  final Blocks blocks;
  final Bench bench;
  final ChannelModel model;

  /** Each antenna's noise power over N0. */
  final double[] antennaNoise;

  /** These two are in cycles a symbol, or on subcarriers in cycles a block. */
  final double doppler;

  final double maxOffset;

  /** The paths that the channel draws, or null if it is not on subcarriers. */
  final CorrelatedFading paths;

  private final int[] subcarriers;

  /** The pilots are those of the whole frame, and 0 for none. */
  Scenario(Set<Impairment> impairments, PolarCode code, int pilots) {
    this.impairments = impairments;
    boolean ofdm = has(MULTIPATH) || has(TDL);
    // On subcarriers a Doppler shift or an offset shows only from one OFDM symbol to the next.
    boolean slot = ofdm && (has(DOPPLER) || has(OFFSET));
    Blocks data = Blocks.equal(slot && has(BLOCKS) ? 4 : slot || has(BLOCKS) ? 2 : 1);
    format =
        pilots == 0
            ? FrameFormat.pilotFree(code, modulation(impairments))
            : FrameFormat.withPilots(
                code, modulation(impairments), data, Math.max(1, pilots / data.count()));
    blocks = pilots == 0 ? data : format.blocks();
    int symbols = format.symbols();
    doppler = !has(DOPPLER) ? 0 : ofdm ? 0.03 : 0.3 / symbols;
    maxOffset = !has(OFFSET) ? 0 : ofdm ? 0.05 : 0.3 / symbols;
    double[] ratios = has(UNEQUAL_ANTENNAS) ? new double[] {0.5, 20} : new double[] {1};
    antennaNoise = Arrays.copyOf(ratios, ratios.length + (has(ANTENNAS) ? 1 : 0));
    Arrays.fill(antennaNoise, ratios.length, antennaNoise.length, 1);
    subcarriers = IntStream.range(0, symbols).map(i -> i % (symbols / data.count())).toArray();
    Fading fading;
    if (has(MULTIPATH)) {
      Multipath taps = Multipath.of(subcarriers, 5, 4 * symbols);
      taps = slot ? taps.withDoppler(doppler) : taps;
      paths = taps.covariance();
      fading = taps;
      model = new MultipathPrior(taps).withMaxOffset(maxOffset);
    } else if (has(TDL)) {
      var echoes = CorrelatedFading.ofdm(DelayProfile.tdlC(300e-9), subcarriers, 1.92e6 / symbols);
      paths = slot ? echoes.withDoppler(doppler) : echoes;
      fading = paths;
      model = new CorrelatedPrior(paths).withMaxOffset(maxOffset);
    } else {
      ChannelPrior steady = ChannelPrior.rayleigh().withMaxOffset(maxOffset);
      paths = null;
      fading = has(DOPPLER) ? Fadings.rician(0, doppler) : Fadings.rayleigh();
      model = has(DOPPLER) ? steady.withDoppler(doppler) : steady;
    }
    fading = has(OFFSET) ? Fadings.withOffset(fading, maxOffset) : fading;
    // Each set has frames of its own, so that their counts may be added up.
    long seed = impairments.stream().mapToLong(impairment -> 1L << impairment.ordinal()).sum();
    bench = new Bench(format, fading, blocks, antennaNoise.length, seed);
  }

  static Modulation modulation(Set<Impairment> impairments) {
    return impairments.contains(QAM16)
        ? Constellation.QAM16
        : impairments.contains(QAM64)
            ? Constellation.QAM64
            : impairments.contains(TABLE) ? RINGS : Constellation.QPSK;
  }

  boolean has(Impairment impairment) {
    return impairments.contains(impairment);
  }

  /** The posterior, with or without pilots. */
  Receiver.Builder builder() {
    Receiver.Builder builder =
        Receiver.builder(format)
            .channel(model)
            .blocks(blocks)
            .antennas(antennaNoise.length)
            .estimator(has(PILOTS) ? Estimator.jointPilots() : Estimator.posterior());
    if (has(UNEQUAL_ANTENNAS) && !has(UNKNOWN_NOISE)) {
      builder.antennaNoise(antennaNoise);
    }
    return has(IMPULSES) ? builder.outliers(true) : builder;
  }

  Estimator leastSquares() {
    return paths == null
        ? Estimator.leastSquaresPilots()
        : Estimator.leastSquaresPilots(subcarriers);
  }

  /** A random message as received. The noise power is that between any impulses. */
  float[] next(double noisePower) {
    double share = has(IMPULSES) ? IMPULSE_SHARE : 0;
    float[] samples = bench.next(0);
    NoiseSource.impulsive(share, IMPULSE_RATIO)
        .withAntennaNoise(antennaNoise)
        .add(
            bench.random,
            noisePower * (1 + share * (IMPULSE_RATIO - 1)),
            antennaNoise.length,
            samples);
    return samples;
  }

  Reception receive(Receiver receiver, float[] samples, double noisePower) {
    return has(UNKNOWN_NOISE) ? receiver.receive(samples) : receiver.receive(samples, noisePower);
  }

  /** What the antennas together multiply the SNR by. */
  double arrayGain() {
    return Arrays.stream(antennaNoise).map(ratio -> 1 / ratio).sum();
  }

  private static Modulation rings() {
    int[] labels = {12, 14, 15, 13, 4, 0, 8, 10, 2, 6, 7, 3, 11, 9, 1, 5};
    double[] points = new double[32];
    for (int p = 0; p < 16; p++) {
      double angle = p < 4 ? Math.PI * (2 * p + 1) / 4 : Math.PI * (2 * p - 7) / 12;
      points[2 * labels[p]] = (p < 4 ? 1 : 2.7) * Math.cos(angle);
      points[2 * labels[p] + 1] = (p < 4 ? 1 : 2.7) * Math.sin(angle);
    }
    return Modulation.ofPoints(points);
  }
}
