package org.pilotfree.examples;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.io.ReadOptions;
import org.pilotfree.io.SampleReader;
import org.pilotfree.io.SampleWriter;
import org.pilotfree.io.WriteOptions;
import org.pilotfree.receiver.Burst;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.BurstTransmitter;
import org.pilotfree.receiver.FrameFormat;

/**
 * Sends a file as sound, and receives it from a recording that may have lost any of its bursts.
 *
 * <p>Each burst has 40 bytes: the file's CRC-32 and length, the packet's number, and a packet of
 * the {@link Fountain}.
 */
public final class FileModem {
  /** A pilot-free frame pins one bit, so K = 321 leaves 40 bytes. */
  private static final FrameFormat FORMAT =
      FrameFormat.pilotFree(PolarCodes.dynamicPolar(512, 321), Constellation.QPSK)
          .inNetwork("file-modem-1");

  private static final int BLOCK_BYTES = FORMAT.messageBytes() - 10;
  private static final int MOST_BYTES = 100_000;
  private static final int SAMPLE_RATE = 48_000;
  private static final double SYMBOL_RATE = 600;
  private static final double CARRIER = 2000;
  private static final double GAP = 24;

  private record Header(int checksum, int length) {}

  private FileModem() {}

  /** Takes {@code send FILE OUT.wav}, or {@code receive IN.wav FILE}. */
  public static void main(String[] args) {
    try {
      switch (args.length == 3 ? args[0] : "") {
        case "send" -> send(Path.of(args[1]), Path.of(args[2]));
        case "receive" -> receive(Path.of(args[1]), Path.of(args[2]));
        default ->
            throw new IllegalArgumentException("Use send FILE OUT.wav, or receive IN.wav FILE");
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println(e instanceof IOException ? e : e.getMessage());
      System.exit(1);
    }
  }

  static void send(Path file, Path wav) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new IllegalArgumentException(file + " has over " + MOST_BYTES + " bytes; split it");
    }
    byte[] content = Files.readAllBytes(file);
    int checksum = checksum(content);
    var fountain = new Fountain(content.length, BLOCK_BYTES);
    int packets = fountain.missing() * 3 / 2 + 10; // so that about a third may be lost
    var transmitter =
        BurstTransmitter.builder(FORMAT)
            .pulse(pulse(SAMPLE_RATE))
            .sampleRate(SAMPLE_RATE)
            .frequencyHz(CARRIER)
            .real(true)
            .level(-6)
            .build();
    try (var out = SampleWriter.create(wav, WriteOptions.defaults().real(true))) {
      out.sampleRate(SAMPLE_RATE);
      for (int number = 0; number < packets; number++) {
        ByteBuffer message = ByteBuffer.allocate(FORMAT.messageBytes());
        message.putInt(checksum).putInt(content.length).putChar((char) number);
        message.put(fountain.encode(content, number));
        out.write(transmitter.transmitBytes(message.array(), GAP));
      }
      out.write(transmitter.finish());
      out.finish();
    }
    long seconds = Math.round(packets * (FORMAT.symbols() + GAP) / SYMBOL_RATE);
    System.out.println(content.length + " bytes in " + packets + " bursts and " + seconds + " s");
  }

  static void receive(Path wav, Path file) throws IOException {
    if (Files.exists(file)) {
      throw new IllegalArgumentException(file + " exists; name a new file");
    }
    // Packets are sorted by their headers, so that those of another file do no harm.
    Map<Header, Fountain> heard = new LinkedHashMap<>();
    listen(
        wav,
        burst -> {
          ByteBuffer message = ByteBuffer.wrap(burst.reception().bytes());
          var header = new Header(message.getInt(), message.getInt());
          int number = message.getChar();
          byte[] packet = new byte[BLOCK_BYTES];
          message.get(packet);
          if (header.length >= 0 && header.length <= MOST_BYTES) {
            heard
                .computeIfAbsent(header, h -> new Fountain(h.length, BLOCK_BYTES))
                .add(number, packet);
          }
        });
    String fault = "No burst was heard";
    for (Header header : heard.keySet()) {
      Fountain fountain = heard.get(header);
      if (fountain.missing() > 0) {
        fault = "At least " + fountain.missing() + " more bursts are needed";
        continue;
      }
      byte[] content = Arrays.copyOf(fountain.decode(), header.length);
      if (checksum(content) == header.checksum) {
        Files.write(file, content, StandardOpenOption.CREATE_NEW);
        System.out.println(
            content.length
                + " bytes from "
                + fountain.added()
                + " bursts, with the right checksum");
        return;
      }
      fault = "The checksum is wrong";
    }
    throw new IllegalArgumentException(fault + "; record it again, closer or louder");
  }

  private static void listen(Path wav, Consumer<Burst> consumer) throws IOException {
    try (var in = SampleReader.open(wav, ReadOptions.defaults().notes(System.err::println))) {
      double rate = in.sampleRate().orElse(SAMPLE_RATE);
      var receiver =
          BurstReceiver.builder(FORMAT)
              .pulse(pulse(rate))
              .sampleRate(rate)
              .frequencyHz(CARRIER)
              .maxOffsetHz(1) // two sound cards' clocks differ by far less than 500 ppm
              .maxDelay(4) // 6.7 ms; later echoes count as noise
              .maxLists(32) // the default would spend far longer on bursts that are past saving
              .maxErrorProbability(1e-4) // a lost packet is repaired, and a wrong one is not
              .build();
      // The reader gives I and Q. Of a stereo recording, those are the left and the right.
      float[] pairs = new float[8192 * in.channels()];
      for (int count = in.read(pairs); count > 0; count = in.read(pairs)) {
        float[] left = new float[count];
        for (int i = 0; i < count; i++) {
          left[i] = pairs[2 * i * in.channels()];
        }
        receiver.acceptReal(left, consumer);
      }
      receiver.finish(consumer);
    }
  }

  private static Pulse pulse(double sampleRate) {
    return Pulse.rootRaisedCosine(0.35, sampleRate / SYMBOL_RATE);
  }

  private static int checksum(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content);
    return (int) crc.getValue();
  }
}
