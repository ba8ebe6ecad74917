package org.lensj.picture.overlay;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.picture.Range;
import org.lensj.sky.Wcs;

/**
 * A picture of the sky: one band, or red, green and blue. Only the part that is shown gets read.
 *
 * @param bands each made of one image, or of a mosaic's several
 * @param stretched whether the values are already brightnesses from 0 to 255
 */
public record SkyImage(List<List<Chip>> bands, boolean stretched) {
  /** Hands on some rows, each with its number. Row 0 is the bottom one. */
  public interface Rows {
    void read(int first, int last, ObjIntConsumer<double[]> receiver);
  }

  /** One image with its own coordinates. */
  public record Chip(Wcs wcs, int nx, int ny, Rows rows) {}

  /** An image in memory: one or three bands, each with its bottom row first. */
  public static SkyImage of(Wcs wcs, int nx, int ny, List<float[]> bands, boolean stretched) {
    return new SkyImage(
        bands.stream().map(band -> List.of(new Chip(wcs, nx, ny, rows(band, nx)))).toList(),
        stretched);
  }

  /** A map's own first plane in grey, for want of a picture of the sky. */
  public static SkyImage of(Planes map) {
    Grid grid = map.grid();
    double[] plane = map.first();
    Range range = Range.whole(plane);
    float[] greys = new float[plane.length];
    for (int p = 0; p < greys.length; p++) {
      greys[p] = (float) (255 * range.fraction(plane[p]));
    }
    return of(grid.wcs(), grid.nx(), grid.ny(), List.of(greys), true);
  }

  private static Rows rows(float[] pixels, int nx) {
    return (first, last, receiver) -> {
      double[] values = new double[nx];
      for (int row = first; row <= last; row++) {
        int start = row * nx;
        Arrays.setAll(values, i -> pixels[start + i]);
        receiver.accept(values, row);
      }
    };
  }

  public List<Chip> chips() {
    return bands.stream().flatMap(List::stream).toList();
  }
}
