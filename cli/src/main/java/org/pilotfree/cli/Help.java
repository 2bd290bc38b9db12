package org.pilotfree.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out the help for a terminal of 80 columns. */
final class Help {
  /** A line of exactly 80 makes some terminals wrap. */
  static final int WIDTH = 79;

  private static final String CHOICES = "choices";

  private Help() {}

  /** Adds tables of names after a command's options, and marks the options that are required. */
  static void addChoices(
      CommandSpec command, Supplier<List<Map.Entry<String, Map<String, String>>>> choices) {
    UsageMessageSpec usage = command.usageMessage().requiredOptionMarker('*');
    boolean marked = command.options().stream().anyMatch(OptionSpec::required);
    usage.optionListHeading(marked ? "%nOptions (* is required):%n" : "%nOptions:%n");
    List<String> keys = new ArrayList<>(usage.sectionKeys());
    keys.add(keys.indexOf(UsageMessageSpec.SECTION_KEY_FOOTER_HEADING), CHOICES);
    usage
        .sectionKeys(keys)
        .sectionMap()
        .put(
            CHOICES,
            help ->
                choices.get().stream()
                    .map(
                        table ->
                            "\n" + table.getKey() + ":\n" + help.createTextTable(table.getValue()))
                    .collect(Collectors.joining()));
  }
}
