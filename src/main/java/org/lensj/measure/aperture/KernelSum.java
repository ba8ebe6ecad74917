package org.lensj.measure.aperture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lensj.measure.Samples;

/**
 * An aperture's kernel, summed over the data. It is NaN if the kernel meets none.
 *
 * @param cross the same sum with every shape turned by 45°, which has the same error
 * @param count the galaxies or pixels that were used
 */
record KernelSum(ShearSum sum, double cross, int count) {
  /** A ribbon is widened until it holds this many galaxies or pixels. */
  private static final int RIBBON_COUNT = 48;

  /** Once it spans this much in ln r, a third as many will do. */
  private static final double WIDE_RIBBON = 0.25;

  static KernelSum of(ApertureKernel kernel, Samples samples) {
    PolarGrid grid = kernel.grid();
    double[][] cells = new double[grid.size()][];
    int[] counts = new int[grid.rows()];
    samples.around(
        grid.centre(),
        grid.least(),
        grid.radius(grid.rows()),
        (dx, dy, tangential, cross, weight) -> {
          double radius = Math.sqrt(dx * dx + dy * dy);
          double angle = PolarGrid.angle(dx, dy);
          int cell = grid.cell(radius, angle);
          if (kernel.support().holds(dx, dy, cell)) {
            if (cells[cell] == null) {
              cells[cell] = new double[5];
            }
            double[] sum = cells[cell];
            sum[0] += weight * radius;
            sum[1] += weight * angle;
            sum[2] += weight * tangential;
            sum[3] += weight * cross;
            sum[4] += weight;
            counts[cell / PolarGrid.SECTORS]++;
          }
        });
    int count = Arrays.stream(counts).sum();
    if (count == 0) {
      return new KernelSum(new ShearSum(Double.NaN, Double.NaN, List.of()), Double.NaN, 0);
    }
    double noise = noise(data(cells, 0, cells.length));
    Shares sums = new Shares(grid);
    int left = count;
    int held = 0;
    int first = 0;
    for (int row = 0; row < counts.length; row++) {
      held += counts[row];
      left -= counts[row];
      int end = (row + 1) * PolarGrid.SECTORS;
      boolean wide = (end - first) * grid.step() >= WIDE_RIBBON * PolarGrid.SECTORS;
      int needed = wide ? RIBBON_COUNT / 3 : RIBBON_COUNT;
      if ((held >= needed && left >= needed) || row == counts.length - 1) {
        double missing = 1 - kernel.coverage(samples, first, end)[0];
        new Ribbon(kernel, first, end, data(cells, first, end)).addTo(sums, noise, missing);
        first = end;
        held = 0;
      }
    }
    return sums.finish(count);
  }

  private static List<Ribbon.Datum> data(double[][] cells, int first, int end) {
    List<Ribbon.Datum> data = new ArrayList<>();
    for (int cell = first; cell < end; cell++) {
      double[] sum = cells[cell];
      if (sum != null) {
        double w = sum[4];
        data.add(new Ribbon.Datum(cell, sum[0] / w, sum[1] / w, sum[2] / w, sum[3] / w, w));
      }
    }
    return data;
  }

  /**
   * 1, unless neighbouring cells agree far better than their weights claim, as in a noise-free
   * simulation. Then gaps can be bridged more boldly.
   */
  private static double noise(List<Ribbon.Datum> data) {
    double sum = 0;
    for (int d = 1; d < data.size(); d++) {
      Ribbon.Datum a = data.get(d - 1);
      Ribbon.Datum b = data.get(d);
      double step = Math.hypot(a.tangential() - b.tangential(), a.cross() - b.cross());
      sum += step * step / (2 / a.weight() + 2 / b.weight());
    }
    double noise = sum / (data.size() - 1);
    return data.size() >= RIBBON_COUNT && noise < 0.5 ? noise : 1;
  }
}
