package org.pilotfree.receiver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.pilotfree.estimation.detection.BurstScanner;
import org.pilotfree.estimation.detection.Finding;
import org.pilotfree.estimation.detection.Sighting;
import org.pilotfree.estimation.frontend.Tuning;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * Makes bursts of what a scanner finds, and queues them. So the user's code runs only between the
 * scanner's steps, where an exception leaves it whole.
 */
final class Deliveries implements BurstScanner.Listener {
  private final List<FrameFormat> formats;
  private final StreamUnits units;
  private final Tuning tuning;
  private final List<BareCarrier> carriers;
  private final double epsilon;
  private final boolean reportRejected;
  private final Consumer<? super UndecodedBurst> onUndecoded;
  private final Queue<Consumer<Consumer<? super Burst>>> queue = new ArrayDeque<>();

  Deliveries(
      List<FrameFormat> formats,
      StreamUnits units,
      double epsilon,
      boolean reportRejected,
      Consumer<? super UndecodedBurst> onUndecoded) {
    this.formats = formats;
    this.units = units;
    tuning = units.tuning();
    this.epsilon = epsilon;
    this.reportRejected = reportRejected;
    this.onUndecoded = onUndecoded;
    carriers = formats.stream().map(BareCarrier::new).toList();
  }

  void handTo(Consumer<? super Burst> consumer) {
    while (!queue.isEmpty()) {
      queue.remove().accept(consumer);
    }
  }

  @Override
  public boolean accepts(int format, FrameEstimate estimate) {
    return estimate.errorProbability < epsilon && !carriers.get(format).is(estimate.message);
  }

  @Override
  public void found(int number, Finding finding) {
    FrameFormat format = formats.get(number);
    BareCarrier carrier = carriers.get(number);
    FrameEstimate estimate = finding.estimate();
    Reception reception =
        new Reception(estimate, epsilon, carrier.is(estimate.message) ? BareCarrier.REASON : null);
    if (reception.accepted() || reportRejected) {
      double start = finding.start();
      Burst burst =
          new Burst(
              format, at(start), at(start + format.symbols() - 1), reception, taps(finding), units);
      queue.add(consumer -> consumer.accept(burst));
    }
  }

  @Override
  public void saw(Sighting seen) {
    double snrDb = 10 * Math.log10(seen.snr(tuning.pulse().rolloff()));
    var burst = new UndecodedBurst(at(seen.start()), at(seen.end()), snrDb, seen.offset(), units);
    queue.add(consumer -> onUndecoded.accept(burst));
  }

  private double at(double time) {
    return time * tuning.pulse().samplesPerSymbol();
  }

  private List<Burst.Tap> taps(Finding finding) {
    double[] response = finding.response();
    int each = response.length / (2 * tuning.antennas());
    List<Burst.Tap> taps = new ArrayList<>();
    for (int k = 0; 2 * k < response.length; k++) {
      double delay = (k % each - (each - 1) / 2.0) / Finding.RATE;
      taps.add(new Burst.Tap(k / each, delay, response[2 * k], response[2 * k + 1]));
    }
    return taps;
  }
}
