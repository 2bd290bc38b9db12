package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.channel.points.Alphabet;

/**
 * The recent past of a stream, tuned, cleaned of impulses and matched-filtered. Times are in symbol
 * periods from the stream's first sample, and zeros stand before that and after its end. No value
 * depends on how the input was cut into pieces.
 */
public final class SymbolStream {
  /** The samples a symbol that are kept. */
  public static final int RATE = 4;

  /** The most symbols that one call of {@link #advance} adds. */
  private static final int PIECE = 256;

  /** Fewer new samples than this are not worth a pass of the filter. */
  private static final int LEAST_PASS = 32;

  private final Mixer mixer;
  private final Resampler resampler;
  private final Blanker blanker;
  private final MatchedFilter filter;
  private final Pulse pulse;
  private final double samplesPerSymbol;
  private final int history;
  private final float[][] raw;
  private final float[][] filtered;
  private final double[] powers;
  private final double[] taps;
  private final double[] rotated;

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
    powers = new double[2 * this.history + 8 * PIECE];
    raw = new float[2 * tuning.antennas()][RATE * powers.length];
    filtered = new float[raw.length][raw[0].length];
    taps = new double[2 * filter.reach + 1];
    rotated = new double[2 * (RATE * burstSymbols + taps.length)];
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
    }
    Arrays.fill(powers, 0, history, 0);
    origin = -history;
    resampled = RATE * history;
    measured = resampled;
    ready = history - pulse.span();
  }

  public int antennas() {
    return raw.length / 2;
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
    return powers[(int) (time - origin)];
  }

  /** The mean of that over a range of times. */
  public double power(long from, long to) {
    double sum = 0;
    for (int t = (int) (from - origin), end = (int) (to - origin); t < end; t++) {
      sum += powers[t];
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
      weighted += second > 0 ? fourth / second * (to - from) * RATE / 2 : 0;
      total += second;
    }
    return total > 0 ? weighted / total : 2;
  }

  /**
   * Writes I and Q of one antenna's filtered samples, a symbol apart from the time {@code base +
   * delay} on. A cubic fills in between the samples that are kept.
   */
  public void sample(int antenna, long base, double delay, int count, double[] out) {
    int whole = (int) Math.floor(delay * RATE);
    double x = delay * RATE - whole;
    double before = -x * (x - 1) * (x - 2) / 6;
    double at = (x + 1) * (x - 1) * (x - 2) / 2;
    double next = -(x + 1) * x * (x - 2) / 2;
    double after = (x + 1) * x * (x - 1) / 6;
    for (int part = 0; part < 2; part++) {
      float[] z = filtered[2 * antenna + part];
      for (int i = 0, k = RATE * (int) (base - origin) + whole; i < count; i++, k += RATE) {
        out[2 * i + part] = before * z[k - 1] + at * z[k] + next * z[k + 1] + after * z[k + 2];
      }
    }
  }

  /**
   * As {@link #sample}, for at most a burst, but filters anew with the pulse at just that timing
   * and carrier offset. The offset is taken out, with no rotation at the middle symbol.
   */
  public void refilter(
      int antenna, long base, double delay, double offset, int count, double[] out) {
    int whole = (int) Math.round(delay * RATE);
    for (int j = 0; j < taps.length; j++) {
      taps[j] = pulse.at((double) (whole + j - filter.reach) / RATE - delay);
    }
    int first = RATE * (int) (base - origin) + whole - filter.reach;
    int length = RATE * (count - 1) + taps.length;
    for (int k = 0; k < length; k++) {
      rotated[2 * k] = raw[2 * antenna][first + k];
      rotated[2 * k + 1] = raw[2 * antenna + 1][first + k];
    }
    ChannelState.turn(rotated, 0, length, -offset / RATE, rotated);
    double angle = 2 * Math.PI * offset * (delay - (double) whole / RATE);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int i = 0; i < count; i++) {
      double re = 0;
      double im = 0;
      for (int j = 0, k = 2 * RATE * i; j < taps.length; j++, k += 2) {
        re += taps[j] * rotated[k];
        im += taps[j] * rotated[k + 1];
      }
      out[2 * i] = re * cos - im * sin;
      out[2 * i + 1] = re * sin + im * cos;
    }
  }

  private void measurePowers(int from, int to) {
    Arrays.fill(powers, from, to, 0);
    double share = 1.0 / (RATE * antennas());
    for (float[] z : filtered) {
      for (int t = from, k = RATE * from; t < to; t++, k += RATE) {
        double a = z[k - 2];
        double b = z[k - 1];
        double c = z[k];
        double d = z[k + 1];
        powers[t] += share * (a * a + b * b + (c * c + d * d));
      }
    }
  }

  private void forget(int symbols) {
    int samples = RATE * symbols;
    for (int p = 0; p < raw.length; p++) {
      System.arraycopy(raw[p], samples, raw[p], 0, resampled - samples);
      System.arraycopy(filtered[p], samples, filtered[p], 0, RATE * ready - samples);
    }
    System.arraycopy(powers, symbols, powers, 0, ready - symbols);
    origin += symbols;
    resampled -= samples;
    measured -= samples;
    ready -= symbols;
  }
}
