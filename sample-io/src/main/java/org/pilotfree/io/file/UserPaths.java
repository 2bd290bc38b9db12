package org.pilotfree.io.file;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import org.pilotfree.io.text.TextLines;

/** Reads the paths that users type. */
public final class UserPaths {
  private UserPaths() {}

  /** A plain path or a {@code file:} URI. Any other URI is refused, not taken for a folder. */
  public static Path of(String text) {
    if (text.matches("(?is)file:/.*")) {
      try {
        String local = text.replaceFirst("(?i)^file://localhost/", "file:///");
        return Path.of(new URI(local.replace(" ", "%20")));
      } catch (URISyntaxException | IllegalArgumentException e) {
        throw notLocal(text);
      }
    }
    if (text.matches("(?is)[a-z][a-z0-9+.-]+://.*")) {
      throw notLocal(text);
    }
    return Path.of(text);
  }

  private static IllegalArgumentException notLocal(String text) {
    return new IllegalArgumentException(
        TextLines.quote(text) + " is no path on this machine; give a plain path, or file:///PATH");
  }

  /** What follows the last dot of a file's name, in lower case; or an empty string. */
  public static String ending(String name) {
    String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return name.contains(".") && !ending.matches("(?s).*[/\\\\].*") ? ending : "";
  }
}
