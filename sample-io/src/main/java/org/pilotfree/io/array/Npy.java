package org.pilotfree.io.array;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.text.TextLines;

/** An array in NumPy's .npy format. */
final class Npy implements NumericArray {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_HEADER = 1 << 16;
  private static final String TYPE = "'([<>|=])([bcfiu])(\\d{1,2})'";
  private static final Pattern PLAIN = Pattern.compile(TYPE);

  /** A record of I and Q, as UHD's sc16 is in NumPy. */
  private static final Pattern PAIR =
      Pattern.compile(
          "(?i)\\[\\('(?:i|re|real|f0)', *"
              + TYPE
              + "\\), *\\('(?:q|im|imag|f1)', *'\\1\\2\\3'\\)]");

  private static final String ADVICE =
      "; save it with np.save(name, x.astype(np.complex64).ravel())";

  private final Input input;
  private final Shape shape;

  /** Where the data starts in the input. */
  private final long offset;

  private long consumed;

  /** Reads the header at the input's present position, which is given. */
  Npy(Input input, long position) throws IOException {
    this.input = input;
    InputStream in = input.stream();
    byte[] start = in.readNBytes(8);
    int lengthBytes = start.length == 8 && start[6] == 1 ? 2 : 4;
    int length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)
        || length <= 0
        || length > MAX_HEADER) {
      throw input.fault(
          "has no sound .npy header"
              + (position > 0 ? " after its array, at byte " + position : "")
              + ADVICE);
    }
    String header = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    List<Long> lengths =
        Pattern.compile("\\d+")
            .matcher(field(header, "shape", "\\(([\\d, L]{0,200})\\)"))
            .results()
            .map(
                match ->
                    new BigInteger(match.group())
                        .min(BigInteger.valueOf(Long.MAX_VALUE))
                        .longValue())
            .toList();
    boolean fortran = field(header, "fortran_order", "(True|False)").equals("True");
    shape = new Shape(lengths, type(field(header, "descr", "('[^']*'|\\[[^]]*])")), fortran, false);
    offset = position + 8 + lengthBytes + length;
    long present = Math.max(0, input.size() - offset);
    if (shape.bytes() > (input.size() == Input.UNKNOWN ? Long.MAX_VALUE - 1 : present)) {
      throw input.cutShort(shape.bytes(), present);
    }
  }

  /** The header of so many samples in complex64. */
  static byte[] header(long samples) {
    String text = "{'descr': '<c8', 'fortran_order': False, 'shape': (" + samples + ",), }";
    return (MAGIC + "\1\0\166\0" + text + " ".repeat(117 - text.length()) + "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Scalars stream() {
    return scalars(input.stream(), 0);
  }

  @Override
  public @Nullable Scalars secondHalf() throws IOException {
    // Small arrays are loaded, so that a file of many is not read again for each.
    if (!input.canReopen() || shape.bytes() < 1 << 24) {
      return null;
    }
    InputStream again = input.reopen().stream();
    Input.skip(again, offset + shape.bytes() / 2);
    return scalars(again, shape.bytes() / 2);
  }

  @Override
  public Loaded load() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) shape.bytes()).order(shape.type().order());
    // In pieces, since a file's stream takes as much memory again for each read.
    for (int got = 1; got > 0; consumed += got) {
      got =
          input.stream()
              .readNBytes(
                  bytes.array(), (int) consumed, (int) Math.min(1 << 16, shape.bytes() - consumed));
    }
    if (consumed < shape.bytes()) {
      throw input.cutShort(shape.bytes(), consumed);
    }
    return index -> shape.type().next(bytes.position(index * shape.type().bytes()));
  }

  @Override
  public @Nullable NumericArray next() throws IOException {
    Input.skip(input.stream(), shape.bytes() - consumed);
    return input.head().isEmpty() ? null : new Npy(input, offset + shape.bytes());
  }

  private Scalars scalars(InputStream in, long from) {
    SampleType type = shape.type();
    ByteBuffer buffer =
        ByteBuffer.allocate((int) Math.min(1 << 14, shape.bytes())).order(type.order()).limit(0);
    long[] reached = {from};
    return () -> {
      while (buffer.remaining() < type.bytes()) {
        buffer.compact();
        int got =
            in.read(
                buffer.array(),
                buffer.position(),
                (int) Math.min(buffer.remaining(), shape.bytes() - reached[0]));
        if (got <= 0) {
          throw input.cutShort(shape.bytes(), reached[0]);
        }
        reached[0] += got;
        consumed += from == 0 ? got : 0;
        buffer.position(buffer.position() + got).flip();
      }
      return type.next(buffer);
    };
  }

  private String field(String header, String key, String value) {
    Matcher matcher = Pattern.compile("'" + key + "' *: *" + value).matcher(header);
    if (!matcher.find()) {
      throw input.fault("has no plain '" + key + "' in its .npy header" + ADVICE);
    }
    return matcher.group(1);
  }

  private SampleType type(String description) {
    boolean pair = description.startsWith("[");
    Matcher parts = (pair ? PAIR : PLAIN).matcher(description);
    if (!parts.matches()
        || !(parts.group(2) + parts.group(3))
            .matches(pair ? "[iu][1248]|f[248]" : "b1|[iu][1248]|f[248]|c8|c16")) {
      throw new Unreadable(
          input.name()
              + " holds values of type "
              + TextLines.quote(description.replace("'", ""))
              + ADVICE);
    }
    char kind = parts.group(2).charAt(0);
    int bytes = Integer.parseInt(parts.group(3));
    return new SampleType(
        pair || kind == 'c',
        kind == 'c' ? 'f' : kind == 'b' ? 'u' : kind,
        kind == 'c' ? bytes / 2 : bytes,
        parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** The array is sound, but holds text or objects. */
  static final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Unreadable(String message) {
      super(message);
    }
  }
}
