package org.lensj.fiji.action;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lensj.report.Table;

/**
 * What was measured, and in which units. They are a table's last columns, so that they stay with
 * each row when rows pile up in Results or are saved.
 *
 * @param length the unit of the data's lengths
 */
record Caption(String subject, String length) {
  Table added(Table table) {
    String units = units(table);
    return new Table(
        table.title(),
        Stream.concat(table.columns().stream(), Stream.of("image", "units")).toList(),
        table.rows().stream()
            .map(row -> Stream.<Object>concat(row.stream(), Stream.of(subject, units)).toList())
            .toList());
  }

  private String units(Table table) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (String column : table.columns()) {
      columns.computeIfAbsent(unit(column, table), any -> new ArrayList<>()).add(column);
    }
    columns.remove("");
    return columns.entrySet().stream()
        .map(each -> String.join(" and ", each.getValue()) + " in " + each.getKey())
        .collect(Collectors.joining("; "));
  }

  /** Empty for a pure number, and for an error or a percentile, which follows its value. */
  private String unit(String column, Table table) {
    boolean stackedInMpc = table.columns().contains("pairs") && !table.columns().contains("gt");
    return switch (column) {
      case "mass", "total_mass", "m200", "m500" -> "Msun";
      case "sigma_crit", "delta_sigma" -> "Msun/pc^2";
      case "sigma_v" -> "km/s";
      case "r200", "radius_mpc" -> "Mpc";
      case "ra", "dec" -> "deg";
      case "radius" -> stackedInMpc ? "Mpc" : length;
      case "x", "y", "theta_e", "theta_s", "center_err" -> length;
      case "area", "outer_area" -> length + "^2";
      default -> "";
    };
  }
}
