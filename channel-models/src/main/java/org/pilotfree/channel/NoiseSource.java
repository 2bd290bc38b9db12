package org.pilotfree.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Noise that is not Gaussian, or differs between antennas, for simulation. Implementations hold no
 * state, so threads may share them.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface NoiseSource {
  /**
   * Adds noise to a frame.
   *
   * @param random the generator that is drawn from
   * @param noisePower N0, the mean of |n|² with the impulses counted
   * @param antennas the receive antennas, from 1 to 8
   * @param samples I and Q in turn; the antennas' samples for one instant stand together
   */
  void add(UniformRandomProvider random, double noisePower, int antennas, float[] samples);

  /**
   * The same noise with a power of its own at each antenna.
   *
   * @param ratios each antenna's noise power over N0, not in dB
   * @since 0.3.0
   */
  default NoiseSource withAntennaNoise(double... ratios) {
    for (double ratio : ratios) {
      Fadings.require(
          ratio >= 1e-12 && ratio <= 1e12,
          "An antenna's noise",
          ratio,
          "a power ratio from 1e-12 to 1e12");
    }
    double[] sizes = Arrays.stream(ratios).map(Math::sqrt).toArray();
    return (random, noisePower, antennas, samples) -> {
      Fadings.require(
          antennas == sizes.length,
          "The number of noise powers",
          sizes.length,
          "one for each antenna");
      // s·(x/s + n) scales the noise alone, and needs no buffer for it.
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (float) (samples[i] / sizes[i / 2 % antennas]);
      }
      add(random, noisePower, antennas, samples);
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (float) (samples[i] * sizes[i / 2 % antennas]);
      }
    };
  }

  /**
   * White Gaussian noise.
   *
   * @since 0.3.0
   */
  static NoiseSource gaussian() {
    return impulsive(0, 1);
  }

  /**
   * Gaussian noise that at some instants, independently, is far stronger at all antennas.
   *
   * @param probability the share of instants that have an impulse
   * @param ratio their power over that of the others, not in dB
   */
  static NoiseSource impulsive(double probability, double ratio) {
    Fadings.require(
        probability >= 0 && probability <= 1, "The share of impulses", probability, "0 to 1");
    Fadings.require(
        ratio >= 1 && ratio <= 1e12,
        "The impulses' strength",
        ratio,
        "a power ratio from 1 to 1e12");
    return (random, noisePower, antennas, samples) -> {
      ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      double quiet = Math.sqrt(noisePower / 2 / (1 + probability * (ratio - 1)));
      for (int first = 0; first < samples.length; first += 2 * antennas) {
        double deviation = random.nextDouble() < probability ? quiet * Math.sqrt(ratio) : quiet;
        for (int i = first; i < first + 2 * antennas; i++) {
          samples[i] += (float) (deviation * gaussian.sample());
        }
      }
    };
  }

  /**
   * Recorded noise, as I,Q pairs, less its mean and scaled as a whole to N0. Each frame and antenna
   * takes a run from a random place, which wraps round at the end.
   *
   * @param recording I and Q in turn, on any scale
   */
  static NoiseSource replay(float[] recording) {
    float[] values = Fadings.checked("Noise sample", recording);
    int count = values.length / 2;
    double[] mean = new double[2];
    for (int i = 0; i < values.length; i++) {
      mean[i & 1] += values[i] / (double) count;
    }
    double power =
        IntStream.range(0, values.length)
                .mapToDouble(i -> Math.pow(values[i] - mean[i & 1], 2))
                .sum()
            / count;
    if (!(power > 1e-14 * (mean[0] * mean[0] + mean[1] * mean[1]))) {
      throw new IllegalArgumentException(
          "The recorded noise is constant; give a recording of noise");
    }
    return (random, noisePower, antennas, samples) -> {
      double scale = Math.sqrt(noisePower / power);
      for (int antenna = 0; antenna < antennas; antenna++) {
        int at = random.nextInt(count);
        for (int i = 2 * antenna; i < samples.length; i += 2 * antennas) {
          samples[i] += (float) (scale * (values[2 * at] - mean[0]));
          samples[i + 1] += (float) (scale * (values[2 * at + 1] - mean[1]));
          at = at + 1 == count ? 0 : at + 1;
        }
      }
    };
  }
}
