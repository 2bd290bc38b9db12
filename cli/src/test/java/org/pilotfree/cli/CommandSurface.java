package org.pilotfree.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a script may rely on, as lines of text: the commands, their options, the names that those
 * take, and the fields, files and columns that come out.
 */
final class CommandSurface {
  private static final String CODES =
      "rm:16,11 dynamic-rm:16,11 random-rm:16,11,2 polar:16,8 dynamic-polar:16,8 random-polar:16,8"
          + " nr-uplink:12,32 nr-downlink:12,48,7 nr-pbch:1,2 product:rm:8,4";
  private static final String ASSUMED =
      "unknown awgn phase rayleigh rician:2 multipath:3,64 tdl-a:30 tdl-c:300,15 tdla30 tdlc300:60"
          + " doppler:0.01";

  private final Set<String> facts = new TreeSet<>();
  private final Path scratch;

  private CommandSurface(Path scratch) {
    this.scratch = scratch;
  }

  /** Runs each command, with its files in an empty folder. */
  static Set<String> facts(Path scratch) throws IOException {
    CommandSurface surface = new CommandSurface(scratch);
    surface.addOptions();
    surface.addDecoding();
    surface.addReception();
    surface.addExperiments();
    surface.addBursts();
    return surface.facts;
  }

  private void addOptions() {
    String commands = Run.of("", "--help").out().split("Commands:")[1];
    for (String command : find("(?m)^  ([a-z]+)  ", commands)) {
      facts.add("command " + command);
      find("(?m)^[ *] {1,5}(?:-\\w, )?(--[a-z0-9-]+)", Run.of("", command + " --help").out())
          .forEach(option -> facts.add("command " + command + " has " + option));
    }
  }

  private void addDecoding() throws IOException {
    Stream.of(CODES.split(" ")).forEach(code -> run("", "info --code " + code));
    run("1011", "encode - --code rm:8,4");
    for (String options :
        List.of(
            "rm:8,4 --candidates --reference --soft",
            "rm:8,4 --rule list-only --soft-rule pyndiah:3",
            "rm:8,4 --rule forney:0.1 --soft-rule bcjr",
            "polar:8,4 --crc 0x3 --rule crc-list --soft-rule codebook")) {
      addFields(run("2 ".repeat(8), "decode - --code " + options));
    }
    addFields(run("2 ".repeat(64), "decode - --code product:rm:8,4 --soft"));
  }

  private void addReception() throws IOException {
    String receive = "receive - --code dynamic-rm:16,11 ";
    String frame = "1,-1\n".repeat(8);
    for (String channel : ASSUMED.split(" ")) {
      run(frame, receive + "--format text --channel " + channel);
    }
    for (String receiver : List.of("pilot-free", "codebook", "likelihood", "frozen-bits")) {
      run(frame, receive + "--format text --search grid --receiver " + receiver);
    }
    for (String format : List.of("cf32", "cf64", "ci16", "ci8", "cu8")) {
      run("1".repeat(128), receive + "--format " + format);
    }
    addFields(run(frame, receive + "--format text --max-offset 0.01"));
    addFields(run("0,0\n".repeat(8), receive + "--format text"));
    run(frame, receive + "--format text --response {}", scratch.resolve("response/h.csv"));
    addFiles("response");
  }

  private void addExperiments() throws IOException {
    Path gains = Files.writeString(scratch.resolve("gains.csv"), "1,0\n");
    String small = "simulate --ebn0 -5 --frames 10 --threads 1 --out {} --code ";
    run(
        "",
        small
            + "dynamic-rm:32,16 --channel rayleigh --epsilon 1 --save-undetected 1 --receivers"
            + " pilot-free,codebook,likelihood,frozen-bits,perfect-csi@4,pilots:best,pilots-lmmse:2,"
            + "pilots-refined:2,pilots-matched:2",
        scratch.resolve("run"));
    run(
        "",
        small
            + "polar:16,8 --crc 0x3 --modulation bpsk --channel awgn --receivers list-only,"
            + "list-error,forney:0,crc-list,app-codebook,app-pyndiah,app-bcjr",
        scratch.resolve("decoders"));
    run(
        "",
        small + "product:rm:8,4 --channel awgn --receivers turbo-codebook,turbo-pyndiah",
        scratch.resolve("turbo"));
    run(
        "",
        small
            + "rm:16,11 --modulation 16qam --receivers pilot-free --channel phase --channel rician:2"
            + " --channel multipath:2 --channel jakes:0.01 --channel {} --channel {}",
        scratch.resolve("channels"),
        Path.of("replay:" + gains),
        Path.of("replay-blocks:" + gains));
    run("", "plot {} --out {}", scratch.resolve("turbo"), scratch.resolve("overlay"));
    run(
        "",
        "plot {} --out {} --figure mse --preset column --pgfplots",
        scratch.resolve("run"),
        scratch.resolve("figure"));
    run("", "reproduce extrinsic-sample --out {}", scratch.resolve("paper"));
    for (String folder : List.of("run", "overlay", "figure", "paper")) {
      addFiles(folder);
    }
    addFields("run.json", new ObjectMapper().readTree(scratch.resolve("run/run.json").toFile()));
  }

  private void addBursts() throws IOException {
    String link = " --code dynamic-rm:64,22 --sample-rate 4k --symbol-rate 1k";
    Path folder = Files.createDirectory(scratch.resolve("bursts"));
    Path stream = folder.resolve("stream.cf32");
    Path marks = folder.resolve("marks.sigmf-meta");
    run("101".repeat(7), "transmit --messages - --out {}" + link, stream);
    addFields(
        run(
            "",
            "receive {} --annotations {} --picture {}" + link,
            stream,
            marks,
            folder.resolve("power.png")));
    addFields("annotations", new ObjectMapper().readTree(marks.toFile()));
    run(
        "",
        "simulate --ebn0 8 --frames 4 --threads 1 --out {} --code dynamic-rm:64,22 --channel phase"
            + " --samples-per-symbol 2 --max-offset 0.01 --receivers pilot-free@2..4,preamble:8,"
            + "preamble-refined:8,perfect-csi-unpinned",
        folder.resolve("run"));
    addFiles("bursts");
  }

  private record Output(String command, Run run) {}

  private Output run(String input, String command, Path... paths) {
    Run run = Run.of(input, command, paths);
    facts.add("exit " + run.exit() + " from " + command);
    return new Output(command, run);
  }

  private void addFields(Output output) {
    output.run().json().forEach(line -> addFields(output.command() + " prints ", line));
  }

  private void addFields(String place, JsonNode node) {
    if (node.isObject()) {
      node.properties().forEach(field -> addFields(place + "/" + field.getKey(), field.getValue()));
    } else if (node.isArray()) {
      node.forEach(item -> addFields(place + "[]", item));
    } else {
      facts.add(place + " " + node.getNodeType());
    }
  }

  /** A column keeps its place as well as its name, since scripts count columns. */
  private void addFiles(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(scratch.resolve(folder))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = scratch.relativize(file).toString().replace('\\', '/');
        if (name.endsWith(".csv")) {
          String[] columns = Files.readAllLines(file).get(0).split(",");
          for (int c = 0; c < columns.length; c++) {
            facts.add("file " + name + " has " + columns[c] + " in column " + c);
          }
        } else if (!name.endsWith(".cf32") && !name.endsWith(".lock")) {
          facts.add("file " + name);
        }
      }
    }
  }

  private static List<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
