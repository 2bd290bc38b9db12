package org.pilotfree.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.text.PartNames;
import org.pilotfree.io.text.TextLines;

/** The named arrays of a .npz or .mat file, and the choice among them. */
final class Variables {
  /** Opens an array once it is chosen. */
  @FunctionalInterface
  interface Opener {
    NumericArray open() throws IOException;
  }

  private record Variable(String name, Shape shape, Opener opener) {}

  private static final String RATE = "(?i)fs|sr|samp(le|ling)?_?(rate|freq(uency)?)";
  private static final int MOST_LISTED = 8;

  private final Input input;
  private final List<Variable> all = new ArrayList<>();

  Variables(Input input) {
    this.input = input;
  }

  void add(String name, Shape shape, Opener opener) {
    all.add(new Variable(name, shape, opener));
  }

  /** The value of a scalar with a name such as fs, or NaN. */
  double sampleRate() throws IOException {
    for (Variable variable : all) {
      if (variable.name().matches(RATE) && variable.shape().scalars() == 1) {
        double rate = variable.opener().open().stream().next();
        return rate > 0 && Double.isFinite(rate) ? rate : Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** The named array; else the only one, or a pair of I and Q, or the only complex one. */
  NumericArray samples(String wanted, Consumer<String> notes) throws IOException {
    List<Variable> complex = matching(v -> v.shape().type().complex());
    List<String> names = all.stream().map(Variable::name).toList();
    int[] pair =
        wanted.isEmpty() && !complex.isEmpty() || names.contains(wanted)
            ? new int[0]
            : PartNames.find(names, wanted);
    return pair.length == 2
        ? pair(all.get(pair[0]), all.get(pair[1]))
        : choose(wanted, complex, notes);
  }

  /** The named array; else the only one, or the only one whose name fits a pattern. */
  NumericArray words(String wanted, String pattern, Consumer<String> notes) throws IOException {
    return choose(wanted, matching(v -> v.name().toLowerCase(Locale.ROOT).matches(pattern)), notes);
  }

  private List<Variable> matching(Predicate<Variable> test) {
    return all.stream().filter(v -> v.shape().elements() > 1).filter(test).toList();
  }

  private NumericArray choose(String wanted, List<Variable> likely, Consumer<String> notes)
      throws IOException {
    List<Variable> arrays = matching(v -> true);
    if (all.isEmpty()) {
      throw input.fault(
          "holds no numeric array; save one by itself, not in a struct, cell or object");
    }
    List<Variable> chosen =
        wanted.isEmpty()
            ? (arrays.size() == 1 ? arrays : likely)
            : all.stream().filter(v -> v.name().equals(wanted)).toList();
    if (chosen.size() != 1) {
      String listed =
          (arrays.isEmpty() ? all : arrays)
              .stream()
                  .limit(MOST_LISTED)
                  .map(v -> TextLines.quote(v.name()))
                  .collect(Collectors.joining(", "));
      throw input.fault(
          "holds "
              + listed
              + (arrays.size() > MOST_LISTED ? " and more" : "")
              + (wanted.isEmpty() ? "" : ", but no " + TextLines.quote(wanted))
              + "; name one with --variable");
    }
    if (wanted.isEmpty() && arrays.size() > 1) {
      notes.accept(
          input.name()
              + " holds several arrays, of which "
              + TextLines.quote(chosen.get(0).name())
              + " is read; --variable names another");
    }
    return chosen.get(0).opener().open();
  }

  private NumericArray pair(Variable i, Variable q) throws IOException {
    Shape part = i.shape();
    if (!part.equals(q.shape()) || part.type().complex()) {
      throw input.fault(
          "has "
              + TextLines.quote(i.name())
              + " and "
              + TextLines.quote(q.name())
              + ", which are not real arrays of one size and type; save one complex array");
    }
    SampleType type =
        new SampleType(true, part.type().kind(), part.type().bytes(), part.type().order());
    Shape whole = new Shape(part.lengths(), type, part.columnMajor(), part.matlab());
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
}
