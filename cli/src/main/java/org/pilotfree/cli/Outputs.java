package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.simulation.spec.LinkOptions;

/** Keeps a command from writing over what it reads. */
final class Outputs {
  private Outputs() {}

  /** Refuses an output that is an input under any name. The input {@code -} is standard input. */
  static void requireNew(List<Path> outputs, List<Path> inputs, LinkOptions options)
      throws IOException {
    for (Path input : Stream.concat(inputs.stream(), options.inputs().files().stream()).toList()) {
      Path read = Terminal.isStream(input) ? Path.of("/dev/stdin") : input;
      for (Path output : outputs) {
        for (Path written : List.of(output, SafeFiles.draftOf(output))) {
          if (Files.isRegularFile(written)
              && Files.isRegularFile(read)
              && Files.isSameFile(written, read)) {
            throw new IllegalArgumentException(
                written
                    + " is an input, and the output would replace it; give the output another name");
          }
        }
      }
    }
  }
}
