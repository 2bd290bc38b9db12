package org.pilotfree.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ReceiverSpec;

/**
 * When nothing is accepted, tries other readings of a few frames, and says once what the samples
 * suggest.
 */
final class Hints {
  static final String DC = "the samples have a DC term; add --remove-dc";

  private static final int FRAMES_TRIED = 4;

  /** A pipe may never end, so this many rejections are enough. */
  private static final int PATIENCE = 32;

  /** With a dozen readings tried, a mere acceptance could be chance. */
  private static final double CONVINCING = 1e-3;

  private static final double FAR_DECIBELS = 15;

  /**
   * How the frames were received.
   *
   * @param noisePower as given, or NaN
   */
  record Setup(
      ReceiverSpec spec,
      FrameFormat format,
      double noisePower,
      boolean conjugate,
      boolean removeDc) {
    Receiver.Builder builder() {
      return (Double.isNaN(noisePower) ? spec.builder(format) : spec.builderWithNoise(format))
          .conjugate(conjugate)
          .removeDc(removeDc)
          .rejectBareCarrier(!spec.channel.isAwgn());
    }

    Reception receive(Receiver receiver, float[] frame) {
      return Double.isNaN(noisePower)
          ? receiver.receive(frame)
          : receiver.receive(frame, noisePower);
    }
  }

  private final Setup setup;
  private final FrameSource source;
  private final Optional<String> rawType;
  private final Terminal terminal;
  private final List<float[]> frames = new ArrayList<>();
  private long rejected;
  private boolean done;

  Hints(Setup setup, FrameSource source, Optional<String> rawType, Terminal terminal) {
    this.setup = setup;
    this.source = source;
    this.rawType = rawType;
    this.terminal = terminal;
  }

  void add(float[] frame, Reception reception) throws IOException {
    done |= reception.accepted();
    if (done) {
      return;
    }
    if (frames.size() < FRAMES_TRIED && reception.fault().isEmpty()) {
      frames.add(frame.clone());
    }
    if (++rejected == PATIENCE) {
      finish();
    }
  }

  /** Gives the hint now, unless it has been given or a frame was accepted. */
  void finish() throws IOException {
    if (done) {
      return;
    }
    done = true;
    Optional<String> hint = byOptions().or(this::byPrior);
    hint = hint.isPresent() ? hint : byType();
    if (hint.isPresent() || !frames.isEmpty()) {
      terminal.note(
          (rejected == PATIENCE ? "none of the first " + PATIENCE + " frames" : "no frame")
              + " was accepted: "
              + hint.orElseGet(this::byAppearance));
    }
  }

  /** The advice where the frames decode if the samples are conjugated the other way. */
  static String inversion(boolean conjugate) {
    return conjugate
        ? "the spectrum is not inverted; leave out --conjugate"
        : "the spectrum is inverted, or I and Q are swapped; add --conjugate";
  }

  private Optional<String> byOptions() {
    String inverted = inversion(setup.conjugate);
    if (helps(setup.builder().conjugate(!setup.conjugate), setup, frames)) {
      return Optional.of(inverted);
    }
    if (!setup.removeDc && helps(setup.builder().removeDc(true), setup, frames)) {
      return Optional.of(DC);
    }
    boolean both =
        !setup.removeDc
            && helps(setup.builder().conjugate(!setup.conjugate).removeDc(true), setup, frames);
    return both
        ? Optional.of("the samples have a DC term, so add --remove-dc; and " + inverted)
        : Optional.empty();
  }

  private Optional<String> byPrior() {
    boolean noiseGiven = !Double.isNaN(setup.noisePower);
    if (noiseGiven && helps(blind().builder(), blind(), frames)) {
      return Optional.of(
          "the noise power does not fit the samples, whose power is "
              + Numbers.format(power(), 3)
              + "; give N0 on that scale, or leave out --noise");
    }
    if (setup.spec.channel.hasScale() && helps(relaxed(), blind(), frames)) {
      return Optional.of(scale() + (noiseGiven ? ", and leave out --noise" : ""));
    }
    boolean cheap =
        setup.format.symbols() <= 256
            && setup.spec.blocks(setup.format).count() == 1
            && !setup.spec.channel.isAwgn()
            && !setup.spec.channel.responseVaries();
    boolean offset =
        cheap
            && helps(
                relaxed().channel(ChannelPrior.unknown().withMaxOffset(0.02)), blind(), frames);
    return offset
        ? Optional.of("the carrier has an offset; try --max-offset 0.02")
        : Optional.empty();
  }

  private Optional<String> byType() throws IOException {
    for (String type : rawType.isPresent() ? SampleType.USUAL : List.<String>of()) {
      if (!type.equals(rawType.get())
          && helps(relaxed(), blind(), source.firstFrames(type, FRAMES_TRIED))) {
        return Optional.of(
            "the samples are " + type + ", and not " + rawType.get() + "; give --format " + type);
      }
    }
    return Optional.empty();
  }

  /** No other reading decodes, so this goes by the samples' power and mean alone. */
  private String byAppearance() {
    if (rawType.isPresent() && Math.abs(Math.log10(power())) > 24) {
      return "the samples' power is "
          + Numbers.format(power(), 2)
          + ", so they may be of another type; give --format";
    }
    if (setup.spec.channel.hasScale() && Math.abs(10 * Math.log10(power())) > FAR_DECIBELS) {
      return scale();
    }
    if (!setup.removeDc
        && constantPower() > power() * Math.max(0.1, 8.0 / setup.format.symbols())) {
      return "the samples have a DC term, which --remove-dc takes out, and perhaps no frames";
    }
    return "the samples may be noise, or frames of another kind; check the code, --network, --modulation and --start"
        + (setup.spec.code.lacksScrambling() ? ". On the air, 5G frames need --scrambling" : "");
  }

  private String scale() {
    double decibels = 10 * Math.log10(power());
    String cause =
        Math.abs(decibels) < 3
            ? "the gain is not what the channel's prior expects"
            : String.format(
                Locale.ROOT,
                "the samples' power is %.0f dB %s the prior's",
                Math.abs(decibels),
                decibels > 0 ? "above" : "below");
    return cause
        + "; use --channel unknown"
        + (setup.spec.channel.isAwgn()
            ? ", whose frames are not the bare code, or scale and rotate the samples"
            : ", which takes any scale");
  }

  /** The same with the noise power estimated. */
  private Setup blind() {
    return new Setup(setup.spec, setup.format, Double.NaN, setup.conjugate, setup.removeDc);
  }

  /** A receiver that assumes no scale and no noise power. */
  private Receiver.Builder relaxed() {
    Receiver.Builder builder =
        blind()
            .builder()
            .estimator(setup.spec.pilots() > 0 ? Estimator.jointPilots() : Estimator.posterior());
    return setup.spec.channel.hasScale() ? builder.channel(ChannelPrior.unknown()) : builder;
  }

  private static boolean helps(Receiver.Builder builder, Setup how, List<float[]> tried) {
    Receiver receiver = builder.build();
    return tried.stream()
        .anyMatch(frame -> how.receive(receiver, frame).errorProbability() < CONVINCING);
  }

  private double power() {
    return frames.stream()
        .flatMapToDouble(
            frame -> IntStream.range(0, frame.length).mapToDouble(i -> 2.0 * frame[i] * frame[i]))
        .average()
        .orElse(0);
  }

  /** The power of each frame's mean, averaged. */
  private double constantPower() {
    double sum = 0;
    for (float[] frame : frames) {
      for (int part = 0; part < 2; part++) {
        int first = part;
        sum +=
            Math.pow(
                IntStream.range(0, frame.length / 2)
                    .mapToDouble(i -> frame[2 * i + first])
                    .average()
                    .orElse(0),
                2);
      }
    }
    return sum / frames.size();
  }
}
