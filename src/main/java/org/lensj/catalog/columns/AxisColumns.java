package org.lensj.catalog.columns;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lensj.io.table.InputTable;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** SExtractor measures axes and angles both on the image and on the sky, and they must not mix. */
public final class AxisColumns {
  static final String IMAGE = "image";
  static final String WORLD = "world";

  private static final int ROWS = 2000;

  private AxisColumns() {}

  /**
   * How an image lies on the sky.
   *
   * @param angle of its x axis, anticlockwise from west in radians
   * @param sense 1, or −1 if it is mirrored
   */
  public record Orientation(double angle, int sense) {}

  /** {@link #IMAGE}, {@link #WORLD}, or nothing where the name does not say. */
  static String family(String word) {
    return word.endsWith("_image") ? IMAGE : word.matches(".*_(world|sky|[bj]\\d{4})") ? WORLD : "";
  }

  /** The names, less those of the other family. */
  static List<String> within(String family, List<String> words) {
    return words.stream()
        .map(word -> family(word).isEmpty() || family(word).equals(family) ? word : "")
        .toList();
  }

  /** From a plane fitted to the rows' positions in degrees and in pixels, if they have both. */
  static Optional<Orientation> orientation(InputTable table, List<String> words, int ra, int dec) {
    int[] pixels =
        IntStream.of('x', 'y')
            .map(
                axis ->
                    Math.max(
                        words.indexOf((char) axis + "_image"),
                        words.indexOf((char) axis + "win_image")))
            .toArray();
    if (pixels[0] < 0 || pixels[1] < 0) {
      return Optional.empty();
    }
    List<double[]> rows =
        FirstRows.of(table, ROWS, ra, dec, pixels[0], pixels[1]).stream()
            .filter(row -> Double.isFinite(row[0] + row[2] + row[3]) && Math.abs(row[1]) <= 90)
            .toList();
    if (rows.size() < 3) {
      return Optional.empty();
    }
    double[] middle = rows.get(rows.size() / 2);
    SkyProjection sky = new SkyProjection(middle[0], middle[1]);
    // The sky is z·pixel for a turned image, and z·conj(pixel) for a mirrored one.
    double[][] sums = new double[2][2];
    double pixelPower = 0;
    double skyPower = 0;
    for (double[] row : rows) {
      Point p = sky.toPlane(row[0], row[1]);
      double x = row[2] - middle[2];
      double y = row[3] - middle[3];
      for (int mirrored = 0; mirrored < 2; mirrored++) {
        double up = mirrored == 0 ? y : -y;
        sums[mirrored][0] += p.x() * x + p.y() * up;
        sums[mirrored][1] += p.y() * x - p.x() * up;
      }
      pixelPower += x * x + y * y;
      skyPower += p.x() * p.x() + p.y() * p.y();
    }
    int best = Math.hypot(sums[0][0], sums[0][1]) >= Math.hypot(sums[1][0], sums[1][1]) ? 0 : 1;
    boolean fits =
        Math.hypot(sums[best][0], sums[best][1]) > 0.99 * Math.sqrt(pixelPower * skyPower);
    return fits
        ? Optional.of(new Orientation(Math.atan2(sums[best][1], sums[best][0]), 1 - 2 * best))
        : Optional.empty();
  }
}
