package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pilotfree.io.file.Release;

/**
 * A program that records the release on its class path for {@link ReleasesTest}: its surface, and
 * files of each format as it writes them. Its argument is the folder of all releases.
 */
final class ReleaseSnapshot {
  /** The ending of each frame's file, and its options. */
  private static final List<String> FRAMES =
      List.of(
          "cf32 --code dynamic-rm:128,64",
          "sigmf-meta --code dynamic-rm:64,22 --modulation bpsk",
          "sigmf --code dynamic-rm:256,163 --modulation 16qam",
          "cf32 --code rm:64,22 --channel awgn",
          "cf32 --code random-rm:128,64,7",
          "cf32 --code polar:128,38 --crc 0x30",
          "cf32 --code dynamic-polar:1024,512 --modulation 16qam",
          "cf32 --code random-polar:256,100 --blocks 2",
          "cf32 --code nr-uplink:32,128",
          "cf32 --code nr-downlink:40,108,4660",
          "cf32 --code nr-pbch:806,2",
          "cf32 --code nr-downlink:39,108,0xFFFF --scrambling id=500",
          "cf32 --code dynamic-rm:128,64 --samples-per-symbol 4",
          "cf32 --code dynamic-polar:256,128 --modulation 16qam --samples-per-symbol 2.5 --rolloff 0.2",
          "wav --code dynamic-rm:128,64 --modulation bpsk --samples-per-symbol 3",
          "ci8 --code nr-uplink:32,128 --samples-per-symbol 4");

  private static final String EXPERIMENT =
      """
      format = 1
      code = ["file:stored.code"]
      channel = ["rician:3", "replay-blocks:gains.csv"]
      receivers = ["pilot-free", "pilots:2@2"]
      ebn0 = "2:4:6"
      frames = 250
      errors = 0
      seconds = 0
      save_undetected = 1
      seed = 5
      modulation = "qpsk"
      list = 4
      epsilon = 0.5
      crc = 0x3
      blocks = 2
      max-offset = 0.001
      phase_noise = 0
      subcarriers = ""
      assume = "unknown"
      noise = "known"
      search = "grid"
      max_lists = 8
      iterations = 5
      """;

  private ReleaseSnapshot() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createDirectory(Path.of(args[0], Release.VERSION));
    Files.write(folder.resolve("surface.txt"), surface(Files.createTempDirectory("pilotfree")));
    writeFrames(Files.createDirectory(folder.resolve("frames")));
    Files.write(
        folder.resolve("stored.code"),
        succeed("", "info --code random-rm:32,16,3 --code-file").bytes());
    Files.writeString(folder.resolve("gains.csv"), "1,0\n0.3,-0.8\n-1.2,0.1\n");
    Path experiment = Files.writeString(folder.resolve("experiment.toml"), EXPERIMENT);
    succeed("", "simulate {} --out {}", experiment, folder.resolve("run"));
    try (Stream<Path> files = Files.list(folder.resolve("run"))) {
      for (Path file : files.toList()) {
        if (file.toString().matches(".*\\.(png|svg|pdf|html|lock)")) {
          Files.delete(file);
        }
      }
    }
  }

  static Set<String> surface(Path scratch) throws Exception {
    Set<String> facts = new TreeSet<>(JavaSurface.facts());
    facts.addAll(CommandSurface.facts(scratch));
    return facts;
  }

  /** The index has a line for each frame: its file, its options and its message. */
  private static void writeFrames(Path folder) throws IOException {
    Random random = new Random(1);
    List<String> index = new ArrayList<>();
    for (String frame : FRAMES) {
      String[] parts = frame.split(" ", 2);
      boolean bare = parts[1].contains("awgn");
      String code = parts[1].replaceFirst(" --(channel|samples-per-symbol) .*", "");
      String sizes = succeed("", "info " + code).out();
      int bits =
          Pattern.compile((bare ? "code" : "frame") + ": (\\d+)")
              .matcher(sizes)
              .results()
              .mapToInt(match -> Integer.parseInt(match.group(1)))
              .sum();
      String message =
          random.ints(bits, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining());
      String name = index.size() + "." + parts[0];
      succeed(message, "transmit --messages - --out {} " + parts[1], folder.resolve(name));
      index.add(String.join("\t", name, parts[1], message));
    }
    Files.write(folder.resolve("index.tsv"), index);
  }

  private static Run succeed(String input, String command, Path... paths) {
    Run run = Run.of(input, command, paths);
    if (run.exit() != 0) {
      throw new IllegalStateException(command + ": " + run.err());
    }
    return run;
  }
}
