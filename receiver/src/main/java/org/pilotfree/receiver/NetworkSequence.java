package org.pilotfree.receiver;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import org.pilotfree.coding.PolarCode;

/**
 * The sequence of one code in one network: SHA-256 of a key and a counter. The key hashes the ID,
 * the bits in a symbol and the code's generator matrix, so that nothing but what is sent counts.
 */
final class NetworkSequence implements FrameSequence {
  private static final int MOST_CHARACTERS = 256;

  private final MessageDigest sha256;
  private final byte[] key;
  private int counter;

  /** The ID is as {@link #canonical} spells it. */
  NetworkSequence(String id, PolarCode code, int bitsPerSymbol) {
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform must have SHA-256", e);
    }
    String heading = "pilotfree-network " + FrameFormat.NETWORK_VERSION;
    sha256.update(
        (heading + "\n" + id + "\n" + bitsPerSymbol + "\n").getBytes(StandardCharsets.UTF_8));
    byte[] message = new byte[code.messageLength()];
    for (int k = 0; k < message.length; k++) {
      message[k] = 1;
      byte[] row = code.encode(message);
      message[k] = 0;
      for (int j = 0; j < row.length; j++) {
        row[j] = (byte) ('0' + row[j]);
      }
      sha256.update(row);
      sha256.update((byte) '\n');
    }
    key = sha256.digest();
  }

  /** Refuses an ID that the two ends could read differently, and composes its accents. */
  static String canonical(String id) {
    String composed = Normalizer.normalize(id, Normalizer.Form.NFC);
    int length = composed.codePointCount(0, composed.length());
    if (length < 1 || length > MOST_CHARACTERS) {
      throw new IllegalArgumentException(
          "The network's ID has "
              + length
              + " characters; use 1 to "
              + MOST_CHARACTERS
              + ", or leave the network out");
    }
    if (composed.matches("(?s)\\p{Z}.*|.*\\p{Z}|.*[\\p{Cc}\\p{Cf}\\p{Cs}].*")) {
      throw new IllegalArgumentException(
          "The network's ID has an invisible character, or a space at one end; take that out");
    }
    if (composed.indexOf(0xFFFD) >= 0) {
      throw new IllegalArgumentException(
          "The network's ID has a character that could not be decoded; use a UTF-8 locale, or an ID in ASCII");
    }
    return composed;
  }

  @Override
  public int next() {
    sha256.update(key);
    byte[] digest = sha256.digest(ByteBuffer.allocate(Integer.BYTES).putInt(counter++).array());
    return ByteBuffer.wrap(digest).getInt() >>> 1;
  }
}
