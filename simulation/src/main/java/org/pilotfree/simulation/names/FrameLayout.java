package org.pilotfree.simulation.names;

import java.util.stream.IntStream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Modulation;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.receiver.FrameFormat;
import org.pilotfree.simulation.names.Receivers.Role;

/** The frame that a receiver is sent: its code, and where its pilots lie. */
final class FrameLayout {
  private final ReceiverSpec spec;
  private final CodeSpec code;
  private final Modulation modulation;
  private final boolean equalFootprint;

  /** The coded bits of the pilot-free frame. On a grid, its code grows into the DMRS's places. */
  private final int footprint;

  FrameLayout(ReceiverSpec spec) {
    this.spec = spec;
    code = spec.code;
    modulation = spec.options.modulation();
    equalFootprint = spec.options.hasEqualFootprint();
    ResourceGrid grid = spec.channel.grid;
    footprint = grid == null ? code.length() : modulation.bitsPerSymbol() * grid.elements();
    if (grid != null && code.length() != beside(grid.pilotPositions().length)) {
      throw new IllegalArgumentException(
          grid.name()
              + " has room for "
              + beside(grid.pilotPositions().length)
              + " bits beside its DMRS; use a code of that length, and not of "
              + code.length());
    }
  }

  FrameFormat format() {
    if (spec.kind().equals("perfect-csi-unpinned")) {
      return FrameFormat.unpinned(unpinned(footprint), modulation);
    }
    if (!spec.hasPilots()) {
      return pilotFree();
    }
    int pilots = spec.pilots();
    ResourceGrid grid = spec.channel.grid;
    if (grid != null) {
      return FrameFormat.unpinned(unpinned(code.length()), modulation)
          .withKnownSymbols(grid.pilotPositions(), grid.pilotValues());
    }
    if (spec.role() == Role.PREAMBLE) {
      return FrameFormat.unpinned(
              equalFootprint ? unpinned(beside(pilots)) : code.polar(), modulation)
          .withKnownSymbols(IntStream.range(0, pilots).toArray(), spec.preamble());
    }
    Blocks blocks = spec.channel.blocks();
    if (spec.role() == Role.PILOTS && !equalFootprint) {
      return FrameFormat.withPilots(code.polar(), modulation, blocks, pilots);
    }
    int bits = beside(pilots * blocks.count());
    int[] ends = blocks.boundaries(footprint / modulation.bitsPerSymbol());
    int[] data =
        IntStream.range(0, blocks.count()).map(b -> ends[b + 1] - ends[b] - pilots).toArray();
    return FrameFormat.withPilots(
        equalFootprint ? unpinned(bits) : code.shortenedBy(footprint - bits),
        modulation,
        Blocks.ofLengths(data),
        pilots);
  }

  private FrameFormat pilotFree() {
    PolarCode whole = code.resized(footprint, 0);
    return spec.channel.isAwgn() && spec.options.pulse().isEmpty() && spec.channel.grid == null
        ? FrameFormat.bare(whole, modulation)
        : FrameFormat.pilotFree(whole, modulation);
  }

  /** A code that pins no bit. At an equal footprint it freezes as many as pilot-free pins. */
  private PolarCode unpinned(int bits) {
    return code.resized(
        bits, equalFootprint ? code.messageLength() - pilotFree().messageLength() : 0);
  }

  /** The coded bits that fit in the footprint beside some known symbols. */
  private int beside(int known) {
    int bits = footprint - modulation.bitsPerSymbol() * known;
    if (known < 1 || bits < code.messageLength()) {
      throw new IllegalArgumentException(
          spec.name.text()
              + " leaves no room for the message; use from 1 pilot up to what the code's redundancy holds");
    }
    return bits;
  }
}
