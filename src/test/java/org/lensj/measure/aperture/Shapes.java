package org.lensj.measure.aperture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.testing.Fields;

/** Regions to weigh around the two clumps, and their true mean κ. */
public final class Shapes {
  public static final Point CLUMP = new Point(-0.3, -0.1);
  public static final Region FIELD = Region.rectangle("field", -1, -1, 1, 1);
  public static final Region BOX = Region.rectangle("box", -0.55, -0.2, 0, 0);
  public static final Region TRIANGLE = polygon("triangle", -0.2, 0, 0.2, -1.3, -1, 1, -0.7, 0, 1);
  public static final Region ELL =
      polygon("ell", -0.3, -0.1, 0.12, -1, -1, 2, -1, 2, 0.5, 0.5, 0.5, 0.5, 2, -1, 2);

  /** Its centroid lies outside it, so no scaled copy encloses it. */
  public static final Region HORSESHOE =
      polygon(
          "horseshoe", -0.2, -0.1, 0.1, -2, -2, 2, -2, 2, -1, -0.5, -1, -0.5, 1, 2, 1, 2, 2, -2, 2);

  public static final Region STAR =
      polygon(
          "star",
          -0.25,
          -0.05,
          0.25,
          IntStream.range(0, 20)
              .mapToDouble(
                  k ->
                      (k % 4 < 2 ? 1 : 0.45)
                          * Math.cos((k - k % 2) * Math.PI / 10 + 0.2 - k % 2 * Math.PI / 2))
              .toArray());

  private Shapes() {}

  static Region polygon(String name, double x, double y, double size, double... corners) {
    return Region.of(
        name,
        List.of(
            IntStream.range(0, corners.length / 2)
                .mapToObj(k -> new Point(x + size * corners[2 * k], y + size * corners[2 * k + 1]))
                .toList()));
  }

  /** The mean of the lens's own κ over a region, by a fine sum. */
  public static double meanKappa(Lens lens, Region region) {
    int side = 240;
    Point middle = region.centroid();
    double reach = Outlines.farthest(region, middle);
    Grid grid =
        new Grid(
            side + 1,
            side + 1,
            2 * reach / side,
            middle.x() - reach,
            middle.y() - reach,
            "unit",
            null);
    double[] share = grid.coverage(region);
    double[] kappa = Fields.kappa(lens, grid);
    return IntStream.range(0, share.length).mapToDouble(p -> share[p] * kappa[p]).sum()
        / Arrays.stream(share).sum();
  }

  public static double deltaKappa(Lens lens, Aperture aperture) {
    return meanKappa(lens, aperture.inner()) - meanKappa(lens, aperture.outer());
  }

  public static Samples stack(ShearField field) {
    return Samples.of(Observation.of(field));
  }

  public static Observation catalogue(MockSurvey survey, Lens lens, long seed) {
    return Binning.bin(
        survey.galaxies(lens, seed), survey.grid(), survey.footprint(), Provenance.NONE);
  }
}
