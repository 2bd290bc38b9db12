package org.pilotfree.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways in which a whole file may be compressed. Each is unpacked as it is read. */
public enum Compression {
  GZ("\\x1F\\x8B\\x08[\\x00-\\x1F]"),
  XZ("\\xFD7zX"),
  BZ2("BZh[1-9](1AY&SY|\\x17rE8P|$)");

  private final Pattern signature;

  Compression(String signature) {
    this.signature = Pattern.compile(signature);
  }

  /** The one that a file's first bytes show. */
  public static Optional<Compression> ofHead(String head) {
    return Stream.of(values()).filter(c -> c.signature.matcher(head).lookingAt()).findFirst();
  }

  /** The one that a file's name shows. */
  public static Optional<Compression> ofName(String name) {
    return Stream.of(values())
        .filter(c -> c.name().equalsIgnoreCase(UserPaths.ending(name)))
        .findFirst();
  }

  /** A file's name without any ending of compression. */
  public static String plainName(String name) {
    return ofName(name).isPresent() ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  public OutputStream pack(OutputStream out) throws IOException {
    return switch (this) {
      case GZ -> new GZIPOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(3));
      case BZ2 -> new BZip2CompressorOutputStream(out);
    };
  }

  InputStream unpack(String name, InputStream in) {
    return new Unpacked(
        name,
        Unpacked.guard(
            name,
            () ->
                switch (this) {
                  case GZ ->
                      GzipCompressorInputStream.builder()
                          .setInputStream(in)
                          .setDecompressConcatenated(true)
                          .get();
                  case XZ -> new XZInputStream(in, Input.MAX_LOADED >> 10);
                  case BZ2 -> new BZip2CompressorInputStream(in, true);
                }));
  }
}
