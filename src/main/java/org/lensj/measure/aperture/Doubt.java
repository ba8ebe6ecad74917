package org.lensj.measure.aperture;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lensj.report.Monitor;

/**
 * A reason to distrust one aperture.
 *
 * @param aperture its name
 * @param text follows that name, with no full stop
 */
public record Doubt(String aperture, Kind kind, String text) {
  /** So many apertures get a message each; more share one. */
  public static final int TOLD_SINGLY = 3;

  /** Doubts of one kind differ only in their numbers. */
  public enum Kind {
    NO_SHEAR,
    COVERAGE,
    FEW_GALAXIES,
    UNRESOLVED,
    CROSS_SHEAR,
    NOT_ENCLOSED,
    REDUCED_SHEAR
  }

  /** Warns of them all, in a few lines however many apertures there are. */
  public static void report(List<Doubt> doubts, Monitor monitor) {
    Map<Kind, List<Doubt>> kinds =
        doubts.stream()
            .collect(Collectors.groupingBy(Doubt::kind, TreeMap::new, Collectors.toList()));
    for (List<Doubt> alike : kinds.values()) {
      if (alike.size() <= TOLD_SINGLY) {
        alike.forEach(doubt -> monitor.warn(doubt.sentence()));
      } else {
        monitor.warn(
            "%s The like holds for %s more: %s."
                .formatted(
                    alike.get(0).sentence(),
                    alike.size() - 1,
                    alike.stream().skip(1).map(Doubt::aperture).collect(Collectors.joining(", "))));
      }
    }
  }

  private String sentence() {
    return "Aperture '" + aperture + "': " + text + ".";
  }
}
