package org.pilotfree.simulation.names;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Fading;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.Search;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.Part;
import org.pilotfree.simulation.names.Channel.Trait;
import org.pilotfree.simulation.names.Channels.Site;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.OwnParts;
import org.pilotfree.simulation.spec.SettingKey;

/** Adds a user's parts to the tables of names, as rows like any other. */
final class OwnNames {
  private static final String ARGUMENTS = "[:NUMBERS]";
  private static final String SUMMARY = "Your own";

  private record Setup(Name name, LinkOptions options, Blocks blocks, int symbols)
      implements Part.Setup {
    Setup(Site site) {
      this(site.name(), site.spec().options, site.blocks(), site.symbols());
    }

    @Override
    public double argument(int index, double fallback) {
      return name.real(index, fallback);
    }

    @Override
    public String setting(String key) {
      SettingKey setting = SettingKey.named(key);
      if (setting.isSnr() || setting.isExtent() || setting == SettingKey.SEED) {
        throw new IllegalArgumentException(
            "A part is not told " + key + "; ask for a setting of the link");
      }
      return options.text(setting);
    }

    @Override
    public Search search() {
      return options.search();
    }
  }

  private OwnNames() {}

  /** A fading and a model of one name are one channel. A fading alone is taken for unknown. */
  static NameTable<Channel> channels(OwnParts parts) {
    TreeSet<String> names = new TreeSet<>(parts.fadings().keySet());
    names.addAll(parts.models().keySet());
    NameTable<Channel> table = Channels.TABLE;
    for (String name : names) {
      Part<Fading> fading = parts.fadings().get(name);
      Part<ChannelModel> model = parts.models().get(name);
      Channel row = new Channel().with(Trait.OWN);
      row = fading == null ? row : row.drawnAs(site -> fading.make(new Setup(site)));
      row =
          model == null
              ? row.takenFor("unknown")
              : row.assumedAs(site -> model.make(new Setup(site)));
      table = table.plus(name + ARGUMENTS, SUMMARY, row);
    }
    return table;
  }

  static NameTable<Receivers.Kind> receivers(OwnParts parts) {
    NameTable<Receivers.Kind> table = Receivers.TABLE;
    for (var part : new TreeMap<>(parts.estimators()).entrySet()) {
      Receivers.Kind kind =
          new Receivers.Kind(
              Receivers.Role.BLIND,
              true,
              r -> {
                FrameFormat format = r.format();
                return part.getValue()
                    .make(new Setup(r.name, r.options, r.blocks(format), format.symbols()));
              });
      table = table.plus(part.getKey() + ARGUMENTS, SUMMARY, kind);
    }
    return table;
  }

  /**
   * Draws a frame to see whether a fading varies within a block, and refuses one that sets no
   * response.
   */
  static boolean varies(String name, Fading fading, ChannelState state) {
    Arrays.fill(state.response(), Double.NaN);
    fading.draw(0, new SplitMix64(1L), state);
    double[] response = state.response();
    if (!Arrays.stream(response).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          name
              + " gives no finite gain at some symbols; set every block's gain and call spreadGains, or set the whole response and call averageResponse");
    }
    boolean varies = false;
    for (int b = 0; b < state.blocks(); b++) {
      for (int i = 2 * state.start(b) + 2; i < 2 * state.start(b + 1); i++) {
        varies |= response[i] != response[i - 2];
      }
    }
    return varies;
  }
}
