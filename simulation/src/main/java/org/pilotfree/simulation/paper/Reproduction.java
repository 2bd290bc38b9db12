package org.pilotfree.simulation.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.SoftDecoder;
import org.pilotfree.simulation.UnionBound;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.paper.Comparison.Agreement;
import org.pilotfree.simulation.run.Interval;
import org.pilotfree.simulation.run.Outcome;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.RunRecord;

/**
 * Measures the paper's points again. A point's frames are fixed beforehand from the published rate,
 * so no stopping rule biases it, and the result depends on the depth and the seed alone.
 */
public final class Reproduction {
  /**
   * The paper gives no counts. Its product-code rates are 50 over whole numbers; others look finer.
   */
  private static final double PRODUCT_ERRORS = 50;

  private static final double OTHER_ERRORS = 100;

  /** The allowance for Pyndiah's product curves, whose parameters the paper leaves out. */
  private static final double PYNDIAH_DB = 0.15;

  private final Workers workers;
  private final double depth;
  private final long seed;
  private final Map<String, Outcome> runs = new HashMap<>();
  private final Map<String, UnionBound> bounds = new HashMap<>();

  /** The depth multiplies the most frames that a point may take. */
  public Reproduction(Workers workers, double depth, long seed) {
    if (!(depth >= 0.001 && depth <= 1e6)) {
      throw new IllegalArgumentException(
          "depth is " + depth + "; use 0.001 to 1000000, where 1 takes minutes");
    }
    this.workers = workers;
    this.depth = depth;
    this.seed = seed;
  }

  /** Measures one point of a figure, whose other points set its frames and allowances. */
  public Comparison measure(Published point, List<Published> figure) {
    List<Published> curve = new ArrayList<>(figure);
    curve.removeIf(other -> !other.curve().equals(point.curve()));
    return switch (point.figure()) {
      case "block-calibration", "list-calibration" -> calibration(point);
      case "bit-soft-output" -> bitErrors(point);
      case "extrinsic-sample" -> extrinsic(point);
      case "product-codes" ->
          point.curve().endsWith("union-bound") ? unionBound(point) : product(point, curve);
      default -> detection(point, curve);
    };
  }

  private Comparison calibration(Published point) {
    Tally tally = run(point, 1e6 * depth).tally();
    int bin = Tally.bin(point.x());
    Interval ours = Interval.ofRate(tally.binWrong[bin], tally.binFrames[bin]);
    return Comparison.of(point, ours, tally.binFrames[bin], OTHER_ERRORS, point.y(), point.y());
  }

  private Comparison detection(Published point, List<Published> curve) {
    double uer =
        curve.stream()
            .filter(p -> p.x() == point.x() && p.yName().equals("uer"))
            .findFirst()
            .orElseThrow()
            .y();
    Outcome outcome = run(point, Math.min(1e6 * depth, 400 / uer));
    double blockErrors = outcome.tally().get(Tally.Count.BLOCK_ERRORS);
    return switch (point.yName()) {
      case "bler" ->
          Comparison.of(
              point,
              outcome.bler(),
              outcome.frames(),
              OTHER_ERRORS * point.y() / uer,
              point.y(),
              point.y());
      case "uer" ->
          Comparison.of(point, outcome.uer(), outcome.frames(), OTHER_ERRORS, point.y(), point.y());
      default ->
          Comparison.of(point, outcome.mdr(), blockErrors, OTHER_ERRORS, point.y(), point.y());
    };
  }

  /**
   * Bit errors come in bursts, so the trials are as many as would give the variance that we saw.
   */
  private Comparison bitErrors(Published point) {
    Outcome outcome = run(point, Math.min(3e5 * depth, 200 / point.y()));
    double errors = outcome.tally().get(Tally.Count.BIT_ERRORS);
    double burst = errors == 0 ? 4 : outcome.tally().get(Tally.Sum.BIT_ERRORS_SQUARED) / errors;
    double trials = outcome.frames() * outcome.parameters().comparedBits() / burst;
    return Comparison.of(point, outcome.ber(), trials, OTHER_ERRORS, point.y(), point.y());
  }

  private Comparison product(Published point, List<Published> curve) {
    double most = (point.curve().startsWith("rm 32") ? 2e4 : 5e3) * depth;
    // A point that cannot be judged at this depth gets only enough frames for a rough bound.
    boolean inReach = most * point.y() >= Comparison.ENOUGH_ERRORS;
    Outcome outcome =
        run(point, inReach ? Math.min(most, 60 / point.y()) : Math.min(most, 4000) / 4);
    double shift = point.curve().contains("pyndiah") ? PYNDIAH_DB : 0;
    return Comparison.of(
        point,
        outcome.bler(),
        outcome.frames(),
        PRODUCT_ERRORS,
        rateAt(curve, point.x() + shift),
        rateAt(curve, point.x() - shift));
  }

  private Comparison unionBound(Published point) {
    Settings settings = Recipe.of(point);
    UnionBound bound =
        bounds.computeIfAbsent(point.curve(), curve -> new UnionBound(code(settings).product()));
    double ours = bound.blockErrorRate(point.x());
    return new Comparison(
        point,
        exactly(ours),
        Math.abs(ours / point.y() - 1) < 0.01 ? Agreement.AGREES : Agreement.DIFFERS);
  }

  private Comparison extrinsic(Published point) {
    Settings settings = Recipe.of(point);
    CodeSpec code = code(settings);
    SplitMix64 random = new SplitMix64(seed);
    byte[] message = new byte[code.messageLength()];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) random.nextInt(2);
    }
    float[] llrs = new float[code.length()];
    double noisePower = Noise.power(settings.real(SettingKey.EBN0), code.length(), message.length);
    new Noise(random).transmitBpsk(code.encode(message), noisePower, llrs);
    ReceiverSpec receiver =
        ReceiverSpec.decoder(settings.text(SettingKey.RECEIVERS), settings.link(), code);
    return new Comparison(
        point,
        exactly(receiver.make(SoftDecoder.class).decode(llrs).extrinsicLlrs()[(int) point.x() - 1]),
        Agreement.OWN_SAMPLE);
  }

  private Outcome run(Published point, double frames) {
    Settings settings =
        Recipe.of(point)
            .with(SettingKey.SEED, Long.toString(seed))
            .with(SettingKey.ERRORS, "0")
            .with(SettingKey.FRAMES, Long.toString((long) Math.ceil(frames)));
    return runs.computeIfAbsent(
        point.figure() + point.curve() + settings.text(SettingKey.EBN0),
        key -> {
          RunRecord run = RunRecord.begin(settings);
          new Sweep(settings).run(workers, run.progress(), (place, done, finished) -> {});
          return run.outcomes().get(0);
        });
  }

  /** A curve's rate at any Eb/N0, straight in logs between and beyond its points. */
  private static double rateAt(List<Published> curve, double ebn0) {
    int right = 1;
    while (right + 1 < curve.size() && curve.get(right).x() < ebn0) {
      right++;
    }
    Published a = curve.get(right - 1);
    Published b = curve.get(right);
    return Math.min(1, a.y() * Math.pow(b.y() / a.y(), (ebn0 - a.x()) / (b.x() - a.x())));
  }

  private static CodeSpec code(Settings settings) {
    return new CodeSpec(settings.text(SettingKey.CODE), settings.link());
  }

  private static Interval exactly(double value) {
    return new Interval(value, value, value);
  }
}
