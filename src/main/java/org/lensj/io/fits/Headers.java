package org.lensj.io.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.report.BadInputException;

/** All that LensJ knows of an image but its pixels, as the text of a FITS header. */
public final class Headers {
  /** Rises whenever an older LensJ would misread what this one saves. */
  static final int FORMAT = 1;

  private static final String ENTRY = "HIERARCH LENSJ ";

  private Headers() {}

  /** One card a line: the grid, the kind, the planes' names, the provenance and the format. */
  public static String toText(Planes planes) {
    CardWriter cards = new CardWriter();
    cards.value("NAXIS1", planes.grid().nx(), "").value("NAXIS2", planes.grid().ny(), "");
    describe(planes, cards);
    return cards.lines().stream()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Reads LensJ's header or any other, for an image of this size. Other lines are skipped. */
  public static ImageHeader parse(String info, int nx, int ny) {
    return parse(new Cards(info.lines().toList()), nx, ny);
  }

  static void describe(Planes planes, CardWriter cards) {
    Wcs.write(planes.grid(), cards);
    cards
        .text("LONGSTRN", "OGIP 1.0", "strings may go on in CONTINUE cards")
        .text("CREATOR", "LensJ " + Provenance.version(), "")
        .value("LJFORMAT", FORMAT, "version of LensJ's file format")
        .text("LJKIND", planes.kind().name(), "SHEAR stack or MAP");
    int n = 0;
    for (String name : planes.images().keySet()) {
      cards.text("PLANE" + ++n, name, "");
    }
    planes
        .provenance()
        .entries()
        .forEach((key, value) -> cards.numberOrText(ENTRY + key.toUpperCase(Locale.ROOT), value));
  }

  static ImageHeader parse(Cards cards, int nx, int ny) {
    int format = (int) cards.number("LJFORMAT", 0);
    if (format > FORMAT) {
      throw new BadInputException(
          "The image was saved in format "
              + format
              + " by "
              + cards.text("CREATOR")
              + ", and this LensJ reads up to format "
              + FORMAT
              + ". Update LensJ.");
    }
    List<String> names = new ArrayList<>();
    while (cards.has("PLANE" + (names.size() + 1))) {
      names.add(CardWriter.restore(cards.text("PLANE" + (names.size() + 1))));
    }
    Map<String, String> entries = new LinkedHashMap<>();
    for (String key : cards.keys()) {
      if (key.startsWith(ENTRY)) {
        entries.put(
            key.substring(ENTRY.length()).toLowerCase(Locale.ROOT),
            CardWriter.restore(cards.text(key)));
      }
    }
    String kind = cards.text("LJKIND");
    return new ImageHeader(
        nx,
        ny,
        format,
        Arrays.stream(Planes.Kind.values())
            .filter(k -> k.name().equals(kind))
            .findFirst()
            .orElse(null),
        List.copyOf(names),
        new Provenance(entries),
        Wcs.of(cards).orElse(null),
        cards.number("NAXIS1", nx) != nx || cards.number("NAXIS2", ny) != ny);
  }
}
