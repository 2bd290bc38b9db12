package org.pilotfree.simulation.names;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.pilotfree.io.text.TextLines;

/**
 * The names of one sort of thing, each with what it stands for. The help and the errors come from
 * the same rows.
 *
 * @param <T> what a name stands for
 */
final class NameTable<T> {
  private record Row<T>(String form, String summary, T meaning) {}

  private final Map<String, Row<T>> rows = new LinkedHashMap<>();

  /** Adds a row. A form is written as in the help, such as {@code random-rm:N,K[,SEED]}. */
  NameTable<T> add(String form, String summary, T meaning) {
    rows.put(form.split("[\\[:]", 2)[0], new Row<>(form, summary, meaning));
    return this;
  }

  /** A copy with one more row, whose name must be new. */
  NameTable<T> plus(String form, String summary, T meaning) {
    NameTable<T> copy = new NameTable<>();
    copy.rows.putAll(rows);
    if (copy.add(form, summary, meaning).rows.size() == rows.size()) {
      throw new IllegalArgumentException(
          form.split("\\[", 2)[0] + " is a built-in name; give your part another");
    }
    return copy;
  }

  /** What a name stands for, if it has a row. */
  Optional<T> peek(Name name) {
    return Optional.ofNullable(rows.get(name.kind())).map(Row::meaning);
  }

  /** What a name stands for. It must be among the rows that suit, and have its row's form. */
  T find(Name name, String what, Predicate<T> suits) {
    Row<T> row = rows.get(name.kind());
    if (row == null || !suits.test(row.meaning())) {
      List<String> forms = List.copyOf(help(suits).keySet());
      int last = forms.size() - 1;
      throw new IllegalArgumentException(
          TextLines.quote(name.text())
              + " is no "
              + what
              + "; use "
              + (last > 0 ? String.join(", ", forms.subList(0, last)) + " or " : "")
              + forms.get(last));
    }
    // A path or another name may hold commas of its own.
    if (!row.form().matches(".*(PATH|CODE|NUMBERS).*") || name.rest().isEmpty()) {
      name.shaped(row.form().substring(name.kind().length()));
    }
    return row.meaning();
  }

  /** The form and the summary of each row that suits. */
  Map<String, String> help(Predicate<T> suits) {
    Map<String, String> help = new LinkedHashMap<>();
    rows.values().stream()
        .filter(row -> suits.test(row.meaning()))
        .forEach(row -> help.put(row.form(), row.summary()));
    return help;
  }
}
