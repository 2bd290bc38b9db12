package org.pilotfree.io.sigmf;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.file.Compression;
import org.pilotfree.io.file.Release;
import org.pilotfree.io.file.SafeFiles;

/**
 * Writes a recording's metadata with annotations added as they come, in constant memory. A SigMF
 * recording keeps its own fields and annotations. The file takes its name when it is closed.
 */
public final class SigmfAnnotations implements Closeable {
  private static final String START = "core:sample_start";

  private final Path file;
  private final Path draft;
  private final JsonGenerator json;
  private final Deque<JsonNode> earlier = new ArrayDeque<>();
  private final long firstIndex;

  /** The centre frequency from each sample on. */
  private final TreeMap<Long, Double> centres = new TreeMap<>(Map.of(0L, 0.0));

  /**
   * Starts the metadata of a recording.
   *
   * @param sources the recording's files, of which a pair's metadata is the first; none for a pipe
   * @param sampleRate in hertz, or NaN
   */
  public SigmfAnnotations(Path file, List<Path> sources, SampleReader reader, double sampleRate)
      throws IOException {
    if (!file.toString().endsWith(Sigmf.META)) {
      throw new IllegalArgumentException(
          "annotations is " + file + "; name a " + Sigmf.META + " file");
    }
    this.file = file.toAbsolutePath();
    SafeFiles.createFolder(this.file.resolveSibling(""));
    ObjectMapper mapper = new ObjectMapper();
    boolean pair = sources.size() == 2;
    String rawType = reader.rawType().orElse("");
    String text =
        reader
            .sigmfMetadata()
            .orElseGet(() -> fresh(mapper, rawType, reader.channels()).toString());
    SigmfMetadata metadata =
        new SigmfMetadata(
            file.toString(), new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    ObjectNode root = metadata.root();
    ObjectNode global = root.withObjectProperty("global");
    if (sampleRate > 0) {
      global.put("core:sample_rate", sampleRate);
    }
    boolean plain =
        pair
            || (sources.size() == 1
                && !rawType.isEmpty()
                && Compression.ofName(sources.get(0).toString()).isEmpty());
    global.remove("core:dataset");
    Path data = plain ? sources.get(sources.size() - 1).toAbsolutePath() : this.file;
    // SigMF can name a data file only in the metadata's own folder.
    if (!plain || !Files.isSameFile(data.resolveSibling(""), this.file.resolveSibling(""))) {
      global.put("core:metadata_only", true);
    } else if (!Objects.equals(data.getFileName(), Sigmf.sibling(file, Sigmf.DATA).getFileName())) {
      global.put("core:dataset", String.valueOf(data.getFileName()));
    }
    firstIndex = metadata.firstIndex;
    for (SigmfMetadata.Capture capture : metadata.captures) {
      if (!Double.isNaN(capture.centre())) {
        centres.put(capture == metadata.captures.get(0) ? 0 : capture.start(), capture.centre());
      }
    }
    root.path("annotations")
        .valueStream()
        .sorted(Comparator.comparingLong(node -> node.path(START).asLong()))
        .forEach(earlier::add);
    root.remove("annotations");
    draft = SafeFiles.newDraft(this.file);
    json =
        mapper
            .createGenerator(new BufferedOutputStream(Files.newOutputStream(draft)))
            .useDefaultPrettyPrinter();
    json.writeStartObject();
    for (Map.Entry<String, JsonNode> field : root.properties()) {
      json.writeObjectField(field.getKey(), field.getValue());
    }
    json.writeArrayFieldStart("annotations");
  }

  /**
   * Adds an annotation that starts no earlier than the last one.
   *
   * @param start counted from 0 in the data
   * @param low the band's lower edge in hertz from its capture's centre, or NaN
   */
  public void add(long start, long count, double low, double high, String label, String comment)
      throws IOException {
    writeEarlier(firstIndex + start);
    json.writeStartObject();
    json.writeNumberField(START, firstIndex + start);
    json.writeNumberField("core:sample_count", count);
    if (!Double.isNaN(low)) {
      double centre = centres.floorEntry(start + count / 2).getValue();
      json.writeNumberField("core:freq_lower_edge", centre + low);
      json.writeNumberField("core:freq_upper_edge", centre + high);
    }
    json.writeStringField("core:label", label);
    json.writeStringField("core:comment", comment);
    json.writeStringField("core:generator", "pilotfree " + Release.VERSION);
    json.writeEndObject();
  }

  @Override
  public void close() throws IOException {
    try {
      try (json) {
        writeEarlier(Long.MAX_VALUE);
        json.writeEndArray();
        json.writeEndObject();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void writeEarlier(long upTo) throws IOException {
    while (!earlier.isEmpty() && earlier.getFirst().path(START).asLong() <= upTo) {
      json.writeTree(earlier.removeFirst());
    }
  }

  private static ObjectNode fresh(ObjectMapper mapper, String rawType, int channels) {
    ObjectNode root = mapper.createObjectNode();
    String type = rawType.isEmpty() ? "cf32" : rawType;
    root.putObject("global")
        .put("core:datatype", type.matches(".*(8|_be|_le)") ? type : type + "_le")
        .put("core:version", SigmfWriter.VERSION)
        .put("core:num_channels", channels);
    root.putArray("captures").addObject().put(START, 0);
    return root;
  }
}
