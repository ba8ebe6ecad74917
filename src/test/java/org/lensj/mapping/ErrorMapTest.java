package org.lensj.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.mapping.kernel.GalaxySum;
import org.lensj.mapping.kernel.Reference;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

class ErrorMapTest {
  private static final Grid GRID = Grid.centred(32, 32, 1, null);
  private static final Lens NOTHING = (x, y) -> new Lens.Sample(0, 0, 0);
  private static final MapSettings SMOOTHED = new MapSettings(1, false, 0);
  private static final Point HOLE = new Point(6, 5);
  private static final double HOLE_RADIUS = 5;

  /** Pure noise with a wide hole, and three times the galaxies in the left half. */
  private static Observation unevenSurvey(long seed) {
    MockSurvey survey =
        new MockSurvey(
            GRID, 1.2, 0.25, List.of(new MockSurvey.Hole(HOLE.x(), HOLE.y(), HOLE_RADIUS)), false);
    Galaxies all = survey.galaxies(NOTHING, seed);
    double[] weight =
        IntStream.range(0, all.count())
            .mapToDouble(g -> all.x()[g] < 0 || g % 3 == 0 ? all.weight()[g] : 0)
            .toArray();
    return Binning.bin(
        new Galaxies(all.x(), all.y(), all.e1(), all.e2(), weight, null),
        GRID,
        survey.footprint(),
        Provenance.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mp",
        "wiener",
        "ml",
        "ks93",
        "ss",
        "fourier",
        "kernel-b",
        "kernel-c",
        "sum-ks93",
        "sum-kernel"
      })
  void signalToNoiseOfPureNoiseIsOneEverywhere(String method) {
    Observation survey = unevenSurvey(1);
    Estimator estimator = Estimators.named(method, GRID);
    // A Wiener map of noise has a handful of modes, so it takes more draws to test it to 10%.
    int more = method.equals("wiener") ? 8 : 1;
    Planes first = make(estimator, survey, SMOOTHED, 100 * more, new Messages());
    assertThat(
            Arrays.stream(first.image(Planes.SNR))
                .filter(v -> !Double.isNaN(v))
                .map(Math::abs)
                .max()
                .orElseThrow())
        .isLessThan(5.5);
    // One map has too few independent pixels for a 10% test, so the same galaxies point anew.
    double[] meanSquare = new double[GRID.size()];
    int skies = 120 * more;
    Pipeline pipeline = new Pipeline(estimator, survey, SMOOTHED, Monitor.SILENT);
    double[] error = first.image(Planes.ERROR);
    Draws.inOrder(
        skies,
        sky -> {
          SplittableRandom random = new SplittableRandom(sky);
          return pipeline.map(
              survey.changed(
                  (shear, cell, weight) -> {
                    double size = Math.hypot(shear[0], shear[1]);
                    double angle = random.nextDouble(2 * Math.PI);
                    shear[0] = size * Math.cos(angle);
                    shear[1] = size * Math.sin(angle);
                  }));
        },
        kappa ->
            Arrays.setAll(
                meanSquare, p -> meanSquare[p] + Math.pow(kappa[p] / error[p], 2) / skies),
        "Skies",
        Monitor.SILENT);
    Map<String, Predicate<Point>> places =
        Map.of(
            "middle", p -> Math.max(Math.abs(p.x()), Math.abs(p.y())) < 12 && fromHole(p) > 3,
            "edge", p -> Math.max(Math.abs(p.x()), Math.abs(p.y())) > 14,
            "beside the hole", p -> fromHole(p) < 2);
    places.forEach(
        (name, place) ->
            assertThat(
                    Math.sqrt(
                        IntStream.range(0, GRID.size())
                            .filter(
                                p -> survey.field().footprint()[p] && place.test(GRID.centre(p)))
                            .mapToDouble(p -> meanSquare[p])
                            .average()
                            .orElseThrow()))
                .as(name)
                .isBetween(0.9, 1.1));
  }

  @Test
  void everyPlaneIsNaNExactlyOutsideTheFootprint() {
    Observation survey = unevenSurvey(2);
    Planes map = make(Estimators.named("mp", GRID), survey, SMOOTHED, 30, new Messages());
    assertThat(map.images().keySet()).containsExactly("KAPPA", "BMODE", "ERROR", "SNR");
    map.images()
        .values()
        .forEach(
            image ->
                assertThat(
                        IntStream.range(0, image.length)
                            .filter(
                                p -> Double.isFinite(image[p]) != survey.field().footprint()[p]))
                    .isEmpty());
  }

  @Test
  void aStacksErrorIsThatOfSmoothedWhiteNoise() {
    Observation stack = Observation.of(MockSurvey.of(GRID, 4, 0.3).stack(NOTHING, 1));
    double[] error =
        make(new KaiserSquires(1), stack, SMOOTHED, 2000, new Messages()).image(Planes.ERROR);
    assertThat(error[GRID.index(0, 0)])
        .isCloseTo(0.15 * Math.sqrt(1 / (4 * Math.PI) - 1.0 / GRID.size()), withinPercentage(4));
  }

  @Test
  void theBaselineIsNoSignal() {
    Estimator estimator = new SeitzSchneider();
    Observation stack = Observation.of(MockSurvey.of(GRID, 4, 0.3).stack(NOTHING, 1));
    assertThat(
            make(estimator, stack, new MapSettings(1, false, 0.4), 30, new Messages())
                .image(Planes.SNR))
        .containsExactly(
            make(estimator, stack, SMOOTHED, 30, new Messages()).image(Planes.SNR), within(1e-9));
  }

  @Test
  void errorsUnderReducedShearMatchTheScatterAtThePeak() {
    Lens lens = new GaussianLens(0, 0, 0.6, 4);
    MockSurvey survey = new MockSurvey(GRID, 30, 0.25, List.of(), true);
    MapSettings settings =
        new MapSettings(1, true, Arrays.stream(survey.kappa(lens)).average().orElseThrow());
    int peak = GRID.index(0, 0);
    double scatter =
        Fields.std(
            IntStream.range(0, 400)
                .mapToDouble(
                    seed ->
                        Estimators.map(
                            new SeitzSchneider(),
                            Observation.of(survey.stack(lens, seed)),
                            settings)[peak])
                .toArray());
    assertThat(
            make(
                    new SeitzSchneider(),
                    Observation.of(survey.stack(lens, -1)),
                    settings,
                    1000,
                    new Messages())
                .image(Planes.ERROR)[peak])
        .isCloseTo(scatter, withinPercentage(12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGalaxySumsAnalyticNoiseAgreesWithTheDraws(boolean finiteField) {
    Grid grid = Grid.centred(20, 20, 1, null);
    MockSurvey survey = MockSurvey.of(grid, 2, 0.25);
    Observation data =
        Binning.bin(survey.galaxies(NOTHING, 1), grid, survey.footprint(), Provenance.NONE);
    Planes map =
        make(
            new GalaxySum(
                finiteField ? new Reference.Field() : null, GalaxySum.Weighting.UNIFORM, 0.08),
            data,
            MapSettings.PLAIN,
            300,
            new Messages());
    double[] ratio =
        IntStream.range(0, grid.size())
            .mapToDouble(p -> map.image(MassMapping.ANALYTIC)[p] / map.image(Planes.ERROR)[p])
            .toArray();
    assertThat(Arrays.stream(ratio).average().orElseThrow()).isCloseTo(1, within(0.03));
    assertThat(Fields.std(ratio)).isLessThan(0.06);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp", "ks93", "halo"})
  void aSeedGivesOneResultOnAnyNumberOfThreads(String method) {
    Estimator estimator =
        method.equals("halo") ? HaloAndField.DEFAULT : Estimators.named(method, GRID);
    Supplier<double[]> error =
        () -> make(estimator, unevenSurvey(3), SMOOTHED, 31, new Messages()).image(Planes.ERROR);
    AtomicReference<double[]> alone = new AtomicReference<>();
    Parallel.serially(() -> alone.set(error.get()));
    assertThat(error.get()).isEqualTo(alone.get());
    assertThat(
            MassMapping.make(estimator, unevenSurvey(3), SMOOTHED, new Draws(31, 2), Monitor.SILENT)
                .planes()
                .image(Planes.ERROR))
        .isNotEqualTo(alone.get());
  }

  @Test
  void drawsShowProgressAndStopWhenCancelled() {
    AtomicInteger reports = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public void progress(String stage, double fraction) {
            reports.addAndGet(stage.equals("Noise draws") ? 1 : 0);
          }

          @Override
          public boolean cancelled() {
            return reports.get() >= 5;
          }
        };
    assertThatThrownBy(
            () ->
                MassMapping.make(
                    new SeitzSchneider(),
                    unevenSurvey(1),
                    SMOOTHED,
                    new Draws(10_000, 1),
                    impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(reports.get()).isBetween(5, 5 + Parallel.threads());
  }

  @Test
  void aBModeDrawsAWarningButAStrongLensDoesNot() {
    Observation lensed =
        Observation.of(MockSurvey.of(GRID, 2000, 0.25).stack(new IsothermalSphere(11, 3, 3, 3), 1));
    Messages clean = new Messages();
    make(new SeitzSchneider(), lensed, SMOOTHED, 50, clean);
    assertThat(clean.warnings).isEmpty();
    assertThat(clean.infos).anyMatch(info -> info.contains("leaking in at edges"));
    Messages faulty = new Messages();
    make(
        new SeitzSchneider(),
        lensed.changed((shear, cell, weight) -> shear[1] *= -1),
        SMOOTHED,
        50,
        faulty);
    assertThat(faulty.warnings).singleElement().asString().contains("points to systematics");
  }

  @Test
  void noisePeaksAreCountedAsBlankFieldsHaveThem() {
    MockSurvey survey = MockSurvey.of(GRID, 4, 0.3);
    Planes map =
        make(
            new KaiserSquires(2),
            Observation.of(survey.stack(NOTHING, 0)),
            SMOOTHED,
            400,
            new Messages());
    double seen =
        IntStream.range(0, 100)
            .mapToLong(
                seed -> {
                  double[] snr =
                      Estimators.map(
                          new KaiserSquires(2),
                          Observation.of(survey.stack(NOTHING, seed)),
                          SMOOTHED);
                  Arrays.setAll(snr, p -> snr[p] / map.image(Planes.ERROR)[p]);
                  return IntStream.range(0, snr.length)
                      .filter(
                          p ->
                              snr[p] > 2
                                  && IntStream.range(0, 9)
                                      .map(
                                          k ->
                                              GRID.index(
                                                  GRID.centre(p).x() + k % 3 - 1,
                                                  GRID.centre(p).y() + k / 3 - 1))
                                      .allMatch(q -> q < 0 || snr[q] <= snr[p]))
                      .count();
                })
            .average()
            .orElseThrow();
    assertThat(Double.parseDouble(map.provenance().find("noisepeaks").orElseThrow().split(" ")[4]))
        .isCloseTo(seen, withinPercentage(15));
  }

  private static double fromHole(Point p) {
    return Math.hypot(p.x() - HOLE.x(), p.y() - HOLE.y()) - HOLE_RADIUS;
  }

  private static Planes make(
      Estimator estimator, Observation data, MapSettings settings, int draws, Messages messages) {
    return MassMapping.make(estimator, data, settings, new Draws(draws, 1), messages).planes();
  }
}
