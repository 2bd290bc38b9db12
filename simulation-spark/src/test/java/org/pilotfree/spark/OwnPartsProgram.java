package org.pilotfree.spark;

import java.io.IOException;
import java.nio.file.Path;
import org.pilotfree.channel.Fadings;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.receiver.Estimator;
import org.pilotfree.simulation.Experiment;

/** A user's program, with a part of each kind. */
public final class OwnPartsProgram {
  static final Experiment EXPERIMENT =
      Experiment.of("dynamic-rm:32,16", "mine:2", "pilot-free", "peak")
          .withFading("mine", setup -> Fadings.rician(setup.argument(0, 0)))
          .withModel("mine", setup -> ChannelPrior.rician(setup.argument(0, 0)))
          .withEstimator(
              "peak",
              setup -> Estimator.argmax(at -> at.logListProbability(), setup.search(), false))
          .with("ebn0", 8)
          .with("frames", 500)
          .with("save_frames", 300);

  private OwnPartsProgram() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    SparkExperiment.run(EXPERIMENT, Path.of(args[0]));
  }
}
