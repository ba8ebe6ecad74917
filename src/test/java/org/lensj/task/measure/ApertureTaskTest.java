package org.lensj.task.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lensj.testing.Fields.TWO_CLUMPS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.measure.aperture.Aperture;
import org.lensj.measure.aperture.Shapes;
import org.lensj.report.BadInputException;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.testing.Fields;
import org.lensj.testing.SharedData;

class ApertureTaskTest {
  private static final Task TASK = new ApertureTask();
  private static final Observation PLAIN = Observation.of(Fields.shear(TWO_CLUMPS, Fields.GRID));
  private static final Grid SKY = Grid.centred(96, 96, 0.2, new SkyProjection(359.99, -60));
  private static final Lens SPHERE = new IsothermalSphere(0, 0, 0.4, 0);

  /** An arcminute in parsecs at zl = 0.277, and Σcrit there for zs = 1, both from Astropy. */
  private static final double PARSECS = 868.72e6 * Math.toRadians(1.0 / 60);

  private static final double SIGMA_CRIT = 2881.9;

  /** ζ·area of the sphere for radii 1 and 4 is πθE·r1·r2/(r1 + r2). */
  private static final double MASS = Math.PI * 0.4 * 0.8 * PARSECS * PARSECS * SIGMA_CRIT;

  @ParameterizedTest
  @CsvSource({
    "a1703_oguri2012_subaru.dat, 198.771833, 51.817389, 0.21, 0.026",
    "sdss1329_oguri2012_subaru.dat, 202.393708, 22.721167, 0.123, 0.022"
  })
  void realClustersHaveTheirKnownContrast(
      String file, String ra, String dec, double contrast, double error) {
    Bench bench = new Bench(null);
    Table table =
        bench
            .run(TASK, SharedData.file(file), "center=" + ra + "," + dec + " radius=2 outer=10")
            .tables()
            .get(0);
    assertThat(table.number(0, "delta_kappa")).isCloseTo(contrast, within(error / 2));
    assertThat(table.number(0, "delta_kappa_err")).isCloseTo(error, withinPercentage(10));
    assertThat(bench.messages.warnings)
        .filteredOn(warning -> warning.startsWith("Aperture"))
        .allMatch(warning -> warning.contains("reduced shear"));
  }

  @Test
  void drawnShapesNeedNoOptions() {
    List<Region> shapes = List.of(Shapes.STAR, Shapes.HORSESHOE);
    Bench bench = new Bench(PLAIN, Shapes.STAR, Shapes.HORSESHOE);
    Table table = bench.table(TASK, "");
    assertThat(table.rows()).extracting(row -> row.get(0)).containsExactly("star", "horseshoe");
    for (int row = 0; row < 2; row++) {
      Region inner = shapes.get(row);
      double area = table.number(row, "outer_area");
      Region outer =
          row == 0
              ? inner.scaled(inner.centroid(), Math.sqrt(area / inner.area()))
              : Region.circle("outer", inner.centroid(), Math.sqrt(area / Math.PI));
      assertThat(table.number(row, "delta_kappa"))
          .isCloseTo(
              Shapes.deltaKappa(TWO_CLUMPS, Aperture.between(inner, outer)), withinPercentage(1));
      assertThat(area).isGreaterThan(4 * inner.area());
    }
    assertThat(bench.messages.warnings).allMatch(warning -> warning.contains("reduced shear"));
  }

  @Test
  void manyRoisShareTheirMessagesAndShowTheirOuterCurves() {
    Region[] specks =
        IntStream.range(0, 20)
            .mapToObj(k -> Region.circle("speck" + k, new Point(k / 20.0 - 0.5, 0.5), 0.01))
            .toArray(Region[]::new);
    Bench bench = new Bench(PLAIN, specks);
    Result result = bench.run(TASK, "");
    assertThat(bench.messages.infos.size() + bench.messages.warnings.size()).isLessThan(8);
    assertThat(bench.messages.warnings)
        .anyMatch(text -> text.contains("too small") && text.contains("speck19"));
    assertThat(result.outlines()).hasSize(20);
    assertThat(result.outlines().get(7).area())
        .isEqualTo(result.tables().get(0).number(7, "outer_area"));
  }

  @Test
  void anOuterRoiServesEveryShape() {
    Table table = new Bench(PLAIN, Shapes.BOX, Shapes.ELL).table(TASK, "outerroi=field.roi");
    assertThat(table.number(1, "delta_kappa"))
        .isCloseTo(
            Shapes.deltaKappa(TWO_CLUMPS, Aperture.between(Shapes.ELL, Shapes.FIELD)),
            withinPercentage(2));
  }

  @Test
  void aFigureOfEightIsBothItsLoops() {
    Region eight =
        Region.of(
            "eight",
            List.of(
                List.of(
                    new Point(-0.6, -0.3),
                    new Point(-0.1, 0),
                    new Point(-0.1, -0.2),
                    new Point(-0.6, 0.1))));
    assertThat(new Bench(PLAIN, eight).table(TASK, "outer=0.55").number(0, "area"))
        .isCloseTo(1.0 / 12, within(1e-9));
  }

  @Test
  void anIsothermalSphereHasItsMassInSuns() {
    Observation data = Observation.of(Fields.shear(SPHERE, SKY));
    for (String sources : List.of("zs=1", "sigmacrit=2881.9")) {
      Table table =
          new Bench(data).table(TASK, "center=359.99,-60 radius=1 scale=4 zl=0.277 " + sources);
      assertThat(table.number(0, "sigma_crit")).isCloseTo(SIGMA_CRIT, withinPercentage(0.1));
      assertThat(table.number(0, "mass")).isCloseTo(MASS, withinPercentage(0.5));
      assertThat(table.rows().get(0)).contains("lower bound", "circular");
    }
  }

  @Test
  void pixelsNeedTheirAngleForAMass() {
    Observation data =
        Observation.of(
            Fields.shear(
                new IsothermalSphere(50, 50, 4, 0), Grid.ofPixels(100, 100), holeAt(5050)));
    String call = "center=50,50 radius=10 outer=40 zl=0.277 zs=1";
    assertThatThrownBy(() -> new Bench(data).run(TASK, call)).hasMessageContaining("--unitarcsec");
    assertThat(new Bench(data).table(TASK, call + " unitarcsec=6").number(0, "mass"))
        .isCloseTo(MASS, withinPercentage(0.5));
  }

  private static boolean[] holeAt(int pixel) {
    boolean[] footprint = Fields.everywhere(Grid.ofPixels(100, 100));
    footprint[pixel] = false;
    return footprint;
  }

  @Test
  void aColumnOfRedshiftsGivesTheSameMassAndDropsTheForeground(@TempDir Path folder)
      throws IOException {
    Galaxies galaxies = MockSurvey.of(SKY, 12, 0).galaxies(SPHERE, 1);
    DoubleUnaryOperator ratio = new Cosmology(70, 0.3).distanceRatio(0.277);
    StringBuilder text = new StringBuilder("ra,dec,g1,g2,z\n");
    for (int g = 0; g < 4000; g++) {
      double z = new double[] {0.2, 0.5, 1, 2.5}[g % 4];
      double strength =
          Math.hypot(galaxies.x()[g], galaxies.y()[g]) < 0.5
              ? 0.1
              : ratio.applyAsDouble(z) / ratio.applyAsDouble(1);
      Point sky = Objects.requireNonNull(SKY.sky()).toSky(galaxies.x()[g], galaxies.y()[g]);
      double own = g % 4 == 0 ? 1e-4 * (g % 97 + 1) : 0;
      text.append(
          sky.x()
              + ","
              + sky.y()
              + ","
              + (strength * galaxies.e1()[g] + own)
              + ","
              + strength * galaxies.e2()[g]
              + ","
              + z
              + "\n");
    }
    Path file = Files.writeString(folder.resolve("z.csv"), text);
    for (String column : List.of("z", "col5")) {
      Bench bench = new Bench(null);
      Table table =
          bench
              .run(TASK, file, "center=359.99,-60 radius=1 outer=4 zl=0.277 zs=" + column)
              .tables()
              .get(0);
      assertThat(table.number(0, "mass")).isCloseTo(MASS, withinPercentage(0.5));
      assertThat(bench.messages.infos).anyMatch(info -> info.startsWith("Dropped 1000 of"));
    }
  }

  @Test
  void theCurveOfGrowthFollowsTheSphere() {
    Result result =
        new Bench(Observation.of(Fields.shear(SPHERE, SKY)))
            .run(TASK, "center=359.99,-60 radius=2 outer=9 growth=true");
    Chart.Series curve = result.charts().get(0).series().get(0);
    assertThat(result.tables().get(0).rows()).hasSize(curve.x().length).hasSizeGreaterThan(9);
    for (int k = 0; k < curve.x().length; k++) {
      double r = curve.x()[k];
      assertThat(curve.y()[k]).isCloseTo(Math.PI * 0.4 * r * 9 / (r + 9), withinPercentage(1));
    }
  }

  @Test
  void doubtfulRowsAreWarnedOfAndEmptyOnesAreNaN() {
    Bench bench =
        new Bench(
            PLAIN,
            Region.circle("edge", new Point(0.95, 0), 0.2),
            Region.circle("away", new Point(5, 5), 0.2),
            Region.circle("speck", Shapes.CLUMP, 0.01));
    assertThat(bench.table(TASK, "scale=3").number(1, "zeta")).isNaN();
    assertThat(bench.messages.warnings)
        .anyMatch(text -> text.contains("'edge'") && text.contains("coverage"))
        .anyMatch(text -> text.contains("'away'") && text.contains("no shear"))
        .anyMatch(text -> text.contains("'speck'") && text.contains("too small"));
    Bench turned =
        new Bench(Observation.of(Fields.noisy(PLAIN.field(), 0.1, 1)).turned(), Shapes.BOX);
    turned.run(TASK, "");
    assertThat(turned.messages.warnings).anyMatch(text -> text.contains("cross shear"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scale=2|Say what to weigh",
        "radius=0.3 outer=0.2|--outer must be greater",
        "radius=0.3 outer=0.6 scale=2|one outer curve",
        "radius=0.3 roi=a.roi|one inner curve",
        "radius=0.3 scale=1|--scale must be above 1",
        "radius=0.3 center=50,0|outside the field",
        "radius=5 center=0,0|no shear between",
        "radius=1e200 center=0,0|out of scale",
        "radius=0.3 zl=0.5 zs=0.5|not behind the lens",
        "radius=0.3 zl=0.5|--zs",
        "radius=0.3 sigmacrit=3000|--zl",
        "radius=0.3 zl=0.5 zs=1 sigmacrit=3000|not both",
        "radius=0.3 zl=0.5 zs=zphot|zphot",
        "radius=0.3 drawnon=a.fits|--drawnon applies only",
        "radius=0.3 h0=67|--h0 applies only"
      })
  void aBadCallNamesItsCause(String call, String cause) {
    assertThatThrownBy(() -> new Bench(PLAIN).run(TASK, call))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
