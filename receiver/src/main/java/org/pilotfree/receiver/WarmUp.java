package org.pilotfree.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pilotfree.estimation.frontend.Tuning;

/** Runs made-up frames through a receiver until the JVM has compiled it. */
final class WarmUp {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final long MOST_NANOS = 10 * QUIET_NANOS;

  /** A round counts as faster if it takes under this share of the best one's time. */
  private static final double FASTER = 0.9;

  /** Multiples of the SNR at which the frame's rate is the capacity: hard frames and easy ones. */
  private static final double[] MARGINS = {2.5, 100, 4, 10, 3, 30, 4, 6};

  /** A burst with a higher margin than this gets an echo, which takes it to the equaliser. */
  private static final double ECHOED = 50;

  private WarmUp() {}

  /**
   * Repeats a round of the same work until it has got no faster for a second, or for ten in all.
   */
  private static void repeat(Runnable round) {
    long began = System.nanoTime();
    long improved = began;
    long best = Long.MAX_VALUE;
    for (long now = began; now - improved < QUIET_NANOS && now - began < MOST_NANOS; ) {
      long before = now;
      round.run();
      now = System.nanoTime();
      if (now - before < FASTER * best) {
        best = now - before;
        improved = now;
      }
    }
  }

  /** Random frames, one for each SNR. */
  private static List<float[]> frames(FrameFormat format, Random random) {
    Transmitter transmitter = new Transmitter(format);
    List<float[]> frames = new ArrayList<>();
    byte[] message = new byte[format.messageLength()];
    while (frames.size() < MARGINS.length) {
      for (int i = 0; i < message.length; i++) {
        message[i] = (byte) random.nextInt(2);
      }
      frames.add(transmitter.transmit(message));
    }
    return frames;
  }

  /** N0 for one of the {@link #frames}. */
  private static double noisePower(FrameFormat format, int antennas, int frame) {
    double capacitySnr = Math.pow(2, (double) format.messageLength() / format.symbols()) - 1;
    return antennas / (MARGINS[frame] * capacitySnr);
  }

  /** Warms up a receiver that is then thrown away. Half of the frames come with their N0. */
  static void run(Receiver receiver, FrameFormat format, int antennas) {
    Random random = new Random(1);
    List<float[]> frames = frames(format, random);
    for (int i = 0; i < frames.size(); i++) {
      frames.set(i, received(frames.get(i), antennas, noisePower(format, antennas, i), random));
    }
    repeat(
        () -> {
          for (int i = 0; i < frames.size(); i++) {
            receiver.receive(frames.get(i), noisePower(format, antennas, i));
            receiver.receive(frames.get(i));
          }
        });
  }

  /** The same for bursts, each of which has silence before and after it. */
  static void run(BurstReceiver receiver, List<FrameFormat> formats, Tuning tuning) {
    List<float[]> pieces =
        formats.stream().flatMap(format -> bursts(format, tuning).stream()).toList();
    repeat(() -> pieces.forEach(piece -> receiver.accept(piece, burst -> {})));
  }

  private static List<float[]> bursts(FrameFormat format, Tuning tuning) {
    Random random = new Random(1);
    double rate = tuning.pulse().samplesPerSymbol();
    List<float[]> pieces = frames(format, random);
    for (int i = 0; i < pieces.size(); i++) {
      float[] signal = new float[2 * (int) (3 * format.symbols() * rate)];
      tuning.pulse().add(pieces.get(i), format.symbols() * rate, signal);
      if (MARGINS[i] > ECHOED) {
        tuning.pulse().add(pieces.get(i), (format.symbols() + 1.5) * rate, signal);
      }
      double gain = 1 / Math.sqrt(noisePower(format, tuning.antennas(), i));
      for (int k = 0; k < signal.length; k += 2) {
        double re = gain * Math.cos(Math.PI * tuning.frequency() * k);
        double im = gain * Math.sin(Math.PI * tuning.frequency() * k);
        double rotated = signal[k] * re - signal[k + 1] * im;
        signal[k + 1] =
            (float) ((tuning.conjugate() ? -1 : 1) * (signal[k] * im + signal[k + 1] * re));
        signal[k] = (float) rotated;
      }
      pieces.set(i, received(signal, tuning.antennas(), 1, random));
    }
    return pieces;
  }

  /** A signal at each of the antennas, with noise. */
  private static float[] received(float[] signal, int antennas, double noisePower, Random random) {
    float[] samples = new float[antennas * signal.length];
    for (int i = 0; i < samples.length; i++) {
      double noise = random.nextGaussian() * Math.sqrt(noisePower / 2);
      samples[i] = signal[i / (2 * antennas) * 2 + i % 2] + (float) noise;
    }
    return samples;
  }
}
