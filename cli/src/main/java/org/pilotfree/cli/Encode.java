package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pilotfree.io.WordReader;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.names.CodeSpec;
import org.pilotfree.simulation.names.Codes;
import org.pilotfree.simulation.spec.SettingKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "encode",
    description = "Prints the bare code's bits for each message.",
    footer = "  echo 1011 | pilotfree encode - --code rm:8,4")
final class Encode extends Action {
  @Parameters(
      paramLabel = "FILE",
      description =
          "A message on each line, as 0s and 1s or as 0x and hexadecimal; or a .npy, .npz or .mat file; - for standard input.")
  Path file = Path.of("-");

  @Mixin Conventions conventions = new Conventions();
  @Mixin Variable variable = new Variable();

  Encode() {
    super(List.of(SettingKey.CODE), List.of(SettingKey.CRC, SettingKey.SCRAMBLING));
  }

  @Override
  List<Map.Entry<String, Map<String, String>>> choices() {
    return List.of(Map.entry("Codes", Codes.help(true)));
  }

  @Override
  void run(Terminal terminal) throws IOException {
    CodeSpec code = conventions.code(value(SettingKey.CODE), link(), terminal);
    try (WordReader<byte[]> reader =
        terminal.messages(file, code.messageLength(), terminal.reading(null, variable.name))) {
      for (byte[] message = reader.next(); message != null; message = reader.next()) {
        terminal.print(Numbers.bits(code.encode(message)) + "\n");
      }
    }
  }
}
