package org.pilotfree.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.pilotfree.io.binary.SampleType;
import org.pilotfree.io.file.Input;

/**
 * MATLAB's files of version 4, which instruments still write and the library does not read. Each
 * variable is five integers (type, rows, columns, whether it is complex, and the length of its
 * name), the name, the real parts and the imaginary ones.
 */
final class Mat4 {
  private static final int HEADER = 20;
  private static final int MAX_NAME = 256;

  /** The kind and size of a number, by the type's tens. */
  private static final List<String> PRECISIONS = List.of("f8", "f4", "i4", "i2", "u2", "u1");

  private Mat4() {}

  static Variables read(Input input, Path file) throws IOException {
    FileChannel channel = input.own(FileChannel.open(file));
    Variables variables = new Variables(input);
    for (long at = 0; at < channel.size(); ) {
      ByteBuffer header = take(input, channel, at, HEADER).order(ByteOrder.LITTLE_ENDIAN);
      boolean big = Integer.compareUnsigned(header.getInt(0), 100) >= 0;
      int code =
          header.order(big ? ByteOrder.BIG_ENDIAN : header.order()).getInt(0) - (big ? 1000 : 0);
      int nameBytes = header.getInt(16);
      if (code < 0 || code / 10 >= PRECISIONS.size() || nameBytes < 1 || nameBytes > MAX_NAME) {
        throw Mat.damaged(input);
      }
      String precision = PRECISIONS.get(code / 10);
      SampleType type =
          new SampleType(
              header.getInt(12) != 0,
              precision.charAt(0),
              precision.charAt(1) - '0',
              header.order());
      Shape shape =
          new Shape(
              List.of(
                  Integer.toUnsignedLong(header.getInt(4)),
                  Integer.toUnsignedLong(header.getInt(8))),
              type,
              true,
              true);
      String name =
          new String(
              take(input, channel, at + HEADER, nameBytes).array(),
              0,
              nameBytes - 1,
              StandardCharsets.ISO_8859_1);
      long data = at + HEADER + nameBytes;
      if (shape.bytes() > channel.size() - data) {
        throw input.cutShort(shape.bytes(), channel.size() - data);
      }
      // Other last digits mark text and sparse matrices.
      if (code % 10 == 0) {
        variables.add(name, shape, () -> load(input, channel, data, shape));
      }
      at = data + shape.bytes();
    }
    return variables;
  }

  private static NumericArray load(Input input, FileChannel channel, long at, Shape shape)
      throws IOException {
    Mat.requireLoadable(input, shape);
    SampleType type = shape.type();
    ByteBuffer bytes = take(input, channel, at, (int) shape.bytes()).order(type.order());
    int parts = type.complex() ? 2 : 1;
    int plane = (int) shape.elements();
    return new NumericArray.InMemory(
        shape,
        index -> type.next(bytes.position((index % parts * plane + index / parts) * type.bytes())));
  }

  private static ByteBuffer take(Input input, FileChannel channel, long at, int count)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    while (bytes.position() < count) {
      // In pieces, since a channel takes as much memory again for each read.
      bytes.limit(Math.min(count, bytes.position() + (1 << 16)));
      if (channel.read(bytes, at + bytes.position()) < 0) {
        throw Mat.damaged(input);
      }
    }
    return bytes;
  }
}
