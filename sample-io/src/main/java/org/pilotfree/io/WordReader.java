package org.pilotfree.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.array.ArrayFile;
import org.pilotfree.io.binary.BinaryWords;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.binary.TypeGuess;
import org.pilotfree.io.binary.WordSource;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.file.Zip;
import org.pilotfree.io.text.TextWords;

/**
 * Reads words of one length: a decoder's LLRs, or messages.
 *
 * <p>Text has a word on each line, or one value on each. Messages may be in hexadecimal, after
 * {@code 0x}. A .npy, .npz, .mat or HDF5 array has its words back to back, or one in each row or
 * column. A .f32 file has raw floats, and one such as .s8 or .s16 raw integers, which are not
 * scaled.
 *
 * @param <T> the type of a word
 */
public final class WordReader<T> implements Closeable {
  private final Input input;
  private final WordSource source;
  private final int length;
  private final BiFunction<WordSource, float[], T> finish;
  private final Runnable empty;
  private boolean started;

  private WordReader(
      Input raw,
      int length,
      boolean bits,
      ReadOptions options,
      BiFunction<WordSource, float[], T> finish)
      throws IOException {
    Input plain = raw;
    try {
      if (length < 1) {
        throw new IllegalArgumentException("A word has " + length + " values; use 1 or more");
      }
      plain = Formats.unpacked(raw, options.format);
      source = open(plain, length, bits, options);
    } catch (IOException | RuntimeException e) {
      plain.close();
      throw e;
    }
    input = plain;
    this.length = length;
    this.finish = finish;
    empty = () -> options.notes.accept(raw.name() + " holds no " + (bits ? "messages" : "LLRs"));
  }

  /**
   * Opens a file of LLRs, log p(0)/p(1). They may be infinite.
   *
   * @param file its path
   * @param length the values in each word
   * @param options how to read it
   */
  public static WordReader<float[]> llrs(Path file, int length, ReadOptions options)
      throws IOException {
    return llrs(Input.of(file), length, options);
  }

  /**
   * Reads LLRs from a stream, which is closed with the reader. The name is for messages.
   *
   * @param stream the bytes
   * @param name what messages call it
   * @param length the values in each word
   * @param options how to read it
   */
  public static WordReader<float[]> llrs(
      InputStream stream, String name, int length, ReadOptions options) throws IOException {
    return llrs(Input.of(name, stream), length, options);
  }

  /**
   * Opens a file of messages. Each comes with one bit in each byte.
   *
   * @param file its path
   * @param length the values in each word
   * @param options how to read it
   */
  public static WordReader<byte[]> messages(Path file, int length, ReadOptions options)
      throws IOException {
    return new WordReader<>(Input.of(file), length, true, options, WordReader::bits);
  }

  /**
   * Reads messages from a stream, which is closed with the reader. The name is for errors and
   * notes.
   *
   * @param stream the bytes
   * @param name what messages call it
   * @param length the values in each word
   * @param options how to read it
   */
  public static WordReader<byte[]> messages(
      InputStream stream, String name, int length, ReadOptions options) throws IOException {
    return new WordReader<>(Input.of(name, stream), length, true, options, WordReader::bits);
  }

  /**
   * The next word in a new array, or null at the end.
   *
   * @throws IllegalArgumentException if the input is damaged, or a word has another length
   */
  public @Nullable T next() throws IOException {
    float[] word = new float[length];
    boolean found = source.read(word);
    if (!found && !started) {
      empty.run();
    }
    started = true;
    return found ? finish.apply(source, word) : null;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private static WordReader<float[]> llrs(Input input, int length, ReadOptions options)
      throws IOException {
    return new WordReader<>(
        input,
        length,
        false,
        options,
        (source, word) -> {
          for (int i = 0; i < length; i++) {
            if (Float.isNaN(word[i])) {
              throw source.fault(
                  "LLR " + i + " is NaN; give a real number, or 0 for an erased bit");
            }
            word[i] = options.flipLlrs ? 0 - word[i] : word[i];
          }
          return word;
        });
  }

  private static byte[] bits(WordSource source, float[] word) {
    byte[] bits = new byte[word.length];
    for (int i = 0; i < word.length; i++) {
      if (word[i] != 0 && word[i] != 1) {
        throw source.fault("bit " + i + " is " + word[i] + "; use 0 or 1");
      }
      bits[i] = (byte) word[i];
    }
    return bits;
  }

  private static WordSource open(Input input, int length, boolean bits, ReadOptions options)
      throws IOException {
    String format = options.format.isEmpty() ? Formats.identify(input) : options.format;
    String usual = bits ? "messages?|msgs?|bits|payload" : "llrs?|soft[ _]?bits";
    SampleType type = SampleType.named(format);
    if (type != null && !type.complex()) {
      if (type.isInteger() && !bits) {
        options.notes.accept(
            input.name()
                + " holds integers, which are taken as the LLRs"
                + (type.kind() == 'u' ? " plus " + (1L << 8 * type.bytes() - 1) : "")
                + "; if they were scaled, the error probabilities need --llr-scale");
      }
      return new BinaryWords(input, type, length, bits);
    }
    String head = input.head();
    if (options.format.isEmpty() && format.matches("|text") && Formats.isBinary(head)) {
      throw input.fault("is binary, and not text; " + rawAdvice(head));
    }
    // MATLAB's save -ascii writes text under any name.
    boolean ascii =
        input.canReopen()
            && head.matches("[ -~\\s]*")
            && !head.matches("(?s)" + ArrayFile.OCTAVE_TEXT + ".*");
    if (format.matches("npy|zip|mat|hdf5") && !ascii) {
      return Recordings.arrays(input, format, format.equals("zip") ? new Zip(input) : null)
          .words(options.variable, usual, length, options.notes);
    }
    if (!format.matches("|text") && !ascii) {
      throw input.fault(
          "holds complex samples; give "
              + (bits ? "messages" : "LLRs")
              + " as text, .npy, .npz, .mat, .f32 or .s8");
    }
    return new TextWords(
        input,
        length,
        bits,
        options.variable.isEmpty()
            ? usual
            : Pattern.quote(options.variable.toLowerCase(Locale.ROOT)),
        options.notes);
  }

  private static String rawAdvice(String head) {
    String likely =
        TypeGuess.best(
                List.of("rf32", "rf64", "ri8", "ri16", "ri32"),
                head.getBytes(StandardCharsets.ISO_8859_1))
            .map(type -> type.substring(1).replace('i', 's'))
            .orElse("f32");
    return "give the type of its numbers, which looks like --format "
        + likely
        + " (the types are f32, f64, s8, u8, s16 and s32)";
  }
}
