package org.pilotfree.io.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.pilotfree.io.file.Input;

/**
 * SDRangel's recordings. The header holds the sample rate (4 bytes), the centre frequency (8), a
 * time (8), the bits of a sample (4), a filler (4) and a CRC of all those (4). Samples of 24 bits
 * take four bytes each.
 */
public final class Sdriq {
  /** How {@link #header} has the samples stored. */
  public static final SampleType WRITTEN = new SampleType(true, 'i', 2, ByteOrder.LITTLE_ENDIAN);

  private static final int HEADER = 32;
  private static final int BITS_AT = 20;
  private static final int CRC_AT = 28;
  private static final String METADATA =
      """
      {"global": {"core:datatype": "ci%d_le", "core:version": "1.2.0"},
       "captures": [{"core:sample_start": 0, "core:header_bytes": 32, "core:frequency": %d}]}""";

  private Sdriq() {}

  /** Whether a file's first bytes, one in each character, are such a header. */
  public static boolean starts(String head) {
    ByteBuffer header = little(head.getBytes(StandardCharsets.ISO_8859_1));
    return head.length() >= HEADER && header.getInt(CRC_AT) == crc(header);
  }

  public static Recording read(Input input, Consumer<String> notes) throws IOException {
    ByteBuffer header = little(input.stream().readNBytes(HEADER));
    int bits = header.capacity() == HEADER ? header.getInt(BITS_AT) : 0;
    if (bits != 16 && bits != 24) {
      throw input.fault(
          "does not start as SDRangel's recordings do; copy it again, or give its sample type as the format");
    }
    if (header.getInt(CRC_AT) != crc(header)) {
      notes.accept(input.name() + " has a header that fails its CRC, so check the sample rate");
    }
    SampleType type = new SampleType(true, 'i', bits == 16 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
    return new Recording(
        new BinarySamples(input, type).times(bits == 16 ? 1 : 256),
        1,
        header.getInt(0) > 0 ? header.getInt(0) : Double.NaN,
        0,
        List.of(),
        String.format(Locale.ROOT, METADATA, 8 * type.bytes(), header.getLong(4)));
  }

  public static byte[] header(int sampleRate) {
    ByteBuffer header = little(new byte[HEADER]).putInt(0, sampleRate).putInt(BITS_AT, 16);
    return header.putInt(CRC_AT, crc(header)).array();
  }

  private static int crc(ByteBuffer header) {
    CRC32 crc = new CRC32();
    crc.update(header.array(), 0, CRC_AT);
    return (int) crc.getValue();
  }

  private static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
