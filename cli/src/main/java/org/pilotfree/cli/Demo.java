package org.pilotfree.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Noise;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.Objective;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.plotting.GainMap;
import org.pilotfree.plotting.Picture;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.receiver.Gain;
import org.pilotfree.receiver.ObjectiveSurface;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.receiver.Reception;
import org.pilotfree.receiver.Transmitter;
import org.pilotfree.simulation.run.Sweep;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Finds a text's bursts in noise, receives one frame with no pilots, and plots MSE and error rates against SNR.",
    footer = "  pilotfree demo --out demo")
final class Demo extends Action {
  private static final double EBN0_DB = 4;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the pictures go. Default: pilotfree-demo.")
  Path out = Path.of("pilotfree-demo");

  @Mixin Threads threads = new Threads();

  Demo() {
    super(List.of(), List.of());
  }

  @Override
  void run(Terminal terminal) throws IOException {
    DemoBursts bursts = new DemoBursts();
    terminal.print(bursts.run());
    Picture objective = oneFrame(terminal);
    terminal.print(
        "\nUnder Rayleigh fading, beside the paper's argmax, 8 pilots and perfect CSI.\npilots-refined also uses its decoded word, as pilot-free does:\n\n");
    Settings sweep =
        Settings.defaults()
            .with(SettingKey.CODE, "dynamic-rm:128,64")
            .with(SettingKey.CHANNEL, "rayleigh")
            .with(SettingKey.RECEIVERS, "pilot-free,codebook,pilots:8,pilots-refined:8,perfect-csi")
            .with(SettingKey.EBN0, "0:5:25")
            .with(SettingKey.FRAMES, "5000")
            .with(SettingKey.ERRORS, "500");
    Simulate.run(terminal, new Sweep(sweep), out, threads);
    bursts.save(out);

    SafeFiles.write(out.resolve("objective.png"), objective.png());
    terminal.note("the pictures are capture.png, objective.png, mse.png and error-rates.png");
  }

  private static Picture oneFrame(Terminal terminal) throws IOException {
    FrameFormat format =
        FrameFormat.pilotFree(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK);
    SplitMix64 random = new SplitMix64(1L);
    byte[] message = new byte[format.messageLength()];
    for (int i = 0; i < message.length; i++) {
      message[i] = (byte) random.nextInt(2);
    }
    ChannelState channel = new ChannelState(Blocks.equal(1), format.symbols());
    Fadings.phase().draw(0, random, channel);
    double noisePower = Noise.power(EBN0_DB, format.symbols(), message.length);
    float[] samples = new Transmitter(format).transmit(message);
    new Noise(random).transmit(samples, channel, noisePower, samples);
    Reception reception =
        Receiver.builder(format)
            .channel(ChannelPrior.rayleigh())
            .build()
            .receive(samples, noisePower);
    Gain gain = reception.gain();
    terminal.print(
        String.format(
            Locale.ROOT,
            """
            One frame of dynamic-rm:128,64 in QPSK at Eb/N0 = %.0f dB, its gain unknown:

              sent       %s
              received   %s
              verdict    %s and %s, with an error probability of %.1e
              cost       list decodings: %d
              true gain  %+.3f %+.3fj
              estimate   %+.3f %+.3fj, give or take %.3f
            """,
            EBN0_DB,
            Numbers.bits(message),
            Numbers.bits(reception.message()),
            Arrays.equals(message, reception.message()) ? "right" : "wrong",
            reception.accepted() ? "accepted" : "rejected",
            reception.errorProbability(),
            reception.lists(),
            channel.gains()[0],
            channel.gains()[1],
            gain.re(),
            gain.im(),
            Math.sqrt(gain.variance())));
    return GainMap.of(
        "log p(y | h) of one frame, from Q* and the evidence",
        new ObjectiveSurface(format, Objective.LIKELIHOOD, 8, samples, noisePower)::at,
        1.6,
        channel.gains(),
        new double[] {gain.re(), gain.im()});
  }
}
