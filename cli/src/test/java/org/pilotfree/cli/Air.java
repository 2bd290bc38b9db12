package org.pilotfree.cli;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Transmitter;

/**
 * A stream of bursts of {@code dynamic-rm:128,64} with some faults, as cf32. The faults are words
 * such as {@code offset=0.3}, with times in symbols and frequencies in cycles a symbol.
 */
final class Air {
  private static final int SYMBOLS = 64;
  private static final FrameFormat FORMAT =
      FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
  private static final Map<String, Double> USUAL =
      Map.of("rate", 4.0, "bursts", 4.0, "gap", 150.3, "snr", 15.0, "seed", 1.0);

  final List<String> messages = new ArrayList<>();

  /** In samples. */
  final List<Double> starts = new ArrayList<>();

  private final Map<String, Double> faults = new HashMap<>(USUAL);
  private final Random random;
  private final Pulse pulse;
  private final float[] samples;

  Air(String words) {
    for (String word : words.isEmpty() ? new String[0] : words.split(" ", -1)) {
      String[] parts = word.split("=", 2);
      faults.put(parts[0], parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
    }
    random = new Random((long) get("seed"));
    pulse = Pulse.rootRaisedCosine(0.35, get("rate"));
    double period = SYMBOLS + get("gap");
    samples = new float[2 * (int) ((get("bursts") * period + get("gap") + 20) * get("rate"))];
    for (int k = 0; k < get("bursts"); k++) {
      addBurst(10 + get("gap") + k * period);
      if (get("neighbour") != 0) {
        add(randomSymbols(), 10 + get("gap") + (k + 0.5) * period, get("neighbour"), 0, 30);
      }
    }
    double deviation = Math.sqrt(Math.pow(10, -get("snr") / 10) / 2);
    for (int i = 0; i < samples.length; i++) {
      double value = samples[i] + deviation * random.nextGaussian() + get("dc");
      samples[i] = (float) (i % 2 == 1 && get("inverted") != 0 ? -value : value);
    }
  }

  byte[] bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(samples);
    return bytes.array();
  }

  private double get(String fault) {
    return faults.getOrDefault(fault, 0.0);
  }

  private void addBurst(double start) {
    byte[] message = new byte[FORMAT.messageLength()];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) random.nextInt(2);
    }
    messages.add(Numbers.bits(message));
    starts.add(start * get("rate"));
    float[] symbols =
        get("foreign") != 0 ? randomSymbols() : new Transmitter(FORMAT).transmit(message);
    // The first so many bursts have no offset.
    double offset = messages.size() > get("tuned") ? get("offset") : 0;
    add(symbols, start, offset - get("fading"), 0, 1);
    if (get("echo") + get("fading") > 0) {
      add(
          symbols,
          start + get("echo"),
          offset + get("fading"),
          2 * Math.PI * random.nextDouble(),
          0.9);
    }
    if (get("between") > 0) {
      add(symbols, start + get("between"), offset, 2 * Math.PI * random.nextDouble(), 0.9);
    }
  }

  private float[] randomSymbols() {
    float[] symbols = new float[2 * SYMBOLS];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (float) Math.sqrt(0.5) * (random.nextBoolean() ? 1 : -1);
    }
    return symbols;
  }

  private void add(float[] symbols, double start, double offset, double phase, double size) {
    double rate = get("rate");
    int first = (int) ((start - 9) * rate);
    float[] x = new float[Math.min(samples.length - 2 * first, 2 * (int) ((SYMBOLS + 18) * rate))];
    pulse.add(symbols, start * rate - first, x);
    for (int i = 0; i < x.length; i += 2) {
      double angle = phase + Math.PI * offset * i / rate;
      samples[2 * first + i] +=
          (float) (size * (x[i] * Math.cos(angle) - x[i + 1] * Math.sin(angle)));
      samples[2 * first + i + 1] +=
          (float) (size * (x[i] * Math.sin(angle) + x[i + 1] * Math.cos(angle)));
    }
  }
}
