package org.pilotfree.benchmarks;

import java.util.List;
import java.util.function.Function;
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
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.simulation.names.ReceiverSpec;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/**
 * A mean reception with the scale and by default the noise power unknown, in units of one list
 * decoding of the same code with L = 8. A shared machine's speed drifts from one benchmark to the
 * next, so the two take turns: divide the counter {@code receptions} by {@code decodings}.
 */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 5, time = 1)
public class BlindBenchmark extends Timed {
  private static final int SYMBOLS = 1 << 18;

  /**
   * The code, the channel, the largest offset, the Eb/N0 and any further settings. A slash stands
   * for a comma.
   */
  @Param({
    "dynamic-rm:128/64 phase 0 3.5",
    "dynamic-rm:128/64 phase 0.01 3.5",
    "dynamic-rm:128/64 phase 0.1 6",
    "dynamic-polar:1024/512 phase 0.01 3",
    "dynamic-rm:128/64 multipath:5 0 12",
    "dynamic-rm:128/64 tdl-c:300 0 7 noise=known antennas=2",
    "dynamic-polar:256/128 tdl-c:300 0.036 8 noise=known antennas=2 blocks=8 doppler=0.018",
    "dynamic-polar:256/75 tdl-c:300 0 18 noise=known modulation=16qam",
    "dynamic-polar:256/75 tdl-c:300 0 24 noise=known modulation=16qam",
    "dynamic-polar:512/64 tdl-c:300 0 10 noise=known",
    "nr-uplink:148/258 tdl-c:100 0 24 noise=known modulation=64qam"
  })
  public String link;

  private Function<float[], Reception> receiver;
  private ListDecoder decoder;
  private float[][] frames;
  private float[][] llrs;
  private byte[] message;

  @Setup
  public void prepare() {
    List<String> parts = List.of(link.replace('/', ',').split(" "));
    Settings settings =
        Settings.defaults()
            .with(SettingKey.NOISE, "unknown")
            .with(SettingKey.MAX_OFFSET, parts.get(2))
            .with(SettingKey.ASSUME, parts.get(1).equals("phase") ? "unknown" : "");
    for (String setting : parts.subList(4, parts.size())) {
      String[] sides = setting.split("=", 2);
      settings = settings.with(SettingKey.named(sides[0]), sides[1]);
    }
    ReceiverSpec spec =
        Point.first(settings)
            .with(SettingKey.CODE, parts.get(0))
            .with(SettingKey.CHANNEL, parts.get(1))
            .with("pilot-free")
            .spec();
    FrameFormat format = spec.format();
    Blocks blocks = spec.blocks(format);
    Fading fading = spec.channel.fading(blocks, format.symbols());
    double noisePower =
        Noise.power(Double.parseDouble(parts.get(3)), format.symbols(), format.messageLength());
    Receiver built = spec.builder(format).build();
    receiver =
        settings.text(SettingKey.NOISE).equals("known")
            ? frame -> built.receive(frame, noisePower)
            : built::receive;
    ChannelState channel = new ChannelState(blocks, format.symbols(), settings.link().antennas());
    frames = Workload.frames(format, fading, channel, noisePower, SYMBOLS / format.symbols());
    PolarCode code = spec.code.polar();
    decoder = ListDecoder.tuned(code, 8);
    llrs = Workload.llrs(code);
    message = new byte[code.messageLength()];
  }

  /** The seconds spent on equal numbers of each. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Seconds {
    public double receptions;
    public double decodings;

    @Setup(Level.Iteration)
    public void reset() {
      receptions = 0;
      decodings = 0;
    }
  }

  @Benchmark
  public void inTurns(Seconds seconds, Blackhole sink) {
    long start = System.nanoTime();
    for (float[] frame : frames) {
      sink.consume(receiver.apply(frame));
    }
    long middle = System.nanoTime();
    for (int i = 0; i < frames.length; i++) {
      sink.consume(decoder.decode(next(llrs), message));
    }
    seconds.decodings += (System.nanoTime() - middle) / 1e9;
    seconds.receptions += (middle - start) / 1e9;
  }
}
