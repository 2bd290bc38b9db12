package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.channel.points.Alphabet;

/**
 * The recent past of a stream, tuned, cleaned of impulses and matched-filtered. Times are in symbol
 * periods from the stream's first sample, and zeros stand before that and after its end. No value
 * depends on how the input was cut into pieces. What is read has the antennas' {@link #weights}.
 */
public final class SymbolStream {
  /** The samples a symbol that are kept. */
  public static final int RATE = 4;

  /** The most symbols that one call of {@link #advance} adds. */
  private static final int PIECE = 256;

  /** Fewer new samples than this are not worth a pass of the filter. */
  private static final int LEAST_PASS = 32;

  /** What each antenna's power is multiplied by, in all of the past too. They start at 1. */
  public final double[] weights;

  public final Intake intake;

  /** Each antenna's I and Q, before the matched filter and after it. */
  final float[][] raw;

  final float[][] filtered;
  private final Blanker blanker;
  private final MatchedFilter filter;
  private final Pulse pulse;
  private final double frequency;
  private final double share;
  private final int history;
  private final double[][] powers;
  private final double[] taps;

  /** The time of the arrays' first entry. */
  private long origin;

  /** The entries that each stage has filled. */
  private int resampled;

  private int measured;
  private int ready;

  /**
   * A stream for bursts of a length and a constellation.
   *
   * @param history how many symbols before {@link #end} stay readable across an {@link #advance}
   */
  public SymbolStream(Tuning tuning, Modulation modulation, int burstSymbols, int history) {
    intake = new Intake(tuning, RATE);
    blanker = new Blanker(burstSymbols, Alphabet.of(modulation));
    frequency = tuning.frequency();
    pulse = Pulse.rootRaisedCosine(tuning.pulse().rolloff(), RATE);
    filter = new MatchedFilter(pulse);
    this.history = history + pulse.span() + blanker.delay();
    weights = new double[tuning.antennas()];
    share = 1.0 / weights.length;
    powers = new double[weights.length][2 * this.history + 8 * PIECE];
    raw = new float[2 * weights.length][RATE * powers[0].length];
    filtered = new float[raw.length][raw[0].length];
    taps = new double[2 * (2 * filter.reach + 1)];
    reset();
  }

  /** Starts a new stream. */
  public void reset() {
    restart(0, frequency);
  }

  /** Starts at a time, with zeros before it and the signal at a frequency in cycles a sample. */
  void restart(long time, double cycles) {
    intake.restart(RATE * time, cycles);
    blanker.reset();
    for (int p = 0; p < raw.length; p++) {
      Arrays.fill(raw[p], 0, RATE * history, 0);
      Arrays.fill(filtered[p], 0, RATE * history, 0);
      Arrays.fill(powers[p / 2], 0, history, 0);
    }
    Arrays.fill(weights, 1);
    origin = time - history;
    resampled = RATE * history;
    measured = resampled;
    ready = history - pulse.span();
  }

  /** The most symbols by which {@link #end} lags the input. */
  public int delay() {
    int samples = blanker.delay() + blanker.block + filter.reach + LEAST_PASS;
    return (int) Math.ceil((double) samples / RATE + intake.delay()) + 1;
  }

  /** The time up to which the stream can be read. */
  public long end() {
    return origin + ready;
  }

  /** Processes some of what was written, and returns whether there was any. */
  public boolean advance() {
    if (resampled + RATE * PIECE > raw[0].length) {
      forget(ready - history);
    }
    int count = intake.resampler.resample(raw, resampled, RATE * PIECE);
    resampled += count;
    for (; measured + blanker.block <= resampled; measured += blanker.block) {
      blanker.advance(raw, measured);
    }
    int reachable = (measured - blanker.delay() - filter.reach) / RATE;
    if (RATE * (reachable - ready) >= LEAST_PASS) {
      filter(ready, reachable);
      ready = reachable;
    }
    return count > 0;
  }

  /** The filter's mean power, over the antennas, in the symbol period centred on a time. */
  public double power(long time) {
    double sum = 0;
    for (int r = 0; r < weights.length; r++) {
      sum += weights[r] * powers[r][(int) (time - origin)];
    }
    return sum * share;
  }

  /** The mean of that over a range of times. */
  public double power(long from, long to) {
    double sum = 0;
    for (int r = 0; r < weights.length; r++) {
      sum += weights[r] * unweightedPower(r, from, to);
    }
    return sum * share;
  }

  /** One antenna's mean power over a range of times, without its weight. */
  public double unweightedPower(int antenna, long from, long to) {
    double[] own = powers[antenna];
    double sum = 0;
    for (int t = (int) (from - origin), end = (int) (to - origin); t < end; t++) {
      sum += own[t];
    }
    return sum / (to - from);
  }

  /** E|z|⁴/(E|z|²)² over a range: 2 for Gaussian noise or none, and near 1 for PSK or a carrier. */
  public double kurtosis(long from, long to) {
    double weighted = 0;
    double total = 0;
    for (int p = 0; p < filtered.length; p += 2) {
      float[] re = filtered[p];
      float[] im = filtered[p + 1];
      double second = 0;
      double fourth = 0;
      for (int k = RATE * (int) (from - origin), end = RATE * (int) (to - origin);
          k < end;
          k += 2) {
        double power = (double) re[k] * re[k] + (double) im[k] * im[k];
        second += power;
        fourth += power * power;
      }
      weighted += second > 0 ? weights[p / 2] * fourth / second * (to - from) * RATE / 2 : 0;
      total += weights[p / 2] * second;
    }
    return total > 0 ? weighted / total : 2;
  }

  /**
   * Writes a range of the filtered samples that lie a symbol apart from the time {@code base +
   * delay} on, times a scale. Each antenna has an equal part of the array, with I and Q in turn. A
   * cubic fills in between the samples that are kept.
   */
  public void sample(long base, double delay, int from, int to, double scale, double[] out) {
    int whole = (int) Math.floor(delay * RATE);
    double x = delay * RATE - whole;
    double before = -x * (x - 1) * (x - 2) / 6;
    double at = (x + 1) * (x - 1) * (x - 2) / 2;
    double next = -(x + 1) * x * (x - 2) / 2;
    double after = (x + 1) * x * (x - 1) / 6;
    for (int p = 0; p < filtered.length; p++) {
      float[] z = filtered[p];
      double gain = scale * Math.sqrt(weights[p / 2]);
      int first = p / 2 * (out.length / weights.length) + p % 2;
      for (int i = from, k = RATE * (int) (base + from - origin) + whole; i < to; i++, k += RATE) {
        out[first + 2 * i] =
            gain * (before * z[k - 1] + at * z[k] + next * z[k + 1] + after * z[k + 2]);
      }
    }
  }

  /**
   * As {@link #sample}, for a whole array, but filters anew with the pulse at just that timing and
   * carrier offset. The offset stays in the samples.
   */
  public void refilter(long base, double delay, double offset, double scale, double[] out) {
    int whole = (int) Math.round(delay * RATE);
    for (int j = 0; 2 * j < taps.length; j++) {
      double time = (double) (whole + j - filter.reach) / RATE - delay;
      double tap = scale * pulse.at(time);
      taps[2 * j] = tap * Math.cos(2 * Math.PI * offset * time);
      taps[2 * j + 1] = -tap * Math.sin(2 * Math.PI * offset * time);
    }
    int first = RATE * (int) (base - origin) + whole - filter.reach;
    for (int r = 0, at = 0; r < weights.length; r++) {
      float[] inPhase = raw[2 * r];
      float[] quadrature = raw[2 * r + 1];
      for (int i = 0; i < out.length / raw.length; i++) {
        double re = 0;
        double im = 0;
        for (int j = 0, k = first + RATE * i; j < taps.length; j += 2, k++) {
          re += taps[j] * inPhase[k] - taps[j + 1] * quadrature[k];
          im += taps[j] * quadrature[k] + taps[j + 1] * inPhase[k];
        }
        out[at++] = re * Math.sqrt(weights[r]);
        out[at++] = im * Math.sqrt(weights[r]);
      }
    }
  }

  /**
   * Writes the samples before the filter, as they are, over a waveform's stretch and in its form.
   */
  public void read(Waveform stretch, double[] out) {
    for (int p = 0; p < raw.length; p++) {
      for (int k = 0, from = index(stretch.time); k < RATE * stretch.symbols; k++) {
        out[p / 2 * stretch.stride + 2 * k + p % 2] = raw[p][from + k];
      }
    }
  }

  /** Adds a waveform times a sign. Samples that are 0 were blanked or squelched, and stay so. */
  public void add(Waveform waveform, int sign) {
    for (int p = 0; p < raw.length; p += 2) {
      int at = p / 2 * waveform.stride;
      for (int k = index(waveform.time), end = k + RATE * waveform.symbols; k < end; k++, at += 2) {
        if (raw[p][k] != 0 || raw[p + 1][k] != 0) {
          raw[p][k] += (float) (sign * waveform.values[at]);
          raw[p + 1][k] += (float) (sign * waveform.values[at + 1]);
        }
      }
    }
    refresh(waveform.time, waveform.time + waveform.symbols);
  }

  /** The centre of the spectrum over a range of times, in cycles a symbol from −1 to 1. */
  public double centroid(long from, long to) {
    double re = 0;
    double im = 0;
    for (int p = 0; p < raw.length; p += 2) {
      float[] x = raw[p];
      float[] y = raw[p + 1];
      for (int k = index(from), j = k + RATE / 2, end = index(to); j < end; k++, j++) {
        re += weights[p / 2] * ((double) x[j] * x[k] + (double) y[j] * y[k]);
        im += weights[p / 2] * ((double) y[j] * x[k] - (double) x[j] * y[k]);
      }
    }
    return Math.atan2(im, re) / Math.PI;
  }

  /** The symbol periods that the pulse lasts on each side. */
  int span() {
    return pulse.span();
  }

  /** The place of a time's sample. */
  int index(long time) {
    return RATE * (int) (time - origin);
  }

  /** Filters again after the samples between two times have changed. */
  void refresh(long from, long to) {
    int last = (int) Math.min(ready, to + pulse.span() + 1 - origin);
    filter((int) Math.min(last, from - pulse.span() - origin), last);
  }

  private void filter(int from, int to) {
    for (int p = 0; p < filtered.length; p++) {
      float[] z = filtered[p];
      filter.filter(raw[p], z, RATE * from, RATE * to);
      double[] own = powers[p / 2];
      if (p % 2 == 0) {
        Arrays.fill(own, from, to, 0);
      }
      for (int t = from, k = RATE * from; t < to; t++, k += RATE) {
        double a = z[k - 2];
        double b = z[k - 1];
        double c = z[k];
        double d = z[k + 1];
        own[t] += (a * a + b * b + (c * c + d * d)) / RATE;
      }
    }
  }

  private void forget(int symbols) {
    int samples = RATE * symbols;
    for (int p = 0; p < raw.length; p++) {
      System.arraycopy(raw[p], samples, raw[p], 0, resampled - samples);
      System.arraycopy(filtered[p], samples, filtered[p], 0, RATE * ready - samples);
    }
    for (double[] own : powers) {
      System.arraycopy(own, symbols, own, 0, ready - symbols);
    }
    origin += symbols;
    resampled -= samples;
    measured -= samples;
    ready -= symbols;
  }
}
