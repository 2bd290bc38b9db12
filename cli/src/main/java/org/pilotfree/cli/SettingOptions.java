package org.pilotfree.cli;

import java.util.List;
import java.util.stream.Stream;
import org.pilotfree.coding.Crc;
import org.pilotfree.simulation.spec.Modulations;
import org.pilotfree.simulation.spec.SettingKey;
import picocli.CommandLine.Model.OptionSpec;

/** The option and the help for each setting. */
final class SettingOptions {
  private SettingOptions() {}

  static String name(SettingKey setting) {
    return "--" + setting.key().replace('_', '-');
  }

  static OptionSpec.Builder of(SettingKey setting) {
    String[] help = help(setting).split("\\|", 2);
    String fallback = setting.fallback();
    OptionSpec.Builder option =
        OptionSpec.builder(
                Stream.of(name(setting), name(setting).replace("lise", "lize"))
                    .distinct()
                    .toArray(String[]::new))
            .paramLabel(help[0])
            .description(help[1] + (fallback.isEmpty() ? "" : " Default: " + fallback + "."));
    return !setting.isExtent()
        ? option.type(List.class).auxiliaryTypes(String.class).arity("1")
        : option.type(String.class);
  }

  /** The value's label, a bar, and the description. */
  private static String help(SettingKey setting) {
    return switch (setting) {
      case CODE -> "CODE|One of the codes below.";
      case CHANNEL -> "CHANNEL|One of the channels below.";
      case RECEIVERS ->
          "R,R|Receivers from below. Add @32 or @8..256 for another list size, and +crc11 to have a CRC judge the frame.";
      case EBN0 -> "DB|Eb/N0 in dB: start:step:stop, or a list.";
      case ESN0 -> "DB|Es/N0 in dB, in place of --ebn0.";
      case FRAMES -> "MAX|The most frames at a point.";
      case ERRORS -> "TARGET|Stop a point at this many block errors; 0 runs all the frames.";
      case UNDETECTED -> "TARGET|Go on until a point has this many undetected errors too.";
      case SAVE_FRAMES ->
          "COUNT|Write a row to frames.csv for up to this many frames of each point.";
      case SECONDS -> "S|Stop a point after this long; 0 sets no limit.";
      case SAVE_UNDETECTED -> "COUNT|Save up to this many undetected errors of each point as IQ.";
      case SEED -> "S|The seed of all random numbers.";
      case MODULATION ->
          "M|"
              + Modulations.FORMS
              + ", a text file with a line for each point: its label in bits, I and Q.";
      case LIST ->
          "L|The list size, 1 to 256. With a range, such as 8..256, lists grow on hard frames.";
      case EPSILON -> "E|Accept a frame if its error probability is below this.";
      case CRC ->
          "POLY|An outer CRC: "
              + String.join(", ", Crc.names())
              + ", AFF3CT's names, such as 32-GZIP, or Koopman's notation, such as 0x30. K counts its bits.";
      case SCRAMBLING ->
          "C_INIT|Scrambles nr-uplink or nr-downlink: c_init, or id=N_ID[,rnti=N_RNTI].";
      case NETWORK ->
          "ID|Any name that both ends share. It gives each code an interleaver and a whitening of its own, so that another network's or size's frame is just random symbols.";
      case BLOCKS ->
          "B|1 to 14 blocks, or their lengths, such as 180,72,180. Each has one gain, or on subcarriers is an OFDM symbol. Without pilots, up to 4 may have gains or phases of their own.";
      case MAX_OFFSET ->
          "F|The largest carrier offset, in cycles a symbol, or on subcarriers in cycles a block. For bursts it may reach the band's edge, and with a symbol rate be in hertz, such as 20kHz. Unless it is given, receive searches bursts within 0.01.";
      case MAX_DELAY ->
          "D|A burst's echoes may come up to D symbols after the first path, 0 to 8. By default there are none, or in a simulation those of its channel.";
      case LOAD -> "G|Other bursts come at random times, G on the air on average.";
      case DOPPLER ->
          "F|The largest Doppler shift, which receivers know, in cycles a symbol, or on subcarriers in cycles a block. There, even 0 takes away the blocks' own phases.";
      case PHASE_NOISE ->
          "SIGMA|Wiener phase noise, in radians a symbol. Receivers do not assume it.";
      case SUBCARRIERS -> "LIST|Under OFDM, each symbol's subcarrier, such as 0:31,0:31.";
      case ANTENNAS -> "R|1 to 8 receive antennas. Their samples for one instant stand together.";
      case ANTENNA_NOISE ->
          "DB,DB|Each antenna's noise power over N0, in dB. A receiver that is not told N0 finds these itself.";
      case NOISE_MODEL -> "NOISE|One of the kinds of noise below.";
      case OUTLIERS ->
          "WORD|Whether to allow for impulses and wrong samples: on, off, or auto, which does if the noise power is not given.";
      case ASSUME ->
          "CHANNEL|The channel that receivers assume, if not the one simulated; it may be unknown.";
      case NOISE -> "WORD|Whether receivers are told the noise power: known or unknown.";
      case SEARCH -> "HOW|For the argmax receivers: grid or golden.";
      case MAX_LISTS ->
          "COUNT|The most lists that a posterior spends on a frame; 0 suits the channel.";
      case SAMPLES_PER_SYMBOL ->
          "S|Frames are root-raised-cosine bursts in a stream with this many samples a symbol, from 2 up.";
      case ROLLOFF -> "A|The roll-off of the bursts' pulse, 0.05 to 1.";
      case PROBABILITY ->
          "WORD|The error probability of static Reed-Muller codes: corrected, or paper for the paper's own, which is too low.";
      case NORMALISE ->
          "WORD|Whether to scale a replayed file's gains to a mean power of 1: on or off.";
      case TRANSMISSIONS -> "MAX|Send a rejected frame again, up to this many times in all.";
      case COMBINING ->
          "WORD|Whether a frame's copies are received together, or each alone: on or off.";
      case GRID ->
          "GRID|5G resource elements: pdcch:CCES[,SYMBOLS] or pucch2:PRBS[,SYMBOLS]. Receivers with dmrs for P, as in pilots-lmmse:dmrs, use its DMRS; the others send data there.";
      case FOOTPRINT ->
          "WORD|equal gives every receiver the pilot-free frame's symbols and message bits, so that pilots shorten the code within its family; with own they lengthen the frame.";
      case ITERATIONS -> "COUNT|The most turbo iterations for a product code.";
    };
  }
}
