package org.lensj.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.lensj.catalog.Catalog;
import org.lensj.catalog.SignCheck;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Flip;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.io.table.MemoryTable;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/** Prints the table in docs/inputs.md: how often the sign check warns of a simulated catalogue. */
public final class SignBenchmark {
  private static final int SIDE = 32;
  private static final Grid FIELD = Grid.centred(SIDE, SIDE, 1, null);
  private static final double SHAPE_NOISE = 0.3;
  private static final double CORE = 1;

  private SignBenchmark() {}

  public static void main(String[] args) {
    System.out.println("| Lens | Sign | Warned | Named the mending flip |\n|---|---|---|---|");
    row(0, 1000, Flip.NONE);
    for (int signalToNoise : new int[] {6, 9}) {
      row(signalToNoise, 180, Flip.NONE);
      row(signalToNoise, 180, Flip.G1, Flip.G2, Flip.BOTH);
    }
    row("Strong, its core masked or off the field", 180, SignBenchmark::hidden, Flip.NONE);
    row(
        "Strong, its core masked or off the field",
        180,
        SignBenchmark::hidden,
        Flip.G1,
        Flip.G2,
        Flip.BOTH);
  }

  private static void row(int signalToNoise, int trials, Flip... flips) {
    String lens = signalToNoise == 0 ? "None" : "Signal-to-noise " + signalToNoise;
    row(lens, trials, (flip, seed) -> catalogue(signalToNoise, flip, seed), flips);
  }

  private static void row(
      String lens, int trials, BiFunction<Flip, Integer, Table> catalogues, Flip... flips) {
    int warned = 0;
    int mended = 0;
    for (int seed = 0; seed < trials; seed++) {
      Flip flip = flips[seed % flips.length];
      String warning = warning(catalogues.apply(flip, seed));
      warned += warning.isEmpty() ? 0 : 1;
      mended += warning.contains("--flip " + flip.word() + ":") ? 1 : 0;
    }
    boolean right = flips[0] == Flip.NONE;
    System.out.printf(
        "| %s | %s | %s of %s | %s |%n",
        lens,
        lens.equals("None") ? "" : right ? "right" : "wrong",
        warned,
        trials,
        right ? "" : mended);
  }

  /** The seeds take turns at 1,000 and 5,000 galaxies, on a square and on a diamond. */
  private static Table catalogue(double signalToNoise, Flip flip, int seed) {
    double density = (seed % 2 == 0 ? 1000.0 : 5000.0) / FIELD.size();
    double turn = seed % 4 < 2 ? 0 : Math.PI / 4;
    MockSurvey survey = MockSurvey.of(FIELD, density, SHAPE_NOISE);
    Lens unit = new IsothermalSphere(0, 0, 1, CORE);
    // The signal-to-noise of a fit of the lens's strength is √(Σ|γ|²)/σ.
    double power =
        IntStream.range(0, FIELD.size())
            .mapToObj(FIELD::centre)
            .map(p -> unit.at(p.x(), p.y()))
            .mapToDouble(shear -> density * (shear.g1() * shear.g1() + shear.g2() * shear.g2()))
            .sum();
    double einsteinRadius = signalToNoise * SHAPE_NOISE / Math.sqrt(power);
    Galaxies seen = survey.galaxies(new IsothermalSphere(0, 0, einsteinRadius, CORE), seed);
    List<List<Object>> rows = new ArrayList<>();
    for (int g = 0; g < seen.count(); g++) {
      double[] place = turned(seen.x()[g], seen.y()[g], turn);
      double[] shape = turned(seen.e1()[g], seen.e2()[g], 2 * turn);
      rows.add(List.of(place[0], place[1], flip.sign1() * shape[0], flip.sign2() * shape[1]));
    }
    return new Table("simulation", List.of("x", "y", "g1", "g2"), rows);
  }

  /** Takes turns at a hole, a stripe across the lens, a lens on the edge and one past a corner. */
  private static Table hidden(Flip flip, int seed) {
    int kind = seed % 4;
    double x = kind < 2 ? 0 : SIDE / 2.0 + kind - 2;
    double y = kind == 3 ? x : 0;
    double reach = 2 + seed % 5;
    Galaxies seen =
        MockSurvey.of(FIELD, 5, SHAPE_NOISE).galaxies(new IsothermalSphere(x, y, 2, 0.3), seed);
    List<List<Object>> rows = new ArrayList<>();
    for (int g = 0; g < seen.count(); g++) {
      if (Math.hypot(seen.x()[g] - x, kind == 1 ? 0 : seen.y()[g] - y) > reach) {
        rows.add(
            List.of(
                seen.x()[g],
                seen.y()[g],
                flip.sign1() * seen.e1()[g],
                flip.sign2() * seen.e2()[g]));
      }
    }
    return new Table("simulation", List.of("x", "y", "g1", "g2"), rows);
  }

  private static double[] turned(double x, double y, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new double[] {x * cos - y * sin, x * sin + y * cos};
  }

  /** Reads the catalogue with no options, as a user's would be. */
  private static String warning(Table table) {
    StringBuilder warnings = new StringBuilder();
    SignCheck.run(
        new Catalog(new MemoryTable(table), ReadOptions.UNAIDED, Monitor.SILENT).stack().field(),
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.append(message);
          }
        });
    return warnings.toString();
  }
}
