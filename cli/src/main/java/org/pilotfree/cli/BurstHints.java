package org.pilotfree.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.pilotfree.io.SampleReader;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.UndecodedBurst;

/**
 * When few of a stream's bursts are decoded, or none, says once why. A file is judged at its end. A
 * pipe may never end, so it is judged when enough has been seen, on another thread, and while no
 * cause is found again after four times as much.
 *
 * <p>Enough is 8 lost bursts, 20 s of samples or 16,384 bursts' lengths.
 */
final class BurstHints {
  /** A pipe is first judged after this many lost bursts, or bursts' lengths, or seconds. */
  private static final int PATIENCE = 8;

  private static final int PATIENCE_BURSTS = 1 << 14;
  private static final int PATIENCE_SECONDS = 20;
  private static final int BACKOFF = 4;

  /** Losses that are rarer than one for so many decoded bursts get no hint. */
  private static final int RARE = 10;

  /** Once this many bursts are decoded, the whole band is no longer watched. */
  private static final int ENOUGH_DECODED = 32;

  private final BurstSetup setup;
  private final boolean bySymbolRate;
  private final SampleReader reader;
  private final Terminal terminal;
  private final boolean endless;
  private final Excerpts excerpts;
  private final Sightings sightings;
  private CompletableFuture<Void> judging = CompletableFuture.completedFuture(null);
  private long samples;
  private long decoded;
  private long dueLost = PATIENCE;
  private double dueSamples;
  private boolean described;
  private volatile boolean explained;

  /** It is by the symbol rate if the user gave that, and not the samples a symbol. */
  BurstHints(BurstSetup setup, boolean bySymbolRate, SampleReader reader, Terminal terminal) {
    this.setup = setup;
    this.bySymbolRate = bySymbolRate;
    this.reader = reader;
    this.terminal = terminal;
    endless = reader.files().stream().noneMatch(Files::isRegularFile);
    excerpts = new Excerpts(setup, reader.channels());
    sightings = new Sightings(setup);
    double sampleRate = setup.band().sampleRate();
    dueSamples = PATIENCE_BURSTS * setup.burstSamples();
    dueSamples = sampleRate > 0 ? Math.min(dueSamples, PATIENCE_SECONDS * sampleRate) : dueSamples;
  }

  /** Takes the stream's next instants, after the receiver has. */
  void add(float[] piece, int count) {
    samples += count;
    if (!explained && decoded < ENOUGH_DECODED) {
      excerpts.add(piece, count);
    }
    if (endless && (lost() >= dueLost || samples >= dueSamples) && judging.isDone()) {
      dueLost = BACKOFF * Math.max(PATIENCE / 2, lost());
      dueSamples = Math.max(dueSamples, (double) BACKOFF * samples);
      judging.join();
      judging = CompletableFuture.runAsync(judgement(false));
    }
  }

  void decoded(Burst burst) {
    if (++decoded <= ENOUGH_DECODED) {
      excerpts.decoded(burst);
    }
  }

  void undecoded(UndecodedBurst seen) {
    sightings.add(seen);
  }

  /** Gives the hint now, unless it has been given or few bursts were lost. */
  void finish() {
    judging.join();
    excerpts.finish();
    judgement(true).run();
  }

  private long lost() {
    return Math.max(sightings.count(), excerpts.loud());
  }

  /** Takes from the stream now what the judgement needs, so that it may run on any thread. */
  private Runnable judgement(boolean last) {
    if (explained || samples == 0 || decoded > RARE * lost()) {
      return () -> {};
    }
    Optional<String> type = decoded == 0 ? reader.likelierType() : Optional.empty();
    if (type.isPresent()) {
      explained = true;
      terminal.note(otherType(type.get()));
      return () -> {};
    }
    List<Excerpt> kept = excerpts.take();
    boolean anyLoud = kept.stream().anyMatch(Excerpt::loud);
    boolean most = decoded <= lost();
    if (!most && !anyLoud) {
      return () -> {};
    }
    // Where no stretch is loud there may be bursts with no gaps, which any excerpt would hold.
    List<Excerpt> tried =
        anyLoud ? kept.stream().filter(Excerpt::loud).toList() : kept.stream().limit(2).toList();
    String opening =
        (decoded == 0
                ? "no burst was decoded"
                : most ? "few bursts were decoded" : "some bursts were lost")
            + (last ? ": " : " so far: ");
    boolean describes = decoded == 0 && !described;
    described |= describes;
    Sightings seen = sightings.copy();
    long stretches = excerpts.loud();
    return () -> {
      List<Footprint> footprints = tried.stream().map(each -> Footprint.of(each, setup)).toList();
      Optional<String> advice =
          Diagnosis.of(
              setup, footprints, most, trial -> RemedyAdvice.of(setup, bySymbolRate, trial));
      explained = advice.isPresent();
      if (explained || describes) {
        terminal.note(
            opening
                + advice.orElseGet(
                    () ->
                        footprints.isEmpty() ? untested() : seen.describe(stretches, footprints)));
      }
    };
  }

  private String untested() {
    return excerpts.hasRoom()
        ? "the input is shorter than a burst, which has "
            + Math.round(setup.burstSamples())
            + " samples; check the rates and --code"
        : "a burst has too many samples to keep for tests of the cause; resample the input to fewer samples a symbol";
  }

  private String otherType(String type) {
    return "the bytes look like "
        + type
        + ", and not "
        + reader.rawType().orElseThrow()
        + "; give --format "
        + type;
  }
}
