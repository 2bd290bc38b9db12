package org.pilotfree.io.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.text.JsonText;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.io.text.TextLines;

/** What a SigMF recording says of its samples. Fields that do not bear on them are not checked. */
final class SigmfMetadata {
  private static final int MAX_CHARACTERS = 1 << 23;

  /** No count is larger, so that no sum or product of them overflows. */
  private static final long MAX_COUNT = 1L << 50;

  /** SigMF's own extensions that only describe a recording, and so are safe to pass over. */
  private static final Set<String> DESCRIPTIVE =
      Set.of("adsb", "antenna", "capture_details", "signal", "spatial", "traceability", "wifi");

  /**
   * A run of samples.
   *
   * @param start its first sample, counted in the data file
   * @param header the bytes before it that are no samples
   * @param lost the samples that the recorder lost just before it
   * @param centre in hertz: its own, or else that of the one before, or else NaN
   */
  record Capture(long start, long header, long lost, double centre) {}

  final SampleType type;
  final int channels;
  final long trailer;
  final List<Capture> captures = new ArrayList<>();

  /** The index that the metadata gives to the first sample in the data. */
  long firstIndex;

  private final JsonText json;
  private final JsonNode global;

  SigmfMetadata(String name, InputStream in) throws IOException {
    json =
        new JsonText(
            name,
            new TextLines(name, in).readAll(MAX_CHARACTERS, "give the data file with --format"),
            "mend it, or give the data file with --format");
    global = json.root().path("global");
    String datatype = text("core:datatype");
    SampleType named = SampleType.named(datatype.toLowerCase(Locale.ROOT));
    if (named == null) {
      throw fault(
          "core:datatype",
          "core:datatype is " + TextLines.quote(datatype) + "; use one such as cf32_le");
    }
    type = named;
    long count = whole("/global/core:num_channels", 1, MAX_COUNT);
    if (count < 1 || count > Recording.MAX_CHANNELS) {
      throw fault(
          "core:num_channels",
          "core:num_channels is " + count + "; use 1 to " + Recording.MAX_CHANNELS);
    }
    channels = (int) count;
    trailer = whole("/global/core:trailing_bytes", 0, MAX_COUNT);
    checkExtensions();
    readCaptures();
  }

  /** The whole of it, which is an object since it has a data type. */
  ObjectNode root() {
    return (ObjectNode) json.root();
  }

  /** A global field, or an empty string. */
  String text(String key) {
    return global.hasNonNull(key) ? global.get(key).asText().strip() : "";
  }

  /** In hertz, or NaN. */
  double sampleRate(String name, Consumer<String> notes) {
    double rate = global.path("core:sample_rate").asDouble(Double.NaN);
    if (rate > 0 && Double.isFinite(rate)) {
      return rate;
    }
    if (global.hasNonNull("core:sample_rate")) {
      notes.accept(name + " has a core:sample_rate that is no positive number, so it is left out");
    }
    return Double.NaN;
  }

  /** An error at the line of a global field. */
  IllegalArgumentException fault(String key, String problem) {
    return json.fault("/global/" + key, problem);
  }

  IllegalArgumentException captureFault(int index, String problem) {
    return json.fault("/captures/" + index, problem);
  }

  private void checkExtensions() {
    JsonNode extensions = global.path("core:extensions");
    for (int i = 0; extensions.isArray() && i < extensions.size(); i++) {
      String name = extensions.get(i).path("name").asText();
      if (!extensions.get(i).path("optional").asBoolean(true) && !DESCRIPTIVE.contains(name)) {
        throw fault(
            "core:extensions/" + i,
            "the recording requires the extension "
                + TextLines.quote(name)
                + ", which pilotfree does not know; if the samples can be read without it, mark it as optional");
      }
    }
  }

  private void readCaptures() {
    JsonNode list = json.root().path("captures");
    long offset = whole("/global/core:offset", 0, Long.MAX_VALUE);
    // Indices should count from core:offset, but some recorders count from the file's start.
    offset = whole("/captures/0/core:sample_start", 0, Long.MAX_VALUE) < offset ? 0 : offset;
    firstIndex = offset;
    long drift = 0;
    double centre = Double.NaN;
    for (int i = 0; list.isArray() && i < list.size(); i++) {
      String place = "/captures/" + i + "/core:";
      long before = i == 0 ? 0 : captures.get(i - 1).start();
      long index = whole(place + "sample_start", offset + before, Long.MAX_VALUE);
      if (index - offset < before) {
        throw captureFault(
            i, "this capture starts before the one above it; sort them by core:sample_start");
      }
      long ahead = whole(place + "global_index", index + drift, Long.MAX_VALUE) - index;
      long lost = i == 0 || ahead < drift ? 0 : Math.min(ahead - drift, MAX_COUNT);
      centre = json.root().at(place + "frequency").asDouble(centre);
      captures.add(
          new Capture(index - offset, whole(place + "header_bytes", 0, MAX_COUNT), lost, centre));
      drift = ahead;
    }
  }

  private long whole(String pointer, long fallback, long most) {
    JsonNode node = json.root().at(pointer);
    if (node.isMissingNode() || node.isNull()) {
      return fallback;
    }
    String key = pointer.substring(pointer.lastIndexOf('/') + 1);
    long value;
    try {
      value = Numbers.whole(key, node.asText());
    } catch (IllegalArgumentException e) {
      throw json.fault(pointer, String.valueOf(e.getMessage()));
    }
    if (value < 0 || value > most) {
      throw json.fault(pointer, key + " is " + value + "; use a count from 0");
    }
    return value;
  }
}
