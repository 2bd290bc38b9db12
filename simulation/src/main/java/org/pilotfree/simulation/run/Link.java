package org.pilotfree.simulation.run;

import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.Settings;

/** A transmitter, a channel and a receiver at one point of a sweep. One thread at a time. */
public abstract class Link {
  final FrameGenerator generator;

  Link(FrameGenerator generator) {
    this.generator = generator;
  }

  /** Builds a point's link, or refuses its settings. */
  public static Link of(Settings settings, Point point) {
    ReceiverSpec receiver = point.spec(settings);
    LinkOptions options = settings.link();
    if (!receiver.takesFrames() && (options.antennas() > 1 || options.outliers().orElse(false))) {
      throw new IllegalArgumentException(
          receiver.kind()
              + " decodes the LLRs of one antenna in Gaussian noise; leave out antennas and outliers, or use perfect-csi");
    }
    return receiver.takesFrames()
        ? ReceiverLink.of(settings, point, receiver)
        : DecoderLink.of(settings, point, receiver);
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

  /** The samples of the frame last run. */
  public float[] samples() {
    return generator.samples;
  }

  /** The message of the frame last run. */
  public byte[] message() {
    return generator.message;
  }

  abstract void run(long frame, Tally tally);
}
