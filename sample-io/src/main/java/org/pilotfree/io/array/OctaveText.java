package org.pilotfree.io.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.text.Tokens;

/**
 * What Octave's {@code save} writes by default. Each variable is lines of {@code # key: value},
 * from its name and type on, and then its numbers or its members. A matrix that gives its rows and
 * columns is written by rows, and any other by columns.
 */
final class OctaveText {
  private static final Pattern FIELD = Pattern.compile("# (\\w+): ?(.*)");
  private static final Pattern NUMERIC =
      Pattern.compile("(float )?(complex )?(?:bool |(u?)int(8|16|32|64) )?(matrix|scalar)");
  private static final int MAX_DEPTH = 64;

  private final Input input;
  private final Path file;
  private final Tokens text;
  private final Variables variables;

  private OctaveText(Input input, Path file, Tokens text) {
    this.input = input;
    this.file = file;
    this.text = text;
    variables = new Variables(input);
  }

  static Variables read(Input input, Path file) throws IOException {
    try (Tokens text = new Tokens(input.name(), file, 0, 1)) {
      OctaveText reader = new OctaveText(input, file, text);
      for (String name = reader.nextName(); !name.isEmpty(); name = reader.nextName()) {
        reader.add(name, false, 0);
      }
      return reader.variables;
    }
  }

  /** The name of the next variable, or an empty string at the end. */
  private String nextName() throws IOException {
    for (String line = text.line(); line != null; line = text.line()) {
      if (line.startsWith("# name: ")) {
        return line.substring(8).strip();
      }
    }
    return "";
  }

  /**
   * Adds the variable whose name was just read. It may be a field of each element of a struct
   * array.
   */
  private void add(String name, boolean ofElements, int depth) throws IOException {
    Map<String, String> header = header();
    String type = header.getOrDefault("type", "").replaceFirst("^global ", "");
    if (type.isEmpty() || depth > MAX_DEPTH) {
      throw text.fault("a variable has no type, or is nested too deeply; " + Mat.ADVICE);
    }
    Matcher numeric = NUMERIC.matcher(type);
    if (type.matches("(scalar )?struct")) {
      for (long left = count(header.get("length")); left > 0; left--) {
        add(name + "." + member(), type.equals("struct"), depth + 1);
      }
    } else if (type.equals("cell")) {
      long elements = lengths(header).stream().reduce(1L, (a, b) -> a * b);
      int dot = name.lastIndexOf('.');
      for (int i = 0; i < elements; i++) {
        member();
        add(
            ofElements
                ? Variables.element(name.substring(0, dot), i) + name.substring(dot)
                : Variables.cell(name, i),
            false,
            depth + 1);
      }
    } else if (numeric.matches()) {
      Shape shape = new Shape(lengths(header), type(numeric), !header.containsKey("rows"), true);
      long position = text.position();
      long line = text.lineNumber();
      variables.add(name, shape, () -> new Numbers(input, file, position, line, shape));
    } else if (type.endsWith("string") && header.containsKey("length")) {
      // Text may hold what looks like a variable.
      text.skip(count(header.get("length")));
    }
  }

  private String member() throws IOException {
    String name = nextName();
    if (name.isEmpty()) {
      throw text.fault("the file ends inside a struct or a cell array; copy it again");
    }
    return name;
  }

  /** The fields up to the data or the first member, with the line after ndims as its value. */
  private Map<String, String> header() throws IOException {
    Map<String, String> header = new HashMap<>();
    while (text.startsWith("# ") && !text.startsWith("# name: ") && !header.containsKey("length")) {
      Matcher field = FIELD.matcher(String.valueOf(text.line()));
      if (field.matches()) {
        String value = field.group(1).equals("ndims") ? text.line() : field.group(2);
        header.put(field.group(1), String.valueOf(value).strip());
      }
    }
    return header;
  }

  private List<Long> lengths(Map<String, String> header) {
    String all =
        header.containsKey("rows")
            ? header.get("rows") + " " + header.get("columns")
            : header.getOrDefault("ndims", "1");
    return Arrays.stream(all.split(" +")).map(this::count).toList();
  }

  private long count(@Nullable String word) {
    if (word == null || !word.matches("\\d{1,15}")) {
      throw text.fault("a variable has no sound size; " + Mat.ADVICE);
    }
    return Long.parseLong(word);
  }

  private static SampleType type(Matcher name) {
    boolean whole = name.group(4) != null;
    return new SampleType(
        name.group(2) != null,
        whole ? name.group(3).isEmpty() ? 'i' : 'u' : 'f',
        whole ? Integer.parseInt(name.group(4)) / 8 : name.group(1) == null ? 8 : 4,
        ByteOrder.LITTLE_ENDIAN);
  }

  /** The numbers from a place in the file on. */
  private record Numbers(Input input, Path file, long position, long line, Shape shape)
      implements NumericArray {
    @Override
    public Scalars stream() throws IOException {
      Tokens text = input.own(new Tokens(input.name(), file, position, line));
      long[] left = {shape.scalars()};
      return () -> {
        double value = text.number(!shape.type().complex() ? ' ' : left[0] % 2 == 0 ? ',' : ')');
        if (--left[0] == 0) {
          text.close();
        }
        return value;
      };
    }

    @Override
    public Loaded load() throws IOException {
      Mat.requireLoadable(input, new Shape(shape.lengths(), single(), true, true));
      float[] values = new float[(int) shape.scalars()];
      Scalars scalars = stream();
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) scalars.next();
      }
      return index -> values[index];
    }

    private SampleType single() {
      return new SampleType(shape.type().complex(), 'f', 4, ByteOrder.LITTLE_ENDIAN);
    }
  }
}
