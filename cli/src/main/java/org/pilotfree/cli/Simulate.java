package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pilotfree.simulation.names.Channels;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.names.Noises;
import org.pilotfree.simulation.names.Receivers;
import org.pilotfree.simulation.names.Receivers.Role;
import org.pilotfree.simulation.run.LocalWorkers;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.run.Workers;
import org.pilotfree.simulation.spec.ExperimentFile;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import org.pilotfree.simulation.store.ResultFolder;
import org.pilotfree.simulation.store.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = {
      "Runs a Monte Carlo sweep, and writes tables, plots and a report. Run again, it carries on.",
      "It requires a FILE, or else --code, --channel, --receivers, --ebn0 and --out.",
      "Any setting can be swept: give a list or a range, as in --antennas 1,2,4, or repeat its option."
    },
    footer = {
      "  pilotfree simulate --code dynamic-rm:128,64 --channel rayleigh \\",
      "    --receivers pilot-free,pilots:8,perfect-csi --ebn0 0:5:30 --out rayleigh",
      "  pilotfree simulate --code dynamic-polar:256,128 --channel tdl-c:300 \\",
      "    --blocks 8 --doppler 0.018 --max-offset 0.036 --antennas 2 \\",
      "    --receivers pilot-free,pilots-joint:2,perfect-csi --ebn0 2:2:8 --out slot",
      "  pilotfree simulate examples/experiments/unknown-phase.toml --out phase"
    })
final class Simulate extends Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "An experiment in TOML. Options override it.")
  @Nullable Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The result folder. With a FILE, the default is its name less .toml, plus -results.")
  @Nullable Path out;

  @Mixin Threads threads = new Threads();

  Simulate() {
    super(List.of(), List.of(SettingKey.values()));
  }

  @Override
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of(
        Map.entry("Codes", Codes.help(true)),
        Map.entry("Channels", Channels.drawn()),
        Map.entry("Kinds of noise", Noises.help()),
        Map.entry(
            "Receivers",
            Receivers.help(
                Role.BLIND, Role.COHERENT, Role.PILOTS, Role.MATCHED_PILOTS, Role.PREAMBLE)),
        Map.entry(
            "Receivers of the bare code, which are told the channel",
            Receivers.help(Role.WORD, Role.LIST, Role.BITS, Role.TURBO)));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    Sweep sweep =
        new Sweep(settings(file == null ? Settings.defaults() : ExperimentFile.read(file)));
    if (out != null) {
      run(terminal, sweep, out, threads);
    } else if (file != null) {
      run(terminal, sweep, ExperimentFile.defaultFolder(file), threads);
    } else {
      throw new IllegalArgumentException("There is no result folder; give --out DIR");
    }
  }

  static void run(Terminal terminal, Sweep sweep, Path folder, Threads threads) throws IOException {
    sweep.warnings().forEach(terminal::note);
    RunRecord run;
    Thread farewell =
        new Thread(() -> terminal.note("stopped; the same command carries on from here"));
    Runtime.getRuntime().addShutdownHook(farewell);
    try (Workers workers = new LocalWorkers(threads.count);
        Progress progress = new Progress(terminal)) {
      run = ResultFolder.run(folder, sweep, workers, progress, progress::note);
    } finally {
      Runtime.getRuntime().removeShutdownHook(farewell);
    }
    terminal.print(run);
    terminal.note("the results are in " + folder + "; start with report.html");
  }
}
