package org.pilotfree.estimation.acquisition;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Peak;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Spectrum;

/**
 * The posterior of a carrier offset with the symbols unknown, in n·log n. One FFT for each block,
 * of its samples' M-th powers weighted by their {@link Harmonic}, gives the evidence at every
 * offset and phase. Only the highest peaks are fitted exactly; the other offsets are weighed
 * against them.
 *
 * <p>The offsets are divided into cells, each so narrow that one list serves it.
 */
final class OffsetAcquisition {
  /** A cell this far below the heaviest is not listed. */
  private static final double DEPTH = 12;

  /** One harmonic says little of a dense alphabet, so this many of its cells are fitted. */
  private static final int DENSE_FITS = 16;

  /** The offsets of two cells differ by about one cycle in the block over this. */
  private static final double CELLS_PER_CYCLE = 8;

  /** The cells listed, those that were fitted first, with their offsets and masses. */
  int count;

  final double[] offsets;
  final double[] logMasses;
  double logUnlisted;

  private final Frame frame;
  private final int[] boundaries;
  private final int blocks;
  private final int symmetry;
  private final double maxOffset;
  private final Harmonic harmonic;
  private final Spectrum[] spectra;

  /** So many samples are summed before the FFT, as the largest offset allows. */
  private final int group;

  private final BlindFit[] fits;
  private final BlindFit assumed;
  private final Peak peak = new Peak();
  private final DoubleUnaryOperator overOffset = this::atOffset;

  /** The offset between two bins, the last bin within the limit, and the bins in a cell. */
  private final double step;

  private final int reach;
  private final int stride;
  private final double[] scratch;

  /** Each cell's log mass by the harmonic alone, until it is fitted. */
  private final double[] roughLogs;

  private final int[] bins;
  private int fitted;
  private int assumedCell;

  OffsetAcquisition(Setup setup, double maxOffset, Supplier<BlindFit> newFit) {
    Alphabet alphabet = setup.alphabet();
    frame = setup.frame();
    boundaries = setup.groups();
    this.maxOffset = maxOffset;
    blocks = boundaries.length - 1;
    symmetry = alphabet.symmetry();
    harmonic = new Harmonic(alphabet);
    int longest = Samples.longest(boundaries);
    group =
        Integer.highestOneBit(
            (int) Math.max(1, Math.min(longest / 16.0, 1 / (10 * symmetry * maxOffset))));
    spectra =
        Stream.generate(() -> new Spectrum(4 * longest / group))
            .limit(blocks)
            .toArray(Spectrum[]::new);
    step = 1.0 / (symmetry * group * spectra[0].size);
    reach = (int) Math.ceil(maxOffset / step - 0.5);
    boolean dense = alphabet.signBits == 0;
    stride = dense ? 1 : (int) Math.max(1, Math.round(1 / (CELLS_PER_CYCLE * longest * step)));
    fits = Stream.generate(newFit).limit(dense ? DENSE_FITS : 1).toArray(BlindFit[]::new);
    assumed = newFit.get();
    scratch = new double[2 * boundaries[blocks]];
    roughLogs = new double[2 * reach / stride + 3];
    offsets = new double[roughLogs.length];
    logMasses = new double[roughLogs.length];
    bins = new int[roughLogs.length];
  }

  void acquire() {
    transform(frame.samples, fits[0].guessNoise());
    // One cell lies about the highest bin, and the first has its middle at this one.
    int top = highestBin();
    int first = top - stride * ((top + reach + stride / 2) / stride);
    for (int cell = 0, bin = first; cell < roughLogs.length; cell++, bin += stride) {
      double width = edge(bin, 1) - edge(bin, -1);
      roughLogs[cell] = width > 0 ? height(bin) + QuickMath.log(width) : Double.NEGATIVE_INFINITY;
    }
    count = 0;
    assumedCell = -1;
    int next = (top - first) / stride;
    double least = roughLogs[next] - DEPTH;
    double logUnit;
    do {
      int bin = first + next * stride;
      logUnit = fit(bin) - height(bin) - Math.log(2 * maxOffset);
      roughLogs[next] = Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < roughLogs.length; cell++) {
        next = roughLogs[cell] > roughLogs[next] ? cell : next;
      }
    } while (count < fits.length && roughLogs[next] > least);
    fitted = count;
    list(first, logUnit);
  }

  /** The gains and the noise power in a listed cell, valid until the next call. */
  BlindFit fitOf(int cell) {
    if (cell < fitted) {
      return fits[cell];
    }
    if (cell != assumedCell) {
      assumedCell = cell;
      assumed.copy(fits[0]);
      for (int b = 0; b < blocks; b++) {
        double toCentre =
            Math.PI
                * bins[cell]
                * (boundaries[b + 1] - boundaries[b] - group)
                / (group * spectra[b].size);
        assumed.gains[b].assume(
            (spectra[b].phase(bins[cell]) + toCentre) / symmetry,
            Math.sqrt(spectra[b].power(bins[cell])));
      }
    }
    return assumed;
  }

  private void transform(double[] y, double noisePower) {
    for (int b = 0; b < blocks; b++) {
      double scale =
          harmonic.scale(
              fits[0].gains[b].guessAmplitude(
                  Samples.energy(y, boundaries[b], boundaries[b + 1]), noisePower),
              noisePower);
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        harmonic.raise(y, i, scale, scratch);
      }
      spectra[b].transform(scratch, boundaries[b], boundaries[b + 1], group);
    }
  }

  /** Fits and lists the cell about a bin. Returns the log of the mass at its best offset. */
  private double fit(int bin) {
    double low = edge(bin, -1);
    double high = edge(bin, 1);
    fits[count].restart();
    double log = fits[count].integrateNoise(peak.climb(overOffset, bin * step, low, high));
    // A peak that was never reached may not promise more than a small rise.
    logMasses[count] =
        log + Math.min(peak.logWidth, Math.log(high - low) + 1) - Math.log(2 * maxOffset);
    offsets[count++] = peak.last + peak.shift;
    return log;
  }

  private double atOffset(double offset) {
    for (int b = 0; b < blocks; b++) {
      ChannelState.turn(frame.samples, boundaries[b], boundaries[b + 1], -offset, scratch);
    }
    double log = fits[count].climb(scratch);
    peak.slope = 0;
    peak.curvature = 0;
    for (BlindGain gain : fits[count].gains) {
      peak.slope += gain.evidence.offsetSlope;
      peak.curvature += gain.offsetCurvature();
    }
    return log;
  }

  private int highestBin() {
    int top = 0;
    double highest = 0;
    for (int bin = -reach; bin <= reach; bin++) {
      double sum = 0;
      for (Spectrum spectrum : spectra) {
        sum += Math.sqrt(spectrum.power(bin));
      }
      top = sum > highest ? bin : top;
      highest = sum > highest ? sum : highest;
    }
    return top;
  }

  /** The log evidence over all phases at a bin, or at the nearest one within the limit. */
  private double height(int bin) {
    double height = 0;
    for (Spectrum spectrum : spectra) {
      double concentration = Math.sqrt(spectrum.power(Math.max(-reach, Math.min(reach, bin))));
      height += concentration + Bessel.logScaledI0(concentration);
    }
    return height;
  }

  /** The lower end, for −1, or the upper, for 1, of the cell about a bin. */
  private double edge(int bin, int side) {
    return side * Math.min(maxOffset, (side * bin + stride / 2.0) * step);
  }

  /** Lists the cells that were not fitted, given what a rough log mass lacks. */
  private void list(int first, double logUnit) {
    double heaviest = logMasses[0];
    for (int k = 1; k < count; k++) {
      heaviest = Math.max(heaviest, logMasses[k]);
    }
    logUnlisted = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < roughLogs.length; cell++) {
      double log = logUnit + roughLogs[cell];
      if (log > heaviest - DEPTH) {
        bins[count] = Math.max(-reach, Math.min(reach, first + cell * stride));
        offsets[count] = Math.max(-maxOffset, Math.min(maxOffset, bins[count] * step));
        logMasses[count++] = log;
      } else {
        logUnlisted = Samples.logSum(logUnlisted, log);
      }
    }
  }
}
