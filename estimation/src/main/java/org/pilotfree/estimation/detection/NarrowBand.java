package org.pilotfree.estimation.detection;

import org.pilotfree.estimation.frontend.Intake;
import org.pilotfree.estimation.frontend.Notch;
import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.frontend.Waveform;

/** A band so narrow that one matched filter serves all of it, and runs all the time. */
final class NarrowBand implements Band {
  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final EnergyDetector detector;
  private final Notch notch;
  private final int symbols;
  private long now;

  /** The time up to which the noise floor has taken the stream in. */
  private long observed;

  /** The time from which the stream is next looked at for a carrier. */
  private long notchDue;

  NarrowBand(BurstShape shape, Tuning tuning, Ration ration) {
    symbols = shape.symbols();
    stream = new SymbolStream(tuning, shape.alphabet(), symbols, shape.history());
    floor = new NoiseFloor(shape, stream);
    detector = new EnergyDetector(shape, stream, floor, ration);
    notch = new Notch(stream, symbols);
  }

  @Override
  public Intake intake() {
    return stream.intake;
  }

  @Override
  public SymbolStream stream() {
    return stream;
  }

  @Override
  public void reset() {
    stream.reset();
    floor.reset();
    detector.reset(0);
    notch.reset();
    now = 0;
    observed = 0;
    notchDue = 0;
  }

  @Override
  public boolean advance() {
    return stream.advance();
  }

  @Override
  public long end() {
    return stream.end();
  }

  @Override
  public int delay() {
    return stream.delay();
  }

  @Override
  public void endAt(long time) {
    detector.endAt(time);
  }

  @Override
  public void moveTo(long time, long settled) {
    for (; observed + symbols <= Math.min(now, settled); observed += symbols) {
      floor.observe(observed);
    }
    now = time;
    notch.follow(now);
  }

  @Override
  public boolean find(Zone zone) {
    boolean found = detector.find(now, zone);
    if (found && now >= notchDue) {
      long earliest = Math.max(0, Math.min(zone.first - symbols, now - notch.window));
      if (notch.find(earliest, now)) {
        floor.reset();
        observed = earliest;
        detector.reopen(zone.first - symbols / 2);
        return find(zone);
      }
      notchDue = now + notch.window;
    }
    zone.remains = notch.remains();
    zone.frequency = 0;
    zone.secondGuess = false;
    return found;
  }

  @Override
  public long next() {
    return detector.next;
  }

  @Override
  public void reopen(long time) {
    detector.reopen(time);
  }

  @Override
  public void tune(long start, double frequency) {
    // The one stream holds every burst.
  }

  @Override
  public void add(Waveform waveform, double frequency, int sign) {
    stream.add(waveform, sign);
  }
}
