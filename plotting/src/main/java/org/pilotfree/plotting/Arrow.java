package org.pilotfree.plotting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The upper bound of a point with no errors.
 *
 * @param shift how many places it stands to the right of its x, so that arrows at one point do not
 *     hide each other
 */
record Arrow(int family, double x, double y, double shift) {
  static final String LABEL = "no errors: upper limit";

  /** Curves of one family have one arrow at a point between them. */
  static List<Arrow> of(Figure figure) {
    List<Arrow> all =
        figure.curves().stream()
            .filter(curve -> figure.y().logarithmic())
            .flatMap(
                curve ->
                    curve.marks().stream()
                        .filter(mark -> mark.y() <= 0 && mark.high() > 0)
                        .map(mark -> new Arrow(curve.family(), mark.x(), mark.high(), 0)))
            .distinct()
            .toList();
    List<Arrow> spread = new ArrayList<>();
    all.stream()
        .collect(Collectors.groupingBy(Arrow::x, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (x, together) -> {
              for (int i = 0; i < together.size(); i++) {
                spread.add(
                    new Arrow(
                        together.get(i).family,
                        x,
                        together.get(i).y,
                        i - (together.size() - 1) / 2.0));
              }
            });
    return spread;
  }
}
