package org.pilotfree.estimation.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.equaliser.ChannelFit;
import org.pilotfree.estimation.equaliser.Equaliser;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * The modes of an {@link EchoInference}. Each is an equalised channel with all that symbols alone
 * cannot show: a start, a rotation, a slip of the phase, and an alias of the offset.
 */
final class EchoModes {
  /** An equalised channel, with what a word's fit starts from. */
  private static final class Equalised {
    final double[] samples;
    final double[] matched;
    final double[] gains;
    final double[] carrier;
    final double[] precisions;
    final double[] variances;
    double timing;
    double offset;

    Equalised(ChannelFit fit) {
      samples = new double[fit.taps.samples.length];
      matched = new double[2 * fit.taps.longest];
      gains = new double[fit.taps.longest];
      carrier = new double[matched.length];
      precisions = new double[gains.length];
      variances = new double[fit.taps.variances.length];
    }
  }

  /** One of those with a start, which stands for a mode at each rotation. */
  private static final class Placing {
    int channel;
    int start;
    double logMass;

    /** From this sample on, the phase has slipped by so many of the constellation's rotations. */
    int slipAt;

    int slip;

    /** The offset is less by so many of those rotations a symbol. */
    int alias;
  }

  /** The placings so far. */
  int placed;

  private final BurstShape shape;
  private final ChannelFit fit;
  private final int symmetry;
  private final int rotations;
  private final List<Equalised> channels = new ArrayList<>();
  private final List<Placing> placings = new ArrayList<>();
  private int channelCount;

  /** The symmetry is the number of rotations that the symbols cannot tell apart. */
  EchoModes(BurstShape shape, ChannelFit fit, int symmetry) {
    this.shape = shape;
    this.fit = fit;
    this.symmetry = symmetry;
    rotations = Math.max(1, symmetry / 2);
  }

  void clear() {
    channelCount = 0;
    placed = 0;
  }

  int count() {
    return placed * rotations;
  }

  double logMass(int mode) {
    return placing(mode).logMass;
  }

  int start(int mode) {
    return placing(mode).start;
  }

  double timing(int mode) {
    return channels.get(placing(mode).channel).timing;
  }

  /** Keeps the fit's channel and the equaliser's output, whose samples are at a timing. */
  void addChannel(Equaliser equaliser, double timing) {
    if (channelCount == channels.size()) {
      channels.add(new Equalised(fit));
    }
    Equalised channel = channels.get(channelCount++);
    copy(fit.taps.samples, channel.samples);
    copy(equaliser.matched, channel.matched);
    copy(equaliser.gains, channel.gains);
    copy(fit.taps.carrier, channel.carrier);
    copy(fit.taps.precisions, channel.precisions);
    copy(fit.taps.variances, channel.variances);
    channel.timing = timing;
    channel.offset = fit.offset;
  }

  /** Adds the last channel at a start, with each offset in the range that it may stand for. */
  void add(int start, double logMass, int slipAt, int slip) {
    for (int alias = -symmetry / 2; alias <= symmetry / 2; alias++) {
      double offset = channels.get(channelCount - 1).offset - (double) alias / symmetry;
      if (alias == 0 || Math.abs(offset) < shape.fittedOffset()) {
        if (placed == placings.size()) {
          placings.add(new Placing());
        }
        Placing placing = placings.get(placed++);
        placing.channel = channelCount - 1;
        placing.start = start;
        placing.logMass = logMass;
        placing.slipAt = slipAt;
        placing.slip = slip;
        placing.alias = alias;
      }
    }
  }

  /** Writes a mode's samples and their channel. */
  void probe(int mode, double[] samples, ChannelState out) {
    Placing placing = placing(mode);
    Equalised channel = channels.get(placing.channel);
    int symbols = shape.symbols();
    write(channel.matched, channel.gains, placing.start, samples, out);
    rotate(samples, 0, symbols, mode % rotations);
    rotate(samples, placing.slipAt - placing.start, symbols, placing.slip);
    ChannelState.turn(samples, 0, symbols, alias(placing), samples);
    rotate(samples, 0, symbols, placing.alias * (symbols - 1) / 2.0);
  }

  /** Gives the fit a mode's samples, and its channel to start from. */
  void restore(int mode) {
    Placing placing = placing(mode);
    Equalised channel = channels.get(placing.channel);
    copy(channel.samples, fit.taps.samples);
    fit.load(fit.taps.size);
    copy(channel.carrier, fit.taps.carrier);
    rotate(fit.taps.carrier, placing.slipAt, fit.taps.size, -placing.slip);
    copy(channel.precisions, fit.taps.precisions);
    copy(channel.variances, fit.taps.variances);
    ChannelState.turn(fit.taps.carrier, 0, fit.taps.size, -alias(placing), fit.taps.carrier);
    fit.offset = channel.offset - alias(placing);
  }

  /** Writes each symbol's own channel as a sample at the first antenna, in noise of power 1. */
  void write(double[] matched, double[] gains, int start, double[] samples, ChannelState out) {
    Arrays.fill(out.response(), 0);
    Arrays.fill(samples, 0);
    for (int i = 0; i < shape.symbols(); i++) {
      double size = Math.sqrt(gains[start + i]);
      out.response()[2 * i] = size;
      samples[2 * i] = matched[2 * (start + i)] / size;
      samples[2 * i + 1] = matched[2 * (start + i) + 1] / size;
    }
    out.setNoisePower(1);
  }

  private Placing placing(int mode) {
    return placings.get(mode / rotations);
  }

  private double alias(Placing placing) {
    return (double) placing.alias / symmetry;
  }

  private void rotate(double[] values, int from, int to, double steps) {
    double angle = 2 * Math.PI * steps / shape.alphabet().symmetry();
    Vectors.multiply(values, from, to, Math.cos(angle), Math.sin(angle));
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
