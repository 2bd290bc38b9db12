package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.HexFormat;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.Packing;

/** Prints a message in both of the forms that the commands read. */
final class MessageFields {
  private MessageFields() {}

  static void write(byte[] message, JsonGenerator json) throws IOException {
    json.writeStringField("message", Numbers.bits(message));
    json.writeStringField("hex", hex(message));
  }

  /** 0x, and two digits for each packed byte. */
  static String hex(byte[] message) {
    return "0x" + HexFormat.of().formatHex(Packing.pack(message));
  }
}
