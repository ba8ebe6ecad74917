package org.lensj.task.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.testing.Run;

/** The numbers of TreeCorr and CLMM, as {@code benchmark/stack.py reference} prints them. */
class StackPeersTest {
  @TempDir static Path folder;
  private static Path sources;
  private static Path lenses;

  private static double even(int index, int prime) {
    return (index + 1) * Math.sqrt(prime) % 1;
  }

  @BeforeAll
  static void twelveToyLensesAcrossRaZero() {
    SkyColumns list =
        new SkyColumns(12)
            .with("ra", l -> (4 * even(l, 2) + 358) % 360)
            .with("dec", l -> 69.4 + 1.2 * even(l, 3))
            .with("z", l -> 0.2 + 0.4 * even(l, 5));
    double[][] g = new double[30_000][2];
    for (int s = 0; s < g.length; s++) {
      double dec = 69 + 2 * even(s, 11);
      for (int l = 0; l < list.count; l++) {
        double x = 60 * (4 * even(l, 2) + 1 - 6 * even(s, 7)) * Math.cos(Math.toRadians(dec));
        double y = 60 * (dec - list.at("dec", l));
        double scale = 0.2 / Math.pow(Math.sqrt(x * x + y * y) + 0.5, 3);
        g[s][0] -= scale * (x * x - y * y);
        g[s][1] -= scale * 2 * x * y;
      }
    }
    lenses = list.save(folder.resolve("lenses.csv"));
    sources =
        new SkyColumns(g.length)
            .with("ra", s -> (6 * even(s, 7) + 357) % 360)
            .with("dec", s -> 69 + 2 * even(s, 11))
            .with("g1", s -> g[s][0] + 0.2 * (even(s, 13) - 0.5))
            .with("g2", s -> g[s][1] + 0.2 * (even(s, 17) - 0.5))
            .with("weight", s -> 0.5 + even(s, 19))
            .with("z", s -> 0.1 + 1.9 * even(s, 23))
            .save(folder.resolve("sources.csv"));
  }

  @Test
  void theShearIsThatOfTreeCorrsExactMode() {
    double[][] rings = {
      {1.17995, 0.0578998, 0.00452073, 68},
      {1.60438, 0.0586767, 0.00313832, 121},
      {2.15762, 0.0507875, -0.00520699, 228},
      {2.90856, 0.0431965, 0.00276843, 404},
      {3.92033, 0.0342023, -0.00174246, 716},
      {5.28018, 0.0301469, 0.000986231, 1295},
      {7.1359, 0.0232261, 0.000155593, 2300},
      {9.62265, 0.0165586, -0.000793968, 4033},
      {12.9977, 0.0111067, 0.000223039, 7411},
      {17.5588, 0.0104346, 0.000646931, 13889}
    };
    Run run = Run.on("stack", sources, "--lenses", lenses).succeeded();
    assertThat(run.out()).startsWith("radius,gt,gx,err,pairs\n");
    assertThat(run.err()).contains("shape noise alone", "add --zs");
    for (int r = 0; r < rings.length; r++) {
      assertThat(run.number(r, "radius")).isCloseTo(rings[r][0], withinPercentage(0.01));
      assertThat(run.number(r, "gt")).isCloseTo(rings[r][1], withinPercentage(0.01));
      assertThat(run.number(r, "gx")).isCloseTo(rings[r][2], within(1e-6));
      assertThat(run.number(r, "pairs")).isEqualTo(rings[r][3]);
    }
  }

  @Test
  void deltaSigmaIsThatOfClmm() {
    double[] rings = {139.004, 141.472, 125.03, 94.79, 75.2861, 49.5274};
    Run run = Run.on("stack", sources, "--zs z --from 0.3 --bins 6 --lenses", lenses).succeeded();
    assertThat(run.out())
        .startsWith("radius,delta_sigma,delta_sigma_cross,delta_sigma_err,pairs\n");
    for (int r = 0; r < rings.length; r++) {
      assertThat(run.number(r, "delta_sigma")).isCloseTo(rings[r], withinPercentage(0.3));
    }
  }
}
