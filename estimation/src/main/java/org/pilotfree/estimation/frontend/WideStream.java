package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.channel.Pulse;

/**
 * The recent past of a band that is wider than a burst, at no more samples than that band needs. A
 * {@link SymbolStream} can be tuned to any stretch of it. Times are in symbol periods, frequencies
 * in cycles a symbol, and zeros stand before the stream's start.
 */
public final class WideStream {
  private static final int RATE = SymbolStream.RATE;

  /** A waveform is interpolated through this many samples, at so many points between two. */
  private static final int ORDER = 8;

  private static final int POINTS = 1024;

  /** Lagrange's weights for each point. */
  private static final double[] WEIGHTS = lagrange();

  /** The most symbols that one call of {@link #advance} adds. */
  private static final int PIECE = 64;

  public final Intake intake;

  /** The samples a symbol. */
  public final double rate;

  private final Tuning tuning;
  private final int width;
  private final int history;
  private final float[][] piece;

  /** The antennas' samples for one instant stand together. */
  private final float[] samples;

  /** The number of the array's first instant, and the instants that it holds. */
  private long origin;

  private int size;

  /** So many symbols before {@link #end} stay readable across an {@link #advance}. */
  public WideStream(Tuning tuning, int symbols) {
    this.tuning = tuning;
    rate = rate(tuning);
    intake = new Intake(tuning, rate);
    width = 2 * tuning.antennas();
    history = (int) (symbols * rate);
    piece = new float[width][(int) (PIECE * rate)];
    samples = new float[width * (history + history / 2 + 2 * piece[0].length)];
    reset();
  }

  /** The samples a symbol that are kept for a tuning. */
  public static double rate(Tuning tuning) {
    double needed = tuning.band() + Math.max(1, tuning.band() / 4);
    double given = tuning.pulse().samplesPerSymbol();
    return given < 1.5 * needed ? given : needed;
  }

  /**
   * That of a stream which is to be {@linkplain #tune tuned}, and to take offsets up to a limit.
   */
  public Tuning view(double maxOffset) {
    Pulse pulse = Pulse.rootRaisedCosine(tuning.pulse().rolloff(), rate);
    return new Tuning(pulse, tuning.antennas(), 0, maxOffset, false, false);
  }

  /** Starts a new stream. */
  public void reset() {
    intake.restart(0, tuning.frequency());
    Arrays.fill(samples, 0, width * history, 0);
    origin = -history;
    size = history;
  }

  /** The most symbols by which {@link #end} lags the input. */
  public int delay() {
    return (int) intake.delay() + 2;
  }

  /** The time up to which the stream can be read. */
  public long end() {
    return (long) ((origin + size) / rate);
  }

  /** Processes some of what was written, and returns whether there was any. */
  public boolean advance() {
    if (width * (size + piece[0].length) > samples.length) {
      System.arraycopy(samples, width * (size - history), samples, 0, width * history);
      origin += size - history;
      size = history;
    }
    int count = intake.resampler.resample(piece, 0, piece[0].length);
    for (int p = 0; p < width; p++) {
      float[] part = piece[p];
      for (int k = 0, at = width * size + p; k < count; k++, at += width) {
        samples[at] = part[k];
      }
    }
    size += count;
    return count > 0;
  }

  /** Writes I and Q of an antenna's samples from a time on, each times its weight. */
  public void read(int antenna, long time, double[] weights, double[] out) {
    int at = index(Math.round(time * rate)) + 2 * antenna;
    for (int k = 0; k < weights.length; k++, at += width) {
      out[2 * k] = weights[k] * samples[at];
      out[2 * k + 1] = weights[k] * samples[at + 1];
    }
  }

  /**
   * Fills a stream with the band about a frequency, between two times. It needs some more after.
   */
  public void tune(SymbolStream stream, double frequency, long from, long to) {
    stream.restart(from, frequency / rate);
    int last = index((long) ((to + stream.delay()) * rate));
    for (int at = index(stream.intake.samples()); at < last; ) {
      at += width * stream.intake.write(samples, at, (last - at) / width);
      while (stream.advance()) {}
    }
  }

  /** Adds a waveform, which is on a frequency, times a sign. Samples that are 0 stay so. */
  public void add(Waveform waveform, double frequency, int sign) {
    long first = (long) Math.ceil((waveform.time + ORDER / 2.0 / RATE) * rate);
    long end = (long) ((waveform.time + waveform.symbols - ORDER / 2.0 / RATE) * rate);
    double angle = 2 * Math.PI * (frequency / rate * first % 1);
    double size = sign * Math.sqrt(RATE / rate);
    double re = size * Math.cos(angle);
    double im = size * Math.sin(angle);
    double stepRe = Math.cos(2 * Math.PI * frequency / rate);
    double stepIm = Math.sin(2 * Math.PI * frequency / rate);
    for (long k = first; k < end; k++) {
      long point = Math.round((k / rate - waveform.time) * RATE * POINTS);
      int from = 2 * (int) (point / POINTS + 1 - ORDER / 2);
      int row = ORDER * (int) (point % POINTS);
      for (int at = index(k), last = at + width; at < last; at += 2, from += waveform.stride) {
        double sumRe = 0;
        double sumIm = 0;
        for (int j = 0; j < ORDER; j++) {
          sumRe += WEIGHTS[row + j] * waveform.values[from + 2 * j];
          sumIm += WEIGHTS[row + j] * waveform.values[from + 2 * j + 1];
        }
        if (samples[at] != 0 || samples[at + 1] != 0) {
          samples[at] += (float) (sumRe * re - sumIm * im);
          samples[at + 1] += (float) (sumRe * im + sumIm * re);
        }
      }
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }

  private int index(long instant) {
    return width * (int) (instant - origin);
  }

  private static double[] lagrange() {
    double[] weights = new double[POINTS * ORDER];
    Arrays.fill(weights, 1);
    for (int at = 0; at < weights.length; at++) {
      int point = at / ORDER;
      double x = (ORDER - 2) / 2.0 + (double) point / POINTS;
      for (int k = 0, j = at % ORDER; k < ORDER; k++) {
        weights[at] *= k == j ? 1 : (x - k) / (j - k);
      }
    }
    return weights;
  }
}
