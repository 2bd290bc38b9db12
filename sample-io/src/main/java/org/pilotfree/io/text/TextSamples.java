package org.pilotfree.io.text;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.binary.SampleSource;
import org.pilotfree.io.file.Input;

/** Samples from text: columns of I and Q, or complex literals, any number to a line. */
public final class TextSamples implements SampleSource {
  private static final String AXIS =
      "(t|time|index|n|sample|samples|freq|frequency)( (s|ms|us|ns|hz|khz|mhz))?";

  /** So many samples on a line may be one from each antenna. */
  private static final int FEW = 8;

  private final Rows rows;
  private final Table table;
  private final String variable;
  private int channels;

  /** The real numbers in each row, or 0 for complex literals. */
  private int width;

  private boolean swapped;
  private float[] pending = {};
  private int taken;

  private TextSamples(Input input, String variable, int channels, Consumer<String> notes)
      throws IOException {
    this.variable = variable;
    this.channels = Math.max(1, channels);
    rows = new Rows(input, true, notes);
    table = new Table(rows, names -> named(names).length > 0);
    if (!table.firstCells().isEmpty() && !chooseByName()) {
      chooseByContent();
      int across = table.firstValues().size();
      if (channels == 0 && width == 0 && across > 1 && across <= FEW) {
        notes.accept(
            input.name()
                + " has "
                + across
                + " samples on a line, which are read as one antenna's; for a column from each, give --antennas "
                + across);
      }
    }
  }

  /**
   * Reads up to the first sample. A variable's name, if not empty, picks among the columns. The
   * channels are 0 if the user has not given them.
   */
  public static Recording open(Input input, String variable, int channels, Consumer<String> notes)
      throws IOException {
    TextSamples source = new TextSamples(input, variable, channels, notes);
    return new Recording(source, source.channels, Double.NaN);
  }

  @Override
  public int read(float[] samples, int offset, int count) throws IOException {
    int done = 0;
    for (; done < count && (taken < pending.length || fill()); done++) {
      samples[offset + 2 * done] = pending[taken++];
      samples[offset + 2 * done + 1] = pending[taken++];
    }
    return done;
  }

  @Override
  public IllegalArgumentException fault(String problem) {
    return table.fault(problem);
  }

  /** Pairs of I and Q, or the one column that has the variable's name. */
  private int[] named(List<String> names) {
    int column = variable.isEmpty() ? -1 : names.indexOf(variable.toLowerCase(Locale.ROOT));
    return column >= 0 ? new int[] {column} : PartNames.find(names, variable);
  }

  private boolean chooseByName() throws IOException {
    for (Row header : table.headings()) {
      List<String> names = table.names(header);
      int[] columns = named(names);
      if (columns.length > 0) {
        table.choose(columns, names);
        width = columns.length == 1 ? 0 : columns.length;
        channels = width > 2 ? width / 2 : channels;
        return true;
      }
    }
    if (!variable.isEmpty()) {
      throw table.fault(
          "no heading above names a column " + TextLines.quote(variable) + "; correct --variable");
    }
    return false;
  }

  private void chooseByContent() throws IOException {
    List<String> cells = table.firstCells();
    int[] literals =
        IntStream.range(0, cells.size()).filter(i -> Literals.isComplex(cells.get(i))).toArray();
    for (Row header : table.headings()) {
      List<String> names = table.names(header);
      if (literals.length == 1 && cells.size() > 1 && !names.isEmpty()) {
        table.choose(literals, names);
        return;
      }
      if (literals.length == 0) {
        checkMeaning(header, names);
      }
    }
    table.dropIndex();
    List<String> values = table.firstValues();
    width = literals.length > 0 ? 0 : values.size();
    if (literals.length == 0 && width != 2 && width != 2 * channels) {
      table.next();
      throw table.fault(
          "found "
              + width
              + " real numbers; write I and Q, or name the columns I and Q in a header. "
              + (width % 2 == 0 && width <= 2 * FEW
                  ? "For a pair from each antenna, give --antennas " + width / 2 + ". "
                  : "")
              + "With decimal commas, separate the cells by semicolons");
    }
  }

  /** Refuses columns whose names show that they are not I and Q. */
  private void checkMeaning(Row header, List<String> names) {
    int[] loose = PartNames.find(header.cells(), "");
    swapped |= loose.length == 2 && loose[0] > loose[1];
    List<String> words =
        header.cells().stream().map(PartNames::words).filter(word -> !word.isEmpty()).toList();
    boolean polar = PartNames.arePolar(header.cells());
    boolean twoColumns = words.size() == 2 && table.firstCells().size() == 2 && !names.isEmpty();
    boolean lacking = twoColumns && (words.get(0).matches(AXIS) || words.get(1).matches(AXIS));
    if (loose.length == 0 && (polar && !names.isEmpty() || lacking)) {
      throw rows.fault(
          header,
          "the columns are "
              + TextLines.quote(header.text())
              + ", and not I and Q; "
              + (polar
                  ? "save I = magnitude * cos(phase) and Q = magnitude * sin(phase)"
                  : "save both parts of each sample"));
    }
  }

  private boolean fill() throws IOException {
    List<String> cells = table.next();
    if (cells == null) {
      return false;
    }
    if (width > 0 && cells.size() != width) {
      throw table.fault(
          "expected " + width + " real numbers as in the rows before; correct the line");
    }
    taken = 0;
    pending = new float[width > 0 ? width : 2 * cells.size()];
    for (int i = 0; i < cells.size(); i++) {
      double[] value = width > 0 ? null : Literals.complex(cells.get(i));
      if (value != null) {
        pending[2 * i] = (float) value[0];
        pending[2 * i + 1] = (float) value[1];
      } else if (width > 0 || cells.size() == 1) {
        pending[swapped ? i ^ 1 : i] = (float) table.real(cells.get(i));
      } else {
        // With decimal commas, 0,5+0,2i falls apart into cells that would each pass for a sample.
        throw table.fault(
            TextLines.quote(cells.get(i))
                + " has no imaginary part; write each sample as a+bj, with decimal points");
      }
    }
    return true;
  }
}
