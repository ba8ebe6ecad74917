package org.lensj.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names that people give to the planes of a stack. */
public final class PlaneNames {
  public static final String NOISE = "NOISE";
  public static final String VARIANCE = "VARIANCE";

  /** Zero where there are no data. */
  public static final String MASK = "MASK";

  /** Zero where the data are good. */
  public static final String BAD_PIXELS = "BADPIX";

  private static final Map<String, String> PATTERNS =
      Map.of(
          Planes.GAMMA1,
          "(GAMMA|GAM|G|E|SHEAR|\u0393)1(MAP)?",
          Planes.GAMMA2,
          "(GAMMA|GAM|G|E|SHEAR|\u0393)2(MAP)?",
          Planes.WEIGHT,
          "W|WT|WHT|WEIGHTS?|IVAR|INVVAR|INVERSEVARIANCE",
          Planes.FOOTPRINT,
          "FOOTPRINT",
          Planes.KAPPA,
          "KAPPAE?|CONVERGENCE|\u039a",
          NOISE,
          "SIGMA|NOISE|RMS|ERR|ERROR|STD",
          VARIANCE,
          "VAR|VARIANCE",
          MASK,
          "MASK|(GOOD|VALID)(PIX(ELS?)?)?(MASK)?",
          BAD_PIXELS,
          "BAD(PIX(ELS?)?)?(MASK|MAP)?|BPM(ASK)?|FLAGS?(MAP)?|DQ|MASKED");

  private PlaneNames() {}

  /** The standard name that a label stands for, or an empty text. */
  public static String meaning(String label) {
    String word = label.toUpperCase(Locale.ROOT).replaceAll("\\.(FITS?|TIFF?)$|[\\s_-]", "");
    return PATTERNS.entrySet().stream()
        .filter(e -> word.matches(e.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  /**
   * What each plane of a shear stack is: by its label, or else γ1, γ2 and weight in the order of
   * the planes whose labels say nothing.
   */
  public static List<String> roles(Collection<String> labels) {
    List<String> roles = new ArrayList<>(labels.stream().map(PlaneNames::meaning).toList());
    boolean labelled = roles.contains(Planes.GAMMA1) && roles.contains(Planes.GAMMA2);
    List<String> order = List.of(Planes.GAMMA1, Planes.GAMMA2, Planes.WEIGHT);
    List<String> given = List.copyOf(labels);
    for (int n = 0; n < Math.min(order.size(), roles.size()); n++) {
      // Beside labelled shear, a plane with a name of its own is something else.
      boolean nameless =
          !labelled || given.get(n).matches("(?i)(plane|slice|channel|c)?[\\W\\d_]*");
      if (roles.get(n).isEmpty() && nameless && !roles.contains(order.get(n))) {
        roles.set(n, order.get(n));
      }
    }
    return roles;
  }
}
