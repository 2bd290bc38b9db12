package org.pilotfree.receiver;

import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.coding.ListSize;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.model.ScaledAntennas;
import org.pilotfree.estimation.noise.MixtureDemapper;
import org.pilotfree.estimation.noise.OutlierInference;
import org.pilotfree.estimation.noise.Outliers;
import org.pilotfree.estimation.search.FrameEstimate;

/**
 * A receiver's settings once they are made, and the parts that follow from them.
 *
 * @param antennaFactors what each antenna's samples are multiplied by, to have one noise power; a
 *     receiver changes its own from frame to frame
 * @param antennaNoiseGiven whether those stand
 * @param outliers whether the noise has outliers, or null if that was not said
 */
record ReceiverSettings(
    FrameFormat format,
    ChannelModel channel,
    Blocks blocks,
    double[] antennaFactors,
    boolean antennaNoiseGiven,
    @Nullable Boolean outliers,
    ListSize listSize,
    int maxLists,
    double epsilon) {
  int antennas() {
    return antennaFactors.length;
  }

  /** The same for other antennas, or with factors of its own. */
  ReceiverSettings withFactors(double... factors) {
    return new ReceiverSettings(
        format,
        channel,
        blocks,
        factors.clone(),
        antennaNoiseGiven,
        outliers,
        listSize,
        maxLists,
        epsilon);
  }

  FrameEstimate newEstimate() {
    return new FrameEstimate(format.messageLength(), blocks, format.symbols(), antennas());
  }

  /** The blocks whose rotations the code must tell apart. */
  Blocks rotatingBlocks() {
    return channel.hasIndependentBlocks() && blocks.count() <= Blocks.MAX_COUNT
        ? blocks
        : Blocks.equal(1);
  }

  ChannelState newState() {
    return new ChannelState(blocks, format.symbols(), antennas());
  }

  ChannelInference bind(ChannelModel model) {
    ChannelInference inference =
        model.bind(format.modulation(), blocks, format.symbols(), antennas());
    if (inference instanceof ScaledAntennas scaled) {
      scaled.scaleAntennas(antennaFactors);
    }
    return inference;
  }

  /** Unless it was said, the noise has outliers if the flag is set and its power is not given. */
  MixtureDemapper newMixture(boolean byDefault) {
    boolean chosen = Boolean.TRUE.equals(outliers);
    return new MixtureDemapper(
        new Outliers(
            blocks.boundaries(format.symbols()),
            antennas(),
            chosen,
            outliers == null ? byDefault : chosen),
        format.alphabet(),
        format.pilots(),
        antennas());
  }

  OutlierInference under(MixtureDemapper noise, ChannelInference model) {
    return new OutlierInference(
        model, !channel.isSelective(), noise, format.alphabet(), format.pilots(), newState());
  }
}
