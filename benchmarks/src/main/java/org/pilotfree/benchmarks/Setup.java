package org.pilotfree.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** Some options of simulate, with one value each. The code is dynamic-rm:128,64 unless they say. */
record Setup(String options) {
  Setup with(String key, Object value) {
    return new Setup(options + " --" + key + " " + value);
  }

  PointResult run(long frames) {
    Experiment experiment = Experiment.of("dynamic-rm:128,64", "phase", "pilot-free");
    for (Map.Entry<String, String> option : values().entrySet()) {
      experiment = experiment.with(option.getKey(), option.getValue());
    }
    return experiment
        .with("frames", frames)
        .with("errors", 0)
        .run(Runtime.getRuntime().availableProcessors())
        .get(0);
  }

  Point point() {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, String> option : values().entrySet()) {
      settings = settings.with(SettingKey.named(option.getKey()), option.getValue());
    }
    return Point.first(settings);
  }

  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>(Map.of("code", "dynamic-rm:128,64"));
    for (String option : (" " + options).substring(" --".length()).split(" --", -1)) {
      String[] parts = option.split(" ", 2);
      values.put(parts[0], parts[1]);
    }
    return values;
  }
}
