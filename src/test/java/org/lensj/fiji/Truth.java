package org.lensj.fiji;

import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.io.fits.LensingFits;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Fields;

/** The truth behind sample-data/cluster.csv, and small stacks of known lenses. */
final class Truth {
  static final Path FILE = Path.of("sample-data", "cluster.csv").toAbsolutePath();
  static final SkyProjection SKY = new SkyProjection(150, 30);
  static final Point MAIN_CLUMP = new Point(-1.6, -0.8);
  static final Lens LENS =
      new IsothermalSphere(-1.6, -0.8, 0.48, 0.3)
          .plus(new IsothermalSphere(2.4, 1.7, 0.32, 0.25))
          .plus(new IsothermalSphere(1.6, -3.2, 0.28, 0.25));

  /** Unequal sides, and a centre that is not the tangent point, so that no slip cancels. */
  static final Grid GRID = new Grid(48, 40, 0.25, -5.5, -4.25, Grid.ARCMIN, SKY);

  /** Centred on column 30 and row 12 of {@link #GRID}, which is ImageJ's pixel (30, 27). */
  static final IsothermalSphere ONE_LENS = new IsothermalSphere(2, -1.25, 0.5, 0.5);

  private Truth() {}

  /** Noise-free shear of {@link #ONE_LENS}. */
  static Planes stack() {
    return ShearStacks.toPlanes(Fields.shear(ONE_LENS, GRID));
  }

  static Path saved(Planes planes, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      LensingFits.write(planes, out);
    }
    return file;
  }

  /** The true mean κ in a region minus that between it and an outer one. */
  static double zeta(Lens lens, Region inner, Region outer) {
    Grid fine = Grid.centred(500, 500, 0.03, null);
    double[] kappa = Fields.kappa(lens, fine);
    double[] in = fine.coverage(inner);
    double[] out = fine.coverage(outer);
    Arrays.setAll(out, p -> out[p] - in[p]);
    return mean(kappa, in) - mean(kappa, out);
  }

  private static double mean(double[] values, double[] weights) {
    return IntStream.range(0, values.length).mapToDouble(p -> values[p] * weights[p]).sum()
        / Arrays.stream(weights).sum();
  }

  /** Arcminutes from the sample's main clump to "RA,DEC". */
  static double fromMainClump(String position) {
    String[] parts = position.split(",");
    Point p = SKY.toPlane(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
    return Math.hypot(p.x() - MAIN_CLUMP.x(), p.y() - MAIN_CLUMP.y());
  }

  /** The numbers in a line of text. */
  static double[] numbers(String line) {
    return Pattern.compile("-?\\d+(\\.\\d+)?([Ee][-+]?\\d+)?")
        .matcher(line)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group()))
        .toArray();
  }

  static float[] firstSlice(ImagePlus image) {
    return (float[]) image.getStack().getPixels(1);
  }
}
