package org.pilotfree.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pilotfree.simulation.Experiment;
import org.pilotfree.simulation.PointResult;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.spec.SettingKey;
import org.pilotfree.simulation.spec.Settings;

/** Some options of simulate, with one value each. */
record Setup(Map<String, String> options) {
  /** From text such as {@code --channel phase}. The code is dynamic-rm:128,64 unless it says. */
  static Setup parse(String text) {
    Setup setup = new Setup(Map.of("code", "dynamic-rm:128,64"));
    for (String option : text.substring("--".length()).split(" --", -1)) {
      String[] parts = option.split(" ", 2);
      setup = setup.with(parts[0], parts[1]);
    }
    return setup;
  }

  Setup with(String key, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(options);
    changed.put(key, value.toString());
    return new Setup(changed);
  }

  PointResult run(long frames) {
    Experiment experiment = Experiment.of("dynamic-rm:128,64", "phase", "pilot-free");
    for (Map.Entry<String, String> option : options.entrySet()) {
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
    for (Map.Entry<String, String> option : options.entrySet()) {
      settings = settings.with(SettingKey.named(option.getKey()), option.getValue());
    }
    return Point.first(settings);
  }
}
