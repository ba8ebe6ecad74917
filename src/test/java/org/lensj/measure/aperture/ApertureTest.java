package org.lensj.measure.aperture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lensj.measure.aperture.Shapes.BOX;
import static org.lensj.measure.aperture.Shapes.CLUMP;
import static org.lensj.measure.aperture.Shapes.ELL;
import static org.lensj.measure.aperture.Shapes.FIELD;
import static org.lensj.measure.aperture.Shapes.HORSESHOE;
import static org.lensj.measure.aperture.Shapes.STAR;
import static org.lensj.measure.aperture.Shapes.TRIANGLE;
import static org.lensj.measure.aperture.Shapes.catalogue;
import static org.lensj.measure.aperture.Shapes.deltaKappa;
import static org.lensj.measure.aperture.Shapes.meanKappa;
import static org.lensj.measure.aperture.Shapes.stack;
import static org.lensj.testing.Fields.GRID;
import static org.lensj.testing.Fields.TWO_CLUMPS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.measure.Samples;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.testing.Fields;

class ApertureTest {
  private static final ShearField SHEAR = Fields.shear(TWO_CLUMPS, GRID);
  private static final Samples STACK = stack(SHEAR);
  private static final Samples CATALOGUE =
      Samples.of(catalogue(MockSurvey.of(GRID, 5000, 0), TWO_CLUMPS, 1));

  private static Aperture circles(Point centre, double inner, double outer) {
    return Aperture.scaled(Region.circle("circle", centre, inner), centre, outer / inner);
  }

  private static Aperture similar(Region region) {
    return Aperture.scaled(region, region.centroid(), 2.2);
  }

  static List<Aperture> selfSimilar() {
    return List.of(
        circles(CLUMP, 0.15, 0.6),
        circles(CLUMP, 0.05, 0.2),
        circles(new Point(-0.15, 0), 0.2, 0.8),
        circles(CLUMP, 0.3, 0.36),
        similar(BOX),
        Aperture.scaled(BOX, new Point(-0.4, -0.05), 2),
        similar(TRIANGLE),
        similar(ELL),
        similar(STAR),
        similar(HORSESHOE));
  }

  static List<Aperture> unrelated() {
    List<List<Point>> islands = new ArrayList<>(Region.circle("", CLUMP, 0.15).rings());
    islands.addAll(Region.circle("", new Point(0.7, 0.4), 0.12).rings());
    return List.of(
        Aperture.between(TRIANGLE, FIELD),
        Aperture.between(HORSESHOE, FIELD),
        Aperture.between(STAR, Region.circle("outer", new Point(0, 0), 0.9)),
        Aperture.between(Region.circle("near the edge", new Point(0.75, 0.4), 0.12), FIELD),
        Aperture.between(Region.circle("circle", CLUMP, 0.08), ELL.scaled(CLUMP, 3)),
        Aperture.between(Region.of("islands", islands), FIELD));
  }

  private static void assertTrueWithin(Aperture aperture, double percent) {
    double truth = deltaKappa(TWO_CLUMPS, aperture);
    for (Samples samples : List.of(STACK, CATALOGUE)) {
      ApertureStatistics mass = aperture.weigh(samples);
      assertThat(mass.deltaKappa())
          .as(aperture.inner().name())
          .isCloseTo(truth, withinPercentage(percent));
      assertThat(mass.zetaCross()).isCloseTo(0, within(0.01 * mass.zeta()));
      assertThat(mass.coverage()).isGreaterThan(0.99);
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("selfSimilar")
  void selfSimilarCurvesAreTrueToOnePercent(Aperture aperture) {
    assertTrueWithin(aperture, 1);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("unrelated")
  void unrelatedCurvesAreTrueToTwoPercent(Aperture aperture) {
    assertThat(aperture.form()).isEqualTo(Aperture.Form.TWO_CURVES);
    assertTrueWithin(aperture, 2);
  }

  @Test
  void zetaIsAgainstTheAreaOutsideTheInnerCurveWhetherOrNotTheyNest() {
    Region apart = Region.rectangle("apart", -0.6, -0.8, 0, -0.3);
    Region overlapping = Region.rectangle("overlapping", -0.55, -0.8, 0, -0.1);
    Map<Region, Region> between =
        Map.of(
            FIELD, Region.of("rest", List.of(FIELD.rings().get(0), BOX.rings().get(0))),
            apart, apart,
            overlapping, Region.rectangle("rest", -0.55, -0.8, 0, -0.2));
    between.forEach(
        (outer, rest) ->
            assertThat(Aperture.between(BOX, outer).weigh(STACK).zeta())
                .as(outer.name())
                .isCloseTo(
                    meanKappa(TWO_CLUMPS, BOX) - meanKappa(TWO_CLUMPS, rest), withinPercentage(2)));
  }

  @Test
  void selfSimilarCurvesIgnoreTheShearInsideAndOutside() {
    for (Aperture aperture : List.of(circles(CLUMP, 0.15, 0.6), similar(ELL), similar(STAR))) {
      boolean[] between = new boolean[GRID.size()];
      double[] spoiled = SHEAR.g1().clone();
      for (int p = 0; p < between.length; p++) {
        Point at = GRID.centre(p);
        between[p] =
            aperture.outer().contains(at.x(), at.y()) && !aperture.inner().contains(at.x(), at.y());
        spoiled[p] += between[p] ? 0 : 5;
      }
      double whole = aperture.weigh(STACK).deltaKappa();
      ApertureStatistics ring = aperture.weigh(stack(Fields.shear(TWO_CLUMPS, GRID, between)));
      assertThat(ring.deltaKappa()).isCloseTo(whole, withinPercentage(0.1));
      assertThat(ring.coverage()).isGreaterThan(0.95);
      assertThat(aperture.weigh(stack(SHEAR.withShear(spoiled, SHEAR.g2()))).deltaKappa())
          .isEqualTo(whole);
    }
  }

  @Test
  void holesAndEdgesLowerTheCoverageButNotTheMass() {
    Samples holed =
        stack(Fields.shear(TWO_CLUMPS, GRID, Fields.holed(GRID, Fields.everywhere(GRID), 0.15, 1)));
    for (Aperture aperture :
        List.of(circles(CLUMP, 0.2, 1), similar(ELL), Aperture.between(BOX, FIELD))) {
      ApertureStatistics mass = aperture.weigh(holed);
      assertThat(mass.coverage()).isBetween(0.7, 0.92);
      assertThat(mass.deltaKappa())
          .isCloseTo(deltaKappa(TWO_CLUMPS, aperture), withinPercentage(2));
    }
  }

  @Test
  void withRealNoiseHolesAndEdgesBiasTheMassByFarLessThanItsError() {
    ShearField holed =
        Fields.shear(TWO_CLUMPS, GRID, Fields.holed(GRID, Fields.everywhere(GRID), 0.15, 1));
    // The noise of 5,000 galaxies. It cancels between a draw and its negative.
    ShearField draw = Fields.noisy(holed, 0.45, 1);
    Observation opposite =
        Observation.of(draw)
            .changed(
                (shear, cell, weight) -> {
                  shear[0] = 2 * holed.g1()[cell] - shear[0];
                  shear[1] = 2 * holed.g2()[cell] - shear[1];
                });
    for (Aperture aperture :
        List.of(circles(CLUMP, 0.2, 1), circles(new Point(0.75, 0.4), 0.1, 0.5), similar(ELL))) {
      ApertureStatistics mass = aperture.weigh(stack(draw));
      double mean = (mass.deltaKappa() + aperture.weigh(Samples.of(opposite)).deltaKappa()) / 2;
      assertThat(mean)
          .isCloseTo(deltaKappa(TWO_CLUMPS, aperture), withinPercentage(2))
          .isCloseTo(deltaKappa(TWO_CLUMPS, aperture), within(0.15 * mass.deltaKappaError()));
    }
  }

  @Test
  void aRoundLensInACornerIsWeighedFromAQuarterOfItsShear() {
    Point corner = new Point(0.98, 0.98);
    Lens lens = new IsothermalSphere(corner.x(), corner.y(), 0.1, 0.05);
    Samples samples = stack(Fields.shear(lens, GRID));
    Region square = Region.rectangle("square", 0.78, 0.78, 1.18, 1.18);
    for (Aperture aperture :
        List.of(circles(corner, 0.2, 0.8), Aperture.scaled(square, corner, 4))) {
      ApertureStatistics mass = aperture.weigh(samples);
      assertThat(mass.coverage()).isCloseTo(0.27, within(0.02));
      assertThat(mass.deltaKappa()).isCloseTo(deltaKappa(lens, aperture), withinPercentage(1));
    }
  }

  @Test
  void aConstantShearWeighsNextToNothingEvenAtTheEdge() {
    Samples samples = stack(Fields.shear((x, y) -> new Lens.Sample(0, 0.05, -0.03), GRID));
    assertThat(circles(new Point(0.7, 0), 0.15, 0.6).weigh(samples).deltaKappa())
        .isCloseTo(0, within(0.03 * Math.hypot(0.05, 0.03)));
    assertThat(Aperture.between(STAR, FIELD).weigh(samples).deltaKappa())
        .isCloseTo(0, within(5e-4));
  }

  @Test
  void turningTheShapesMovesTheMassIntoTheCrossTest() {
    Aperture aperture = circles(new Point(-0.2, 0), 0.2, 0.7);
    Observation data = catalogue(MockSurvey.of(GRID, 500, 0.2), TWO_CLUMPS, 2);
    ApertureStatistics mass = aperture.weigh(Samples.of(data));
    ApertureStatistics turned = aperture.weigh(Samples.of(data.turned()));
    assertThat(turned.zetaCross()).isCloseTo(-mass.zeta(), within(1e-9));
    assertThat(turned.zeta()).isCloseTo(mass.zetaCross(), within(1e-9));
  }

  @Test
  void aCircleHasTheErrorOfThePapersSum() {
    Samples samples = Samples.of(catalogue(MockSurvey.of(GRID, 2000, 0.3), TWO_CLUMPS, 3));
    double paper = 0.3 * Math.sqrt((1 / (0.2 * 0.2) - 1 / (0.6 * 0.6)) / (Math.PI * 2000));
    assertThat(circles(CLUMP, 0.2, 0.6).weigh(samples).deltaKappaError())
        .isCloseTo(paper, withinPercentage(5));
  }

  @Test
  void errorsMatchTheScatterOfNoiseDrawsWithUnevenDepthAndHoles() {
    Grid grid = Fields.square(32);
    boolean[] footprint = Fields.holed(grid, Fields.everywhere(grid), 0.1, 2);
    double[] depth =
        IntStream.range(0, grid.size())
            .mapToDouble(p -> !footprint[p] ? 0 : p % 32 < 12 ? 4 : 1)
            .toArray();
    ShearField clean = Fields.shear(TWO_CLUMPS, grid, footprint, depth);
    for (ApertureKernel kernel :
        List.of(
            ApertureKernel.selfSimilar(Region.circle("circle", CLUMP, 0.3), CLUMP, 3),
            ApertureKernel.selfSimilar(ELL, ELL.centroid(), 2.5),
            ApertureKernel.twoCurves(TRIANGLE, FIELD, TRIANGLE.centroid()))) {
      List<KernelSum> sums =
          IntStream.range(0, 300)
              .parallel()
              .mapToObj(seed -> KernelSum.of(kernel, stack(Fields.noisy(clean, 0.3, seed))))
              .toList();
      double error = sums.get(0).sum().error();
      assertThat(Fields.std(sums.stream().mapToDouble(one -> one.sum().value()).toArray()))
          .isCloseTo(error, withinPercentage(10));
      assertThat(Fields.std(sums.stream().mapToDouble(KernelSum::cross).toArray()))
          .isCloseTo(error, withinPercentage(10));
    }
  }

  @Test
  void anOutlineOfPixelStepsIsWeighedLikeASmoothOne() {
    List<Point> steps = new ArrayList<>();
    for (Point p : Region.circle("", CLUMP, 0.2).rings().get(0)) {
      Point corner = new Point(Math.rint(p.x() * 40) / 40, Math.rint(p.y() * 40) / 40);
      steps.add(
          new Point(corner.x(), steps.isEmpty() ? corner.y() : steps.get(steps.size() - 1).y()));
      steps.add(corner);
    }
    Aperture stepped = Aperture.scaled(Region.of("steps", List.of(steps)), CLUMP, 3);
    ApertureStatistics mass = stepped.weigh(STACK);
    assertThat(mass.deltaKappa()).isCloseTo(deltaKappa(TWO_CLUMPS, stepped), withinPercentage(1));
    assertThat(mass.deltaKappaError())
        .isLessThan(1.3 * circles(CLUMP, 0.2, 0.6).weigh(STACK).deltaKappaError());
  }

  @Test
  void anOuterCurveThatIsAScaledCopyIsRecognised() {
    assertThat(Aperture.between(ELL, ELL.scaled(CLUMP, 2)).form())
        .isEqualTo(Aperture.Form.SELF_SIMILAR);
    assertThat(
            Aperture.between(Region.circle("a", CLUMP, 0.1), Region.circle("b", CLUMP, 0.4)).form())
        .isEqualTo(Aperture.Form.CIRCULAR);
    assertThatThrownBy(() -> Aperture.between(FIELD, BOX))
        .hasMessageContaining("must reach beyond 'field'");
  }
}
