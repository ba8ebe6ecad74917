package org.lensj;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.report.BadInputException;

/** The border to ImgLib2, whose rows run down where ours run up. */
final class Images {
  private Images() {}

  /** The grid that some images share. */
  static Grid grid(List<RandomAccessibleInterval<? extends RealType<?>>> images) {
    long[] size = images.get(0).dimensionsAsLongArray();
    if (size.length != 2
        || images.stream().anyMatch(image -> !Arrays.equals(size, image.dimensionsAsLongArray()))) {
      throw new BadInputException(
          "The shear images must be two-dimensional and of one size, but they are "
              + images.stream()
                  .map(image -> Arrays.toString(image.dimensionsAsLongArray()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return Grid.ofPixels(
        (int) Math.min(size[0], Integer.MAX_VALUE), (int) Math.min(size[1], Integer.MAX_VALUE));
  }

  static double[] pixels(RandomAccessibleInterval<? extends RealType<?>> image, Grid grid) {
    double[] pixels = new double[grid.size()];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int j = grid.ny() - 1; j >= 0; j--) {
      for (int i = 0; i < grid.nx(); i++) {
        pixels[j * grid.nx() + i] = cursor.next().getRealDouble();
      }
    }
    return pixels;
  }

  static RandomAccessibleInterval<DoubleType> image(Planes planes, String name) {
    int nx = planes.grid().nx();
    int ny = planes.grid().ny();
    double[] pixels = planes.image(name);
    double[] flipped = new double[pixels.length];
    for (int j = 0; j < ny; j++) {
      System.arraycopy(pixels, j * nx, flipped, (ny - 1 - j) * nx, nx);
    }
    return ArrayImgs.doubles(flipped, nx, ny);
  }

  static double[][] rows(Planes planes, String name) {
    int nx = planes.grid().nx();
    double[] pixels = planes.image(name);
    double[][] rows = new double[planes.grid().ny()][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(pixels, j * nx, (j + 1) * nx));
    return rows;
  }

  /** The image of an array whose bottom row is first. */
  static RandomAccessibleInterval<DoubleType> image(double[][] rows) {
    if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
      throw new BadInputException("An array of shear must have rows, all of one length.");
    }
    double[] pixels =
        IntStream.range(0, rows.length)
            .mapToObj(j -> rows[rows.length - 1 - j])
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return ArrayImgs.doubles(pixels, rows[0].length, rows.length);
  }
}
