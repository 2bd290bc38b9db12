package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.sigmf.SigmfAnnotations;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.Reception;

/**
 * Takes a stream through a burst receiver, and prints each burst. However the stream ends, with an
 * error or Ctrl-C too, its last bursts, its files and the summary are written.
 */
final class BurstRun {
  /** A read waits until it is full, so one that may have to wait takes only this many symbols. */
  private static final int FEW_SYMBOLS = 8;

  /** Any other takes this many samples, of which none has more bytes than the next says. */
  private static final int MANY_SAMPLES = 1024;

  private static final int SAMPLE_BYTES = 16;

  private final Terminal terminal;
  private final SampleReader reader;
  private final BurstReceiver receiver;
  private final Band band;
  private final JsonGenerator json;
  private final long first;
  private final List<Path> files;
  private final @Nullable PowerPicture picture;
  private final @Nullable SigmfAnnotations annotations;
  private final List<Burst> found = new ArrayList<>();
  private long samples;
  private long accepted;
  private long rejected;
  private boolean finished;

  BurstRun(
      Terminal terminal,
      SampleReader reader,
      BurstReceiver receiver,
      Band band,
      int symbols,
      BurstOptions options)
      throws IOException {
    this.terminal = terminal;
    this.reader = reader;
    this.receiver = receiver;
    this.band = band;
    json = terminal.json();
    first = reader.position();
    files = reader.files().stream().filter(Files::isRegularFile).toList();
    picture =
        options.picture == null
            ? null
            : new PowerPicture(options.picture, band, symbols, reader.channels(), first);
    annotations =
        options.annotations == null
            ? null
            : new SigmfAnnotations(options.annotations, files, reader, band.sampleRate());
  }

  void run() throws IOException {
    Thread interrupted = new Thread(this::finishAtExit);
    Runtime.getRuntime().addShutdownHook(interrupted);
    int width = 2 * reader.channels();
    float[] few = new float[width * (int) (FEW_SYMBOLS * band.pulse().samplesPerSymbol())];
    float[] many = new float[width * MANY_SAMPLES];
    try {
      for (int count = 0; count >= 0; ) {
        float[] piece = isReady() ? many : few;
        count = reader.read(piece);
        take(piece, Math.max(0, count));
      }
    } finally {
      finish();
      try {
        Runtime.getRuntime().removeShutdownHook(interrupted);
      } catch (IllegalStateException e) {
        // The JVM is already on its way out, and the hook has nothing left to do.
      }
    }
  }

  /** Whether many samples can be read with no wait. */
  private boolean isReady() throws IOException {
    return !files.isEmpty()
        || (reader.files().isEmpty()
            && reader.rawType().isPresent()
            && terminal.in().available() >= MANY_SAMPLES * SAMPLE_BYTES * reader.channels());
  }

  private synchronized void take(float[] piece, int count) throws IOException {
    if (!finished) {
      samples += count;
      if (picture != null) {
        picture.add(piece, count);
      }
      receiver.accept(piece, 0, 2 * reader.channels() * count, found::add);
      report();
    }
  }

  private void finishAtExit() {
    try {
      finish();
    } catch (IOException e) {
      terminal.note(String.valueOf(e.getMessage()));
    }
  }

  private synchronized void finish() throws IOException {
    if (finished) {
      return;
    }
    finished = true;
    long missing = receiver.missingSamples();
    try (annotations) {
      receiver.finish(found::add);
      report();
    }
    if (picture != null) {
      picture.save();
    }
    summarise(missing);
  }

  private void report() throws IOException {
    while (!found.isEmpty()) {
      Burst burst = found.remove(0);
      if (burst.reception().accepted()) {
        write(burst);
        accepted++;
      } else if (burst.reception().errorProbability() < 0.5) {
        rejected++;
      }
    }
  }

  private void write(Burst burst) throws IOException {
    Reception reception = burst.reception();
    double start = first + burst.start();
    double hertz = band.hertz(reception.offset().orElse(0));
    if (picture != null) {
      picture.mark(burst);
    }
    if (annotations != null) {
      double margin = band.pulse().samplesPerSymbol() / 2;
      long from = Math.max(0, Math.round(start - margin));
      long to = first + Math.min(samples, Math.round(burst.end() + margin));
      double half = band.halfWidth() * band.sampleRate();
      String comment =
          "message "
              + Numbers.bits(reception.message())
              + ", error probability "
              + Numbers.format(reception.errorProbability(), 2)
              + ", Es/N0 "
              + Numbers.format(burst.snrDb(), 3)
              + " dB";
      annotations.add(
          from,
          to - from,
          band.sign() * hertz - half,
          band.sign() * hertz + half,
          "burst " + accepted,
          comment);
    }
    ReceptionJson.start(accepted, reception, burst.snrDb(), json);
    json.writeNumberField("start", start);
    if (band.sampleRate() > 0) {
      json.writeNumberField("time_s", start / band.sampleRate());
      json.writeNumberField("frequency_hz", hertz);
    }
    Terminal.endLine(json);
  }

  private void summarise(long missing) {
    terminal.note(
        accepted
            + (accepted == 1 ? " burst in " : " bursts in ")
            + samples
            + " samples"
            + (band.sampleRate() > 0
                ? " (" + Numbers.format(samples / band.sampleRate(), 4) + " s)"
                : "")
            + ", for "
            + receiver.lists()
            + " list decodings"
            + (rejected > 0 ? "; " + rejected + " more, likely but above epsilon, not printed" : "")
            + (missing > 0
                ? "; samples that were NaN or infinite, and taken as 0: " + missing
                : ""));
    if (accepted == 0 && samples > 0) {
      terminal.note(reader.likelierType().map(this::otherType).orElseGet(this::checklist));
    }
  }

  private String otherType(String type) {
    return "the bytes look like "
        + type
        + ", and not "
        + reader.rawType().orElseThrow()
        + "; give --format "
        + type;
  }

  private String checklist() {
    return "if bursts were sent, check --code, the rates, --frequency, --max-offset, --conjugate"
        + (reader.rawType().isPresent() ? " and --format" : " and --remove-dc")
        + "; --picture shows the power in the band searched";
  }
}
