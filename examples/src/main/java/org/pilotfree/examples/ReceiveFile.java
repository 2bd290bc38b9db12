package org.pilotfree.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.io.FrameReader;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;

/**
 * Receives the frames in a file: WAV, SigMF, NumPy, MATLAB, raw IQ or text. It needs only {@code
 * receiver} and {@code sample-io}.
 */
public final class ReceiveFile {
  private ReceiveFile() {}

  /** Takes the file's path. */
  public static void main(String[] args) throws IOException {
    FrameFormat format =
        FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
    Receiver receiver = Receiver.builder(format).build();
    try (FrameReader frames =
        FrameReader.open(Path.of(args.length > 0 ? args[0] : "frames.wav"), format.symbols())) {
      while (frames.next()) {
        Reception reception = receiver.receive(frames.frame());
        System.out.println(
            "sample "
                + frames.position()
                + ": "
                + (reception.accepted() ? Arrays.toString(reception.message()) : "rejected"));
      }
    }
  }
}
