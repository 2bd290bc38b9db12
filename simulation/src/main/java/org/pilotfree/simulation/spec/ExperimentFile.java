package org.pilotfree.simulation.spec;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pilotfree.io.text.TextLines;

/** Reads an experiment from TOML, in format version 1: a flat table of {@link SettingKey}s. */
public final class ExperimentFile {
  private static final int MAX_CHARACTERS = 1 << 20;

  private ExperimentFile() {}

  /** Paths in the file are taken from its own folder. */
  public static Settings read(Path file) throws IOException {
    String text = TextLines.readAll(file);
    JsonNode table = parse(file, text);
    Settings settings = Settings.defaults();
    if (table.has("format") && !table.get("format").asText().equals("1")) {
      throw new IllegalArgumentException(
          file
              + " has format "
              + TextLines.quote(table.get("format").asText())
              + ", and this release reads 1; upgrade pilotfree");
    }
    if (table.has("ebn0") && table.has("esn0")) {
      throw new IllegalArgumentException(file + " has both ebn0 and esn0; keep one");
    }
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      try {
        if (!entry.getKey().equals("format")) {
          settings = with(settings, entry.getKey(), entry.getValue());
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            file + lineOf(text, entry.getKey()) + ": " + e.getMessage(), e);
      }
    }
    return settings.from(file.resolveSibling(""));
  }

  /** The result folder of an experiment that is given none, in the working folder. */
  public static Path defaultFolder(Path file) {
    return Path.of(String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "") + "-results");
  }

  private static JsonNode parse(Path file, String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new IllegalArgumentException(
          file + " is over the limit of 1 MB for an experiment; is it the right file?");
    }
    try {
      return new TomlMapper().readTree(text);
    } catch (JsonProcessingException | RuntimeException e) {
      // Word processors and some keyboards leave signs that only look like TOML's. A path keeps
      // them if it can.
      String plain = TextLines.plain(text).replace('\u00A0', ' ');
      if (!plain.equals(text)) {
        return parse(file, plain);
      }
      String where =
          e instanceof JsonProcessingException toml && toml.getLocation() != null
              ? ", line " + toml.getLocation().getLineNr() + ": " + toml.getOriginalMessage()
              : ": it is not TOML";
      throw new IllegalArgumentException(
          file
              + where
              + "; write key = value, with text in quotes, decimal points, and # before a title",
          e);
    }
  }

  /** Where one value is a list, as with the lengths of blocks, a sweep is a list of lists. */
  private static Settings with(Settings settings, String key, JsonNode value) {
    SettingKey setting = SettingKey.named(key);
    if (ValueLists.hasParts(setting) && value.path(0).isArray()) {
      List<String> each = new ArrayList<>();
      value.forEach(item -> each.add(String.join(",", texts(key, item))));
      return settings.withEach(setting, each);
    }
    return settings.with(setting, texts(key, value));
  }

  private static String[] texts(String key, JsonNode value) {
    List<String> texts = new ArrayList<>();
    for (JsonNode item : value.isArray() ? value : List.of(value)) {
      // TOML would make 0x12 into 18, which is another ID.
      if (SettingKey.named(key) == SettingKey.NETWORK && !item.isTextual()) {
        throw new IllegalArgumentException(key + " is an ID, and text; put it in quotes");
      }
      if (!item.isValueNode()) {
        throw new IllegalArgumentException(
            key + " is nested; give a value, or a plain list of values");
      }
      // TOML reads an unquoted 0x30 as 48.
      boolean hex = item.isIntegralNumber() && SettingKey.named(key) == SettingKey.CRC;
      texts.add(hex ? "0x" + item.bigIntegerValue().toString(16) : item.asText());
    }
    return texts.toArray(String[]::new);
  }

  private static String lineOf(String text, String key) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).split("=", 2)[0].strip().equals(key)) {
        return ", line " + (i + 1);
      }
    }
    return "";
  }
}
