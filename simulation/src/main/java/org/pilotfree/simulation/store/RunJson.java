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
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.CodeBounds;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.PointParameters;
import org.pilotfree.simulation.run.PointProgress;
import org.pilotfree.simulation.run.Tally;
import org.pilotfree.simulation.run.Thresholds;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * A {@link RunRecord} as run.json. Doubles are kept to the last bit. Format 2 is written only for a
 * sweep of Es/N0 or of an option: that option is then a list, and each point has its value.
 */
final class RunJson {
  private static final int FORMAT = 2;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Comparator<Point> ORDER =
      Comparator.comparing(Point::code)
          .thenComparing(Point::channel)
          .thenComparing(Point::receiver)
          .thenComparing(Point::snr)
          .thenComparing(Point::toString);

  private static final List<String> BOUNDS =
      List.of("rcu", "converse", "normal_approximation", "ebn0_db", "esn0_db");

  private RunJson() {}

  static String write(RunRecord run) throws JsonProcessingException {
    List<SettingKey> swept = new ArrayList<>(run.settings().swept());
    if (run.settings().snr() == SettingKey.ESN0) {
      swept.add(SettingKey.ESN0);
    }
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", swept.isEmpty() ? 1 : FORMAT)
            .put("version", run.versions().iterator().next());
    run.versions().forEach(root.putArray("versions")::add);
    ObjectNode settings = root.putObject("settings");
    for (SettingKey setting : SettingKey.values()) {
      if (setting.isAxis() || swept.contains(setting)) {
        run.settings().list(setting).forEach(settings.putArray(setting.key())::add);
      } else {
        settings.put(setting.key(), run.settings().text(setting));
      }
    }
    run.inputs().forEach(root.putObject("inputs")::put);
    ArrayNode points = root.putArray("points");
    run.progress().entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .forEach(entry -> write(entry.getKey(), entry.getValue(), swept, points.addObject()));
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
      if (format >= 1 && format <= FORMAT) {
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
            + ", and this release reads up to "
            + FORMAT
            + "; upgrade pilotfree");
  }

  private static RunRecord read(JsonNode root) {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, JsonNode> entry : root.required("settings").properties()) {
      List<String> texts = new ArrayList<>();
      (entry.getValue().isArray() ? entry.getValue() : List.of(entry.getValue()))
          .forEach(item -> texts.add(item.asText()));
      settings =
          texts.isEmpty() ? settings : settings.withEach(SettingKey.named(entry.getKey()), texts);
    }
    Map<String, String> inputs = new TreeMap<>();
    root.required("inputs")
        .properties()
        .forEach(entry -> inputs.put(entry.getKey(), entry.getValue().asText()));
    Map<Point, PointProgress> progress = new HashMap<>();
    for (JsonNode node : root.required("points")) {
      Point point = point(settings, node);
      PointParameters parameters =
          new PointParameters(
              real(node, "ebn0_db"),
              real(node, "noise_power"),
              node.required("compared_bits").intValue(),
              node.required("pilots").intValue(),
              node.required("batch_frames").intValue(),
              real(node, "gain_bound"),
              real(node, "offset_bound"),
              node.path("response_bound").asDouble(),
              node.path("timing_bound").asDouble(),
              node.path("echoes").asBoolean());
      int listSize = ReceiverSpec.listSize(point.receiver(), point.link()).first();
      progress.put(
          point,
          new PointProgress(
              parameters,
              bounds(node.path("bounds"), parameters.ebn0()),
              tally(node.required("whole"), listSize),
              tally(node.required("tail"), listSize),
              real(node, "seconds")));
    }
    // Release 0.1.0 names only the first.
    Set<String> versions = new LinkedHashSet<>(List.of(root.required("version").asText()));
    root.path("versions").forEach(version -> versions.add(version.asText()));
    return new RunRecord(versions, settings, inputs, progress);
  }

  private static Point point(Settings settings, JsonNode node) {
    Point point =
        Point.first(settings)
            .with(SettingKey.CODE, node.required("code").asText())
            .with(SettingKey.CHANNEL, node.required("channel").asText())
            .with(node.required("receiver").asText());
    if (!point.isPerSymbol()) {
      point = point.with(SettingKey.EBN0, Numbers.format(real(node, "ebn0_db"), 12));
    }
    for (Map.Entry<String, JsonNode> own : node.path("settings").properties()) {
      point = point.with(SettingKey.named(own.getKey()), own.getValue().asText());
    }
    return point;
  }

  /** Their Eb/N0 is stored only where it is not the point's. */
  private static CodeBounds bounds(JsonNode node, double ebn0) {
    double[] values =
        BOUNDS.stream().mapToDouble(key -> node.path(key).asDouble(Double.NaN)).toArray();
    return new CodeBounds(
        values[0], values[1], values[2], Double.isNaN(values[3]) ? ebn0 : values[3], values[4]);
  }

  private static void write(
      Point point, PointProgress reached, List<SettingKey> swept, ObjectNode node) {
    PointParameters parameters = reached.parameters();
    node.put("code", point.code())
        .put("channel", point.channel())
        .put("receiver", point.receiver())
        .put("ebn0_db", parameters.ebn0());
    swept.forEach(key -> node.withObjectProperty("settings").put(key.key(), point.value(key)));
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
      bounds.rcu(),
      bounds.converse(),
      bounds.normalApproximation(),
      point.isPerSymbol() ? bounds.ebn0() : Double.NaN,
      bounds.esn0()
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
    Thresholds counts = tally.thresholds;
    ArrayNode grades = node.put("coarse_grades", counts.coarse).putArray("grades");
    IntStream.range(0, Thresholds.GRADES)
        .filter(grade -> counts.right[grade] + counts.wrong[grade] > 0)
        .forEach(
            grade ->
                grades.addArray().add(grade).add(counts.right[grade]).add(counts.wrong[grade]));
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
    tally.thresholds.coarse = node.path("coarse_grades").asBoolean();
    if (!node.has("grades")) {
      tally.thresholds.addBins(tally);
    }
    for (JsonNode counts : node.path("grades")) {
      int grade = counts.required(0).intValue();
      if (grade < 0 || grade >= Thresholds.GRADES) {
        throw new IllegalArgumentException("No such grade");
      }
      tally.thresholds.right[grade] = counts.required(1).longValue();
      tally.thresholds.wrong[grade] = counts.required(2).longValue();
    }
    return tally;
  }

  /**
   * Release 0.1.0 stored nothing of responses, bursts or work, nor 0.2.0 of a load or of
   * retransmissions. Those count as 0.
   */
  private static JsonNode field(JsonNode node, Enum<?> name) {
    return key(name)
            .matches(".*(response|timing|retransmissions).*|missed|false_alarms|work|other_bursts")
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
