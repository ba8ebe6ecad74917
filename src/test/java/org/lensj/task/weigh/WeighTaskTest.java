package org.lensj.task.weigh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.measure.mass.MockFields;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Result;
import org.lensj.testing.Run;

class WeighTaskTest {
  private static final String QUICK = " --samples 200";

  private static Path folder;
  private static Path catalogue;

  /** A halo of 1e15 with c = 4, on RA = 0. */
  @BeforeAll
  static void writeCatalogue(@TempDir Path temporary) throws IOException {
    folder = temporary;
    Galaxies seen =
        MockFields.cluster(Member.round(0, 0, 1e15, 4))
            .galaxies(MockFields.survey(12, 60, 0.01), 1);
    List<String> lines = new ArrayList<>(List.of("ra,dec,g1,g2,z"));
    for (int g = 0; g < seen.count(); g++) {
      Point sky = new SkyProjection(0, 5).toSky(seen.x()[g], seen.y()[g]);
      lines.add(
          "%s,%s,%s,%s,%s"
              .formatted(sky.x(), sky.y(), seen.e1()[g], seen.e2()[g], seen.redshift()[g]));
    }
    catalogue = Files.write(folder.resolve("galaxies.csv"), lines);
  }

  @Test
  void theTableSummarisesTheSamples() throws IOException {
    Path file = folder.resolve("samples.csv");
    Run run = Run.on("weigh", catalogue, "--zl 0.3 --zs z", "--table", file).succeeded();
    assertThat(run.out())
        .startsWith(
            "halo,ra,dec,center_err,m200,m200_lo,m200_hi,c200,c200_lo,c200_hi,m500,m500_lo,m500_hi,r200,snr")
        .hasLineCount(2);
    assertThat(run.err()).contains("flat in log M200", "0.16 dex").doesNotContain("Warning");
    assertThat(run.number(0, "m200")).isCloseTo(1e15, withinPercentage(5));
    // By CLMM, for 1e15 and c = 4 at z = 0.3.
    assertThat(run.number(0, "m500")).isCloseTo(6.93e14, withinPercentage(5));
    assertThat(run.number(0, "r200")).isCloseTo(1.862, withinPercentage(2));
    assertThat(run.number(0, "dec")).isCloseTo(5, within(0.001));
    List<String> rows = Files.readAllLines(file);
    assertThat(rows).hasSizeGreaterThan(1000).startsWith("sample,halo,ra,dec,m200,c200,m500,r200");
    double[] masses =
        rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row.split(",")[4])).toArray();
    Map.of("m200_lo", 16, "m200", 50, "m200_hi", 84, "m200_limit", 95)
        .forEach(
            (column, percent) ->
                assertThat(run.number(0, column))
                    .isCloseTo(StatUtils.percentile(masses, percent), withinPercentage(1e-4)));
  }

  /** A density on unequal steps, and bins with several columns, are the same n(z). */
  @Test
  void aDistributionStandsForTheRedshifts() throws IOException {
    List<String> points = new ArrayList<>();
    List<String> bins = new ArrayList<>(List.of("z_low,z_high,near,far"));
    for (int i = 0; i < 60; i++) {
      double z = 0.02 * Math.pow(1.1, i);
      points.add(z + " " + z * z * Math.exp(-z / 0.35));
      double middle = 0.1 * i + 0.05;
      bins.add(
          "%s,%s,1,%s"
              .formatted(0.1 * i, 0.1 * i + 0.1, middle * middle * Math.exp(-middle / 0.35)));
    }
    String options = "--zl 0.3 --sigma8 0" + QUICK;
    Path plain = Files.write(folder.resolve("nz.txt"), points);
    Path several = Files.write(folder.resolve("nz.csv"), bins);
    Run first = Run.on("weigh", catalogue, options, "--nz", plain).succeeded();
    Run second = Run.on("weigh", catalogue, options, "--nz", several, "--nzcolumn", "far");
    assertThat(first.number(0, "m200")).isCloseTo(1e15, withinPercentage(5));
    assertThat(second.number(0, "m200")).isCloseTo(first.number(0, "m200"), withinPercentage(1));
    assertThat(first.err()).contains("mean redshift 1.05");
    assertThat(Run.on("weigh", catalogue, options, "--nz", several).err())
        .contains("--nzcolumn", "'far'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "z,nz/0.5,1/0.5,2/1,1 | each once",
        "z,nz/0.5,1/0.9,2/0.7,1 | in order",
        "z,nz/0.5,1/0.9,/1.3,1 | Row 2",
        "z,nz/0.5,0/0.9,0 | empty",
        "z,nz/0.1,1/0.2,1 | not behind the lens",
        "depth,nz/0.5,1/0.9,1 | column named z"
      })
  void aBadDistributionIsRefused(String lines, String message) throws IOException {
    Path file = Files.write(folder.resolve("bad.csv"), List.of(lines.split("/")));
    Run run = Run.on("weigh", catalogue, "--zl 0.3", "--nz", file);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theGapIsATenthHereAndNothingInReleasedCommands() {
    assertThat(Run.on("profile", catalogue, "--zl 0.3 --zs z --center 0,5").succeeded().err())
        .contains("in front of the lens, or have");
    assertThat(Run.on("weigh", catalogue, "--zl 4.85 --zs z").err()).contains("--zgap 0.1");
  }

  @Test
  void heldValuesStayHeld() {
    Run run =
        Run.on(
                "weigh",
                catalogue,
                "--zl 0.3 --zs z --center 0,5 --centerprior 0 --concentration 4" + QUICK)
            .succeeded();
    assertThat(List.of(run.number(0, "c200_lo"), run.number(0, "c200_hi"))).containsOnly(4.0);
    assertThat(run.number(0, "center_err")).isZero();
    assertThat(run.number(0, "m200")).isCloseTo(1e15, withinPercentage(3));
    assertThat(run.err()).contains("held at 4", "held at the given point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--zs 1 | 2 | --zl",
        "--zl 0.3 | 2 | --zs",
        "--zl 0.3 --zs 0.2 | 1 | not behind",
        "--zl 0.3 --zs 1 --nz n.txt | 2 | not both",
        "--zl 0.3 --zs 1 --center 0,5;3 | 2 | RA,DEC",
        "--zl 0.3 --zs 1 --center 0,5;0,5 | 1 | twice",
        "--zl 0.3 --zs 1 --center 0,5;0,5.05 --haloes 1 | 1 | --haloes",
        "--zl 0.3 --zs 1 --center 40,5 | 1 | outside the field",
        "--zl 0.3 --zs 1 --centerprior 1 | 2 | --center",
        "--zl 0.3 --zs 1 --from 3 --to 2 | 2 | --to",
        "--zl 0.3 --zs 1 --center 0,5 --from 12 | 1 | Too few sources",
        "--zl 0.3 --zs 1 --from 30 | 1 | Too few sources",
        "--zl 0.3 --zs 1 --minmass 1e16 | 2 | --maxmass"
      })
  void aWrongCallIsRefused(String options, int status, String message) {
    Run run = Run.on("weigh", catalogue, options);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void anOpenStackIsWeighedFromTheSelectedPoints() {
    MockSurvey survey = MockFields.survey(14, 30, 0.005);
    MockCluster truth = MockCluster.of(0.3, SourceDistribution.at(1), Member.round(1, -1, 6e14, 4));
    Host imageJ =
        new Host() {
          @Override
          public Monitor monitor() {
            return Monitor.SILENT;
          }

          @Override
          public Observation currentShear() {
            return Observation.of(survey.stack(truth.lens(), 1));
          }

          @Override
          public List<Point> drawnPoints(Grid grid) {
            return List.of(new Point(-4, 4), new Point(1.4, -0.7));
          }
        };
    WeighTask task = new WeighTask();
    Map<String, String> options =
        Map.of("zl", "0.3", "zs", "1", "unitarcsec", "60", "samples", "200");
    Result result = task.run(new Arguments(task.options(), options), imageJ);
    assertThat(result.tables().get(0).number(0, "m200")).isCloseTo(6e14, withinPercentage(5));
    assertThat(result.tables().get(0).number(0, "x")).isCloseTo(1, within(0.03));
    assertThat(result.markers().get(1).position()).isEqualTo(new Point(-4, 4));
    assertThat(result.outlines()).hasSize(1);
    // r200 is 1.57 Mpc, and 1′ is 0.267 Mpc.
    assertThat(Math.sqrt(result.outlines().get(0).area() / Math.PI))
        .isCloseTo(5.88, withinPercentage(2));
    assertThat(result.charts()).isNotEmpty();
  }
}
