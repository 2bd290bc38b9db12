package org.pilotfree.benchmarks;

import java.util.Arrays;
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
 * A stream through the burst receiver, in turns with list decodings of the same code with L = 8,
 * and with silence at 4 samples a symbol through a receiver with the default settings. The counters
 * give the symbol periods a second, and the stream's cost in those decodings and in that silence.
 */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
public class BurstBenchmark extends Timed {
  private static final int SYMBOLS = 1 << 16;

  /** A burst and its gap, in symbol periods. */
  private static final int PERIOD = 256;

  /**
   * What lies in the noise, the samples a symbol, and any of its Eb/N0 in dB (6 for bursts, and
   * otherwise 10), the offset that is searched (0.01) and the delay of an echo that is allowed for
   * (0). Bursts have a uniform offset within that, and an equally strong Rayleigh ray that late.
   */
  @Param({
    "silence 4",
    "silence 2",
    "silence 100",
    "silence 8 offset=0.4",
    "silence 8 offset=1.5",
    "silence 48 offset=0.4",
    "silence 4 delay=4",
    "bursts 4",
    "bursts 8 offset=0.4",
    "bursts 8 offset=1.5",
    "bursts 48 offset=0.4",
    "bursts 4 db=16 delay=1.3",
    "bursts 4 db=16 delay=4",
    "qpsk 4",
    "qpsk 4 db=30",
    "carrier 4",
    "carrier 4 db=30",
    "chirp 4",
    "chirp 4 db=30",
    "fsk 4",
    "fsk 4 db=30",
    "fsk-packets 4",
    "fsk-packets 4 db=30",
    "ofdm 4",
    "ofdm 4 db=30",
    "pulses 4",
    "pulses 4 db=30",
    "burst-pulses 4",
    "burst-pulses 4 db=30"
  })
  public String stream;

  private BurstReceiver receiver;
  private BurstReceiver idle;
  private ListDecoder decoder;
  private float[] samples;
  private float[] silence;
  private float[][] llrs;
  private byte[] message;

  @Setup
  public void prepare() {
    List<String> parts = List.of(stream.split(" "));
    PolarCode code = PolarCodes.dynamicReedMuller(128, 64);
    FrameFormat format = FrameFormat.pilotFree(code, Constellation.QPSK);
    Pulse pulse = Pulse.rootRaisedCosine(0.35, Double.parseDouble(parts.get(1)));
    double offset = number(parts, "offset", 0.01);
    double delay = number(parts, "delay", 0);
    receiver = BurstReceiver.builder(format).pulse(pulse).maxOffset(offset).maxDelay(delay).build();
    samples = new float[2 * (int) (SYMBOLS * pulse.samplesPerSymbol())];
    Random random = new Random(1);
    String kind = parts.get(0);
    if (kind.equals("bursts")) {
      addBursts(format, pulse, offset, delay, random);
    } else if (!kind.equals("silence")) {
      Interferers.fill(kind, format.symbols(), pulse, random, samples);
    }
    double ebn0 = number(parts, "db", kind.equals("bursts") ? 6 : 10);
    double noisePower = Noise.power(ebn0, format.symbols(), format.messageLength());
    addNoise(noisePower, random, samples);
    idle = BurstReceiver.builder(format).build();
    silence = new float[2 * 4 * SYMBOLS];
    addNoise(noisePower, random, silence);
    decoder = ListDecoder.tuned(code, 8);
    llrs = Workload.llrs(code);
    message = new byte[code.messageLength()];
  }

  private static void addNoise(double power, Random random, float[] samples) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] += (float) (Math.sqrt(power / 2) * random.nextGaussian());
    }
  }

  private static double number(List<String> parts, String key, double fallback) {
    return parts.stream()
        .filter(part -> part.startsWith(key + "="))
        .mapToDouble(part -> Double.parseDouble(part.substring(key.length() + 1)))
        .findFirst()
        .orElse(fallback);
  }

  private void addBursts(
      FrameFormat format, Pulse pulse, double maxOffset, double delay, Random random) {
    double rate = pulse.samplesPerSymbol();
    float[] shaped = new float[2 * (int) (PERIOD * rate)];
    float[][] frames = Workload.frames(format, Fadings.none(), 0, SYMBOLS / PERIOD);
    for (int i = 0; i < frames.length; i++) {
      double start = 64 + 32 * random.nextDouble();
      double step = 2 * Math.PI * maxOffset * (2 * random.nextDouble() - 1) / rate;
      for (double late : delay > 0 ? new double[] {0, delay} : new double[] {0}) {
        double size = delay > 0 ? Math.sqrt(random.nextExponential() / 2) : 1;
        double phase = 2 * Math.PI * random.nextDouble();
        Arrays.fill(shaped, 0);
        pulse.add(frames[i], (start + late) * rate, shaped);
        for (int k = 0, at = i * shaped.length; k < shaped.length; k += 2, at += 2) {
          double re = size * Math.cos(phase + step * k / 2);
          double im = size * Math.sin(phase + step * k / 2);
          samples[at] += (float) (shaped[k] * re - shaped[k + 1] * im);
          samples[at + 1] += (float) (shaped[k] * im + shaped[k + 1] * re);
        }
      }
    }
  }

  /**
   * The seconds spent on the stream, on as much silence, and on a decoding for each burst period.
   */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counters {
    public double receiving;
    public double idling;
    public double decoding;
    public long symbols;
    public long bursts;

    @Setup(Level.Iteration)
    public void reset() {
      receiving = 0;
      idling = 0;
      decoding = 0;
      symbols = 0;
      bursts = 0;
    }
  }

  @Benchmark
  public void inTurns(Counters counters, Blackhole sink) {
    long first = System.nanoTime();
    idle.accept(silence, sink::consume);
    long start = System.nanoTime();
    receiver.accept(samples, burst -> counters.bursts++);
    long middle = System.nanoTime();
    for (int i = 0; i < SYMBOLS / PERIOD; i++) {
      sink.consume(decoder.decode(next(llrs), message));
    }
    counters.decoding += (System.nanoTime() - middle) / 1e9;
    counters.receiving += (middle - start) / 1e9;
    counters.idling += (start - first) / 1e9;
    counters.symbols += SYMBOLS;
  }
}
