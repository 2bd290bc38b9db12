package org.pilotfree.estimation.equaliser;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.estimation.numerics.Cholesky;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.Covariance;

/**
 * The Gaussian linear fit of a tapped delay line, with a noise power for each sample:
 *
 * <pre>y_a[t] = c[t] · Σ_d x[t − first − d·spacing] · (B·g_{a,d})[t] + n_a[t]</pre>
 *
 * <p>The input x and the common gain c are given. B holds a Doppler spectrum's eigenvectors, and
 * each tap's g has a variance of its own. The samples may be symbols, or a waveform's.
 */
public final class TapFit {
  /** Each tap's prior variance. */
  public final double[] variances;

  /** I and Q of the input, of the common gain, and of each antenna's samples and output. */
  public final double[] input;

  public final double[] carrier;
  public final double[] samples;

  /** The fit's output is without the common gain. */
  public final double[] output;

  /** The variance of each input, where it is not known for sure. */
  final double[] inputVariances;

  /** One over each sample's noise power. */
  public final double[] precisions;

  /** The samples that each antenna has room for, and those in use. */
  public final int longest;

  public int size;

  /** The taps in use, and the first one's delay in samples. */
  public int taps;

  public int first;

  private final int antennas;
  private final int rate;
  private final int spacing;
  private final Basis basis;
  private final Cholesky cholesky;
  private final double[] gram;
  private final double[] scaled;
  private final double[] matched;
  private final double[] solution;
  private final double[] row;
  private final double[] tap = new double[2];
  private int rank;
  private int unknowns;

  /** The basis has a row for each symbol period, of so many samples. */
  public TapFit(int antennas, Basis basis, int rate, int spacing, int mostTaps) {
    this.antennas = antennas;
    this.basis = basis;
    this.rate = rate;
    this.spacing = spacing;
    longest = rate * basis.symbols;
    variances = new double[mostTaps];
    input = new double[2 * longest];
    carrier = new double[2 * longest];
    samples = new double[2 * longest * antennas];
    output = new double[samples.length];
    inputVariances = new double[longest];
    precisions = new double[longest];
    int most = mostTaps * basis.rank;
    cholesky = new Cholesky(most);
    gram = new double[2 * most * most];
    scaled = new double[gram.length];
    matched = new double[2 * most * antennas];
    solution = new double[matched.length];
    row = new double[2 * most];
  }

  /** The basis of a gain of power 1 with Jakes's spectrum, over so many symbol periods. */
  public static Basis jakes(double doppler, int symbols) {
    double[] ones = IntStream.range(0, 2 * symbols).mapToDouble(i -> 1 - i % 2).toArray();
    int[] times = IntStream.range(0, symbols).toArray();
    return new Basis(new Covariance(ones, times, new int[symbols], doppler, 0));
  }

  /** Sums the normal equations, with the columns of B that matter at an SNR. */
  public void correlate(double snr) {
    rank = basis.rankAt(snr);
    unknowns = taps * rank;
    Arrays.fill(gram, 0, 2 * unknowns * unknowns, 0);
    Arrays.fill(matched, 0, 2 * unknowns * antennas, 0);
    for (int t = 0; t < size; t++) {
      double weight = precisions[t] * Samples.energy(carrier, t, t + 1);
      fillRow(t, weight);
      for (int r = 0; r < unknowns; r++) {
        Vectors.addScaled(
            row, 0, weight * row[2 * r], -weight * row[2 * r + 1], gram, 2 * r * unknowns, r + 1);
      }
      for (int a = 0, at = 2 * t; a < antennas; a++, at += 2 * longest) {
        double re = samples[at] * carrier[2 * t] + samples[at + 1] * carrier[2 * t + 1];
        double im = samples[at + 1] * carrier[2 * t] - samples[at] * carrier[2 * t + 1];
        Vectors.addConjugate(
            row, 0, precisions[t] * re, precisions[t] * im, matched, 2 * a * unknowns, unknowns);
      }
    }
  }

  /** Solves them for the present variances, and returns the log of what that costs a likelihood. */
  public double solve() {
    for (int r = 0; r < unknowns; r++) {
      row[r] = Math.sqrt(variances[r / rank]);
      for (int c = 0, at = 2 * r * unknowns; c <= r; c++, at += 2) {
        scaled[at] = gram[at] * row[r] * row[c];
        scaled[at + 1] = gram[at + 1] * row[r] * row[c];
      }
    }
    double log = antennas * cholesky.factor(scaled, false, unknowns, 1);
    for (int from = 0; from < 2 * unknowns * antennas; from += 2 * unknowns) {
      for (int i = 0; i < 2 * unknowns; i++) {
        solution[from + i] = matched[from + i] * row[i / 2];
      }
      cholesky.forward(solution, from);
      cholesky.backward(solution, from);
      log += Samples.energy(solution, from / 2, from / 2 + unknowns);
      for (int i = 0; i < 2 * unknowns; i++) {
        solution[from + i] *= row[i / 2];
      }
    }
    return log;
  }

  /** Moves each variance to where the evidence is highest (MacKay's rule), or near to nothing. */
  void learnVariances() {
    for (int d = 0; d < taps; d++) {
      double power = 0;
      for (int a = 0; a < antennas; a++) {
        power += Samples.energy(solution, a * unknowns + d * rank, a * unknowns + (d + 1) * rank);
      }
      variances[d] = Math.max(0.05 / energy(d, 0), power / (antennas * freedom(d)));
    }
  }

  /** How many of a tap's unknowns the samples fix, from 0 to the rank. */
  double freedom(int d) {
    double sum = Double.MIN_NORMAL;
    for (int k = 0; k < rank; k++) {
      sum += 1 / (1 + 1 / (variances[d] * energy(d, k)));
    }
    return sum;
  }

  /** Writes I and Q of an antenna's tap at a sample, without the common gain. */
  public void tap(int antenna, int d, int t, double[] out, int at) {
    int from = 2 * (antenna * unknowns + d * rank);
    Vectors.dot(basis.rows, 2 * (t / rate) * basis.rank, solution, from, rank, out, at);
  }

  /** Fills the output. */
  public void predict() {
    for (int t = 0; t < size; t++) {
      fillRow(t, 0);
      for (int a = 0; a < antennas; a++) {
        Vectors.dot(row, 0, solution, 2 * a * unknowns, unknowns, output, 2 * (a * longest + t));
      }
    }
  }

  /** The variance that the inputs' doubt gives the output at a sample, summed over the antennas. */
  double outputVariance(int t) {
    double sum = 0;
    for (int d = 0, i = t - first; d < taps && i >= 0; d++, i -= spacing) {
      for (int a = 0; i < size && inputVariances[i] > 0 && a < antennas; a++) {
        tap(a, d, t, tap, 0);
        sum += inputVariances[i] * (tap[0] * tap[0] + tap[1] * tap[1]);
      }
    }
    return sum;
  }

  private double energy(int d, int k) {
    return Math.max(1e-30, gram[2 * (d * rank + k) * (unknowns + 1)]);
  }

  /** Writes a sample's regressors. With a weight, their variance goes into the equations too. */
  private void fillRow(int t, double weight) {
    double[] b = basis.rows;
    int from = 2 * (t / rate) * basis.rank;
    for (int d = 0, i = t - first, at = 0; d < taps; d++, i -= spacing) {
      boolean inside = i >= 0 && i < size;
      double re = inside ? input[2 * i] : 0;
      double im = inside ? input[2 * i + 1] : 0;
      double spread = inside ? weight * inputVariances[i] : 0;
      for (int k = 0; k < rank; k++, at += 2) {
        double basisRe = b[from + 2 * k];
        double basisIm = b[from + 2 * k + 1];
        row[at] = re * basisRe - im * basisIm;
        row[at + 1] = re * basisIm + im * basisRe;
        if (spread > 0) {
          int to = at * unknowns + 2 * d * rank;
          Vectors.addScaled(b, from, spread * basisRe, -spread * basisIm, gram, to, k + 1);
        }
      }
    }
  }
}
