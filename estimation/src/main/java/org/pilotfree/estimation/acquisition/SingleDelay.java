package org.pilotfree.estimation.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.BlockInference;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The coarse view of a multipath channel as one tap, for which all the others are just more noise.
 */
public final class SingleDelay {
  /** A tap whose response is this much like a chosen one's needs no search of its own. */
  private static final double ALIKE = 0.8;

  public final BlockInference blocks;

  /** The prior probability that this tap, or one like it, is the strongest. */
  public double prior;

  private final double[] response;
  private final double[] rotated;

  private SingleDelay(Alphabet alphabet, int[] boundaries, double[] response) {
    this.response = response;
    blocks = new BlockInference(alphabet, boundaries, GainPrior.of(0, Double.NaN), 0);
    rotated = new double[response.length];
  }

  /** The taps worth a search, from the centre out, given each tap's prior. */
  public static SingleDelay[] of(
      Alphabet alphabet, int[] boundaries, double[] steering, double[] priors) {
    List<SingleDelay> chosen = new ArrayList<>();
    int taps = priors.length;
    for (int k = 0; k < taps; k++) {
      int tap = (taps - 1) / 2 + (k % 2 == 0 ? -k / 2 : (k + 1) / 2);
      double[] response = new double[steering.length / taps];
      for (int i = 0; i < response.length; i++) {
        response[i] = steering[2 * (i / 2 * taps + tap) + i % 2];
      }
      SingleDelay like =
          chosen.stream()
              .filter(other -> other.likeness(response) > ALIKE)
              .findFirst()
              .orElse(null);
      if (like == null) {
        like = new SingleDelay(alphabet, boundaries, response);
        chosen.add(like);
      }
      like.prior += priors[tap];
    }
    return chosen.toArray(SingleDelay[]::new);
  }

  /** Surveys the samples with this delay taken out, and returns the number of modes. */
  public int survey(double[] samples) {
    multiply(samples, -1, rotated);
    blocks.load(rotated, Double.NaN);
    return blocks.survey();
  }

  public void probe(int mode, int cell, ChannelState out) {
    blocks.probe(mode, cell, out);
    multiply(out.response(), 1, out.response());
    out.averageResponse();
    Arrays.fill(out.responseVariances(), 0);
  }

  private double likeness(double[] other) {
    multiply(other, -1, rotated);
    double[] sum = new double[2];
    for (int i = 0; i < rotated.length; i++) {
      sum[i % 2] += rotated[i];
    }
    return 2 * Math.hypot(sum[0], sum[1]) / rotated.length;
  }

  /** Multiplies by the tap's response, or for a sign of −1 by its conjugate. */
  private void multiply(double[] values, int sign, double[] out) {
    for (int i = 0; i < values.length; i += 2) {
      double re = values[i] * response[i] - sign * values[i + 1] * response[i + 1];
      out[i + 1] = values[i + 1] * response[i] + sign * values[i] * response[i + 1];
      out[i] = re;
    }
  }
}
