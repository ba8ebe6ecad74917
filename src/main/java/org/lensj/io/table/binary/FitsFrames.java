package org.lensj.io.table.binary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lensj.io.fits.Cards;
import org.lensj.io.fits.Hdu;
import org.lensj.io.table.AnnotatedTable;
import org.lensj.io.table.AstropyHeader;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;

/** The frames that a FITS header declares for a table's columns. */
final class FitsFrames {
  private static final String BEGIN = "--BEGIN-ASTROPY-SERIALIZED-COLUMNS--";
  private static final String END = "--END-ASTROPY-SERIALIZED-COLUMNS--";

  /** Astropy wraps its YAML here, with a backslash. */
  private static final int WRAP = 70;

  private FitsFrames() {}

  /** A column's own frame comes first, then its table's, then that of the primary header. */
  static InputTable declared(InputTable table, Hdu unit, Hdu primary) {
    Cards cards = unit.cards();
    DeclaredFrame whole = DeclaredFrame.inKeywords(cards::text);
    // An image's frame need not be that of a table in the same file.
    if (whole.isEmpty() && whole.doubt().isEmpty() && !primary.isImage()) {
      whole = DeclaredFrame.inKeywords(primary.cards()::text);
    }
    List<Column> columns = new ArrayList<>(table.columns());
    for (int c = 0; c < Math.min(columns.size(), unit.count("TFIELDS", 0)); c++) {
      columns.set(c, own(cards, c + 1, whole).on(columns.get(c)));
    }
    InputTable framed = new AnnotatedTable(table, List.copyOf(columns), "");
    String yaml = astropyYaml(cards);
    return whole.on(
        yaml.isEmpty() ? framed : AstropyHeader.parse(yaml, table.source()).annotate(framed));
  }

  /** From the standard's keywords for lists of positions, or else from the column's description. */
  private static DeclaredFrame own(Cards cards, int n, DeclaredFrame whole) {
    String type = cards.text("TCTYP" + n);
    if (type.matches("[GES](LON|LAT).*")) {
      return new DeclaredFrame(
          type.startsWith("G") ? "galactic" : type.startsWith("E") ? "ecliptic" : "supergalactic",
          "");
    }
    DeclaredFrame keywords =
        DeclaredFrame.inKeywords(
            key ->
                key.equals("RADESYS")
                    ? cards.text("RADE" + n)
                    : key.equals("EQUINOX") ? cards.text("EQUI" + n) : "");
    if (keywords.isEmpty()) {
      return DeclaredFrame.inWords(FitsFields.remark(cards, "TCOMM" + n));
    }
    boolean sameSystem =
        keywords.system().equalsIgnoreCase(whole.system()) || whole.system().isEmpty();
    return keywords.equinox().isEmpty() && sameSystem
        ? new DeclaredFrame(keywords.system(), whole.equinox())
        : keywords;
  }

  private static String astropyYaml(Cards cards) {
    return cards.comments().stream()
        .dropWhile(line -> !line.equals(BEGIN))
        .skip(1)
        .takeWhile(line -> !line.equals(END))
        .map(
            line ->
                line.length() > WRAP && line.endsWith("\\") ? line.substring(0, WRAP) : line + "\n")
        .collect(Collectors.joining());
  }
}
