package org.lensj.io.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nom.tam.fits.Header;
import org.lensj.data.Fingerprint;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.report.BadInputException;

/** All that LensJ knows of an image but its pixels, as the text of a FITS header. */
public final class Headers {
  /** Rises whenever an older LensJ would misread what this one saves. */
  static final int FORMAT = 1;

  private static final String ENTRY = "HIERARCH LENSJ ";
  private static final String FINGERPRINT = "LJPIX";
  private static final String NUMBER = "-?\\d{1,15}(\\.\\d{1,20})?(E-?\\d{1,2})?";

  private Headers() {}

  /** One card a line: the grid, the kind, the planes' names, the provenance and the format. */
  public static String toText(Planes planes) {
    CardWriter cards = new CardWriter(new Header());
    cards.value("NAXIS1", planes.grid().nx(), "").value("NAXIS2", planes.grid().ny(), "");
    describe(planes, cards);
    StringBuilder text = new StringBuilder();
    cards.header().iterator().forEachRemaining(text::append);
    // The library aligns numbers with spaces, which a macro's getInfo would take as the value's.
    return text.toString()
        .replaceAll(".{80}", "$0\n")
        .replaceAll("(?m) +$|^(HIERARCH [^=]*= ) +", "$1");
  }

  /** Reads LensJ's header or any other, for an image of this size. Other lines are skipped. */
  public static ImageHeader parse(String info, int nx, int ny) {
    return parse(new Cards(info.lines().toList()), nx, ny);
  }

  static void describe(Planes planes, CardWriter cards) {
    WcsWriter.write(planes.grid(), cards);
    cards
        .text("LONGSTRN", "OGIP 1.0", "strings may go on in CONTINUE cards")
        .text("CREATOR", "LensJ " + Provenance.version(), "")
        .value("LJFORMAT", FORMAT, "version of LensJ's file format")
        .text("LJKIND", planes.kind().name(), "SHEAR stack or MAP");
    List<String> names = List.copyOf(planes.images().keySet());
    // A keyword has at most eight characters.
    for (int n = 1; n <= Math.min(names.size(), 999); n++) {
      cards.text("PLANE" + n, names.get(n - 1), "");
    }
    Grid grid = planes.grid();
    for (int n = 1; n <= Math.min(names.size(), 999); n++) {
      String marks = Fingerprint.of(planes.image(names.get(n - 1)), grid.nx(), grid.ny()).text();
      if (!marks.isEmpty()) {
        cards.text(FINGERPRINT + n, marks, "");
      }
    }
    for (Map.Entry<String, String> entry : planes.provenance().entries().entrySet()) {
      String key = ENTRY + entry.getKey().toUpperCase(Locale.ROOT).replaceAll("[^\\w -]", "_");
      if (entry.getValue().matches(NUMBER)) {
        cards.value(key + " ", entry.getValue(), "");
      } else {
        cards.text(key, entry.getValue(), "");
      }
    }
  }

  static ImageHeader parse(Cards cards, int nx, int ny) {
    int format = (int) cards.number("LJFORMAT", 0);
    if (format > FORMAT) {
      throw new BadInputException(
          "The image was saved in format %s by %s, and this LensJ reads up to format %s. Update LensJ."
              .formatted(format, cards.text("CREATOR"), FORMAT));
    }
    List<String> names = new ArrayList<>();
    while (cards.has("PLANE" + (names.size() + 1))) {
      names.add(CardWriter.restore(cards.text("PLANE" + (names.size() + 1))));
    }
    Map<String, Fingerprint> fingerprints = new LinkedHashMap<>();
    for (int n = 1; n <= names.size(); n++) {
      String name = names.get(n - 1);
      Fingerprint.parse(cards.text(FINGERPRINT + n)).ifPresent(f -> fingerprints.put(name, f));
    }
    Map<String, String> entries = new LinkedHashMap<>();
    for (String key : cards.keys()) {
      if (key.startsWith(ENTRY)) {
        entries.put(
            key.substring(ENTRY.length()).toLowerCase(Locale.ROOT),
            CardWriter.restore(cards.text(key)));
      }
    }
    String axis = cards.has("ZIMAGE") && cards.has("ZNAXIS1") ? "ZNAXIS" : "NAXIS";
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
        fingerprints,
        new Provenance(entries),
        cards,
        cards.number(axis + 1, nx) != nx || cards.number(axis + 2, ny) != ny);
  }
}
