package org.pilotfree.estimation.frontend;

import java.util.Arrays;

/** Where a stream's samples come in. It tunes them, and holds them until they are resampled. */
public final class Intake {
  /** The symbol periods of zeros that one call of {@link #pad} adds, at most. */
  private static final int PADDING = 32;

  final Resampler resampler;
  private final Mixer mixer;
  private final double samplesPerSymbol;

  /** What comes out has so many samples a symbol. */
  Intake(Tuning tuning, double rate) {
    mixer = new Mixer(tuning);
    resampler = new Resampler(tuning, rate);
    samplesPerSymbol = tuning.pulse().samplesPerSymbol();
  }

  /** The input samples taken, for each antenna. */
  public long samples() {
    return mixer.position();
  }

  /** The input samples that were NaN or infinite. */
  public long missing() {
    return mixer.missing();
  }

  /** Takes up to so many instants, and returns how many. The stream must then advance. */
  public int write(float[] samples, int from, int instants) {
    int count = Math.min(instants, resampler.makeRoom());
    mixer.mix(samples, from, count, resampler.input, resampler.size);
    resampler.size += count;
    return count;
  }

  /** As {@link #write}, with zeros that follow the stream's end. */
  public void pad() {
    int count = Math.min(resampler.makeRoom(), (int) (PADDING * samplesPerSymbol));
    for (float[] part : resampler.input) {
      Arrays.fill(part, resampler.size, resampler.size + count, 0);
    }
    resampler.size += count;
  }

  /** The symbol periods by which the output lags. */
  double delay() {
    return resampler.reach / samplesPerSymbol;
  }

  /** Starts again at an output's number, with the signal at a frequency in cycles a sample. */
  void restart(long output, double frequency) {
    mixer.restart(resampler.restart(output), frequency);
  }
}
