package org.lensj.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.mapping.kernel.FiniteFieldKernel;
import org.lensj.mapping.kernel.GalaxySum;
import org.lensj.mapping.kernel.Reference;
import org.lensj.mapping.kernel.ReferenceAreas;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.Depth;
import org.lensj.mapping.model.GapFilling;
import org.lensj.mapping.model.Smoothing;
import org.lensj.mapping.model.Solver;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

/** Every method against analytic lenses, with no noise. */
class AccuracyTest {
  private static final Grid GRID = Fields.GRID;
  private static final Lens NEAR_CORNER =
      new IsothermalSphere(0.88, -0.85, 0.1, 0.1).plus(new IsothermalSphere(-0.2, 0.3, 0.05, 0.15));
  private static final Lens OUTSIDE =
      new IsothermalSphere(1.3, 0.2, 0.25, 0.1).plus(new IsothermalSphere(-0.4, -0.3, 0.06, 0.12));
  private static final boolean[] TILTED = Fields.holed(GRID, Fields.tilted(GRID, 25), 0.14, 1);
  private static final List<Lens> LENSES = List.of(Fields.TWO_CLUMPS, NEAR_CORNER, OUTSIDE);

  @ParameterizedTest
  @CsvSource({
    "mp,0.005",
    "ml,0.005",
    "ss,0.005",
    "fourier,0.005",
    "kernel-b,0.005",
    "kernel-c,0.005",
    "kernel-disc,0.005",
    "kernel-a,0.01"
  })
  void onTheFullField(String method, double limit) {
    assertThat(worstError(method, GRID, Fields.everywhere(GRID))).isLessThan(limit);
  }

  @ParameterizedTest
  @CsvSource({"mp,0.005", "ml,0.005", "ss,0.02"})
  void onATiltedFootprintWithHoles(String method, double limit) {
    assertThat(worstError(method, GRID, TILTED)).isLessThan(limit);
  }

  /** These fill the gaps just as ss does, which is nearly all of their work, so it is done once. */
  @Test
  void theOtherDirectMethodsOnATiltedFootprintWithHoles() {
    for (Lens lens : LENSES) {
      ShearField field = Fields.shear(lens, GRID, TILTED);
      DenseShear filled = new GapFilling(field, 0, Monitor.SILENT).complete(field);
      ShearField whole = Fields.shear(lens, GRID).withShear(filled.g1(), filled.g2());
      for (String method : List.of("fourier", "kernel-a", "kernel-b", "kernel-c", "kernel-disc")) {
        double[] map = Estimators.map(Estimators.named(method, GRID), whole);
        double error = Fields.error(map, Fields.kappa(lens, GRID), field);
        System.out.printf(Locale.ROOT, "%s, tilted with holes: error %.4f%n", method, error);
        assertThat(error).as(method).isLessThan(0.02);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"periodic,0.392", "ks93,0.299"})
  void kaiserSquiresHasItsKnownBias(String method, double expected) {
    assertThat(error(method, Fields.TWO_CLUMPS, Fields.shear(Fields.TWO_CLUMPS, GRID)))
        .isCloseTo(expected, within(0.002));
  }

  @Test
  void kaiserSquiresFailsWhereTheOthersDoNot() {
    assertThat(worstError("ks93", GRID, Fields.everywhere(GRID))).isGreaterThan(0.3);
    assertThat(worstError("ks93", GRID, TILTED)).isGreaterThan(0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp", "ml", "ss", "fourier", "kernel-b"})
  void onOddUnequalSidesWithSparseCellsOfUnevenDepth(String method) {
    Grid grid = Grid.centred(75, 49, 0.02, null);
    SplittableRandom random = new SplittableRandom(5);
    double[] weight =
        IntStream.range(0, grid.size())
            .mapToDouble(
                p ->
                    random.nextDouble() < 0.5
                        ? 0
                        : (p % grid.nx() < 30 ? 5 : 1) * random.nextInt(1, 4))
            .toArray();
    Lens lens = new IsothermalSphere(-0.2, 0.1, 0.12, 0.12);
    assertThat(error(method, lens, Fields.shear(lens, grid, Fields.everywhere(grid), weight)))
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mp", "ml", "ks93", "ss", "fourier", "kernel-b", "sum-ks93", "sum-kernel"})
  void emptyCellsDoNotScaleANoisyClusterDown(String method) {
    Grid grid = Fields.square(64);
    Lens lens = new GaussianLens(0.1, -0.1, 0.3, 0.2);
    MockSurvey survey = MockSurvey.of(grid, 300, 0.25);
    Observation data =
        Binning.bin(survey.galaxies(lens, 3), grid, survey.footprint(), Provenance.NONE);
    MapSettings settings = new MapSettings(3, false, 0);
    // The prior is the one that noisy data get, and the shear is then the lens's alone.
    Inversion inversion =
        Estimators.named(method, grid).prepare(data, settings.smoothing(), Monitor.SILENT);
    Observation exact =
        Binning.bin(
            MockSurvey.of(grid, 300, 0).galaxies(lens, 3),
            grid,
            survey.footprint(),
            Provenance.NONE);
    Galaxies shapes = Objects.requireNonNull(exact.galaxies());
    Observation signal =
        new Observation(
            data.field().withShear(exact.field().g1(), exact.field().g2()),
            Objects.requireNonNull(data.galaxies()).withShapes(shapes.e1(), shapes.e2()));
    Smoothing smoothing = new Smoothing(data.field(), settings.smoothing());
    double[] map = smoothing.apply(inversion.kappa(signal));
    assertThat(Depth.filledFraction(data.field())).isLessThan(0.3);
    assertThat(Fields.std(map) / Fields.std(smoothing.apply(Fields.kappa(lens, grid))))
        .isBetween(0.85, 1.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernel-a", "kernel-b", "kernel-c", "kernel-disc"})
  void aKernelsZeroPointIsTheTrueMeanOfItsReferenceRegion(String method) {
    Grid grid = Fields.square(72);
    double[] truth = Fields.kappa(Fields.TWO_CLUMPS, grid);
    double mean =
        IntStream.range(0, grid.size())
            .filter(
                p -> {
                  double i = p % 72 - 35.5;
                  double j = p / 72 - 35.5;
                  double fromEdge = 36 - Math.max(Math.abs(i), Math.abs(j));
                  return switch (method) {
                    case "kernel-a" -> fromEdge < 1;
                    case "kernel-c" -> fromEdge < 4;
                    case "kernel-disc" -> Math.hypot(i, j) < 0.3 * 72;
                    default -> true;
                  };
                })
            .mapToDouble(p -> truth[p])
            .average()
            .orElseThrow();
    double[] map =
        Estimators.map(Estimators.named(method, grid), Fields.shear(Fields.TWO_CLUMPS, grid));
    assertThat(Arrays.stream(Vectors.add(map, -1, truth)).average().orElseThrow())
        .isCloseTo(-mean, within(5e-4));
  }

  @Test
  void aGalaxySumIsNotBiasedByHolesOrUnevenDepth() {
    Grid grid = Fields.square(48);
    MockSurvey survey = MockSurvey.of(grid, 8000, 0).withRandomHoles(8, 0.15, 1);
    Galaxies all = survey.galaxies(Fields.TWO_CLUMPS, 1);
    double[] weight =
        IntStream.range(0, all.count())
            .mapToDouble(g -> all.y()[g] > 0 || g % 3 == 0 ? 1 : 0)
            .toArray();
    Observation data =
        Binning.bin(
            new Galaxies(all.x(), all.y(), all.e1(), all.e2(), weight, null),
            grid,
            survey.footprint(),
            Provenance.NONE);
    double[] truth = new Smoothing(data.field(), 2).apply(Fields.kappa(Fields.TWO_CLUMPS, grid));
    ToDoubleFunction<GalaxySum.Weighting> error =
        weighting ->
            Fields.error(
                Estimators.map(
                    new GalaxySum(new Reference.Field(), weighting, null),
                    data,
                    new MapSettings(2, false, 0)),
                truth,
                data.field());
    assertThat(error.applyAsDouble(GalaxySum.Weighting.DENSITY)).isLessThan(0.1);
    assertThat(error.applyAsDouble(GalaxySum.Weighting.UNIFORM)).isGreaterThan(0.2);
  }

  @Test
  void theHaloMethodStaysSaneWhenTheWeightsSayThereIsNoNoise() {
    Grid grid = Fields.square(64);
    ShearField field =
        Fields.noisy(
            Fields.shear(
                Fields.TWO_CLUMPS, grid, Fields.holed(grid, Fields.everywhere(grid), 0.14, 1)),
            1e-7,
            1);
    double[] map =
        new Pipeline(HaloAndField.DEFAULT, Observation.of(field), MapSettings.PLAIN, Monitor.SILENT)
            .estimate()
            .kappa();
    assertThat(Fields.error(map, Fields.kappa(Fields.TWO_CLUMPS, grid), field)).isLessThan(0.05);
  }

  @Test
  void aStripFollowsTheOutlineAndNotTheHoles() {
    Grid grid = Grid.ofPixels(60, 60);
    boolean[] footprint = Fields.tilted(grid, 30);
    footprint[grid.index(30, 30)] = false;
    double[] weights =
        ReferenceAreas.weights(
                new Reference.Strip(4),
                Fields.shear(Fields.TWO_CLUMPS, grid, footprint),
                Monitor.SILENT)
            .orElseThrow();
    double side = 60 / (Math.cos(Math.PI / 6) + 0.5);
    assertThat(Arrays.stream(weights).sum())
        .isCloseTo(side * side - (side - 8) * (side - 8), withinPercentage(6));
    assertThat(weights[grid.index(31, 30)]).isZero();
  }

  @Test
  void aReferenceRegionOutsideTheFieldIsRefused() {
    Estimator beyond =
        new FiniteFieldKernel(new Reference.Drawn(Region.circle("far", new Point(0.9, 0), 0.5)));
    assertThatThrownBy(() -> Estimators.map(beyond, Fields.shear(Fields.TWO_CLUMPS, GRID)))
        .hasMessageContaining("'far' reaches beyond");
  }

  @Test
  void aSolverThatFallsShortWarnsOnce() {
    Messages messages = new Messages();
    Solver solver = new Solver("test", 1e-9, 2, messages);
    double[] ones = {1, 1, 1, 1};
    for (int solve = 0; solve < 2; solve++) {
      solver.solve((in, out) -> Arrays.setAll(out, i -> (i + 1) * in[i]), ones, ones);
    }
    assertThat(messages.warnings)
        .singleElement()
        .asString()
        .contains("did not converge: after 2 steps");
  }

  private static double worstError(String method, Grid grid, boolean[] footprint) {
    double worst =
        LENSES.stream()
            .mapToDouble(lens -> error(method, lens, Fields.shear(lens, grid, footprint)))
            .max()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%s, %s: error %.4f%n",
        method,
        Arrays.equals(footprint, Fields.everywhere(grid)) ? "full field" : "tilted with holes",
        worst);
    return worst;
  }

  private static double error(String method, Lens lens, ShearField field) {
    return Fields.error(
        Estimators.map(Estimators.named(method, field.grid()), field),
        Fields.kappa(lens, field.grid()),
        field);
  }
}
