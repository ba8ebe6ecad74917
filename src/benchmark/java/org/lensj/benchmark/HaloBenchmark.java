package org.lensj.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.RandomField;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.fits.LensingFits;
import org.lensj.mapping.Estimate;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.Pipeline;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;

/**
 * Scores the halo and field map, with its defaults. The one argument is the public data's folder.
 */
public final class HaloBenchmark {
  private static final int COSMOS_DRAWS = 10;
  private static final int CLUSTERS = 20;
  private static final int BLANK_FIELDS = 40;
  private static final MockSurvey SURVEY =
      MockSurvey.of(SimulatedCluster.GRID, 20_000.0 / SimulatedCluster.GRID.size(), 0.25);

  /** The main cluster and the bullet, as RA and Dec. */
  private static final List<Point> BULLET_PEAKS =
      List.of(new Point(104.6484, -55.9530), new Point(104.567, -55.942));

  private HaloBenchmark() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments.length > 0 ? arguments[0] : "../shared/data");
    withData("kappaTNG", folder, () -> cosmos(new CosmosSurvey(folder)));
    clusters("Clusters", 0.4, 0);
    clusters("  of half the mass", 0.2, 0);
    clusters("  with a field of rms 0.012", 0.4, 0.012);
    withData("Bullet Cluster", folder, () -> bullet(folder));
    noise("Pure noise", BLANK_FIELDS, seed -> observe((x, y) -> new Lens.Sample(0, 0, 0), seed));
    withData(
        "  under the COSMOS mask",
        folder,
        () -> {
          CosmosSurvey survey = new CosmosSurvey(folder);
          double[] empty = new double[survey.kappa().length];
          noise("  under the COSMOS mask", COSMOS_DRAWS, seed -> survey.observe(empty, 100 + seed));
        });
  }

  private static void cosmos(CosmosSurvey survey) {
    List<MapScore> halo = new ArrayList<>();
    List<MapScore> linear = new ArrayList<>();
    double seconds = 0;
    for (int seed = 0; seed < COSMOS_DRAWS; seed++) {
      Observation data = survey.observe(survey.kappa(), seed);
      long start = System.nanoTime();
      double[] kappa = map(data).kappa();
      seconds += (System.nanoTime() - start) / 1e9 / COSMOS_DRAWS;
      halo.add(MapScore.of(kappa, survey.kappa(), survey::sees));
      linear.add(MapScore.ofBestKaiserSquires(data, survey.kappa(), survey::sees));
    }
    DoubleSummaryStatistics range =
        halo.stream().mapToDouble(MapScore::correlation).summaryStatistics();
    row(
        "kappaTNG",
        "rms error %.5f, correlation %.4f (%.3f to %.3f in %d draws);"
            + " KS93 %.5f, %.3f; %.1f s a map",
        MapScore.mean(halo).rms(),
        MapScore.mean(halo).correlation(),
        range.getMin(),
        range.getMax(),
        COSMOS_DRAWS,
        MapScore.mean(linear).rms(),
        MapScore.mean(linear).correlation(),
        seconds);
  }

  private static void clusters(String name, double core, double fieldRms) {
    MapScore[] halo = new MapScore[CLUSTERS];
    MapScore[] linear = new MapScore[CLUSTERS];
    Parallel.forEach(
        CLUSTERS,
        seed -> {
          Lens lens = SimulatedCluster.draw(core, seed);
          if (fieldRms > 0) {
            lens = lens.plus(new RandomField(SimulatedCluster.GRID, fieldRms, -1.4, seed));
          }
          double[] truth = SimulatedCluster.kappa(lens);
          Observation data = observe(lens, 1000 + seed);
          IntPredicate inside = p -> data.field().footprint()[p];
          halo[seed] = MapScore.of(map(data).kappa(), truth, inside);
          linear[seed] = MapScore.ofBestKaiserSquires(data, truth, inside);
        });
    double error = MapScore.mean(List.of(halo)).relative();
    double best = MapScore.mean(List.of(linear)).relative();
    row(name, "error %.3f, KS93 %.3f: ratio %.3f", error, best, error / best);
  }

  private static void bullet(Path folder) {
    String file = folder.resolve("bullet_clowe2006_shear.dat").toString();
    Observation data =
        Inputs.shear(
            new Arguments(Inputs.OPTIONS, Map.of(Task.INPUT.key(), file)), () -> Monitor.SILENT);
    Estimate estimate = map(data);
    Planes authors =
        LensingFits.read(folder.resolve("bullet_clowe2006_kappa.fits"), Monitor.SILENT);
    SkyProjection sky = Objects.requireNonNull(authors.grid().sky());
    Grid grid = data.grid();
    double[] ours = new double[authors.grid().size()];
    for (int p = 0; p < ours.length; p++) {
      Point centre = authors.grid().centre(p);
      ours[p] = sample(estimate.kappa(), grid, grid.locate(sky.toSky(centre.x(), centre.y())));
    }
    Table haloes = estimate.tables().get(0);
    Point main = nearest(haloes, grid.locate(BULLET_PEAKS.get(0)));
    Point bullet = nearest(haloes, grid.locate(BULLET_PEAKS.get(1)));
    Point between = new Point((main.x() + bullet.x()) / 2, (main.y() + bullet.y()) / 2);
    row(
        "Bullet Cluster",
        "correlation %.3f; haloes %.2f' and %.2f' from the two peaks,"
            + " kappa %.2f and %.2f with %.2f between",
        MapScore.of(ours, authors.first(), p -> Double.isFinite(ours[p])).correlation(),
        distance(main, grid.locate(BULLET_PEAKS.get(0))),
        distance(bullet, grid.locate(BULLET_PEAKS.get(1))),
        sample(estimate.kappa(), grid, main),
        sample(estimate.kappa(), grid, bullet),
        sample(estimate.kappa(), grid, between));
  }

  private static void noise(String name, int fields, IntFunction<Observation> blank) {
    AtomicInteger haloes = new AtomicInteger();
    Parallel.forEach(
        fields, seed -> haloes.addAndGet(map(blank.apply(seed)).tables().get(0).rows().size()));
    row(name, "%.2f false haloes a field in %d", (double) haloes.get() / fields, fields);
  }

  private static Observation observe(Lens lens, long seed) {
    return Binning.bin(SURVEY.galaxies(lens, seed), SimulatedCluster.GRID, Provenance.NONE);
  }

  private static Estimate map(Observation data) {
    return new Pipeline(HaloAndField.DEFAULT, data, MapSettings.PLAIN, Monitor.SILENT).estimate();
  }

  private static Point nearest(Table haloes, Point place) {
    return IntStream.range(0, haloes.rows().size())
        .mapToObj(row -> new Point(haloes.number(row, "x"), haloes.number(row, "y")))
        .min(Comparator.comparingDouble(halo -> distance(halo, place)))
        .orElseThrow();
  }

  private static double distance(Point a, Point b) {
    return Math.hypot(a.x() - b.x(), a.y() - b.y());
  }

  /** Interpolates linearly; NaN off the grid. */
  private static double sample(double[] image, Grid grid, Point place) {
    double x = grid.column(place.x());
    double y = grid.row(place.y());
    if (x < 0 || y < 0 || x >= grid.nx() - 1 || y >= grid.ny() - 1) {
      return Double.NaN;
    }
    int p = (int) y * grid.nx() + (int) x;
    int above = p + grid.nx();
    return (1 - y % 1) * (image[p] + x % 1 * (image[p + 1] - image[p]))
        + y % 1 * (image[above] + x % 1 * (image[above + 1] - image[above]));
  }

  private static void withData(String name, Path folder, Runnable work) {
    if (Files.isDirectory(folder)) {
      work.run();
    } else {
      row(name, "skipped: no folder %s; see docs/halo.md for the data", folder);
    }
  }

  private static void row(String name, String format, Object... values) {
    System.out.printf(Locale.ROOT, "%-30s %s%n", name, String.format(Locale.ROOT, format, values));
  }
}
