package org.pilotfree.simulation.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pilotfree.io.text.JsonText;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.CodeBounds;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.PointParameters;
import org.pilotfree.simulation.run.PointProgress;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** A {@link RunRecord} as run.json, in format version 1. Doubles are kept to the last bit. */
final class RunJson {
  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Comparator<Point> ORDER =
      Comparator.comparing(Point::code)
          .thenComparing(Point::channel)
          .thenComparing(Point::receiver)
          .thenComparing(Point::ebn0);

  private static final List<String> BOUNDS =
      List.of("rcu", "converse", "normal_approximation", "esn0_db");

  private RunJson() {}

  static String write(RunRecord run) throws JsonProcessingException {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", run.versions().iterator().next());
    run.versions().forEach(root.putArray("versions")::add);
    ObjectNode settings = root.putObject("settings");
    for (SettingKey setting : SettingKey.values()) {
      if (setting.isList()) {
        run.settings().list(setting).forEach(settings.putArray(setting.key())::add);
      } else {
        settings.put(setting.key(), run.settings().text(setting));
      }
    }
    run.inputs().forEach(root.putObject("inputs")::put);
    ArrayNode points = root.putArray("points");
    run.progress().entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .forEach(entry -> write(entry.getKey(), entry.getValue(), points.addObject()));
    return JSON.writer(
                new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")))
            .writeValueAsString(root)
        + "\n";
  }

  static RunRecord read(Path file) throws IOException {
    String advice = "restore it, or use another folder";
    JsonNode root =
        new JsonText(
                file.toString(),
                new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .replaceFirst("^\uFEFF", ""),
                advice)
            .root();
    int format = 0;
    try {
      format = root.required("format").intValue();
      if (format == FORMAT) {
        return read(root);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          file + " is damaged, or is no run of pilotfree; " + advice, e);
    }
    throw new IllegalArgumentException(
        file
            + " has format "
            + format
            + ", and this release reads "
            + FORMAT
            + "; upgrade pilotfree");
  }

  private static RunRecord read(JsonNode root) {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, JsonNode> entry : root.required("settings").properties()) {
      List<String> texts = new ArrayList<>();
      (entry.getValue().isArray() ? entry.getValue() : List.of(entry.getValue()))
          .forEach(item -> texts.add(item.asText()));
      settings = settings.with(SettingKey.named(entry.getKey()), texts.toArray(String[]::new));
    }
    Map<String, String> inputs = new TreeMap<>();
    root.required("inputs")
        .properties()
        .forEach(entry -> inputs.put(entry.getKey(), entry.getValue().asText()));
    Map<Point, PointProgress> progress = new HashMap<>();
    for (JsonNode node : root.required("points")) {
      Point point =
          new Point(
              node.required("code").asText(),
              node.required("channel").asText(),
              node.required("receiver").asText(),
              real(node, "ebn0_db"));
      PointParameters parameters =
          new PointParameters(
              real(node, "noise_power"),
              node.required("compared_bits").intValue(),
              node.required("pilots").intValue(),
              node.required("batch_frames").intValue(),
              real(node, "gain_bound"),
              real(node, "offset_bound"),
              node.path("response_bound").asDouble(),
              node.path("timing_bound").asDouble(),
              node.path("echoes").asBoolean());
      int listSize = ReceiverSpec.listSize(point.receiver(), settings.link()).first();
      progress.put(
          point,
          new PointProgress(
              parameters,
              bounds(node.path("bounds")),
              tally(node.required("whole"), listSize),
              tally(node.required("tail"), listSize),
              real(node, "seconds")));
    }
    // Release 0.1.0 names only the first.
    Set<String> versions = new LinkedHashSet<>(List.of(root.required("version").asText()));
    root.path("versions").forEach(version -> versions.add(version.asText()));
    return new RunRecord(versions, settings, inputs, progress);
  }

  private static CodeBounds bounds(JsonNode node) {
    double[] values =
        BOUNDS.stream().mapToDouble(key -> node.path(key).asDouble(Double.NaN)).toArray();
    return new CodeBounds(values[0], values[1], values[2], values[3]);
  }

  private static void write(Point point, PointProgress reached, ObjectNode node) {
    PointParameters parameters = reached.parameters();
    node.put("code", point.code())
        .put("channel", point.channel())
        .put("receiver", point.receiver())
        .put("ebn0_db", point.ebn0());
    node.put("noise_power", parameters.noisePower())
        .put("compared_bits", parameters.comparedBits())
        .put("pilots", parameters.pilots());
    node.put("batch_frames", parameters.batchFrames())
        .put("gain_bound", parameters.gainBound())
        .put("offset_bound", parameters.offsetBound())
        .put("response_bound", parameters.responseBound())
        .put("timing_bound", parameters.timingBound())
        .put("echoes", parameters.echoes());
    CodeBounds bounds = reached.bounds();
    ObjectNode known = node.putObject("bounds");
    double[] values = {
      bounds.rcu(), bounds.converse(), bounds.normalApproximation(), bounds.esn0()
    };
    IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .forEach(i -> known.put(BOUNDS.get(i), values[i]));
    node.put("seconds", reached.seconds());
    write(reached.whole(), node.putObject("whole"));
    write(reached.tail(), node.putObject("tail"));
  }

  private static void write(Tally tally, ObjectNode node) {
    if (tally.get(Tally.Count.FRAMES) == 0) {
      return;
    }
    for (Tally.Count count : Tally.Count.values()) {
      node.put(key(count), tally.get(count));
    }
    for (Tally.Sum sum : Tally.Sum.values()) {
      node.put(key(sum), tally.get(sum));
    }
    node.putPOJO("bin_frames", tally.binFrames)
        .putPOJO("bin_wrong", tally.binWrong)
        .putPOJO("bin_predicted", tally.binPredicted);
    tally.undetectedFrames.forEach(node.putArray("undetected_frames")::add);
  }

  private static Tally tally(JsonNode node, int listSize) {
    Tally tally = new Tally();
    if (node.isEmpty()) {
      return tally;
    }
    for (Tally.Count count : Tally.Count.values()) {
      tally.counts[count.ordinal()] = field(node, count).longValue();
    }
    for (Tally.Sum sum : Tally.Sum.values()) {
      tally.sums[sum.ordinal()] = field(node, sum).asDouble();
    }
    if (!node.has("work")) {
      // In release 0.1.0 all of a receiver's lists had one size.
      tally.counts[Tally.Count.WORK.ordinal()] = listSize * tally.get(Tally.Count.LISTS);
    }
    for (int bin = 0; bin < Tally.BINS; bin++) {
      tally.binFrames[bin] = node.required("bin_frames").required(bin).longValue();
      tally.binWrong[bin] = node.required("bin_wrong").required(bin).longValue();
      tally.binPredicted[bin] = node.required("bin_predicted").required(bin).asDouble();
    }
    node.required("undetected_frames")
        .forEach(frame -> tally.undetectedFrames.add(frame.longValue()));
    return tally;
  }

  /**
   * Release 0.1.0 stored nothing of responses, bursts or work, nor 0.2.0 of a load. Those count as
   * 0.
   */
  private static JsonNode field(JsonNode node, Enum<?> name) {
    return key(name).matches(".*(response|timing).*|missed|false_alarms|work|other_bursts")
        ? node.path(key(name))
        : node.required(key(name));
  }

  private static double real(JsonNode node, String key) {
    return node.required(key).asDouble();
  }

  private static String key(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT);
  }
}
