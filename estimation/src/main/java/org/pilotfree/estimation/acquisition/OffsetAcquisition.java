package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.CutGaussian;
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
public final class OffsetAcquisition {
  /** A cell this far below the heaviest is not listed. */
  private static final double DEPTH = 12;

  /** One harmonic says little of a dense alphabet, so this many of its cells are fitted. */
  private static final int DENSE_FITS = 16;

  /** The offsets of two cells differ by about one cycle in the block over this. */
  private static final double CELLS_PER_CYCLE = 8;

  private static final int MAX_STEPS = 8;

  /** The cells listed, those that were fitted first, with their offsets and masses. */
  public int count;

  public final double[] offsets;
  public final double[] logMasses;
  public double logUnlisted;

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
  private final CutGaussian peak = new CutGaussian();

  /** The offset between two bins, the last bin within the limit, and the bins in a cell. */
  private final double step;

  private final int reach;
  private final int stride;
  private final double[] sizes;
  private final double[] weights;
  private final double[] scratch;
  private final double[] scales;
  private final double[] heights;
  private final double[] cellMasses;
  private final int[] bins;
  private int fitted;
  private int assumedCell;

  public OffsetAcquisition(
      Alphabet alphabet, int[] boundaries, double maxOffset, Supplier<BlindFit> newFit) {
    this.boundaries = boundaries;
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
    sizes = new double[boundaries[blocks]];
    weights = new double[sizes.length];
    scratch = new double[2 * sizes.length];
    scales = new double[blocks];
    heights = new double[2 * reach + 1];
    cellMasses = new double[heights.length + 2];
    offsets = new double[cellMasses.length];
    logMasses = new double[cellMasses.length];
    bins = new int[cellMasses.length];
  }

  /** The noise power is NaN if it is unknown. */
  public void acquire(double[] y, double noisePower, double floor) {
    transform(y, Double.isNaN(noisePower) ? fits[0].guessNoise(y, floor) : noisePower);
    int top = 0;
    for (int bin = -reach; bin <= reach; bin++) {
      heights[bin + reach] = 0;
      for (Spectrum spectrum : spectra) {
        heights[bin + reach] += Math.sqrt(spectrum.power(bin));
      }
      top = bin == -reach || heights[bin + reach] > heights[top + reach] ? bin : top;
    }
    count = 0;
    assumedCell = -1;
    double anchor = fit(y, top, noisePower, floor);
    rescale();
    double tallest = weighBins();
    int first = gatherCells(top, tallest);
    cellMasses[(top - first) / stride] = 0;
    anchor -= heights[top + reach];
    while (count < fits.length) {
      int next = heaviestCell();
      if (cellMasses[next] < step * Math.exp(-DEPTH)) {
        break;
      }
      cellMasses[next] = 0;
      int bin = first + next * stride;
      anchor = fit(y, bin, noisePower, floor) - heights[bin + reach];
    }
    fitted = count;
    list(first, anchor + tallest - Math.log(2 * maxOffset));
  }

  /** The gains and the noise power in a listed cell, valid until the next call. */
  public BlindFit fitOf(int cell) {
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
            scales[b] * Math.sqrt(spectra[b].power(bins[cell])));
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
        double power = y[2 * i] * y[2 * i] + y[2 * i + 1] * y[2 * i + 1];
        sizes[i] = Math.sqrt(power);
        weights[i] = harmonic.at(sizes[i] * scale);
        harmonic.raise(y, i, sizes[i], weights[i], scratch);
      }
      spectra[b].transform(scratch, boundaries[b], boundaries[b + 1], group);
    }
  }

  /** Fits and lists the cell about a bin. Returns the log of the mass at its best offset. */
  private double fit(double[] y, int bin, double noisePower, double floor) {
    BlindFit fit = fits[count];
    double low = Math.max(-maxOffset, (bin - stride / 2.0) * step);
    double high = Math.min(maxOffset, (bin + stride / 2.0) * step);
    double offset = Math.max(low, Math.min(high, bin * step));
    for (int round = 1; ; round++) {
      for (int b = 0; b < blocks; b++) {
        ChannelState.turn(y, boundaries[b], boundaries[b + 1], -offset, scratch);
      }
      fit.climb(scratch, noisePower, floor, round == 1);
      double slope = 0;
      double curvature = 0;
      for (BlindGain gain : fit.gains) {
        slope += gain.offsetSlope;
        curvature += gain.offsetCurvature();
      }
      double move =
          curvature > 0 ? Math.max(low, Math.min(high, offset + slope / curvature)) - offset : 0;
      if (move * move * curvature < 1 || round == MAX_STEPS) {
        double log = fit.integrate(noisePower, floor);
        peak.integrate(slope, curvature, low - offset, high - offset);
        // A peak that was never reached may not promise more than a small rise.
        logMasses[count] =
            log + Math.min(peak.logMass, Math.log(high - low) + 1) - Math.log(2 * maxOffset);
        offsets[count++] = offset + move;
        return log;
      }
      offset += move;
    }
  }

  /** The FFT's weights came from a guess. This projects those of the exact fit onto them. */
  private void rescale() {
    for (int b = 0; b < blocks; b++) {
      double scale = harmonic.scale(fits[0].gains[b].amplitude, fits[0].noisePower);
      double product = 0;
      double square = 0;
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        product += weights[i] * harmonic.at(sizes[i] * scale);
        square += weights[i] * weights[i];
      }
      scales[b] = square > 0 ? Math.max(0, product / square) : 0;
    }
  }

  /** Sets each bin's height to its log evidence over all phases, and returns the greatest. */
  private double weighBins() {
    double tallest = 0;
    for (int bin = -reach; bin <= reach; bin++) {
      double height = 0;
      for (int b = 0; b < blocks; b++) {
        double concentration = scales[b] * Math.sqrt(spectra[b].power(bin));
        height += concentration + Bessel.logScaledI0(concentration);
      }
      heights[bin + reach] = height;
      tallest = height > tallest ? height : tallest;
    }
    return tallest;
  }

  /** Sums the bins into cells, one of them about the top. Returns the first cell's middle bin. */
  private int gatherCells(int top, double tallest) {
    int first = top - stride * ((top + reach + stride / 2) / stride);
    Arrays.fill(cellMasses, 0);
    for (int bin = -reach; bin <= reach; bin++) {
      double width =
          Math.min(maxOffset, (bin + 0.5) * step) - Math.max(-maxOffset, (bin - 0.5) * step);
      double half = width / 2 * SampleFit.decay(tallest - heights[bin + reach]);
      cellMasses[(bin - first + (stride - 1) / 2) / stride] += half;
      cellMasses[(bin - first + stride / 2) / stride] += half;
    }
    return first;
  }

  private int heaviestCell() {
    int best = 0;
    for (int cell = 1; cell < cellMasses.length; cell++) {
      best = cellMasses[cell] > cellMasses[best] ? cell : best;
    }
    return best;
  }

  private void list(int first, double logUnit) {
    double heaviest = logMasses[0];
    for (int k = 1; k < count; k++) {
      heaviest = Math.max(heaviest, logMasses[k]);
    }
    double least = Math.exp(heaviest - DEPTH - logUnit);
    double unlisted = 0;
    for (int cell = 0; cell < cellMasses.length; cell++) {
      if (cellMasses[cell] > Math.max(least, 1e-200)) {
        bins[count] = Math.max(-reach, Math.min(reach, first + cell * stride));
        offsets[count] = Math.max(-maxOffset, Math.min(maxOffset, bins[count] * step));
        logMasses[count++] = logUnit + QuickMath.log(cellMasses[cell]);
      } else {
        unlisted += cellMasses[cell];
      }
    }
    logUnlisted = logUnit + Math.log(unlisted);
  }
}
