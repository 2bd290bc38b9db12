package org.pilotfree.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each Java snippet of the README and the manual: its imports, and then its
 * statements.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("pilotfree.root"));

  @Test
  void eachSnippetCompilesWithNoWarningAndRuns(@TempDir Path folder) throws Exception {
    List<String> names = new ArrayList<>();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    for (Path page : pages()) {
      for (MatchResult snippet :
          Pattern.compile("(?s)```java\n(.*?)```")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        String name = page.getFileName().toString().replaceAll("\\W", "_") + names.size();
        // Files that a snippet names are put in the test's folder.
        Map<Boolean, String> parts =
            snippet
                .group(1)
                .replace("Path.of(", "Path.of(folder, ")
                .lines()
                .collect(
                    Collectors.partitioningBy(
                        line -> line.startsWith("import "), Collectors.joining("\n")));
        assertThat(parts.get(true))
            .as(name)
            .doesNotContainPattern("org\\.pilotfree\\.\\w+\\.[a-z]");
        String source =
            parts.get(true)
                + "\npublic class "
                + name
                + " { public static void run(String folder) throws Exception {\n"
                + parts.get(false)
                + "\n}}";
        arguments.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
        names.add(name);
      }
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler()
        .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(errors.toString(StandardCharsets.UTF_8)).isEmpty();
    assertThat(names).hasSizeGreaterThan(5);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (String name : names) {
        loader.loadClass(name).getMethod("run", String.class).invoke(null, folder.toString());
      }
    }
  }

  @Test
  void eachLinkLeadsToAFileAndAHeadingThatExist() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link :
          Pattern.compile("(?:\\]\\(|src=\")(?!http)([^#)\"]*)#?([^)\"]*)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as(page + ": " + link.group()).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.replaceAll("^#+ |[^\\w -]", "")
                                  .replace(' ', '-')
                                  .toLowerCase(Locale.ROOT)))
              .as(page + ": " + link.group())
              .contains(link.group(2));
        }
      }
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }
}
