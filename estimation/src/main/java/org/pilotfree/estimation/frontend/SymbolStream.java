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

  private final Mixer mixer;
  private final Resampler resampler;
  private final Blanker blanker;
  private final MatchedFilter filter;
  private final Pulse pulse;
  private final double samplesPerSymbol;
  private final double share;
  private final int history;
  private final float[][] raw;
  private final float[][] filtered;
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
    mixer = new Mixer(tuning);
    resampler = new Resampler(tuning);
    blanker = new Blanker(burstSymbols, Alphabet.of(modulation));
    samplesPerSymbol = tuning.pulse().samplesPerSymbol();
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
    mixer.reset();
    resampler.reset();
    blanker.reset();
    for (int p = 0; p < raw.length; p++) {
      Arrays.fill(raw[p], 0, RATE * history, 0);
      Arrays.fill(filtered[p], 0, RATE * history, 0);
      Arrays.fill(powers[p / 2], 0, history, 0);
    }
    Arrays.fill(weights, 1);
    origin = -history;
    resampled = RATE * history;
    measured = resampled;
    ready = history - pulse.span();
  }

  /** The input samples taken, for each antenna. */
  public long samples() {
    return mixer.position();
  }

  /** The input samples that were NaN or infinite. */
  public long missing() {
    return mixer.missing();
  }

  /** The most symbols by which {@link #end} lags the input. */
  public int delay() {
    int samples = blanker.delay() + blanker.block + filter.reach + LEAST_PASS;
    return (int) Math.ceil((double) samples / RATE + resampler.reach / samplesPerSymbol) + 1;
  }

  /** The time up to which the stream can be read. */
  public long end() {
    return origin + ready;
  }

  /** Takes up to so many instants, and returns how many. Then call {@link #advance} until false. */
  public int write(float[] samples, int from, int instants) {
    int count = Math.min(instants, resampler.makeRoom());
    mixer.mix(samples, from, count, resampler.input, resampler.size);
    resampler.size += count;
    return count;
  }

  /** As {@link #write}, with zeros that follow the stream's end. */
  public void pad() {
    int count = Math.min(resampler.makeRoom(), (int) (LEAST_PASS * samplesPerSymbol));
    for (float[] part : resampler.input) {
      Arrays.fill(part, resampler.size, resampler.size + count, 0);
    }
    resampler.size += count;
  }

  /** Processes some of what was written, and returns whether there was any. */
  public boolean advance() {
    if (resampled + RATE * PIECE > raw[0].length) {
      forget(ready - history);
    }
    int count = resampler.resample(raw, resampled, RATE * PIECE);
    resampled += count;
    for (; measured + blanker.block <= resampled; measured += blanker.block) {
      blanker.advance(raw, measured);
    }
    int reachable = (measured - blanker.delay() - filter.reach) / RATE;
    if (RATE * (reachable - ready) >= LEAST_PASS) {
      for (int p = 0; p < raw.length; p++) {
        filter.filter(raw[p], filtered[p], RATE * ready, RATE * reachable);
      }
      measurePowers(ready, reachable);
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

  private void measurePowers(int from, int to) {
    for (int p = 0; p < filtered.length; p++) {
      float[] z = filtered[p];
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
