package org.lensj.io.table.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.Rows;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/**
 * Lenstool's catalogue of ellipses: id, RA, Dec, a, b, θ, z and magnitude.
 *
 * @param origin the RA and Dec from which positions are offsets, in arcseconds west and north; null
 *     if they are absolute
 */
record LenstoolTable(TextTable text, List<Column> columns, @Nullable Point origin, String remark)
    implements InputTable {
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?i)\\s*#\\s*REFERENCE\\s+([0-3])(?:\\s+([-+]?[\\d.][^\\s,]*)[\\s,]+([-+]?[\\d.][^\\s#!%;]*).*|\\s*(?:[#!%;(/].*)?)");
  private static final List<String> NAMES =
      List.of("id", "ra", "dec", "a", "b", "theta", "z", "mag");

  /** The table as Lenstool's if its REFERENCE line or its rows say so, and else as it is. */
  static InputTable orPlain(TextTable text) {
    TextLayout layout = text.layout();
    Optional<Matcher> line =
        layout.preamble().stream().map(REFERENCE::matcher).filter(Matcher::matches).findFirst();
    boolean ellipses =
        layout.width() == NAMES.size()
            && text.headerless()
            && layout.rows().stream().allMatch(row -> isEllipse(row, layout.numerals()));
    if (layout.width() < 6 || line.isEmpty() && !ellipses) {
      return text;
    }
    int mode = line.map(match -> Integer.parseInt(match.group(1))).orElse(0);
    Point origin =
        line.filter(match -> mode % 2 == 1 && match.group(3) != null)
            .map(LenstoolTable::origin)
            .orElse(null);
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < layout.width(); c++) {
      columns.add(
          new Column(
              c < NAMES.size() ? NAMES.get(c) : "", c == 1 || c == 2 || c == 5 ? "deg" : "", ""));
    }
    String remark = "";
    if (origin == null && mode > 0) {
      String unit = mode == 2 ? Grid.PIXEL : "arcsec";
      columns.set(1, new Column("x", unit, ""));
      columns.set(2, new Column("y", unit, ""));
    } else if (origin != null
        && layout.rows().stream().allMatch(row -> isNear(origin, row, layout.numerals()))) {
      return new LenstoolTable(
          text,
          columns,
          null,
          " Its REFERENCE line announces offsets, but the positions are degrees beside that point, and were read so.");
    } else if (origin != null) {
      remark = " Its positions are offsets in arcseconds from the REFERENCE line's.";
    }
    return new LenstoolTable(text, columns, origin, remark);
  }

  private static boolean isEllipse(List<String> row, Numerals numerals) {
    double minor = numerals.of(row.get(4));
    return row.get(0).matches("\\w+") && minor > 0 && numerals.of(row.get(3)) >= minor;
  }

  private static Point origin(Matcher line) {
    double hours = line.group(2).contains(":") ? 15 : 1;
    return new Point(hours * Numerals.POINT.of(line.group(2)), Numerals.POINT.of(line.group(3)));
  }

  private static boolean isNear(Point origin, List<String> row, Numerals numerals) {
    Point offset =
        new SkyProjection(origin.x(), origin.y())
            .toPlane(numerals.of(row.get(1)), numerals.of(row.get(2)));
    return Math.hypot(offset.x(), offset.y()) < 120;
  }

  @Override
  public String source() {
    return text.source();
  }

  @Override
  public void scan(int[] wanted, int[] texts, Rows rows, Monitor monitor) {
    monitor.info(source() + " is a Lenstool catalogue." + remark);
    text.scan(wanted, texts, origin == null ? rows : absolute(wanted, origin, rows), monitor);
  }

  /** Lenstool's offsets are linear in RA and Dec. */
  private static Rows absolute(int[] wanted, Point origin, Rows rows) {
    double cos = Math.cos(Math.toRadians(origin.y()));
    return (row, texts) -> {
      for (int k = 0; k < wanted.length; k++) {
        if (wanted[k] == 1) {
          row[k] = origin.x() - row[k] / (3600 * cos);
        } else if (wanted[k] == 2) {
          row[k] = origin.y() + row[k] / 3600;
        }
      }
      rows.accept(row, texts);
    };
  }
}
