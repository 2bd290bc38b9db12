package org.pilotfree.simulation.names;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.nr.NrTables;
import org.pilotfree.simulation.spec.LinkOptions;
import org.pilotfree.simulation.spec.SettingKey;

/**
 * The resource elements of a 5G control channel, by TS 38.211: §7.3.2.5 and §7.4.1.3 for a PDCCH
 * with non-interleaved CCEs, and §6.3.2.5 and §6.4.1.3.2 for PUCCH format 2 with no hopping. They
 * start at resource block 0 of symbol 0 in slot 0, and count along the subcarriers first.
 *
 * @param spacing every so many subcarriers, from subcarrier 1, have DMRS
 * @param identity N_ID, which seeds the DMRS
 */
record ResourceGrid(String name, int resourceBlocks, int ofdmSymbols, int spacing, int identity) {
  private static final int BLOCK_WIDTH = 12;
  private static final int GROUPS_IN_A_CCE = 6;

  private static final NameTable<Boolean> IS_DOWNLINK =
      new NameTable<Boolean>()
          .add("pdcch:CCES[,SYMBOLS]", "", true)
          .add("pucch2:PRBS[,SYMBOLS]", "", false);

  static Optional<ResourceGrid> of(LinkOptions options) {
    String text = options.text(SettingKey.GRID);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Name name = Name.of(text);
    boolean downlink = IS_DOWNLINK.find(name, "grid", any -> true);
    int size = name.integer(0);
    int symbols = name.integer(1, 1);
    if (size < 1
        || size > 16
        || downlink && Integer.bitCount(size) > 1
        || symbols < 1
        || symbols > (downlink ? 3 : 2)) {
      throw new IllegalArgumentException(
          "The standard has no "
              + text
              + (downlink
                  ? "; use 1, 2, 4, 8 or 16 CCEs on 1 to 3 symbols"
                  : "; use 1 to 16 PRBs on 1 or 2 symbols"));
    }
    if (!options.hasDefaultBlocks()
        || options.subcarriers().length > 0
        || options.pulse().isPresent()) {
      throw new IllegalArgumentException(
          "A grid places every symbol itself; leave out blocks, subcarriers and samples-per-symbol");
    }
    Matcher identity = Pattern.compile("id=(\\d+)").matcher(options.scrambling());
    return Optional.of(
        new ResourceGrid(
            text,
            downlink ? GROUPS_IN_A_CCE * size / symbols : size,
            symbols,
            downlink ? 4 : 3,
            identity.find() ? Integer.parseInt(identity.group(1)) : 0));
  }

  int elements() {
    return ofdmSymbols * width();
  }

  Blocks blocks() {
    return Blocks.equal(ofdmSymbols);
  }

  /** The DMRS in each OFDM symbol. */
  int pilots() {
    return width() / spacing;
  }

  int[] pilotPositions() {
    return IntStream.range(0, elements()).filter(i -> i % spacing == 1).toArray();
  }

  /** I and Q of each. */
  float[] pilotValues() {
    float[] values = new float[2 * pilots() * ofdmSymbols];
    double[] symbols = new double[2 * pilots()];
    for (int l = 0; l < ofdmSymbols; l++) {
      long seed = ((l + 1) * (2L * identity + 1) << 17) + 2L * identity;
      Constellation.QPSK.modulate(
          NrTables.goldSequence((int) (seed % (1L << 31)), 0, symbols.length), symbols);
      for (int i = 0; i < symbols.length; i++) {
        values[l * symbols.length + i] = (float) symbols[i];
      }
    }
    return values;
  }

  private int width() {
    return BLOCK_WIDTH * resourceBlocks;
  }
}
