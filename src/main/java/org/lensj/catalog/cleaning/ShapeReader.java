package org.lensj.catalog.cleaning;

import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.data.Flip;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Takes the shape in a row, which follows its position, to ε. */
final class ShapeReader {
  /** Calibration takes a shear estimate past 1, but not past this or so many times the median. */
  private static final double LARGEST = 3;

  private static final double MEDIANS = 8;
  private static final double LARGEST_MEDIAN = 1.5;

  private final ShapeKind shape;
  private final Flip flip;
  private final RepeatedValues repeated;
  private double limit;
  private double angleScale;
  private double angleZero;

  ShapeReader(RowSample sample, ColumnChoice columns, Flip flip, Monitor monitor) {
    this.flip = flip;
    shape = columns.shape();
    repeated = new RepeatedValues(sample, 2, shape == ShapeKind.AXES ? 5 : 4);
    if (shape == ShapeKind.AXES) {
      chooseAngle(sample, columns, monitor);
      return;
    }
    double[] sizes =
        sample.sorted(
            row ->
                isPlaceholder(row) || repeated.holds(row)
                    ? Double.NaN
                    : Math.hypot(row[2], row[3]));
    double median = RowSample.quantile(sizes, 0.5);
    if (median > LARGEST_MEDIAN) {
      throw new BadInputException(
          "The columns read ("
              + columns
              + ") give shapes of median size "
              + Text.number(median)
              + ", and an ellipticity is below 1. "
              + (columns.isAssumed(Role.G1)
                  ? "Number the columns with --ra, --dec, --g1, --g2 and --weight."
                  : Fault.SHAPE.advice));
    }
    for (int slot : new int[] {2, 3}) {
      double[] values = sample.sorted(row -> isPlaceholder(row) ? Double.NaN : row[slot]);
      if (values.length > 100
          && values[0] >= 0
          && RowSample.quantile(values, 0.9) - RowSample.quantile(values, 0.1) > 0.15) {
        monitor.warn(
            "The column read as g"
                + (slot - 1)
                + " is never negative, so it may be no shape component. "
                + Fault.SHAPE.advice);
      }
    }
    if (shape == ShapeKind.EPSILON
        && ColumnNames.word(columns.column(Role.G1).name()).matches("(.*_)?e(ll\\w*)?_?\\d.*")) {
      monitor.info(
          "The ellipticities were taken as epsilon, (a-b)/(a+b). If they are chi, which is about twice as large, add --shape chi.");
    }
    limit = shape == ShapeKind.CHI ? 1 : Math.max(LARGEST, MEDIANS * median);
  }

  private void chooseAngle(RowSample sample, ColumnChoice columns, Monitor monitor) {
    String name = ColumnNames.word(columns.column(Role.ANGLE).name());
    String unit = ColumnNames.unit(columns.column(Role.ANGLE));
    double largest =
        RowSample.quantile(
            sample.sorted(row -> Placeholders.matches(row[4]) ? Double.NaN : Math.abs(row[4])),
            0.99);
    boolean radians = unit.equals("rad") || !unit.equals("deg") && largest < 6.3;
    angleScale = radians ? 1 : Math.PI / 180;
    String sense = "anticlockwise from " + (columns.has(Role.RA) ? "west" : "x");
    if (name.matches("pa|pos(ition)?_?angle|theta(win)?_(j2000|sky)")) {
      angleZero = Math.PI / 2;
      sense = "east of north";
    } else if (name.endsWith("_world") && columns.has(Role.RA)) {
      angleScale = -angleScale;
      sense = "from east through north";
    } else if (name.endsWith("_image") && columns.has(Role.RA)) {
      monitor.warn(
          "The angle "
              + columns.column(Role.ANGLE).name()
              + " is in the image's frame, which was taken to have north up and east left.");
    }
    monitor.info(
        "The shapes are axes and an angle, read as "
            + (radians ? "radians " : "degrees ")
            + sense
            + ".");
  }

  private boolean isPlaceholder(double[] row) {
    if (shape == ShapeKind.AXES) {
      // An axis of 9 or an angle of 99 may well be real.
      return row[2] == row[3] && row[2] >= 99 && Placeholders.matches(row[2])
          || Placeholders.matches(Math.min(0, Math.min(row[2], row[3])))
          || Math.abs(row[4]) > 360 && Placeholders.matches(row[4]);
    }
    return Placeholders.matches(row[2]) || Placeholders.matches(row[3]);
  }

  /** Sets the galaxy's shape, flipped as asked, or says why the row has none. */
  @Nullable Fault read(double[] row, Galaxy galaxy) {
    if (isPlaceholder(row)) {
      return Fault.PLACEHOLDER;
    }
    if (repeated.holds(row)) {
      return Fault.PILE;
    }
    double e1 = row[2];
    double e2 = row[3];
    double scale = 1;
    if (shape == ShapeKind.AXES) {
      if (!(row[2] > 0 && row[3] > 0) || Math.abs(row[4]) > 360) {
        return Fault.SHAPE;
      }
      scale = (row[2] - row[3]) / (row[2] + row[3]);
      e1 = Math.cos(2 * (angleZero + angleScale * row[4]));
      e2 = Math.sin(2 * (angleZero + angleScale * row[4]));
    } else if (e1 * e1 + e2 * e2 >= limit * limit) {
      return Fault.SHAPE;
    } else if (shape == ShapeKind.CHI) {
      scale = 1 / (1 + Math.sqrt(1 - e1 * e1 - e2 * e2));
    }
    galaxy.e1 = flip.sign1() * scale * e1;
    galaxy.e2 = flip.sign2() * scale * e2;
    return null;
  }
}
