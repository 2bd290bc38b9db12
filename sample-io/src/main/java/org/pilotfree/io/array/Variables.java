package org.pilotfree.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.text.PartNames;
import org.pilotfree.io.text.TextLines;

/**
 * The named arrays of a file, and the choice among them. Those inside others have MATLAB's names,
 * such as {@code rx.iq}, {@code rx(2).iq} and {@code frames{2}}. A name with its indices left out
 * stands for all of them in turn.
 */
final class Variables {
  /** Opens an array once it is chosen. */
  @FunctionalInterface
  interface Opener {
    NumericArray open() throws IOException;
  }

  /** An array, and the sample rate in hertz that lies beside it, or NaN. */
  record Choice(NumericArray array, double sampleRate) {}

  private record Variable(String name, Shape shape, Opener opener) {
    String family() {
      return withoutIndices(name);
    }

    boolean isOutermost() {
      return !name.matches("(?s).*[.{].*");
    }

    boolean mayBeSamples() {
      return shape.type().complex() || shape.type().isInteger() || shape.lengths().contains(2L);
    }
  }

  private static final String RATE = "(?i)fs|sr|samp(le|ling)?_?(rate|freq(uency)?)";
  private static final int MOST_LISTED = 8;

  private final Input input;
  private final List<Variable> all = new ArrayList<>();
  private final Map<String, NumericArray.Scalars> rates = new LinkedHashMap<>();

  /** Why some variables are not listed, or null. */
  private @Nullable IllegalArgumentException unlisted;

  Variables(Input input) {
    this.input = input;
  }

  static String cell(String name, int index) {
    return name + "{" + (index + 1) + "}";
  }

  static String element(String name, int index) {
    return name + "(" + (index + 1) + ")";
  }

  static boolean isRate(String name) {
    return last(name).matches(RATE);
  }

  void add(String name, Shape shape, Opener opener) {
    all.add(new Variable(name, shape, opener));
    if (isRate(name) && shape.scalars() == 1) {
      rates.putIfAbsent(name, () -> opener.open().stream().next());
    }
  }

  void addRate(String name, double hertz) {
    rates.put(name, () -> hertz);
  }

  /** Keeps a refusal for the case that none of the other variables will do. */
  void addUnlisted(IllegalArgumentException why) {
    unlisted = why;
  }

  /** The named array; else the only one, or a pair of I and Q, or the only complex one. */
  Choice samples(String wanted, Consumer<String> notes) throws IOException {
    List<Variable> scope = wanted.isEmpty() ? sampleScope() : named(wanted);
    List<Variable> complex = arrays(scope, v -> v.shape().type().complex());
    List<Variable> parts = scope.isEmpty() ? all : scope;
    int[] pair = complex.isEmpty() ? pair(parts, scope.isEmpty() ? wanted : "") : new int[0];
    if (pair.length == 2) {
      double rate = rateBeside(parts.get(pair[0]).name());
      return new Choice(pair(parts.get(pair[0]), parts.get(pair[1])), rate);
    }
    List<Variable> chosen = choose(wanted, scope, complex, notes);
    double rate = rateBeside(chosen.get(0).name());
    return new Choice(InTurn.of(chosen, 0), rate);
  }

  /** The named array; else the only one, or the only one whose name fits a pattern. */
  NumericArray words(String wanted, String pattern, Consumer<String> notes) throws IOException {
    Predicate<Variable> usual = v -> last(v.family()).toLowerCase(Locale.ROOT).matches(pattern);
    List<Variable> outermost = matching(all, Variable::isOutermost);
    boolean nearby =
        !arrays(outermost, usual).isEmpty() || arrays(outermost, v -> true).size() == 1;
    List<Variable> scope = !wanted.isEmpty() ? named(wanted) : nearby ? outermost : all;
    return InTurn.of(choose(wanted, scope, arrays(scope, usual), notes), 0);
  }

  /**
   * The outermost variables, unless none may be samples, or a complex one inside is larger than all
   * that may.
   */
  private List<Variable> sampleScope() {
    List<Variable> outermost = matching(all, Variable::isOutermost);
    Predicate<Variable> complex = v -> v.shape().type().complex();
    boolean nearby =
        !arrays(outermost, complex).isEmpty()
            || pair(arrays(outermost, v -> true), "").length == 2
            || mostScalars(arrays(outermost, Variable::mayBeSamples))
                > mostScalars(arrays(all, complex));
    return nearby ? outermost : all;
  }

  private static long mostScalars(List<Variable> variables) {
    return variables.stream().mapToLong(v -> v.shape().scalars()).max().orElse(0);
  }

  /** What has the name, or else lies inside what has it. An HDF5 path will do too. */
  private List<Variable> named(String wanted) {
    List<Variable> exact = matching(all, v -> v.name().equals(wanted));
    String name = wanted.replaceFirst("^/", "").replace('/', '.');
    return !exact.isEmpty()
        ? exact
        : matching(
            all,
            v ->
                (v.name() + ".").startsWith(name + ".")
                    || (v.family() + ".").startsWith(name + "."));
  }

  private List<Variable> choose(
      String wanted, List<Variable> scope, List<Variable> likely, Consumer<String> notes) {
    List<Variable> arrays = arrays(scope, v -> true);
    List<Variable> chosen =
        scope.size() == 1 && !wanted.isEmpty()
            ? scope
            : families(arrays).size() == 1 && likely.isEmpty() ? arrays : likely;
    if (families(chosen).size() != 1) {
      throw refusal(wanted, scope);
    }
    String name =
        TextLines.quote(chosen.size() == 1 ? chosen.get(0).name() : chosen.get(0).family());
    if (chosen.size() > 1) {
      notes.accept(
          input.name()
              + " holds "
              + chosen.size()
              + " arrays in "
              + name
              + ", which are read in turn; --variable names one, such as "
              + TextLines.quote(chosen.get(0).name()));
    } else if ((wanted.isEmpty() ? arrays(all, v -> true) : arrays).size() > 1) {
      notes.accept(
          input.name()
              + " holds several arrays, of which "
              + name
              + " is read; --variable names another");
    }
    return chosen;
  }

  private IllegalArgumentException refusal(String wanted, List<Variable> scope) {
    if (unlisted != null && arrays(scope, v -> true).isEmpty()) {
      return unlisted;
    }
    if (all.isEmpty()) {
      return input.fault(
          "holds no numeric array; save the numbers as a full matrix, not in an object or a table");
    }
    List<Variable> arrays = arrays(all, v -> true);
    List<String> names = families(arrays.isEmpty() ? all : arrays);
    return input.fault(
        "holds "
            + names.stream()
                .limit(MOST_LISTED)
                .map(TextLines::quote)
                .collect(Collectors.joining(", "))
            + (names.size() > MOST_LISTED ? " and more" : "")
            + (wanted.isEmpty() || !scope.isEmpty() ? "" : ", but no " + TextLines.quote(wanted))
            + "; name one with --variable");
  }

  /** A scalar with a name such as fs: the nearest around a variable, or else the only one. */
  private double rateBeside(String name) throws IOException {
    NumericArray.Scalars nearest =
        rates.entrySet().stream()
            .filter(rate -> rates.size() == 1 || (name + ".").startsWith(parent(rate.getKey())))
            .max(Comparator.comparingInt(rate -> parent(rate.getKey()).length()))
            .map(Map.Entry::getValue)
            .orElse(() -> Double.NaN);
    double rate = nearest.next();
    return rate > 0 && Double.isFinite(rate) ? rate : Double.NaN;
  }

  private static String parent(String name) {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  private static String last(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static String withoutIndices(String name) {
    return name.replaceAll("\\(\\d+\\)|\\{\\d+}", "");
  }

  private static List<String> families(List<Variable> variables) {
    return variables.stream().map(Variable::family).distinct().toList();
  }

  private static List<Variable> matching(List<Variable> variables, Predicate<Variable> test) {
    return variables.stream().filter(test).toList();
  }

  private static List<Variable> arrays(List<Variable> variables, Predicate<Variable> test) {
    return matching(variables, test.and(v -> v.shape().elements() > 1));
  }

  private static int[] pair(List<Variable> variables, String filter) {
    return PartNames.find(variables.stream().map(Variable::name).toList(), filter);
  }

  private NumericArray pair(Variable i, Variable q) throws IOException {
    Shape part = i.shape();
    if (!part.isLike(q.shape()) || part.type().complex()) {
      throw input.fault(
          "has "
              + TextLines.quote(i.name())
              + " and "
              + TextLines.quote(q.name())
              + ", which are not real arrays of one size and type; save one complex array");
    }
    SampleType type =
        new SampleType(true, part.type().kind(), part.type().bytes(), part.type().order());
    Shape whole = new Shape(part.lengths(), type, part.columnMajor(), part.matlab(), part.rank());
    if (whole.matlab()) {
      Mat.requireLoadable(input, whole);
    }
    return new Pair(whole, i.opener().open(), q.opener().open());
  }

  private record Pair(Shape shape, NumericArray i, NumericArray q) implements NumericArray {
    @Override
    public Scalars stream() throws IOException {
      return Scalars.inTurn(i.stream(), q.stream());
    }

    @Override
    public Loaded load() throws IOException {
      Loaded[] parts = {i.load(), q.load()};
      return index -> parts[index % 2].get(index / 2);
    }
  }

  /** One of several arrays, which the next follows. */
  private record InTurn(NumericArray array, List<Variable> members, int index)
      implements NumericArray {
    static NumericArray of(List<Variable> members, int index) throws IOException {
      NumericArray array = members.get(index).opener().open();
      return index + 1 == members.size() ? array : new InTurn(array, members, index);
    }

    @Override
    public Shape shape() {
      return array.shape();
    }

    @Override
    public Scalars stream() throws IOException {
      return array.stream();
    }

    @Override
    public Loaded load() throws IOException {
      return array.load();
    }

    @Override
    public NumericArray next() throws IOException {
      return of(members, index + 1);
    }
  }
}
