package org.pilotfree.simulation.text;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;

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
}
