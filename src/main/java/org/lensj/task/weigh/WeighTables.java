package org.lensj.task.weigh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lensj.data.Grid;
import org.lensj.measure.mass.Percentiles;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.task.measure.CentreOption;

/** A weighing as tables. */
final class WeighTables {
  private WeighTables() {}

  static List<String> columns(boolean onSky) {
    return List.of(
        "halo",
        onSky ? "ra" : "x",
        onSky ? "dec" : "y",
        "center_err",
        "m200",
        "m200_lo",
        "m200_hi",
        "c200",
        "c200_lo",
        "c200_hi",
        "m500",
        "m500_lo",
        "m500_hi",
        "r200",
        "snr",
        "m200_limit");
  }

  /** A row a halo, heaviest first. A blank field has the header alone. */
  static Table haloes(Weighing fit, Grid grid) {
    List<List<Object>> rows = new ArrayList<>();
    for (int h = 0; h < fit.haloes().size(); h++) {
      rows.add(List.copyOf(row(fit, h, grid).values()));
    }
    return new Table("Halo masses", columns(grid.sky() != null), rows);
  }

  static Map<String, Object> row(Weighing fit, int index, Grid grid) {
    WeighedHalo halo = fit.haloes().get(index);
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("halo", index + 1);
    CentreOption.put(row, grid, halo.centre());
    row.put("center_err", halo.centreError());
    put(row, "m200", halo.m200());
    put(row, "c200", halo.c200());
    put(row, "m500", halo.m500());
    row.put("r200", halo.r200());
    row.put("snr", halo.snr());
    row.put("m200_limit", halo.limit());
    return row;
  }

  private static void put(Map<String, Object> row, String name, Percentiles value) {
    row.put(name, value.median());
    row.put(name + "_lo", value.low());
    row.put(name + "_hi", value.high());
  }

  /** A row for each halo of each sample. */
  static Table samples(Weighing fit, Grid grid) {
    List<double[]> m500 = fit.haloes().stream().map(halo -> halo.draws().m500()).toList();
    List<List<Object>> rows = new ArrayList<>();
    for (int s = 0; s < fit.sampleCount(); s++) {
      for (int h = 0; h < m500.size(); h++) {
        WeighedHalo.Draws draws = fit.haloes().get(h).draws();
        Point centre = CentreOption.shown(grid, new Point(draws.x()[s], draws.y()[s]));
        double m200 = draws.m200()[s];
        rows.add(
            List.of(
                s + 1,
                h + 1,
                centre.x(),
                centre.y(),
                m200,
                draws.c200()[s],
                m500.get(h)[s],
                fit.plane().r200(m200)));
      }
    }
    List<String> place = columns(grid.sky() != null).subList(1, 3);
    return new Table(
        "Posterior samples",
        List.of("sample", "halo", place.get(0), place.get(1), "m200", "c200", "m500", "r200"),
        rows);
  }
}
