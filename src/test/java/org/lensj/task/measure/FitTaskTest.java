package org.lensj.task.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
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

class FitTaskTest {
  private static final Task FIT = new FitTask();
  private static final Grid SKY = Grid.centred(64, 64, 0.4, new SkyProjection(10, 40));
  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);
  private static final NfwHalo HALO =
      new LensPlane(COSMOLOGY, 0.277, 2881.9, Math.toRadians(1.0 / 60)).halo(1e15, 4);
  private static final String CALL = "model=nfw center=10,40 from=0.7 to=12 zl=0.277 zs=1";

  private static Observation seen(
      Lens lens, double density, double noise, boolean reduced, long seed) {
    return Shapes.catalogue(new MockSurvey(SKY, density, noise, List.of(), reduced), lens, seed);
  }

  @Test
  void abell1703HasItsPublishedEinsteinRadius() {
    Table fit =
        new Bench(null)
            .run(
                FIT,
                SharedData.file("a1703_oguri2012_subaru.dat"),
                "center=198.771833,51.817389 from=1 to=19.05 bins=8 zl=0.277 zs=1")
            .tables()
            .get(0);
    assertThat(fit.number(0, "theta_e")).isCloseTo(0.493, withinPercentage(5));
    assertThat(fit.number(0, "sigma_v")).isCloseTo(1243, withinPercentage(2.5));
    assertThat(fit.number(0, "dof")).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHaloIsRecoveredFromShearOrReducedShearEvenInWideBins(boolean reduced) {
    Table fit =
        new Bench(seen(HALO, 10, 0, reduced, 1)).table(FIT, CALL + " bins=4 reduced=" + reduced);
    assertThat(fit.number(0, "m200")).isCloseTo(1e15, withinPercentage(0.2));
    assertThat(fit.number(0, "c200")).isCloseTo(4, withinPercentage(0.2));
  }

  @Test
  void aHaloCanBeFittedInAnglesOrWithItsConcentrationHeld() {
    Bench bench = new Bench(seen(HALO, 10, 0, false, 1));
    assertThat(bench.table(FIT, "model=nfw center=10,40").number(0, "theta_s"))
        .isCloseTo(HALO.scaleRadius(), withinPercentage(0.5));
    Table held = bench.table(FIT, CALL + " concentration=4");
    assertThat(held.number(0, "m200")).isCloseTo(1e15, withinPercentage(0.2));
    assertThat(held.number(0, "dof")).isEqualTo(9);
  }

  @Test
  void errorsAndChiSquareMatchTheScatterOfNoiseDraws() {
    ShearField clean = Fields.shear(HALO, SKY);
    List<Table> fits =
        IntStream.range(0, 300)
            .parallel()
            .mapToObj(
                seed ->
                    new Bench(Observation.of(Fields.noisy(clean, 0.05, seed)))
                        .table(FIT, CALL + " bins=6"))
            .toList();
    Function<String, double[]> column =
        name -> fits.stream().mapToDouble(fit -> fit.number(0, name)).toArray();
    for (String name : List.of("m200", "c200")) {
      assertThat(Fields.std(column.apply(name)))
          .isCloseTo(
              Arrays.stream(column.apply(name + "_err")).average().orElseThrow(),
              withinPercentage(10));
    }
    assertThat(Arrays.stream(column.apply("chi2")).average().orElseThrow())
        .isCloseTo(4, within(0.5));
  }

  @Test
  void withNoCentreTheRoiOrTheStrongestPeakIsTaken() {
    Observation data = seen(new IsothermalSphere(3, -2, 0.5, 0), 20, 0.2, true, 1);
    Result result = new Bench(data).run(FIT, "reduced=true from=1");
    Point centre = result.markers().get(0).position();
    assertThat(Math.hypot(centre.x() - 3, centre.y() + 2)).isLessThan(0.3);
    assertThat(result.tables().get(0).number(0, "theta_e")).isCloseTo(0.5, withinPercentage(12));
    assertThat(
            new Bench(data, Region.rectangle("box", 0, 0, 2, 4))
                .run(FIT, "")
                .markers()
                .get(0)
                .position())
        .isEqualTo(new Point(1, 2));
  }

  @Test
  void theBulletsCentreIsItsMainClusterNotTheCompactBullet() {
    Table fit =
        new Bench(null)
            .run(
                FIT,
                SharedData.file("bullet_clowe2006_shear.dat"),
                "raunit=hour g1=3 g2=4 weight=5")
            .tables()
            .get(0);
    Point offset =
        new SkyProjection(104.6484, -55.9530).toPlane(fit.number(0, "ra"), fit.number(0, "dec"));
    assertThat(Math.hypot(offset.x(), offset.y())).isLessThan(0.25);
  }

  @Test
  void aProfileLeavesOutEmptyBinsAndDrawsItsFit() {
    MockSurvey holed = new MockSurvey(SKY, 10, 0, List.of(new MockSurvey.Hole(0, 0, 2)), false);
    Result result =
        new Bench(Shapes.catalogue(holed, new IsothermalSphere(0, 0, 0.5, 0), 1))
            .run(new ProfileTask(), "center=10,40 from=0.5 to=8 bins=8 model=sis");
    Table table = result.tables().get(0);
    assertThat(table.rows()).hasSize(4);
    for (int row = 0; row < 4; row++) {
      assertThat(table.number(row, "gt"))
          .isCloseTo(0.25 / table.number(row, "radius"), withinPercentage(1.5));
      assertThat(table.number(row, "gx")).isCloseTo(0, within(1e-9));
    }
    Chart.Series line = result.charts().get(0).series().get(2);
    assertThat(line.y()[0]).isCloseTo(0.25 / line.x()[0], withinPercentage(0.1));
  }

  @Test
  void aFitToPureNoiseSaysThatItFoundNothing() {
    ShearField blank = Fields.shear((x, y) -> new Lens.Sample(0, 0, 0), SKY);
    for (int seed = 0; seed < 20; seed++) {
      Bench bench = new Bench(Observation.of(Fields.noisy(blank, 0.1, seed)));
      Table fit = bench.table(FIT, CALL);
      assertThat(fit.number(0, "m200")).isLessThan(2e14);
      assertThat(
              !bench.messages.warnings.isEmpty()
                  || fit.number(0, "m200") < 3 * fit.number(0, "m200_err"))
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from=3 to=2|--to must be greater",
        "from=100|beyond the field",
        "from=100 to=200|no shear",
        "model=nfw bins=1|2 parameters",
        "concentration=4|--model nfw"
      })
  void aBadCallNamesItsCause(String call, String cause) {
    assertThatThrownBy(
            () ->
                new Bench(Observation.of(Fields.shear(HALO, SKY))).run(FIT, "center=10,40 " + call))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
