package org.pilotfree.io.file;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** The stream of a library that unpacks, with whatever it throws on bad data put in plain words. */
public final class Unpacked extends InputStream {
  /** A call into the library. */
  @FunctionalInterface
  public interface Call<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private final String name;
  private final InputStream in;

  public Unpacked(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Runs a call that reads the named input. */
  public static <T extends @Nullable Object> T guard(String name, Call<T> call) {
    try {
      return call.run();
    } catch (IOException | RuntimeException e) {
      if (e instanceof IllegalArgumentException ours
          && String.valueOf(e.getMessage()).startsWith(name)) {
        throw ours;
      }
      boolean large = e instanceof MemoryLimitException;
      throw new IllegalArgumentException(
          name
              + (large
                  ? " needs over the limit of 128 MB to unpack; unpack it with xz first"
                  : " is damaged or cut short, and cannot be unpacked; copy it again"),
          e);
    }
  }

  @Override
  public int read() {
    return guard(name, in::read);
  }

  @Override
  public int read(byte[] bytes, int offset, int count) {
    return guard(name, () -> in.read(bytes, offset, count));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
