package org.pilotfree.benchmarks;

import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Noise;
import org.pilotfree.channel.Pulse;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.receiver.BurstReceiver;
import org.pilotfree.receiver.FrameFormat;

/**
 * A stream through the burst receiver, in turns with list decodings of the same code with L = 8.
 * The counters give the symbol periods a second, and the cost of a burst in those decodings.
 */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
public class BurstBenchmark extends Timed {
  private static final int SYMBOLS = 1 << 16;

  /** A burst and its gap, in symbol periods. */
  private static final int PERIOD = 256;

  /** What lies in the noise, and the samples a symbol. Bursts are at 6 dB, and the others at 10. */
  @Param({"silence 4", "silence 2", "silence 100", "bursts 4", "qpsk 4", "carrier 4"})
  public String stream;

  private BurstReceiver receiver;
  private ListDecoder decoder;
  private float[] samples;
  private float[][] llrs;
  private byte[] message;

  @Setup
  public void prepare() {
    List<String> parts = List.of(stream.split(" "));
    PolarCode code = PolarCodes.dynamicReedMuller(128, 64);
    FrameFormat format = FrameFormat.pilotFree(code, Constellation.QPSK);
    Pulse pulse = Pulse.rootRaisedCosine(0.35, Double.parseDouble(parts.get(1)));
    receiver = BurstReceiver.builder(format).pulse(pulse).build();
    samples = new float[2 * (int) (SYMBOLS * pulse.samplesPerSymbol())];
    Random random = new Random(1);
    String kind = parts.get(0);
    if (kind.equals("bursts")) {
      float[][] frames =
          Workload.frames(format, Fadings.withOffset(Fadings.phase(), 0.01), 0, SYMBOLS / PERIOD);
      for (int i = 0; i < frames.length; i++) {
        pulse.add(
            frames[i],
            (PERIOD * i + 64 + 32 * random.nextDouble()) * pulse.samplesPerSymbol(),
            samples);
      }
    } else if (!kind.equals("silence")) {
      float[] symbols = new float[2 * SYMBOLS];
      for (int i = 0; i < symbols.length; i++) {
        symbols[i] =
            (float) Math.sqrt(0.5) * (kind.equals("qpsk") && random.nextBoolean() ? -1 : 1);
      }
      pulse.add(symbols, 0, samples);
    }
    double noisePower =
        Noise.power(kind.equals("bursts") ? 6 : 10, format.symbols(), format.messageLength());
    for (int i = 0; i < samples.length; i++) {
      samples[i] += (float) (Math.sqrt(noisePower / 2) * random.nextGaussian());
    }
    decoder = ListDecoder.tuned(code, 8);
    llrs = Workload.llrs(code);
    message = new byte[code.messageLength()];
  }

  /** The seconds spent on the stream, and on one decoding for each 256 of its symbol periods. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counters {
    public double receiving;
    public double decoding;
    public long symbols;
    public long bursts;

    @Setup(Level.Iteration)
    public void reset() {
      receiving = 0;
      decoding = 0;
      symbols = 0;
      bursts = 0;
    }
  }

  @Benchmark
  public void inTurns(Counters counters, Blackhole sink) {
    long start = System.nanoTime();
    receiver.accept(samples, burst -> counters.bursts++);
    long middle = System.nanoTime();
    for (int i = 0; i < SYMBOLS / PERIOD; i++) {
      sink.consume(decoder.decode(next(llrs), message));
    }
    counters.decoding += (System.nanoTime() - middle) / 1e9;
    counters.receiving += (middle - start) / 1e9;
    counters.symbols += SYMBOLS;
  }
}
