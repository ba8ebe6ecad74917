package org.lensj.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Rows;
import org.lensj.report.Monitor;

/** Galaxies that {@link SkyGalaxy#store} wrote, as a table. */
final class GatheredField implements InputTable {
  private static final List<Column> COLUMNS =
      Stream.of("ra", "dec", "g1", "g2", "weight", "z", "response")
          .map(name -> Column.named(name).withUnit(name.matches("ra|dec") ? "deg" : ""))
          .toList();

  private static final String[] NO_TEXTS = {};

  private final String name;
  private final double[] galaxies;

  GatheredField(String name, double[] galaxies) {
    this.name = name;
    this.galaxies = galaxies;
  }

  @Override
  public String source() {
    return name;
  }

  @Override
  public List<Column> columns() {
    return COLUMNS;
  }

  @Override
  public void scan(int[] columns, int[] texts, Rows rows, Monitor monitor) {
    double[] row = new double[columns.length];
    for (int at = 0; at < galaxies.length; at += SkyGalaxy.WIDTH) {
      for (int k = 0; k < row.length; k++) {
        row[k] = galaxies[at + columns[k]];
      }
      rows.accept(row, NO_TEXTS);
    }
  }
}
