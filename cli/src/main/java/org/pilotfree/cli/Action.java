package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pilotfree.simulation.spec.Inputs;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command, with an option for each {@link SettingKey} that applies to it. */
abstract class Action implements Callable<Integer> {
  private final List<SettingKey> required;
  private final List<SettingKey> optional;
  private @Nullable CommandSpec spec;
  private @Nullable Terminal terminal;

  Action(List<SettingKey> required, List<SettingKey> optional) {
    this.required = required;
    this.optional = optional;
  }

  abstract void run(Terminal terminal) throws IOException;

  /**
   * For the help, the names that this command takes: under each title, their forms and summaries.
   */
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of();
  }

  final CommandSpec bind(Terminal streams) {
    CommandSpec command = CommandSpec.forAnnotatedObject(this).mixinStandardHelpOptions(true);
    command.usageMessage().abbreviateSynopsis(true).footerHeading("%nExample:%n");
    required.forEach(
        setting -> command.addOption(SettingOptions.of(setting).required(true).build()));
    optional.forEach(setting -> command.addOption(SettingOptions.of(setting).build()));
    Help.addChoices(command, this::choices);
    spec = command;
    terminal = streams;
    return command;
  }

  /** The given settings, overridden by the options on the command line. */
  final Settings settings(Settings base) {
    if (isGiven(SettingKey.EBN0) && isGiven(SettingKey.ESN0)) {
      throw new IllegalArgumentException("--ebn0 and --esn0 both set the SNR; give one of them");
    }
    Settings settings = base;
    for (List<SettingKey> group : List.of(required, optional)) {
      for (SettingKey setting : group) {
        if (!given(setting).isEmpty()) {
          settings = settings.withEach(setting, given(setting));
        }
      }
    }
    return settings;
  }

  /** The options of a command that takes one code and one channel. */
  final LinkOptions link() {
    return link(Map.of());
  }

  /** The same, with some values that follow from other options. */
  final LinkOptions link(Map<SettingKey, String> derived) {
    required.stream().filter(setting -> !derived.containsKey(setting)).forEach(this::value);
    optional.stream().filter(setting -> setting != SettingKey.EBN0).forEach(this::value);
    return new LinkOptions(
        setting -> derived.containsKey(setting) ? derived.get(setting) : value(setting),
        new Inputs(Path.of("")));
  }

  /** An option's one value, or else its default. */
  final String value(SettingKey setting) {
    List<String> given = values(setting);
    if (given.size() > 1) {
      throw new IllegalArgumentException(
          SettingOptions.name(setting)
              + " is given several times, which only simulate takes"
              + (setting == SettingKey.CODE ? ", and receive for bursts" : "")
              + "; give it once");
    }
    return !given.isEmpty()
        ? given.get(0)
        : setting == SettingKey.CHANNEL ? "unknown" : setting.fallback();
  }

  /** The different values of an option that may be repeated. */
  final List<String> values(SettingKey setting) {
    return given(setting).stream().map(setting::read).distinct().toList();
  }

  final boolean isGiven(SettingKey setting) {
    return !given(setting).isEmpty();
  }

  final boolean hasOptionsBesides(String name) {
    return Objects.requireNonNull(spec).options().stream()
        .anyMatch(
            option ->
                !option.longestName().equals(name) && !option.originalStringValues().isEmpty());
  }

  /** Refuses the first of some options that is given. The reason follows its name. */
  final void refuse(String reason, String... names) {
    for (String name : names) {
      if (!Objects.requireNonNull(spec).findOption(name).originalStringValues().isEmpty()) {
        throw new IllegalArgumentException(name + " " + reason);
      }
    }
  }

  private List<String> given(SettingKey setting) {
    OptionSpec option = spec == null ? null : spec.findOption(SettingOptions.name(setting));
    return option == null ? List.of() : option.originalStringValues();
  }

  @Override
  public final Integer call() throws IOException {
    run(Objects.requireNonNull(terminal));
    return 0;
  }
}
