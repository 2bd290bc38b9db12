package org.pilotfree.simulation.run;

import java.util.ArrayList;
import java.util.List;
import org.pilotfree.receiver.Gain;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/** A transmitter, a channel and a receiver at one point of a sweep. One thread at a time. */
public abstract class Link {
  final FrameGenerator generator;

  Link(FrameGenerator generator) {
    this.generator = generator;
  }

  /** Builds a point's link, or refuses its settings. */
  public static Link of(Point point) {
    ReceiverSpec receiver = point.spec();
    LinkOptions options = point.link();
    if (receiver.check().isPresent() && (!receiver.takesFrames() || receiver.searchesBursts())) {
      throw new IllegalArgumentException(
          point.receiver()
              + " has a CRC after its name, which is for receivers of timed frames; use --crc, or leave it out");
    }
    if (options.transmissions() > 1
        && (options.pulse().isPresent() || receiver.role() == Receivers.Role.BITS)) {
      throw new IllegalArgumentException(
          "transmissions is for timed frames that can be rejected; leave it out with bursts and the app receivers");
    }
    if (!receiver.takesFrames() && !point.value(SettingKey.GRID).isEmpty()) {
      throw new IllegalArgumentException(
          receiver.kind() + " decodes the bare code, which lies on no grid; use perfect-csi");
    }
    if (receiver.searchesBursts()) {
      return BurstLink.of(point, receiver);
    }
    if (!receiver.takesFrames()
        && (options.antennas() > 1
            || options.antennaNoise().isPresent()
            || options.outliers().orElse(false))) {
      throw new IllegalArgumentException(
          receiver.kind()
              + " decodes the LLRs of one antenna in Gaussian noise; leave out antennas, antenna-noise and outliers, or use perfect-csi");
    }
    return receiver.takesFrames()
        ? ReceiverLink.of(point, receiver)
        : DecoderLink.of(point, receiver);
  }

  public abstract PointParameters parameters();

  /** Runs the frames from one number up to another. */
  public Tally run(long from, long to) {
    Tally tally = new Tally();
    for (long frame = from; frame < to; frame++) {
      run(frame, tally);
    }
    return tally;
  }

  /** The same, with a row for each frame whose number is under a limit. */
  Tally run(long from, long to, long rowsBelow) {
    if (from >= rowsBelow) {
      return run(from, to);
    }
    Tally tally = new Tally();
    List<FrameRow> rows = new ArrayList<>();
    for (long frame = from; frame < to; frame++) {
      Tally one = run(frame, frame + 1);
      tally = tally.plus(one);
      if (frame < rowsBelow) {
        rows.add(FrameRow.of(frame, one, generator.channelPower(), !parameters().echoes()));
      }
    }
    tally.rows.addAll(rows);
    return tally;
  }

  /** The samples of the frame last run. */
  public float[] samples() {
    return generator.samples;
  }

  /** The message of the frame last run. */
  public byte[] message() {
    return generator.message;
  }

  abstract void run(long frame, Tally tally);

  /** Adds the errors of a reception's gains and offset. Of several copies, the last counts. */
  final void measure(Reception reception, boolean right, boolean accepted, Tally tally) {
    double[] gains = generator.channel.gains();
    int earlier = reception.gains().size() - generator.channel.blocks();
    double gainError = 0;
    for (int b = 0; b < generator.channel.blocks(); b++) {
      Gain gain = reception.gains().get(earlier + b);
      double re = gain.re() - gains[2 * b];
      double im = gain.im() - gains[2 * b + 1];
      gainError += (re * re + im * im) / generator.channel.blocks();
    }
    double miss =
        reception.offset().isPresent() && !Double.isNaN(generator.channel.offset())
            ? reception.offset().getAsDouble() - generator.channel.offset()
            : 0;
    tally.estimate(gainError, miss * miss, accepted, right);
  }
}
