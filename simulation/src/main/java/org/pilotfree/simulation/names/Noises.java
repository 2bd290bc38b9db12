package org.pilotfree.simulation.names;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.simulation.spec.Inputs;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/** The kinds of noise that have names. A new one is a row here. */
public final class Noises {
  private static final NameTable<BiFunction<Name, Inputs, Optional<NoiseSource>>> TABLE =
      new NameTable<BiFunction<Name, Inputs, Optional<NoiseSource>>>()
          .add("gaussian", "White Gaussian noise", (name, inputs) -> Optional.empty())
          .add(
              "impulsive:SHARE,RATIO",
              "That share of the samples has RATIO times the others' noise power. N0 is the mean.",
              (name, inputs) -> Optional.of(NoiseSource.impulsive(name.real(0), name.real(1))))
          .add(
              "replay:PATH",
              "A file's samples, scaled to N0",
              (name, inputs) ->
                  Optional.of(
                      NoiseSource.replay(inputs.samples(SettingKey.NOISE_MODEL, name.rest()))));

  private Noises() {}

  /** The noise that the options name, or empty for Gaussian noise. */
  public static Optional<NoiseSource> of(LinkOptions options) {
    Name name = Name.of(options.noiseModel());
    return TABLE.find(name, "noise model", row -> true).apply(name, options.inputs());
  }

  /** Each kind, with its summary. */
  public static Map<String, String> help() {
    return TABLE.help(row -> true);
  }
}
