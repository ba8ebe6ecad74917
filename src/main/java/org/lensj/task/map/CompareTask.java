package org.lensj.task.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.Bias;
import org.lensj.mapping.Draws;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.NoisePower;
import org.lensj.mapping.direct.FourierInverseGradient;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.inverse.MaximumLikelihood;
import org.lensj.mapping.inverse.MaximumProbability;
import org.lensj.mapping.kernel.FiniteFieldKernel;
import org.lensj.mapping.kernel.Reference;
import org.lensj.mapping.model.PlateauPrior;
import org.lensj.numerics.Parallel;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/**
 * The paper's study: every linear method's bias on a known lens, and its noise power on the same
 * draws.
 */
public final class CompareTask implements Task {
  private static final Option<Integer> SIZE =
      Option.integer(
              "size",
              "Noise field side (pixels)",
              "The side of the field for the noise power. An eighth of it is cropped from each edge.",
              16,
              512)
          .orElse("64")
          .shownAs("PIXELS");
  private static final Option<Integer> DRAWS =
      Option.integer(
              "noise",
              "Noise draws",
              "How many draws the noise power is averaged over.",
              2,
              100_000)
          .orElse("200")
          .shownAs("DRAWS");

  private static final int[] LISTED_K = {0, 1, 2, 5};
  private static final int CHARTED_K = 12;

  /** Two cored isothermal spheres, one near the edge, on 128 × 128 pixel centres over [−1, 1]². */
  private static final Lens LENS =
      new IsothermalSphere(-0.3, -0.1, 0.12, 0.08)
          .plus(new IsothermalSphere(0.75, 0.4, 0.08, 0.08));

  private static final Grid GRID = Grid.centred(128, 128, 2.0 / 127, null);

  /** These hide about 15% of the field. */
  private static final int HOLES = 70;

  private static final double HOLE_RADIUS = 3.5 * GRID.pixel();

  @Override
  public Usage usage() {
    return Usage.of(
            "compare",
            "Compares the linear methods: their bias on a known lens, and their noise power against wavenumber.",
            "--png comparison.png",
            SIZE,
            DRAWS,
            MapTask.SEED)
        .with("Saving", Outputs.ALL);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    int size = arguments.get(SIZE);
    Draws draws = new Draws(arguments.get(DRAWS), arguments.get(MapTask.SEED));
    MockSurvey whole = MockSurvey.of(GRID, 1, 0);
    MockSurvey masked = whole.withRandomHoles(HOLES, HOLE_RADIUS, draws.seed());
    Planes biases =
        new Planes(
            Planes.Kind.MAP,
            GRID,
            Map.of("TRUTH", whole.kappa(LENS)),
            Provenance.NONE.withAll(arguments.texts(List.of(SIZE, DRAWS, MapTask.SEED))));
    Map<String, double[]> powers = new LinkedHashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    List<Map.Entry<String, DoubleFunction<Estimator>>> methods = List.copyOf(methods().entrySet());
    // These grids are too small for one map to keep every core busy.
    Bias[] found = new Bias[2 * methods.size()];
    Parallel.forEach(
        found.length,
        n ->
            found[n] =
                Bias.of(
                    methods.get(n / 2).getValue().apply(GRID.pixel()),
                    LENS,
                    n % 2 == 0 ? whole : masked,
                    host.monitor()));
    for (int m = 0; m < methods.size(); m++) {
      Map.Entry<String, DoubleFunction<Estimator>> method = methods.get(m);
      Bias bias = found[2 * m];
      Bias holed = found[2 * m + 1];
      double[] power =
          NoisePower.of(method.getValue().apply(1), size, size / 8, draws, host.monitor());
      biases = biases.with(method.getKey().toUpperCase(Locale.ROOT), bias.map());
      powers.put(method.getKey(), power);
      List<Object> row = new ArrayList<>(List.of(method.getKey(), bias.error(), holed.error()));
      Arrays.stream(LISTED_K).forEach(k -> row.add(power[k]));
      rows.add(row);
    }
    Table summary =
        new Table(
            "Estimators",
            List.of(
                "method", "error", "error_holes", "power_k0", "power_k1", "power_k2", "power_k5"),
            rows);
    return new Result(
        List.of(biases),
        List.of(summary, powerTable(powers)),
        List.of(biasChart(biases), powerChart(powers)),
        List.of(),
        null);
  }

  /** Each method for a grid with some pixel side. */
  private static Map<String, DoubleFunction<Estimator>> methods() {
    Map<String, DoubleFunction<Estimator>> methods = new LinkedHashMap<>();
    methods.put("ks93", pixel -> new KaiserSquires(2));
    methods.put("kernel-b", pixel -> new FiniteFieldKernel(new Reference.Field()));
    methods.put("kernel-c", pixel -> new FiniteFieldKernel(new Reference.Strip(4 * pixel)));
    methods.put("kernel-a", pixel -> new FiniteFieldKernel(new Reference.Strip(pixel)));
    methods.put("ss", pixel -> new SeitzSchneider());
    methods.put("fourier", pixel -> new FourierInverseGradient());
    methods.put("ml", pixel -> new MaximumLikelihood(0.001));
    methods.put("mp", pixel -> new MaximumProbability(new PlateauPrior()));
    return methods;
  }

  private static Chart biasChart(Planes biases) {
    int first = GRID.index(-1, 0.4);
    double[] x = IntStream.range(0, GRID.nx()).mapToDouble(GRID::x).toArray();
    return new Chart(
        "Bias along a line through the clump near the edge",
        new Chart.Axis("x", false),
        new Chart.Axis("|estimate - truth|", true),
        methods().keySet().stream()
            .map(
                name ->
                    new Chart.Series(
                        name,
                        x,
                        Arrays.stream(
                                biases.image(name.toUpperCase(Locale.ROOT)),
                                first,
                                first + GRID.nx())
                            .map(v -> Math.max(Math.abs(v), 1e-6))
                            .toArray(),
                        null))
            .toList());
  }

  private static Chart powerChart(Map<String, double[]> powers) {
    List<Chart.Series> series = new ArrayList<>();
    powers.forEach(
        (name, power) -> {
          int count = Math.min(power.length, CHARTED_K + 1);
          series.add(
              new Chart.Series(
                  name,
                  IntStream.range(0, count).asDoubleStream().toArray(),
                  Arrays.copyOf(power, count),
                  null));
        });
    return new Chart(
        "Noise power",
        new Chart.Axis("k (cycles across the cropped field)", false),
        new Chart.Axis("power / shear noise power", true),
        series);
  }

  private static Table powerTable(Map<String, double[]> powers) {
    return new Table(
        "Noise Power",
        Stream.concat(Stream.of("k"), powers.keySet().stream()).toList(),
        IntStream.range(0, powers.values().iterator().next().length)
            .mapToObj(
                k ->
                    Stream.<Object>concat(
                            Stream.of(k), powers.values().stream().map(power -> power[k]))
                        .toList())
            .toList());
  }
}
