package org.lensj.catalog.cleaning;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.Frames;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.Role;
import org.lensj.io.table.Column;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The units of RA and Dec.
 *
 * @param ra degrees in one unit of the RA column
 * @param dec the same for Dec
 */
public record SkyUnits(double ra, double dec) {
  private static final double RADIAN = 180 / Math.PI;
  private static final Map<String, Double> DEGREES =
      Map.of(
          "deg",
          1.0,
          "hour",
          15.0,
          "rad",
          RADIAN,
          "arcmin",
          1 / 60.0,
          "arcsec",
          1 / 3600.0,
          "mas",
          1 / 3.6e6);

  /** More galaxies a square arcminute than any telescope sees. */
  private static final double IMPOSSIBLE_DENSITY = 1000;

  /** How much rounder, in the logarithm of its axis ratio, a field must be in one unit. */
  private static final double CLEARLY = 0.6;

  /** Those given or declared, and else degrees, or hours for a sexagesimal RA. */
  public static SkyUnits usual(Column ra, Column dec, RaUnit given) {
    double first =
        Objects.requireNonNullElse(
            known(ra, dec, given), ColumnNames.unit(ra).equals(Column.SEXAGESIMAL) ? 15.0 : 1.0);
    return new SkyUnits(
        first, Objects.requireNonNullElse(declared(dec), first == RADIAN ? RADIAN : 1));
  }

  private static @Nullable Double declared(Column dec) {
    String unit = ColumnNames.unit(dec);
    return DEGREES.get(unit.equals(Column.SEXAGESIMAL) ? "deg" : unit);
  }

  private static @Nullable Double known(Column ra, Column dec, RaUnit given) {
    String unit =
        given == RaUnit.AUTO ? ColumnNames.unit(ra) : given.name().toLowerCase(Locale.ROOT);
    return DEGREES.get(
        !DEGREES.containsKey(unit) && ColumnNames.unit(dec).equals("rad") ? "rad" : unit);
  }

  /** The unit that the user gave, or that is declared, or in which the field is roundest. */
  static SkyUnits find(
      ColumnChoice columns, RaUnit given, PositionSample positions, Monitor monitor) {
    Column raColumn = columns.column(Role.RA);
    Column decColumn = columns.column(Role.DEC);
    String raUnit = ColumnNames.unit(raColumn);
    Double declaredDec = declared(decColumn);
    Double known = known(raColumn, decColumn, given);
    if (known != null) {
      SkyUnits units = usual(raColumn, decColumn, given);
      if (given == RaUnit.AUTO
          && known == 1
          && positions.fitHours()
          && positions.elongation(units) > positions.elongation(new SkyUnits(15, units.dec)) + 2) {
        monitor.warn(
            "RA is declared in degrees, but that makes the field a thin strip. If RA is in hours, add --raunit hour.");
      }
      return units;
    }
    SkyUnits degrees = new SkyUnits(1, Objects.requireNonNullElse(declaredDec, 1.0));
    SkyUnits hours = new SkyUnits(15, degrees.dec);
    if (!positions.fitHours() || Frames.isGalactic(raColumn)) {
      return degrees;
    }
    SkyUnits radians = new SkyUnits(RADIAN, RADIAN);
    boolean crowded =
        declaredDec == null
            && positions.fitRadians()
            && positions.density(degrees) > IMPOSSIBLE_DENSITY
            && positions.span(radians) < PositionReader.FLAT_SKY * 2;
    SkyUnits rival = crowded ? radians : degrees;
    double lead = positions.elongation(rival) - positions.elongation(hours);
    if (raUnit.equals(Column.SEXAGESIMAL)) {
      monitor.info(
          "RA is sexagesimal, and was read as "
              + (lead > -2 ? "hours." : "degrees, since hours would make the field a thin strip."));
      return lead > -2 ? hours : degrees;
    }
    if (Math.abs(lead) < CLEARLY) {
      throw new BadInputException(
          "RA has no declared unit and is below 24, and the field's shape does not tell hours from "
              + (crowded ? "radians" : "degrees")
              + ". Add --raunit "
              + (crowded ? "rad" : "deg")
              + " or --raunit hour.");
    }
    if (lead > 0) {
      monitor.info(
          "RA has no declared unit, and was read as hours: in degrees the field would be "
              + Text.number(Math.exp(positions.elongation(degrees)), 2)
              + " times as long as it is wide. If that is so, add --raunit deg.");
      return hours;
    }
    if (crowded) {
      monitor.info(
          "RA and Dec have no declared unit, and were read as radians: degrees would put "
              + Text.number(positions.density(degrees), 2)
              + " galaxies in a square arcminute. If that is so, add --raunit deg.");
    }
    return rival;
  }

  /** The unit of RA, by name. */
  String word() {
    return DEGREES.entrySet().stream()
        .filter(e -> e.getValue() == ra)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow();
  }
}
