package org.pilotfree.estimation.baseline;

import java.util.function.DoubleUnaryOperator;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.CramerRao;
import org.pilotfree.estimation.GainObjective;
import org.pilotfree.estimation.Objective;
import org.pilotfree.estimation.Search;
import org.pilotfree.estimation.acquisition.Evidence;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ReceptionStrategy;
import org.pilotfree.estimation.search.SymbolMapping;

/** Takes the one gain that maximises an {@link Objective}, and decodes as though it were known. */
public final class ArgmaxSearch implements ReceptionStrategy {
  private static final int GRID_PHASES = 64;
  private static final int GRID_AMPLITUDES = 15;
  private static final int COARSE_PHASES = 16;

  /** The searches' last step, in standard deviations at the bound. It adds 2% to that MSE. */
  private static final double RESOLUTION = 0.5;

  private final SymbolMapping mapping;
  private final GainObjective objective;
  private final boolean searchesAmplitude;

  /** Whether the objective is a log probability that may be 0 to every digit. */
  private final boolean saturates;

  private final Trial tried = new Trial();
  private final Search search;
  private final boolean amplitudeKnown;
  private final ChannelInference blind;
  private final CoherentDecoder decoder;
  private final Evidence evidence;
  private final FrameEstimate trial;
  private final LineSearch line = new LineSearch(GRID_PHASES);
  private final DoubleUnaryOperator overPhase = this::atPhase;
  private final DoubleUnaryOperator overAmplitude = this::atAmplitude;
  private double[] samples = {};
  private double noisePower;
  private double amplitude;
  private double phase;

  public ArgmaxSearch(
      SymbolMapping mapping,
      ChannelModel prior,
      Objective objective,
      Search search,
      ListSize listSize,
      double epsilon) {
    this(
        mapping,
        prior,
        function(objective, mapping),
        objective == Objective.LIKELIHOOD,
        objective != Objective.LIKELIHOOD,
        search,
        listSize,
        epsilon);
  }

  /** For a user's objective. Unless it is searched too, the amplitude comes from the power. */
  public ArgmaxSearch(
      SymbolMapping mapping,
      ChannelModel prior,
      GainObjective objective,
      boolean amplitudeToo,
      Search search,
      ListSize listSize,
      double epsilon) {
    this(mapping, prior, objective, amplitudeToo, false, search, listSize, epsilon);
  }

  private ArgmaxSearch(
      SymbolMapping mapping,
      ChannelModel prior,
      GainObjective objective,
      boolean amplitudeToo,
      boolean saturates,
      Search search,
      ListSize listSize,
      double epsilon) {
    this.saturates = saturates;
    this.mapping = mapping;
    this.objective = objective;
    this.search = search;
    amplitudeKnown = prior.isAmplitudeKnown();
    searchesAmplitude = amplitudeToo && !amplitudeKnown;
    blind = prior.bind(mapping.modulation, Blocks.equal(1), mapping.symbols, 1);
    decoder = new CoherentDecoder(mapping, null, listSize, epsilon);
    evidence = new Evidence(mapping.alphabet, 0, mapping.symbols);
    trial = new FrameEstimate(mapping.code.messageLength(), Blocks.equal(1), mapping.symbols, 1);
  }

  @Override
  public int maxLists() {
    boolean grid = search == Search.GRID;
    int fine = grid ? LineSearch.MOST_ZOOM_STEPS : LineSearch.MOST_GOLDEN_STEPS;
    int amplitudes = (grid ? GRID_AMPLITUDES : 0) + fine;
    int phases = (grid ? GRID_PHASES : COARSE_PHASES) + fine;
    return phases + (searchesAmplitude ? amplitudes : 0) + decoder.maxLists();
  }

  @Override
  public void receive(double[] frame, double noise, FrameEstimate out) {
    double power = load(frame, noise);
    // The received power gives the amplitude to about this much; it also keeps that above zero.
    double deviation = Math.sqrt(noisePower * (power + noisePower) / mapping.symbols);
    amplitude = amplitudeKnown ? 1 : Math.sqrt(Math.max(power - noisePower, deviation / 2));
    trial.clearCounts();
    double finest = RESOLUTION * Math.sqrt(CramerRao.phase(noisePower, mapping.symbols));
    int points = search == Search.GRID ? GRID_PHASES : COARSE_PHASES;
    double spacing = 2 * Math.PI / points;
    phase = refine(overPhase, line.circle(overPhase, points), spacing, finest / amplitude);
    if (searchesAmplitude) {
      double spread = mapping.alphabet.constantEnergy ? 0 : power / Math.sqrt(mapping.symbols);
      double reach = Math.min(0.9 * amplitude, 2 * (deviation + spread) / amplitude);
      if (search == Search.GRID) {
        amplitude =
            LineSearch.grid(overAmplitude, amplitude - reach, amplitude + reach, GRID_AMPLITUDES);
        reach = Math.min(0.9 * amplitude, 2 * reach / (GRID_AMPLITUDES - 1));
      }
      amplitude = refine(overAmplitude, amplitude, reach, finest);
    }
    out.lists = trial.lists;
    out.work = trial.work;
    decoder.decode(samples, place(amplitude, phase, out.channel), noisePower, out);
    out.channel.variances()[0] =
        amplitudeKnown
            ? CramerRao.phase(noisePower, mapping.symbols)
            : CramerRao.gain(noisePower, mapping.symbols);
  }

  /** The objective at one gain. */
  public double evaluate(double[] frame, double noise, double re, double im) {
    load(frame, noise);
    return at(Math.hypot(re, im), Math.atan2(im, re));
  }

  /** Returns the received power. */
  private double load(double[] frame, double noise) {
    samples = frame;
    double power = Samples.power(frame);
    noisePower = Math.max(noise, Samples.noiseFloor(power));
    if (Double.isNaN(noise)) {
      blind.load(frame, noise);
      blind.survey();
      blind.probe(0, 0, trial.channel);
      noisePower = trial.channel.noisePower();
    }
    return power;
  }

  private static GainObjective function(Objective objective, SymbolMapping mapping) {
    double logMessages = mapping.code.messageLength() * Math.log(2);
    return switch (objective) {
      case CODEBOOK -> GainObjective.Trial::logCodebookProbability;
      case FROZEN_BITS -> GainObjective.Trial::logListProbability;
      case LIKELIHOOD -> at -> at.logCodebookProbability() + at.logEvidence() - logMessages;
    };
  }

  /** Finds the peak that lies within a reach of a point. */
  private double refine(DoubleUnaryOperator function, double point, double reach, double finest) {
    return search == Search.GRID
        ? LineSearch.zoom(function, point, reach, finest)
        : LineSearch.golden(function, point - reach, point + reach, finest);
  }

  private double atPhase(double value) {
    double log = at(amplitude, value);
    return saturates ? decoder.certainty(log) : log;
  }

  private double atAmplitude(double value) {
    return at(value, phase);
  }

  private double at(double a, double angle) {
    tried.size = a;
    tried.angle = angle;
    tried.decoded = false;
    place(a, angle, trial.channel);
    return objective.at(tried);
  }

  private ChannelState place(double a, double angle, ChannelState channel) {
    channel.gains()[0] = a * Math.cos(angle);
    channel.gains()[1] = a * Math.sin(angle);
    channel.setNoisePower(noisePower);
    channel.spreadGains();
    return channel;
  }

  /** The gain that is being tried. It is decoded at only if the objective asks. */
  private final class Trial implements GainObjective.Trial {
    double size;
    double angle;
    boolean decoded;

    @Override
    public double re() {
      return trial.channel.gains()[0];
    }

    @Override
    public double im() {
      return trial.channel.gains()[1];
    }

    @Override
    public double[] samples() {
      return samples;
    }

    @Override
    public double noisePower() {
      return noisePower;
    }

    @Override
    public double logEvidence() {
      return evidence.load(samples).at(size, angle, noisePower);
    }

    @Override
    public double logCodebookProbability() {
      return decoded().logCodebookProbability();
    }

    @Override
    public double logListProbability() {
      return decoded().logListed();
    }

    private CoherentDecoder decoded() {
      if (!decoded) {
        decoder.decodeOnce(samples, trial.channel, noisePower, trial);
        decoded = true;
      }
      return decoder;
    }
  }
}
