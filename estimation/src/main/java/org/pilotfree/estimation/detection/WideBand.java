package org.pilotfree.estimation.detection;

import org.pilotfree.estimation.frontend.Intake;
import org.pilotfree.estimation.frontend.Notch;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.frontend.Waveform;
import org.pilotfree.estimation.frontend.WideStream;

/**
 * A band too wide for one matched filter. Each peak of its {@link Spectrogram} is visited: the
 * stream is tuned to that stretch, and the zones there are found as in a narrow band. If none of
 * them yields a burst, so are the frequencies on both sides, since echoes move the peak.
 */
final class WideBand implements Band {
  /** A peak is the highest score within so many slots, and cycles a symbol. */
  private static final int PEAK_SLOTS = 2;

  private static final double PEAK_WIDTH = 0.25;

  /** Noise has many more chances here than in a narrow band, so the gate is this much higher. */
  private static final double STRICTER = 1.35;

  /** The frequencies on both sides are this multiple of the offsets that are searched away. */
  private static final double SIDE = 1.6;

  /** They are visited only for a zone with these log odds. */
  private static final double LOG_SEEN = -10;

  private final BurstShape shape;
  private final WideStream wide;
  private final Spectrogram spectrogram;
  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final EnergyDetector detector;
  private final Notch notch;
  private final Ration ration;
  private final double maxOffset;
  private final double[] noise;

  /** The starts that a visit weighs reach this far to each side of its peak. */
  private final int spread;

  private long now;
  private long end;

  /** The first slot that is still open, and the score under which its peaks are not yet visited. */
  private long slot;

  private double ceiling;

  /** The present peak's frequency, the sides of it that are left, and the frequency visited. */
  private double centre;

  private int sides;
  private double frequency;
  private boolean visiting;
  private boolean seen;

  WideBand(BurstShape shape, Tuning tuning, Ration ration) {
    this.shape = shape;
    this.ration = ration;
    maxOffset = tuning.maxOffset();
    spread = 5 * shape.symbols() / 8;
    wide = new WideStream(tuning, shape.history() + 2 * shape.symbols() + 256);
    spectrogram = new Spectrogram(shape, wide, maxOffset);
    Tuning view = wide.view(shape.maxOffset());
    stream = new SymbolStream(view, shape.alphabet(), shape.symbols(), shape.history());
    floor = new NoiseFloor(shape, stream);
    detector = new EnergyDetector(shape, stream, floor, ration);
    notch = new Notch(stream, shape.symbols());
    noise = new double[shape.antennas()];
  }

  @Override
  public Intake intake() {
    return wide.intake;
  }

  @Override
  public SymbolStream stream() {
    return stream;
  }

  @Override
  public void reset() {
    wide.reset();
    spectrogram.reset();
    now = 0;
    end = Long.MAX_VALUE / 2;
    slot = 0;
    reopen(0);
  }

  @Override
  public boolean advance() {
    return wide.advance();
  }

  @Override
  public long end() {
    return wide.end() - stream.delay();
  }

  @Override
  public int delay() {
    return wide.delay() + stream.delay();
  }

  @Override
  public void endAt(long time) {
    end = time;
  }

  @Override
  public void moveTo(long time, long settled) {
    spectrogram.observe(Math.min(Math.min(now, end), settled));
    now = time;
  }

  @Override
  public boolean find(Zone zone) {
    while (!(visiting && detector.nextZone(zone))) {
      visiting = false;
      if (seen && sides > 0) {
        visit(centre + SIDE * shape.maxOffset() * (--sides * 2 - 1));
      } else if (!visitNextPeak()) {
        return false;
      }
    }
    zone.remains = notch.remains();
    zone.frequency = frequency;
    zone.secondGuess = frequency != centre;
    seen |= zone.logOdds > LOG_SEEN;
    return true;
  }

  @Override
  public long next() {
    return slot * spectrogram.slot - spread;
  }

  @Override
  public void reopen(long time) {
    slot = Math.max(0, Math.min(slot, (time - spread / 2) / spectrogram.slot));
    ceiling = Double.POSITIVE_INFINITY;
    visiting = false;
    seen = false;
  }

  @Override
  public void tune(long start, double cycles) {
    long from = Math.max(0, start - spread - detector.guard - shape.span() - shape.flank());
    long to = Math.min(now, start + lookahead());
    wide.tune(stream, cycles, from, to);
    ration.spend((to - from + stream.delay()) * (shape.antennas() * (20 + 2 * wide.rate)));
    int bin = (int) Math.round(cycles * spectrogram.resolution) + spectrogram.bins / 2;
    for (int r = 0; r < noise.length; r++) {
      noise[r] = spectrogram.noisePower(r, Math.max(0, Math.min(spectrogram.bins - 1, bin)));
    }
    floor.reset();
    floor.observe(noise);
    notch.reset();
    while (notch.find(from, to)) {}
  }

  @Override
  public void add(Waveform waveform, double cycles, int sign) {
    wide.add(waveform, cycles, sign);
    spectrogram.forget(waveform.time);
  }

  /** The symbols after its peak's start that a visit looks at. */
  private int lookahead() {
    return spread + shape.symbols() + shape.flank();
  }

  private boolean visitNextPeak() {
    int needed = Math.max(lookahead(), spectrogram.reach() + PEAK_SLOTS * spectrogram.slot);
    for (; slot * spectrogram.slot + needed <= now; slot++, ceiling = Double.POSITIVE_INFINITY) {
      double[] scores = spectrogram.scores(slot);
      int best = -1;
      double highest = 1 + STRICTER * (shape.contrast() - 1);
      for (int bin = 1; bin < scores.length - 1; bin++) {
        if (scores[bin] > highest && scores[bin] < ceiling && isPeak(bin, scores[bin])) {
          best = bin;
          highest = scores[bin];
        }
      }
      if (best >= 0) {
        ceiling = highest;
        double bend = 2 * highest - scores[best - 1] - scores[best + 1];
        double shift = bend > 0 ? (scores[best + 1] - scores[best - 1]) / (2 * bend) : 0;
        int middle = scores.length / 2;
        centre = (best - middle + Math.max(-0.5, Math.min(0.5, shift))) / spectrogram.resolution;
        sides = 2;
        seen = false;
        visit(centre);
        return true;
      }
    }
    return false;
  }

  private boolean isPeak(int bin, double score) {
    int width = (int) Math.ceil(PEAK_WIDTH * spectrogram.resolution);
    for (long j = Math.max(0, slot - PEAK_SLOTS); j <= slot + PEAK_SLOTS; j++) {
      double[] scores = spectrogram.scores(j);
      for (int k = Math.max(1, bin - width); k <= Math.min(scores.length - 2, bin + width); k++) {
        if (scores[k] > score) {
          return false;
        }
      }
    }
    return true;
  }

  private void visit(double cycles) {
    frequency = cycles;
    visiting = Math.abs(cycles) < maxOffset + shape.maxOffset();
    if (visiting) {
      long start = slot * spectrogram.slot;
      tune(start, cycles);
      detector.reset(start - spread);
      detector.endAt(end);
      detector.weighUpTo(start + lookahead());
    }
  }
}
