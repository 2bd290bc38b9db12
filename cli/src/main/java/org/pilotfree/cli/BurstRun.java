package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.sigmf.SigmfAnnotations;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.UndecodedBurst;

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

  private interface Report {
    void write() throws IOException;
  }

  private final Terminal terminal;
  private final SampleReader reader;
  private final BurstReceiver receiver;
  private final BurstSetup setup;
  private final Band band;
  private final JsonGenerator json;
  private final long first;
  private final List<Path> files;
  private final @Nullable PowerPicture picture;
  private final @Nullable SigmfAnnotations annotations;
  private final @Nullable BurstResponses responses;
  private final BurstHints hints;
  private final boolean printsUndecoded;

  /** What the receiver has handed over, in its order. Its consumers cannot throw. */
  private final Queue<Report> reports = new ArrayDeque<>();

  private long samples;
  private long accepted;
  private long rejected;
  private long undecoded;
  private boolean finished;

  BurstRun(
      Terminal terminal,
      SampleReader reader,
      BurstSetup setup,
      BurstHints hints,
      BurstOptions options,
      @Nullable Path response)
      throws IOException {
    this.terminal = terminal;
    this.reader = reader;
    this.setup = setup;
    this.hints = hints;
    receiver = setup.builder().onUndecoded(seen -> reports.add(() -> report(seen))).build();
    band = setup.band();
    printsUndecoded = options.rejected;
    json = terminal.json();
    first = reader.position();
    files = reader.files().stream().filter(Files::isRegularFile).toList();
    picture =
        options.picture == null
            ? null
            : new PowerPicture(options.picture, band, setup.symbols(), reader.channels(), first);
    annotations =
        options.annotations == null
            ? null
            : new SigmfAnnotations(options.annotations, files, reader, band.sampleRate());
    responses = response == null ? null : new BurstResponses(response, reader.channels());
  }

  void run(boolean warmUp) throws IOException {
    Thread interrupted = new Thread(this::finishAtExit);
    Runtime.getRuntime().addShutdownHook(interrupted);
    int width = 2 * reader.channels();
    float[] few = new float[width * (int) (FEW_SYMBOLS * band.pulse().samplesPerSymbol())];
    float[] many = new float[width * MANY_SAMPLES];
    try {
      if (warmUp) {
        receiver.warmUp();
      }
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
      receiver.accept(piece, 0, 2 * reader.channels() * count, this::keep);
      flush();
      hints.add(piece, count);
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
    try (annotations;
        responses) {
      receiver.finish(this::keep);
      flush();
    }
    if (picture != null) {
      picture.save();
    }
    summarise(missing);
    hints.finish();
  }

  private void keep(Burst burst) {
    reports.add(() -> report(burst));
  }

  private void flush() throws IOException {
    while (!reports.isEmpty()) {
      reports.remove().write();
    }
  }

  private void report(Burst burst) throws IOException {
    if (burst.reception().accepted()) {
      write(burst);
      accepted++;
      hints.decoded(burst);
    } else if (burst.reception().errorProbability() < 0.5) {
      rejected++;
    }
  }

  private void report(UndecodedBurst seen) throws IOException {
    undecoded++;
    hints.undecoded(seen);
    if (printsUndecoded) {
      json.writeStartObject();
      json.writeBooleanField("accepted", false);
      json.writeNumberField(
          "length", (seen.end() - seen.start()) / band.pulse().samplesPerSymbol() + 1);
      json.writeNumberField("offset", seen.offset());
      if (Double.isFinite(seen.snrDb())) {
        json.writeNumberField("snr_db", seen.snrDb());
      }
      endLine(first + seen.start(), band.hertz(seen.offset()));
    }
  }

  private void write(Burst burst) throws IOException {
    Reception reception = burst.reception();
    double start = first + burst.start();
    double hertz = band.hertz(reception.offset().orElse(0));
    if (picture != null) {
      picture.mark(burst);
    }
    if (responses != null) {
      responses.add(accepted, burst);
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
              + " dB, hex "
              + MessageFields.hex(reception.message())
              + ", code "
              + setup.codeOf(burst);
      annotations.add(
          from,
          to - from,
          band.sign() * hertz - half,
          band.sign() * hertz + half,
          "burst " + accepted,
          comment);
    }
    ReceptionJson.start(accepted, reception, burst.snrDb(), json);
    json.writeStringField("code", setup.codeOf(burst));
    endLine(start, hertz);
  }

  private void endLine(double start, double hertz) throws IOException {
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
            + (undecoded > 0
                ? "; "
                    + undecoded
                    + " seen and not decoded"
                    + (printsUndecoded ? "" : ", which --rejected prints")
                : "")
            + (rejected > 0
                ? "; words that were likely but above epsilon, and not printed: " + rejected
                : "")
            + (missing > 0
                ? "; samples that were NaN or infinite, and taken as 0: " + missing
                : ""));
  }
}
