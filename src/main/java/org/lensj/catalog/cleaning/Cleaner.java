package org.lensj.catalog.cleaning;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.data.Bounds;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** Turns rows into galaxies in the map's frame, by rules that are set from a sample of them. */
public final class Cleaner {
  private static final double HIGHEST_REDSHIFT = 20;

  /** A weight such as 999 is a placeholder only if it is so many times the median. */
  private static final double ODD_WEIGHT = 20;

  private final PositionReader positions;
  private final ShapeReader shapes;
  private final int weightSlot;
  private final int redshiftSlot;
  private final double medianWeight;

  public Cleaner(RowSample sample, ColumnChoice columns, ReadOptions options, Monitor monitor) {
    for (Role role : Role.values()) {
      int slot = columns.slot(role);
      if (slot >= 0
          && sample.sorted(row -> row[slot], 256).length == 0
          && sample.sorted(row -> row[slot], sample.count()).length == 0) {
        throw new BadInputException(
            "The column "
                + columns.labels().get(role.key())
                + " holds no numbers. Choose another with --"
                + role.key()
                + (role == Role.WEIGHT ? ", or give --weight none." : "."));
      }
    }
    shapes = new ShapeReader(sample, columns, options.flip(), monitor);
    positions = new PositionReader(sample, columns, options.raUnit(), monitor);
    weightSlot = columns.slot(Role.WEIGHT);
    redshiftSlot = columns.slot(Role.ZS);
    medianWeight =
        weightSlot < 0
            ? 1
            : RowSample.quantile(
                sample.sorted(row -> row[weightSlot] > 0 ? row[weightSlot] : Double.NaN), 0.5);
    if (weightSlot >= 0
        && RowSample.quantile(
                sample.sorted(
                    row ->
                        row[weightSlot] == Math.rint(row[weightSlot])
                                || Placeholders.matches(row[weightSlot])
                            ? 0
                            : row[weightSlot]),
                0.2)
            < 0) {
      throw new BadInputException(
          "The column read as the weight is often negative ("
              + columns
              + "). "
              + Fault.WEIGHT.advice);
    }
    Bounds[] extent = {Bounds.EMPTY};
    sample.forEach(
        into(galaxy -> extent[0] = extent[0].including(galaxy.x, galaxy.y), new RowCounts()));
    positions.centreOn(extent[0]);
  }

  public PositionReader positions() {
    return positions;
  }

  /** A reader of rows that counts them, and passes on each good one with a relative weight. */
  public Consumer<double[]> into(Consumer<Galaxy> galaxies, RowCounts counts) {
    Galaxy galaxy = new Galaxy();
    return row -> {
      Fault fault = read(row, galaxy);
      counts.count(fault);
      if (fault == null) {
        positions.turn(galaxy);
        galaxies.accept(galaxy);
      }
    };
  }

  private @Nullable Fault read(double[] row, Galaxy galaxy) {
    for (int slot = 0; slot < row.length; slot++) {
      if (!Double.isFinite(row[slot]) && slot != redshiftSlot) {
        return Fault.MISSING;
      }
    }
    Fault fault = shapes.read(row, galaxy);
    if (fault == null) {
      fault = positions.read(row, galaxy);
    }
    if (fault != null) {
      return fault;
    }
    double weight = weightSlot < 0 ? 1 : row[weightSlot];
    if (weight > ODD_WEIGHT * medianWeight && weight >= 99 && Placeholders.matches(weight)) {
      return Fault.PLACEHOLDER;
    }
    galaxy.weight = weight / medianWeight;
    if (!(galaxy.weight > 0)) {
      return Fault.WEIGHT;
    }
    galaxy.redshift = redshiftSlot < 0 ? 1 : row[redshiftSlot];
    return galaxy.redshift > 0 && galaxy.redshift < HIGHEST_REDSHIFT ? null : Fault.REDSHIFT;
  }
}
