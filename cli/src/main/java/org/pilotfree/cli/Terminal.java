package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.WordReader;
import org.pilotfree.simulation.store.RunRecord;
import org.pilotfree.simulation.store.Tables;

/**
 * A command's streams: results go to the output, and progress and messages to the errors.
 *
 * @param interactive whether a person is watching, so that progress may redraw itself
 */
record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  static final String INPUT = "standard input";

  void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
    out.flush();
  }

  void note(String message) {
    err.println("pilotfree: " + message);
  }

  /** How to read a file, with notes going to the errors. */
  ReadOptions reading(@Nullable String format, String variable) {
    ReadOptions options = ReadOptions.defaults().notes(this::note).variable(variable);
    return format == null || format.isEmpty() ? options : options.format(format);
  }

  /** The messages in a file, or for {@code -} on the input. */
  WordReader<byte[]> messages(Path file, int length, ReadOptions options) throws IOException {
    return isStream(file)
        ? WordReader.messages(in, INPUT, length, options)
        : WordReader.messages(file, length, options);
  }

  /** The LLRs in a file, or for {@code -} on the input. */
  WordReader<float[]> llrs(Path file, int length, ReadOptions options) throws IOException {
    return isStream(file)
        ? WordReader.llrs(in, INPUT, length, options)
        : WordReader.llrs(file, length, options);
  }

  static boolean isStream(Path file) {
    return file.toString().equals("-");
  }

  /** Prints a run's main results: for a person in 80 columns, and for a program as one table. */
  void print(RunRecord run) throws IOException {
    print(
        interactive ? Tables.narrow(run.outcomes()) : Tables.text(Tables.summary(run.outcomes())));
    Tables.remark(run.outcomes()).ifPresent(this::note);
  }

  /** A writer of JSON objects, each of which {@link #endLine} finishes. */
  JsonGenerator json() throws IOException {
    return JsonFactory.builder()
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .build()
        .setRootValueSeparator("")
        .createGenerator(out);
  }

  static void endLine(JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }
}
