package org.pilotfree.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;

/**
 * A whole pilot-free reception under an unknown phase at 3.5 dB: its mean time, and its latencies.
 */
@BenchmarkMode({Mode.AverageTime, Mode.SampleTime})
@Warmup(iterations = 8, time = 1)
public class ReceptionBenchmark extends Timed {
  private final FrameFormat format =
      FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
  private final Receiver receiver = Receiver.builder(format).channel(ChannelPrior.phase()).build();
  private final double noisePower = Noise.power(3.5, format.symbols(), format.messageLength());
  private final float[][] frames = Workload.frames(format, Fadings.phase(), noisePower, 8192);

  @Benchmark
  public Reception receive() {
    return receiver.receive(next(frames), noisePower);
  }
}
