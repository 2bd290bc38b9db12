package org.pilotfree.simulation.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.pilotfree.simulation.names.ChannelSpec;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** One receiver at one place in a sweep. */
public record Point(String code, String channel, String receiver, double ebn0)
    implements Serializable {
  /** The most points in an experiment. */
  public static final int MAX_COUNT = 10_000;

  /** The points of an experiment, in the order in which they run. */
  public static List<Point> of(Settings settings) {
    long count = 1;
    for (SettingKey axis :
        List.of(SettingKey.CODE, SettingKey.CHANNEL, SettingKey.RECEIVERS, SettingKey.EBN0)) {
      count *= Math.min(MAX_COUNT + 1, settings.list(axis).size());
      if (count == 0) {
        throw new IllegalArgumentException(
            "The experiment has no "
                + axis.key()
                + "; give --"
                + axis.key()
                + ", or set it in an experiment file");
      }
    }
    List<String> receivers =
        settings.list(SettingKey.RECEIVERS).stream()
            .flatMap(r -> ReceiverSpec.expand(r).stream())
            .distinct()
            .toList();
    if (count / settings.list(SettingKey.RECEIVERS).size() * receivers.size() > MAX_COUNT) {
      throw new IllegalArgumentException(
          "The experiment is over the limit of " + MAX_COUNT + " points; split it up");
    }
    List<Point> points = new ArrayList<>();
    for (String code : settings.list(SettingKey.CODE)) {
      for (String channel : settings.list(SettingKey.CHANNEL)) {
        for (String ebn0 : settings.list(SettingKey.EBN0)) {
          receivers.forEach(
              receiver -> points.add(new Point(code, channel, receiver, Double.parseDouble(ebn0))));
        }
      }
    }
    return points;
  }

  /** The receiver, with its code and channel. */
  public ReceiverSpec spec(Settings settings) {
    LinkOptions options = settings.link();
    CodeSpec named = new CodeSpec(code, options);
    return new ReceiverSpec(
        receiver,
        options,
        named,
        new ChannelSpec(channel, settings.text(SettingKey.ASSUME), options, named));
  }

  /** The same place with another receiver. */
  public Point with(String otherReceiver) {
    return new Point(code, channel, otherReceiver, ebn0);
  }

  /** The point's curve, named by its point at 0 dB. */
  public Point curve() {
    return new Point(code, channel, receiver, 0);
  }
}
