package org.pilotfree.io.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A JSON file whose errors name their line. Comments and a last comma do no harm. */
public final class JsonText {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final String name;
  private final String text;
  private final JsonNode root;

  /** The advice says what to do about a file that is not JSON. */
  public JsonText(String name, String text, String advice) {
    this.name = name;
    this.text = text;
    try {
      root = JSON.readTree(text);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      String cause = String.valueOf(e.getOriginalMessage()).split("[:(\\p{C}]", 2)[0].strip();
      throw new IllegalArgumentException(
          name + ", line " + line + ": the JSON is damaged (" + cause + "); " + advice, e);
    }
  }

  public JsonNode root() {
    return root;
  }

  /**
   * An error at the line of a JSON pointer's value, or of the nearest value that should hold it.
   */
  public IllegalArgumentException fault(String pointer, String problem) {
    int line = 1;
    int depth = 0;
    try (JsonParser parser = JSON.createParser(text)) {
      while (parser.nextToken() != null) {
        String here = parser.getParsingContext().pathAsPointer().toString();
        if (here.length() > depth && (pointer + "/").startsWith(here + "/")) {
          depth = here.length();
          line = parser.currentTokenLocation().getLineNr();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new IllegalArgumentException(name + ", line " + line + ": " + problem);
  }
}
