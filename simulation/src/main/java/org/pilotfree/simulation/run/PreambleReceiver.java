package org.pilotfree.simulation.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Pulse;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.LinkOptions;

/**
 * The baseline for bursts. It has the same front end, correlates with a preamble at each start and
 * offset, and gives the highest peaks in turn to our frame receiver until it is sure of one. If it
 * is refined, a likely word then serves as a longer preamble, for a finer timing and a second
 * reception.
 *
 * <p>It correlates at each quarter symbol. Up to 8 peaks are tried, first those whose frame has
 * nearly the stream's highest energy, until the error probability is below 0.001.
 */
final class PreambleReceiver implements BurstLink.Finder {
  private static final int RATE = SymbolStream.RATE;
  private static final int MOST_PEAKS = 8;

  /** A peak's |correlation|²/(P·N0) passes its mean in noise by this many standard deviations. */
  private static final double THRESHOLD = 3;

  /** Peaks whose frame has less energy than the best by this many standard deviations go last. */
  private static final double ENERGY_MARGIN = 2;

  /** A word with a higher error probability is taken for noise, and gets no second reception. */
  private static final double HOPELESS = 0.999;

  /** A false peak can give a word that is accepted, but hardly one with this error probability. */
  static final double SURE = 1e-3;

  private final SymbolStream stream;
  private final Receiver receiver;
  private final Transmitter transmitter;
  private final Pulse pulse;
  private final boolean refined;
  private final boolean knowsNoise;
  private final int length;
  private final int streamSymbols;
  private final int antennas;

  /** The preamble under each offset of a grid. */
  private final double[][] references;

  private final double[] offsets;

  /** For each start, a quarter of a symbol apart: the best correlation, and its offset. */
  private final double[] scores;

  private final int[] best;
  private final double[] window;
  private final float[] frame;

  PreambleReceiver(ReceiverSpec spec, LinkOptions options, FrameFormat format, int streamSymbols) {
    pulse = options.pulse().orElseThrow();
    antennas = options.antennas();
    length = format.symbols();
    this.streamSymbols = streamSymbols;
    stream =
        new SymbolStream(
            new Tuning(pulse, antennas, 0, options.maxOffset(), false, false),
            format.constellation(),
            length,
            streamSymbols + 512);
    receiver = spec.builder(format).build();
    transmitter = new Transmitter(format);
    refined = spec.kind().equals("preamble-refined");
    knowsNoise = !options.outliers().orElse(false);
    float[] preamble = spec.preamble();
    // Neighbouring offsets differ by 0.4 of a cycle over the preamble at most.
    int count = 2 * (int) Math.ceil(1.25 * options.maxOffset() * preamble.length - 0.5) + 1;
    offsets =
        IntStream.range(0, count)
            .mapToDouble(k -> options.maxOffset() * (2 * k + 1 - count) / count)
            .toArray();
    references =
        Arrays.stream(offsets)
            .mapToObj(offset -> rotated(preamble, offset))
            .toArray(double[][]::new);
    scores = new double[RATE * (streamSymbols - length)];
    best = new int[scores.length];
    window = new double[2 * length * antennas];
    frame = new float[2 * length * antennas];
  }

  @Override
  public void search(float[] samples, List<BurstLink.Found> out, Tally tally) {
    stream.reset();
    int instants = samples.length / (2 * antennas);
    for (int taken = 0; stream.end() < streamSymbols + 2; ) {
      if (taken < instants) {
        taken +=
            stream.intake.write(
                samples,
                2 * antennas * taken,
                Math.min(instants - taken, (int) (256 * pulse.samplesPerSymbol())));
      } else {
        stream.intake.pad();
      }
      while (stream.advance()) {}
    }
    double noise = noiseFloor();
    correlate(noise);
    double least = leastPower();

    BurstLink.Found likeliest = null;
    for (int tried = 0; tried < MOST_PEAKS; tried++) {
      // The last try goes to the highest peak that is left, whatever its frame's energy.
      int peak = tried < MOST_PEAKS - 1 ? highestPeak(least) : -1;
      boolean last = peak < 0;
      peak = last ? highestPeak(0) : peak;
      if (peak < 0) {
        break;
      }
      double start = refine((double) peak / RATE, 1.0 / RATE, references[best[peak]]);
      Reception reception = receive(start, offsets[best[peak]], noise);
      tally.cost(reception.lists(), reception.work());
      if (refined && reception.errorProbability() < HOPELESS) {
        double offset = reception.offset().orElse(0);
        double[] word = rotated(transmitter.transmit(reception.message()), offset);
        start = refine(refine(start, 1.0 / RATE, word), 1.0 / 16, word);
        reception = receive(start, offset, noise);
        tally.cost(reception.lists(), reception.work());
      }
      if (likeliest == null
          || reception.errorProbability() < likeliest.reception().errorProbability()) {
        likeliest = new BurstLink.Found(start * pulse.samplesPerSymbol(), reception);
      }
      if (last || reception.errorProbability() < SURE) {
        break;
      }
      Arrays.fill(
          scores, Math.max(0, peak - RATE / 2), Math.min(scores.length, peak + RATE / 2 + 1), 0);
    }
    if (likeliest != null) {
      out.add(likeliest);
    }
  }

  private static double[] rotated(float[] symbols, double offset) {
    double[] values = IntStream.range(0, symbols.length).mapToDouble(i -> symbols[i]).toArray();
    ChannelState.turn(values, 0, values.length / 2, offset, values);
    return values;
  }

  /** The median power of the stream's runs of a frame's length. */
  private double noiseFloor() {
    double[] powers =
        IntStream.range(0, streamSymbols / length)
            .mapToDouble(run -> stream.power((long) run * length, (run + 1L) * length))
            .sorted()
            .toArray();
    return Math.max(Double.MIN_NORMAL, powers[(powers.length - 1) / 2]);
  }

  private double leastPower() {
    double loudest = 0;
    for (int t = 0; t < scores.length / RATE; t++) {
      loudest = Math.max(loudest, stream.power(t, t + length));
    }
    return loudest * (1 - ENERGY_MARGIN / Math.sqrt(length * antennas));
  }

  private void correlate(double noise) {
    Arrays.fill(scores, 0);
    for (int start = 0; start < scores.length; start++) {

      for (int k = 0; k < references.length; k++) {
        double score = correlation((double) start / RATE, references[k]) / noise;
        best[start] = score > scores[start] ? k : best[start];
        scores[start] = Math.max(scores[start], score);
      }
    }
  }

  /** |correlation|²/P, summed over the antennas. */
  private double correlation(double start, double[] x) {
    double sum = 0;
    stream.sample(0, start, 0, x.length / 2, 1, window);
    for (int r = 0; r < antennas; r++) {
      double re = 0;
      double im = 0;
      for (int i = 0, at = 2 * r * length; i < x.length; i += 2, at += 2) {
        re += window[at] * x[i] + window[at + 1] * x[i + 1];
        im += window[at + 1] * x[i] - window[at] * x[i + 1];
      }
      sum += re * re + im * im;
    }
    return 2 * sum / x.length;
  }

  /** Of the starts whose frame has more than a power, or −1 if none passes the threshold. */
  private int highestPeak(double least) {
    int peak = -1;
    double highest = antennas + THRESHOLD * Math.sqrt(antennas);
    for (int start = 0; start < scores.length; start++) {
      if (scores[start] > highest && stream.power(start / RATE, start / RATE + length) > least) {
        highest = scores[start];
        peak = start;
      }
    }
    return peak;
  }

  /** The top of a parabola through the correlations at a start and a step to each side. */
  private double refine(double start, double step, double[] known) {
    double early = Math.sqrt(correlation(start - step, known));
    double middle = Math.sqrt(correlation(start, known));
    double late = Math.sqrt(correlation(start + step, known));
    double bend = 2 * middle - early - late;
    return start + step * (bend > 0 ? Math.max(-1, Math.min(1, (late - early) / (2 * bend))) : 0);
  }

  private Reception receive(double start, double offset, double noise) {
    stream.refilter(0, start, offset, 1, window);
    for (int r = 0; r < antennas; r++) {
      for (int i = 0; i < 2 * length; i++) {
        frame[i / 2 * 2 * antennas + 2 * r + i % 2] = (float) window[2 * r * length + i];
      }
    }
    return knowsNoise ? receiver.receive(frame, noise) : receiver.receive(frame);
  }
}
