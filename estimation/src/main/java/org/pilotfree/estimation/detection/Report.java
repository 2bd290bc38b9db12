package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * Makes a {@link Finding} of the word that a search has left. A steady ray has its estimates from
 * its own fit, and any other burst from its waveform's.
 */
final class Report {
  /** The strongest path is looked for at so many delays a symbol. */
  private static final int FINE = 8;

  private final BurstShape shape;
  private final Zone zone;
  private final ZoneSearch search;
  private final Canceller canceller;
  private final double[] gains;

  Report(BurstShape shape, Zone zone, ZoneSearch search, Canceller canceller) {
    this.shape = shape;
    this.zone = zone;
    this.search = search;
    this.canceller = canceller;
    gains = new double[2 * shape.antennas()];
  }

  /** The equaliser's words are not fitted unless they are accepted, and have only a power. */
  Finding rejected() {
    FrameEstimate estimate = copy();
    if (!search.steady) {
      double power = zone.powers[zone.peak];
      Arrays.fill(estimate.channel.gains(), 0);
      Arrays.fill(estimate.channel.variances(), power);
      estimate.channel.setNoisePower(power);
    }
    return finish(estimate, search.start, search.offset, new double[0]);
  }

  /** The canceller must hold the word's fit. */
  Finding accepted() {
    FrameEstimate estimate = copy();
    boolean ray = search.steady && !shape.isRich();
    double delay = ray ? 0 : strongestDelay();
    int half = Finding.RATE * (shape.margin() + 1);
    double[] response = new double[2 * (2 * half + 1) * shape.antennas()];
    for (int r = 0, at = 0; r < shape.antennas(); r++) {
      for (int k = -half; k <= half; k++, at += 2) {
        canceller.respond(r, delay + (double) k / Finding.RATE, response, at);
      }
    }
    if (!ray) {
      ChannelState channel = estimate.channel;
      power(delay);
      System.arraycopy(gains, 0, channel.gains(), 0, gains.length);
      Arrays.fill(channel.variances(), canceller.noisePower / shape.symbols());
      channel.setNoisePower(canceller.noisePower);
    }
    return finish(estimate, search.start + delay, ray ? search.offset : canceller.offset, response);
  }

  private FrameEstimate copy() {
    FrameEstimate estimate = shape.newEstimate();
    estimate.takeResult(search.estimate);
    estimate.lists = search.estimate.lists;
    estimate.work = search.estimate.work;
    return estimate;
  }

  /** Takes the offset and the phases from the zone's frequency to the band's centre. */
  private Finding finish(FrameEstimate estimate, double start, double offset, double[] response) {
    estimate.channel.setOffset(shape.maxOffset() > 0 ? zone.frequency + offset : Double.NaN);
    if (shape.wide()) {
      double angle = 2 * Math.PI * (zone.frequency * (start + (shape.symbols() - 1) / 2.0) % 1);
      Vectors.multiply(
          estimate.channel.gains(), 0, shape.antennas(), Math.cos(angle), Math.sin(angle));
      Vectors.multiply(response, 0, response.length / 2, Math.cos(angle), Math.sin(angle));
    }
    return new Finding(start, estimate, response);
  }

  private double strongestDelay() {
    int best = 0;
    double most = 0;
    for (int k = -FINE * shape.margin(); k <= FINE * shape.margin(); k++) {
      double power = power((double) k / FINE);
      best = power > most ? k : best;
      most = Math.max(most, power);
    }
    double early = power((best - 1.0) / FINE);
    double late = power((best + 1.0) / FINE);
    double bend = 2 * most - early - late;
    return (best + (bend > Math.abs(late - early) ? (late - early) / (2 * bend) : 0)) / FINE;
  }

  /** Sets the gains at a delay, and returns their power. */
  private double power(double delay) {
    for (int r = 0; r < shape.antennas(); r++) {
      canceller.respond(r, delay, gains, 2 * r);
    }
    return Samples.power(gains);
  }
}
