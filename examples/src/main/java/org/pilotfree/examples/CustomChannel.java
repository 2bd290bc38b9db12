package org.pilotfree.examples;

import java.util.Locale;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;

/** Runs a fading and a channel model of your own, {@link SwitchedPathModel}, beside ours. */
public final class CustomChannel {
  private CustomChannel() {}

  public static void main(String[] args) {
    double[][] paths = {{1, 0}, {0, 1}, {-0.7, 0.1}};
    Experiment experiment =
        Experiment.of("dynamic-rm:128,64", "switched", "pilot-free")
            .withFading(
                "switched",
                setup ->
                    (frame, random, out) -> {
                      System.arraycopy(paths[random.nextInt(paths.length)], 0, out.gains(), 0, 2);
                      out.spreadGains();
                    })
            .withModel(
                "switched",
                setup ->
                    (constellation, blocks, symbols) -> new SwitchedPathModel(paths, constellation))
            .with("assume", "switched", "unknown")
            .with("ebn0", 8)
            .with("frames", 200);
    for (PointResult point : experiment.run(2)) {
      System.out.printf(
          Locale.ROOT,
          "assuming %s: BLER %.3f, MSE %.4f%n",
          point.setting("assume"),
          point.get("bler"),
          point.get("mse_accepted"));
    }
  }
}
