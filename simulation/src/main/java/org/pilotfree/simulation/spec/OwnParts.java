package org.pilotfree.simulation.spec;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.pilotfree.channel.Fading;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.io.text.TextLines;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.simulation.Part;

/** A user's parts, by their names. Immutable. */
public record OwnParts(
    Map<String, Part<Fading>> fadings,
    Map<String, Part<ChannelModel>> models,
    Map<String, Part<Estimator>> estimators)
    implements Serializable {
  static final OwnParts NONE = new OwnParts(Map.of(), Map.of(), Map.of());

  public OwnParts withFading(String name, Part<Fading> part) {
    return new OwnParts(with(fadings, name, part), models, estimators);
  }

  public OwnParts withModel(String name, Part<ChannelModel> part) {
    return new OwnParts(fadings, with(models, name, part), estimators);
  }

  public OwnParts withEstimator(String name, Part<Estimator> part) {
    return new OwnParts(fadings, models, with(estimators, name, part));
  }

  /** Whether a name, with or without its arguments and list size, is that of a part. */
  public boolean has(String name) {
    String kind = name.split("[:@+]", 2)[0].toLowerCase(Locale.ROOT);
    return fadings.containsKey(kind) || models.containsKey(kind) || estimators.containsKey(kind);
  }

  private static <T> Map<String, T> with(Map<String, T> parts, String name, T part) {
    if (!name.matches("[a-z][a-z0-9-]{0,63}")) {
      throw new IllegalArgumentException(
          "A part is named "
              + TextLines.quote(name)
              + "; use a lower-case letter, and then such letters, digits and hyphens");
    }
    Map<String, T> more = new HashMap<>(parts);
    more.put(name, part);
    return Map.copyOf(more);
  }
}
