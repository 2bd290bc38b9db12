package org.pilotfree.io.sigmf;

import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.pilotfree.io.binary.BinarySamples;
import org.pilotfree.io.binary.Recording;
import org.pilotfree.io.binary.SampleSource;
import org.pilotfree.io.file.Input;
import org.pilotfree.io.sigmf.SigmfMetadata.Capture;
import org.pilotfree.io.text.Numbers;

/** The samples' bytes in a SigMF data file, without the headers of its captures. */
final class SigmfData extends InputStream {
  private final SigmfMetadata metadata;
  private final MessageDigest digest = sha512();
  private final String checksum;
  private final InputStream in;
  private final int instantBytes;
  private int nextCapture;
  private long position;

  private SigmfData(SigmfMetadata metadata, InputStream data) {
    this.metadata = metadata;
    checksum = metadata.text("core:sha512");
    in = checksum.isEmpty() ? data : new DigestInputStream(data, digest);
    instantBytes = metadata.channels * metadata.type.sampleBytes();
  }

  /**
   * The recording in data of the given size. Once it is read, any checksum and then the given check
   * are run.
   */
  static Recording open(
      SigmfMetadata metadata,
      Input data,
      long size,
      BinarySamples.Check atEnd,
      Consumer<String> notes) {
    SigmfData stream = new SigmfData(metadata, data.stream());
    if (!metadata.type.complex()) {
      notes.accept(data.name() + " has real samples, so Q is taken as 0");
    }
    List<Capture> captures = metadata.captures;
    long bytes = stream.sampleBytes(size);
    long samples = bytes == Input.UNKNOWN ? Long.MAX_VALUE : bytes / stream.instantBytes;
    boolean cutOff = captures.stream().anyMatch(capture -> capture.start() > samples);
    if (cutOff) {
      notes.accept(
          data.name() + " is cut off before its last capture, so it is read as far as it goes");
    }
    tellOfRetuning(data.name(), captures, notes);
    SampleSource source =
        new BinarySamples(
                Input.of(data.name(), stream),
                metadata.type,
                bytes,
                () -> {
                  stream.verify();
                  atEnd.run();
                })
            .cutOffIf(() -> cutOff);
    return new Recording(
        source,
        metadata.channels,
        metadata.sampleRate(data.name(), notes),
        captures.isEmpty() ? 0 : captures.get(0).start(),
        captures.stream()
            .filter(c -> c.lost() > 0)
            .map(c -> new Recording.Gap(c.start(), c.lost()))
            .toList(),
        metadata.root().toString());
  }

  private static void tellOfRetuning(String name, List<Capture> captures, Consumer<String> notes) {
    List<Capture> tuned = captures.stream().filter(c -> !Double.isNaN(c.centre())).toList();
    tuned.stream()
        .filter(capture -> capture.centre() != tuned.get(0).centre())
        .findFirst()
        .ifPresent(
            other ->
                notes.accept(
                    name
                        + " has captures whose centres differ: "
                        + Numbers.format(tuned.get(0).centre() / 1e6, 12)
                        + " MHz, and from sample "
                        + other.start()
                        + " on "
                        + Numbers.format(other.centre() / 1e6, 12)
                        + " MHz; frequencies count from the centre of each"));
  }

  static MessageDigest sha512() {
    try {
      return MessageDigest.getInstance("SHA-512");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    long run = count;
    for (; nextCapture < metadata.captures.size(); nextCapture++) {
      Capture capture = metadata.captures.get(nextCapture);
      if (capture.start() * instantBytes > position) {
        run = Math.min(run, capture.start() * instantBytes - position);
        break;
      }
      Input.skip(in, capture.header());
    }
    int got = in.read(bytes, offset, (int) run);
    position += Math.max(0, got);
    return got;
  }

  private long sampleBytes(long size) {
    if (size == Input.UNKNOWN && metadata.trailer == 0) {
      return size;
    }
    long bytes = size - metadata.trailer;
    for (int i = 0; i < metadata.captures.size() && bytes >= 0; i++) {
      Capture capture = metadata.captures.get(i);
      if (capture.start() > bytes / instantBytes) {
        if (i > 0) {
          break;
        }
        throw metadata.captureFault(
            i,
            "a capture starts at sample "
                + capture.start()
                + ", but the data has "
                + bytes / instantBytes
                + "; it is cut short, so copy it again");
      }
      bytes -= capture.header();
    }
    if (bytes < 0) {
      throw metadata.fault(
          "core:trailing_bytes",
          "the headers and trailing bytes are more than the " + size + " bytes of data; mend them");
    }
    return bytes;
  }

  private void verify() throws IOException {
    Input.skip(in, Long.MAX_VALUE);
    if (!checksum.isEmpty()
        && !checksum.equalsIgnoreCase(HexFormat.of().formatHex(digest.digest()))) {
      throw metadata.fault(
          "core:sha512", "the data does not match this core:sha512; copy the recording again");
    }
  }
}
