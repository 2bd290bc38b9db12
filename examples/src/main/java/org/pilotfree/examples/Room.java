package org.pilotfree.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.io.WriteOptions;

/**
 * Stands in for a loudspeaker, a room and a microphone close by: it adds echoes, reverberation,
 * dropouts, a second clock and noise to a mono WAV file.
 */
public final class Room {
  /** The gains of the desk and the nearest walls, which are 1 to 6 ms late. */
  private static final double[] ECHOES = {0.5, 0.35, 0.25};

  /** The reverberation is 12 dB under the direct sound, and falls by 60 dB in 0.4 s. */
  private static final double REVERBERATION = 0.063;

  private static final double DECAY_TIME = 0.4 / Math.log(1e6);
  private static final int REFLECTIONS = 100;
  private static final double CLOCK_ERROR = 50e-6;

  /** The chance that a second of the sound is lost. */
  private static final double DROPOUT = 0.08;

  private Room() {}

  /** Takes {@code IN.wav OUT.wav}, and then perhaps the SNR in dB in 3 kHz, and a seed. */
  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println("Use IN.wav OUT.wav [SNR_DB [SEED]]");
      System.exit(1);
    }
    double snrDb = args.length > 2 ? Double.parseDouble(args[2]) : 10;
    var random = new Random(args.length > 3 ? Long.parseLong(args[3]) : 1);
    try (var in = SampleReader.open(Path.of(args[0]), ReadOptions.defaults().notes(note -> {}));
        var out = SampleWriter.create(Path.of(args[1]), WriteOptions.defaults().real(true))) {
      int rate = (int) in.sampleRate().orElse(48_000);
      out.sampleRate(rate).write(record(read(in), rate, snrDb, random));
      out.finish();
    }
  }

  private static float[] record(float[] sound, int rate, double snrDb, Random random) {
    // The recording starts a second early, and ends two late.
    float[] air = new float[sound.length + 3 * rate];
    add(sound, 1, rate, air);
    for (double gain : ECHOES) {
      add(sound, gain, rate * (1.001 + 0.005 * random.nextDouble()), air);
    }
    for (int i = 0; i < REFLECTIONS; i++) {
      double delay = 0.008 + Math.min(1, DECAY_TIME * random.nextExponential());
      double gain = Math.sqrt(REVERBERATION / REFLECTIONS) * (random.nextBoolean() ? 1 : -1);
      add(sound, gain, rate * (1 + delay), air);
    }
    for (int at = 0; at + rate <= air.length; at += rate) {
      if (random.nextDouble() < DROPOUT) {
        Arrays.fill(air, at, at + rate, 0);
      }
    }
    double energy = 0;
    for (float value : sound) {
      energy += value * value;
    }
    double noise = Math.sqrt(energy / sound.length * Math.pow(10, -snrDb / 10) * rate / 2 / 3000);
    float[] recording = new float[(int) ((air.length - 2) / (1 + CLOCK_ERROR))];
    for (int k = 0; k < recording.length; k++) {
      double time = k * (1 + CLOCK_ERROR);
      int at = (int) time;
      double value = air[at] + (time - at) * (air[at + 1] - air[at]);
      recording[k] = (float) (value + noise * random.nextGaussian());
    }
    return recording;
  }

  private static void add(float[] sound, double gain, double delay, float[] air) {
    int shift = (int) delay;
    for (int k = 0; k < sound.length; k++) {
      air[shift + k] += (float) gain * sound[k];
    }
  }

  private static float[] read(SampleReader in) throws IOException {
    float[] sound = new float[8192];
    float[] pairs = new float[8192];
    int length = 0;
    for (int count = in.read(pairs); count > 0; count = in.read(pairs)) {
      sound = length + count > sound.length ? Arrays.copyOf(sound, 2 * sound.length) : sound;
      for (int i = 0; i < count; i++) {
        sound[length++] = pairs[2 * i * in.channels()];
      }
    }
    return Arrays.copyOf(sound, length);
  }
}
