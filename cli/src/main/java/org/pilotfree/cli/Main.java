package org.pilotfree.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.pilotfree.io.file.Release;
import org.pilotfree.io.file.UserPaths;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command. It exits with 0 on success, 2 for bad input, and 1 for any other failure. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    VectorModule.load();
    Terminal terminal =
        new Terminal(
            System.in,
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            System.err,
            System.console() != null);
    System.exit(run(terminal, args));
  }

  static int run(Terminal terminal, String... args) {
    CommandSpec root =
        CommandSpec.create()
            .name("pilotfree")
            .mixinStandardHelpOptions(true)
            .version("pilotfree " + Release.VERSION);
    root.usageMessage()
        .description("Receives short polar-coded frames with no pilots.")
        .footer(
            "%nStart with 'pilotfree demo'. 'pilotfree COMMAND --help' has an example of each.");
    for (Action action :
        List.of(
            new Demo(),
            new Simulate(),
            new Transmit(),
            new Receive(),
            new Encode(),
            new Decode(),
            new Plot(),
            new Reproduce(),
            new Info())) {
      CommandSpec command = action.bind(terminal);
      root.addSubcommand(command.name(), command.version(root.version()));
    }
    CommandLine line =
        new CommandLine(root.addSubcommand("help", new CommandLine(new CommandLine.HelpCommand())));
    line.setOut(
            new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true))
        .setErr(
            new PrintWriter(new OutputStreamWriter(terminal.err(), StandardCharsets.UTF_8), true))
        .registerConverter(Path.class, Main::path)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(Help.WIDTH)
        .setParameterExceptionHandler((e, given) -> misuse(terminal, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, e));
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      terminal.note("out of memory; use fewer threads or a shorter list, or set JAVA_OPTS=-Xmx8g");
      return 1;
    }
  }

  private static Path path(String text) {
    try {
      return UserPaths.of(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int misuse(Terminal terminal, ParameterException e) {
    String hint =
        e instanceof UnmatchedArgumentException unmatched && !unmatched.getSuggestions().isEmpty()
            ? "did you mean " + unmatched.getSuggestions().get(0) + "?"
            : "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    terminal.note(e.getMessage() + "; " + hint);
    return 2;
  }

  private static int failure(Terminal terminal, Exception thrown) {
    Throwable e = thrown instanceof UncheckedIOException wrapped ? wrapped.getCause() : thrown;
    if (e instanceof IllegalArgumentException) {
      terminal.note(String.valueOf(e.getMessage()));
      return 2;
    }
    if (e instanceof FileSystemException file) {
      String reason = file.getReason() == null ? e.getClass().getSimpleName() : file.getReason();
      terminal.note(
          "cannot use "
              + file.getFile()
              + " ("
              + reason
              + "); check the path, its permissions and free space");
    } else if (!(e instanceof IOException)) {
      terminal.note("internal error, which is worth reporting: " + thrown);
    } else if (!String.valueOf(e.getMessage()).equals("Broken pipe")) {
      terminal.note(String.valueOf(e.getMessage()));
    }
    return 1;
  }
}
