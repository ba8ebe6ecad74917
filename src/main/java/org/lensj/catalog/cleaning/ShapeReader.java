package org.lensj.catalog.cleaning;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.AxisColumns;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.Placeholders;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Takes the shape in a row, which follows its position, to ε. */
final class ShapeReader {
  /** Calibration takes a shear estimate past 1, but not past this or so many times the median. */
  private static final double LARGEST = 3;

  private static final double MEDIANS = 8;
  private static final double LARGEST_MEDIAN = 1.5;

  /** Ellipticities scatter by 0.2 to 0.3 a component, and distortions by 0.35 or more. */
  private static final double SCATTER_OF_CHI = 0.34;

  /** A response of ε is about 1 or less, and one of χ twice as large. */
  private static final double RESPONSE_OF_CHI = 1.15;

  private final ShapeKind shape;
  private final RepeatedValues repeated;
  private @Nullable Responsivity noisy;
  private double limit;
  private double angleScale;
  private double angleZero;

  ShapeReader(RowSample sample, ColumnChoice columns, Monitor monitor) {
    shape = kind(sample, columns, monitor);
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
                    : Math.sqrt(row[2] * row[2] + row[3] * row[3]),
            shape == ShapeKind.CHI ? sample.count() : 4096);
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
    limit = Math.max(LARGEST, MEDIANS * median);
    if (shape == ShapeKind.CHI) {
      chooseResponsivity(sizes, monitor);
    } else if (!columns.has(Role.RESPONSE)
        && columns.word(Role.G1).matches("(.*_)?e(ll\\w*)?_?\\d.*")
        && !columns.word(Role.G1).matches(".*(regauss|cal|corr).*")) {
      double scatter =
          Math.sqrt(
              Arrays.stream(sizes)
                  .filter(size -> size < 2)
                  .map(size -> size * size / 2)
                  .average()
                  .orElse(0));
      if (scatter > SCATTER_OF_CHI || columns.word(Role.G1).matches(".*(hsm|rrg|sdss).*")) {
        monitor.warn(
            "The ellipticities were taken as epsilon, (a-b)/(a+b), but may be chi, which is about twice as large: they scatter by "
                + Text.number(scatter, 2)
                + " a component. If they are, add --shape chi.");
      } else if (columns.hasMoments()) {
        monitor.info(
            "The ellipticities were taken as epsilon. If they are (xx - yy)/(xx + yy) of the file's moments, add --shape chi.");
      }
    }
  }

  /** A response of χ takes it all the way to shear, and converting it too would halve the map. */
  private static ShapeKind kind(RowSample sample, ColumnChoice columns, Monitor monitor) {
    int slot = columns.slot(Role.RESPONSE);
    boolean chi = columns.shape() == ShapeKind.CHI;
    if (slot < 0
        || !chi && !(columns.has(Role.G1) && columns.word(Role.G1).matches(".*regauss_e1"))) {
      return columns.shape();
    }
    double[] responses =
        sample.sorted(
            row -> Placeholders.matches(row[slot]) ? Double.NaN : row[slot], sample.count());
    if (Arrays.stream(responses).average().orElse(0) > RESPONSE_OF_CHI) {
      if (chi) {
        monitor.info(
            "The response is that of chi, and takes the place of the conversion to epsilon.");
      }
      return ShapeKind.EPSILON;
    }
    monitor.warn(
        (chi
                ? "The shapes were converted from chi, and then divided by the response too."
                : "These shapes are usually chi, whose response is about 1.7.")
            + " If yours is the responsivity R, give twice it as --response.");
    return columns.shape();
  }

  private void chooseResponsivity(double[] sizes, Monitor monitor) {
    noisy = Responsivity.of(sizes).orElse(null);
    limit = noisy == null ? 1 : Math.max(2, 1 + 5 * noisy.noise());
    if (noisy != null) {
      monitor.info(
          "Noise takes some of the distortions past 1, so all were divided by 2R = %s. Their sizes fit an intrinsic rms of %s and a noise of %s a component; if you know the rms, give --response \"2*(1 - rms^2)\" in place of --shape chi."
              .formatted(
                  Text.number(2 * noisy.value()),
                  Text.number(noisy.intrinsic(), 2),
                  Text.number(noisy.noise(), 2)));
    }
  }

  Map<String, String> entries() {
    return noisy == null ? Map.of() : Map.of("responsivity", Text.number(noisy.value(), 5));
  }

  private void chooseAngle(RowSample sample, ColumnChoice columns, Monitor monitor) {
    String name = columns.word(Role.ANGLE);
    String unit = ColumnNames.unit(columns.column(Role.ANGLE));
    double largest =
        RowSample.quantile(
            sample.sorted(row -> Placeholders.matches(row[4]) ? Double.NaN : Math.abs(row[4])),
            0.99);
    boolean radians = unit.equals("rad") || !unit.equals("deg") && largest < 6.3;
    angleScale = radians ? 1 : Math.PI / 180;
    String sense = "anticlockwise from " + (columns.has(Role.RA) ? "west" : "x");
    if (name.matches("pa|pos(ition)?_?angle|theta(win)?_(j2000|b1950|sky)")) {
      angleZero = Math.PI / 2;
      sense = "east of north";
    } else if (name.endsWith("_world") && columns.has(Role.RA)) {
      angleScale = -angleScale;
      sense = "from east through north";
    } else if (name.endsWith("_image") && columns.has(Role.RA)) {
      Optional<AxisColumns.Orientation> image = columns.imageOrientation();
      if (image.isPresent()) {
        angleZero = image.get().angle();
        angleScale *= image.get().sense();
        sense =
            "from the image's x axis, which the positions put %s degrees north of west%s"
                .formatted(
                    Text.number(Math.rint(10 * Math.toDegrees(angleZero)) / 10, 4),
                    image.get().sense() < 0 ? ", in a mirrored image" : "");
      } else {
        monitor.warn(
            "The angle "
                + columns.labels().get(Role.ANGLE.key())
                + " is in the image's frame, which was taken to have north up and east left. If it has not, add --turn.");
      }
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

  /** Sets the galaxy's shape, or says why the row has none. */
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
      scale = 1 / (noisy == null ? 1 + Math.sqrt(1 - e1 * e1 - e2 * e2) : 2 * noisy.value());
    }
    galaxy.e1 = scale * e1;
    galaxy.e2 = scale * e2;
    return null;
  }
}
