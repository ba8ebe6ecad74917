package org.lensj.mapping.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.model.DenseShear;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;

/** The fast kernel routes against the paper's closed forms, summed by brute force. */
class KernelSumTest {
  /** K1 and K2 at an offset from a target, and r/p there. */
  private interface Formula {
    double[] at(double x0, double y0, double dx, double dy);
  }

  private static final Grid GRID = Grid.centred(33, 27, 1, null);
  private static final double[] NOTHING = {0, 0, 1};

  /**
   * A field with both E and B modes, on which the kernels of different regions disagree. Pixels
   * hold it exactly.
   */
  private static final Lens SWIRL =
      (x, y) ->
          new Lens.Sample(
              0, 0.1 * x + 0.05 * y + 0.004 * x * y, 0.07 * x - 0.02 * y - 0.006 * x * y);

  /** The paper's sectors, with x0 for its misprinted x. */
  private static Formula rectangle(double halfX, double halfY) {
    return (x0, y0, dx, dy) -> {
      double tx = dx / (Math.copySign(halfX, dx) - x0);
      double ty = dy / (Math.copySign(halfY, dy) - y0);
      if (Math.max(tx, ty) >= 1) {
        return NOTHING;
      }
      return ty > tx
          ? new double[] {1 / (ty * ty), -dx / (ty * ty * dy), ty}
          : new double[] {-1 / (tx * tx), -dy / (tx * tx * dx), tx};
    };
  }

  /** The paper's disc, with its second term's sign put right. */
  private static Formula disc(double radius) {
    return (x0, y0, dx, dy) -> {
      double r = Math.hypot(dx, dy);
      double r0 = Math.hypot(x0, y0);
      double mu = (dx * x0 + dy * y0) / (r * r0);
      double z = Math.sqrt(radius * radius / (r0 * r0) + mu * mu - 1);
      double q = z - mu;
      double first = -r0 * r0 * q * q * q / (z * r * r * r * r);
      double second = -r0 * q * q / (z * r * r * r);
      return r >= r0 * q
          ? NOTHING
          : new double[] {
            first * (dx * dx - dy * dy) + second * (dx * x0 - dy * y0),
            first * 2 * dx * dy + second * (dx * y0 + dy * x0),
            r / (r0 * q)
          };
    };
  }

  @Test
  void theRectangleRouteIsThePapersIntegral() {
    double[] fast = rawMap(new Reference.Field());
    for (int p : new int[] {GRID.index(3, 2), GRID.index(-13, 9), GRID.index(10, -11)}) {
      assertThat(fast[p]).isCloseTo(integral(rectangle(16, 13), p) / (32 * 26), within(0.01));
    }
  }

  @Test
  void aStripIsTheDifferenceOfTwoRectangles() {
    double[] fast = rawMap(new Reference.Strip(4));
    for (int p : new int[] {GRID.index(3, 2), GRID.index(-9, 6)}) {
      assertThat(fast[p])
          .isCloseTo(
              (integral(rectangle(16, 13), p) - integral(rectangle(12, 9), p))
                  / (32 * 26 - 24 * 18),
              within(0.01));
    }
  }

  @Test
  void thePolygonRouteIsThePapersIntegralOnADisc() {
    double[] fast = rawMap(new Reference.Drawn(Region.circle("disc", new Point(0, 0), 12)));
    for (int p : new int[] {GRID.index(3, 2), GRID.index(-7, 6), GRID.index(1, -10)}) {
      assertThat(fast[p]).isCloseTo(integral(disc(12), p) / (144 * Math.PI), within(0.01));
    }
  }

  @Test
  void bothRoutesAgreeOnAConcaveRegionWithTargetsOutsideIt() {
    Region ell =
        Region.of(
            "L",
            List.of(
                List.of(
                    new Point(3, 2),
                    new Point(25, 2),
                    new Point(25, 9),
                    new Point(11, 9),
                    new Point(11, 20),
                    new Point(3, 20))));
    ShearField field = Fields.shear(SWIRL, GRID);
    DenseShear shear = new DenseShear(field.g1(), field.g2());
    assertThat(new PolygonKernel(GRID, ell, Monitor.SILENT).kappa(shear))
        .containsExactly(
            RectangleKernel.kappa(shear, GRID.nx(), ell, Monitor.SILENT), within(0.02));
  }

  @Test
  void thePicturesShowThePapersKernel() {
    Planes images =
        KernelImages.of(
            GRID,
            new Reference.Drawn(Region.circle("disc", new Point(0, 0), 12)),
            new Point(4, -3));
    for (int p :
        new int[] {GRID.index(6, 1), GRID.index(-8, -2), GRID.index(3, -9), GRID.index(15, 12)}) {
      double[] k = disc(12).at(4, -3, GRID.centre(p).x() - 4, GRID.centre(p).y() + 3);
      double tolerance = 0.02 * Math.hypot(k[0], k[1]);
      assertThat(images.image("K1")[p] * 144 * Math.PI).isCloseTo(k[0], within(tolerance));
      assertThat(images.image("K2")[p] * 144 * Math.PI).isCloseTo(k[1], within(tolerance));
    }
  }

  @Test
  void paddedKaiserSquiresIsItsConvolution() {
    Lens lens = new GaussianLens(1, -1, 1, 3);
    ShearField field = Fields.shear(lens, GRID);
    double[] sum = new double[GRID.size()];
    for (int p = 0; p < sum.length; p++) {
      for (int q = 0; q < sum.length; q++) {
        double dx = GRID.centre(q).x() - GRID.centre(p).x();
        double dy = GRID.centre(q).y() - GRID.centre(p).y();
        sum[p] -=
            q == p
                ? 0
                : ((dx * dx - dy * dy) * field.g1()[q] + 2 * dx * dy * field.g2()[q])
                    / (Math.PI * Math.pow(dx * dx + dy * dy, 2));
      }
    }
    // The sum leaves out the target's own pixel, which costs it a few per cent.
    assertThat(Fields.error(Estimators.map(new KaiserSquires(4), field), sum, field))
        .isLessThan(0.04);
  }

  @ParameterizedTest
  @CsvSource({"true,1.5,1e-6", "false,1.5,1e-9", "true,6,1e-6", "false,6,0.03"})
  void galaxySumsAreThePapersSums(boolean finiteField, double density, double limit) {
    double epsilon = 0.06;
    MockSurvey survey = MockSurvey.of(GRID, density, 0.3);
    Observation data =
        Binning.bin(
            survey.galaxies(new GaussianLens(2, 1, 0.3, 4), 1),
            GRID,
            survey.footprint(),
            Provenance.NONE);
    Galaxies galaxies = Objects.requireNonNull(data.galaxies());
    double core = epsilon * 16.5;
    double[] sum = new double[GRID.size()];
    for (int p = 0; p < sum.length; p++) {
      Point target = GRID.centre(p);
      for (int g = 0; g < galaxies.count(); g++) {
        double dx = galaxies.x()[g] - target.x();
        double dy = galaxies.y()[g] - target.y();
        double r2 = dx * dx + dy * dy;
        double[] k = rectangle(16.5, 13.5).at(target.x(), target.y(), dx, dy);
        sum[p] +=
            finiteField
                ? (k[0] * galaxies.e1()[g] + k[1] * galaxies.e2()[g])
                    * (1 - Math.exp(-Math.pow(k[2] / epsilon, 3)))
                    / galaxies.count()
                : -((dx * dx - dy * dy) * galaxies.e1()[g] + 2 * dx * dy * galaxies.e2()[g])
                    * GRID.size()
                    / (Math.PI * galaxies.count() * r2 * (r2 + core * core));
      }
    }
    Estimator estimator =
        new GalaxySum(
            finiteField ? new Reference.Field() : null, GalaxySum.Weighting.UNIFORM, epsilon);
    assertThat(Fields.error(Estimators.map(estimator, data, MapSettings.PLAIN), sum, data.field()))
        .isLessThan(limit);
  }

  @Test
  void theTreeAddsUnderOnePerCentToTheNoiseVarianceOfAFiniteFieldKernel() {
    Region region = Region.rectangle("box", 3.3, 2.6, 27.1, 20.4);
    double[] x = new Random(1).doubles(8000, 0, 32).toArray();
    double[] y = new Random(2).doubles(8000, 0, 26).toArray();
    double[] e1 = new Random(3).doubles(8000, -1, 1).toArray();
    double[] e2 = new Random(4).doubles(8000, -1, 1).toArray();
    double[] tree =
        new PointTree(x, y, region.edges())
            .sum(
                PointKernel.finiteField(region, 0.06),
                (k, v1, v2) -> k[0] * v1 + k[1] * v2,
                e1,
                e2,
                GRID.nx(),
                Fields.everywhere(GRID),
                Monitor.SILENT);
    assertThat(
            Fields.error(
                tree,
                new RectangleSum(GRID, region, 0.06, x, y, Monitor.SILENT).kappa(e1, e2),
                Fields.shear(SWIRL, GRID)))
        .isLessThan(0.1);
  }

  @Test
  void aGalaxySumRefusesAStack() {
    assertThatThrownBy(
            () -> Estimators.map(Estimators.named("sum-kernel", GRID), Fields.shear(SWIRL, GRID)))
        .hasMessageContaining("needs their catalogue");
  }

  private static double[] rawMap(Reference reference) {
    Observation data = Observation.of(Fields.shear(SWIRL, GRID));
    return new FiniteFieldKernel(reference).prepare(data, 0, Monitor.SILENT).kappa(data);
  }

  /** ∫ K·(γ − γ(target)), in polar steps. */
  private static double integral(Formula kernel, int pixel) {
    Point target = GRID.centre(pixel);
    Lens.Sample own = SWIRL.at(target.x(), target.y());
    double sum = 0;
    for (double angle = Math.PI / 4000; angle < 2 * Math.PI; angle += Math.PI / 2000) {
      for (double r = 0.1; r < 42; r += 0.2) {
        double dx = r * Math.cos(angle);
        double dy = r * Math.sin(angle);
        double[] k = kernel.at(target.x(), target.y(), dx, dy);
        Lens.Sample there = SWIRL.at(target.x() + dx, target.y() + dy);
        sum +=
            (k[0] * (there.g1() - own.g1()) + k[1] * (there.g2() - own.g2()))
                * r
                * 0.2
                * Math.PI
                / 2000;
      }
    }
    return sum;
  }
}
