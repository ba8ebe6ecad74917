package org.lensj.catalog.cleaning;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.Placeholders;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.selection.CutCounts.StepResponse;
import org.lensj.data.Bounds;
import org.lensj.data.Flip;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** Turns rows into galaxies, by rules that are set from a sample of them. */
public final class Cleaner {
  private static final double HIGHEST_REDSHIFT = 20;

  /** A weight such as 999 is a placeholder only if it is so many times the median. */
  private static final double ODD_WEIGHT = 20;

  private final Placing positions;
  private final ShapeReader shapes;
  private final int weightSlot;
  private final int redshiftSlot;
  private final double medianWeight;
  private final int responseSlot;
  private final int biasSlot;
  private final int[] additiveSlots;

  /** What every galaxy's response holds beside its own. */
  private final double sharedResponse;

  private final Flip flip;
  private final double cosTurn;
  private final double sinTurn;
  private @Nullable Calibration means;

  /**
   * For one field, whose galaxies are placed on its plane.
   *
   * @param known the units and frame of the positions, if they are settled already
   */
  public static Cleaner ofField(
      RowSample sample,
      ColumnChoice columns,
      ReadOptions options,
      StepResponse steps,
      @Nullable SkyCoordinates known,
      Monitor monitor) {
    Cleaner cleaner =
        new Cleaner(
            sample,
            columns,
            options,
            steps,
            () -> new PositionReader(sample, columns, options, known, monitor),
            monitor);
    Bounds[] extent = {Bounds.EMPTY};
    sample.forEach(
        cleaner.into(
            galaxy -> extent[0] = extent[0].including(galaxy.x, galaxy.y), new RowCounts()));
    cleaner.positions().centreOn(extent[0]);
    return cleaner;
  }

  /** For a survey, whose galaxies get their RA and Dec as x and y. */
  public static Cleaner ofSurvey(
      RowSample sample,
      ColumnChoice columns,
      ReadOptions options,
      StepResponse steps,
      SkyCoordinates sky,
      Monitor monitor) {
    RepeatedValues repeated = new RepeatedValues(sample, 0, 2);
    Placing onSky =
        (row, galaxy) -> {
          sky.convert(row, galaxy);
          return repeated.holds(row) ? Fault.PILE : sky.fault(row);
        };
    return new Cleaner(sample, columns, options, steps, () -> onSky, monitor);
  }

  private Cleaner(
      RowSample sample,
      ColumnChoice columns,
      ReadOptions options,
      StepResponse steps,
      Supplier<Placing> placing,
      Monitor monitor) {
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
    shapes = new ShapeReader(sample, columns, monitor);
    positions = placing.get();
    responseSlot = columns.slot(Role.RESPONSE);
    biasSlot = columns.slot(Role.MBIAS);
    additiveSlots = new int[] {columns.slot(Role.C1), columns.slot(Role.C2)};
    sharedResponse = steps.exists() ? steps.value() : responseSlot < 0 ? 1 : 0;
    flip = options.flipOrNone();
    double turn = options.turn() == null ? 0 : Math.toRadians(options.turn());
    cosTurn = Math.cos(2 * turn);
    sinTurn = Math.sin(2 * turn);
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
  }

  /** Those of a cleaner {@link #ofField}. */
  public PositionReader positions() {
    return (PositionReader) positions;
  }

  /** From now on the shapes are divided by these means. Until then, that is left to the caller. */
  public void calibrate(Calibration measured) {
    means = measured;
  }

  public Map<String, String> entries() {
    return shapes.entries();
  }

  /** A reader of rows that counts them, and passes on each good one with a relative weight. */
  public Consumer<double[]> into(Consumer<Galaxy> galaxies, RowCounts counts) {
    Galaxy galaxy = new Galaxy();
    return row -> {
      Fault fault = read(row, galaxy);
      counts.count(fault);
      if (fault == null) {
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
      fault = correct(row, galaxy);
    }
    if (fault == null) {
      fault = positions.place(row, galaxy);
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

  /** The biases are in the frame of the file's own shapes, so the flip and the turn come last. */
  private @Nullable Fault correct(double[] row, Galaxy galaxy) {
    double own = responseSlot < 0 ? 0 : row[responseSlot];
    double c1 = additiveSlots[0] < 0 ? 0 : row[additiveSlots[0]];
    double c2 = additiveSlots[1] < 0 ? 0 : row[additiveSlots[1]];
    galaxy.response = sharedResponse + own;
    galaxy.bias = biasSlot < 0 ? 0 : row[biasSlot];
    if (Placeholders.matches(own)
        || Placeholders.matches(galaxy.bias)
        || Placeholders.matches(c1)
        || Placeholders.matches(c2)) {
      return Fault.PLACEHOLDER;
    }
    double response = means == null ? galaxy.response : means.response();
    double scale = means == null ? 1 : 1 / (response * (1 + means.bias()));
    galaxy.e1 = flip.sign1() * scale * (galaxy.e1 - response * c1);
    galaxy.e2 = flip.sign2() * scale * (galaxy.e2 - response * c2);
    galaxy.turn(cosTurn, sinTurn);
    return null;
  }
}
