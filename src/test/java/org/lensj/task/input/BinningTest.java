package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.io.fits.LensingFits;
import org.lensj.numerics.Fft2;
import org.lensj.report.Monitor;
import org.lensj.testing.Messages;

class BinningTest {
  @TempDir Path folder;

  private Path save(SkyCatalog catalog) throws IOException {
    return Files.writeString(folder.resolve("galaxies.csv"), catalog.csv());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theWeightPlaneIsTheInverseVariance(boolean weightsAreOptimal) throws IOException {
    SkyCatalog clean =
        SkyCatalog.around(50, 20, 20, 8000, 0, 1).changed(r -> r[4] = Math.pow(r[4], 3));
    SplittableRandom random = new SplittableRandom(2);
    ShearField signal = Runs.read(save(clean), "--size 40").field();
    ShearField noisy =
        Runs.read(
                save(
                    clean.changed(
                        r -> {
                          double sigma = weightsAreOptimal ? 0.2 / Math.sqrt(r[4]) : 0.07;
                          r[2] += sigma * random.nextGaussian();
                          r[3] += sigma * random.nextGaussian();
                        })),
                "--size 40")
            .field();
    // The signal is as large as the noise, and must not count.
    double found = 0;
    double expected = 0;
    for (int p = 0; p < signal.grid().size(); p++) {
      double w = noisy.weight()[p];
      found +=
          w
              * w
              * (Math.pow(noisy.g1()[p] - signal.g1()[p], 2)
                  + Math.pow(noisy.g2()[p] - signal.g2()[p], 2));
      expected += 2 * w;
    }
    assertThat(found / expected).isCloseTo(1, within(0.08));
  }

  @Test
  void cellsHoldTheWeightedMeansOfTheirGalaxies() throws IOException {
    Observation data = Runs.read(save(SkyCatalog.ordinary(600)), "--size 9");
    Galaxies all = data.galaxies();
    int[] inCell =
        IntStream.range(0, all.count())
            .filter(g -> data.grid().index(all.x()[g], all.y()[g]) == 40)
            .toArray();
    double weight = Arrays.stream(inCell).mapToDouble(g -> all.weight()[g]).sum();
    assertThat(data.field().weight()[40]).isCloseTo(weight, withinPercentage(1e-9));
    assertThat(data.field().g1()[40])
        .isCloseTo(
            Arrays.stream(inCell).mapToDouble(g -> all.weight()[g] * all.e1()[g]).sum() / weight,
            within(1e-12));
    assertThat(data.field().provenance().number(Provenance.GALAXIES)).isEqualTo(600);
  }

  @Test
  void theGridFollowsTheDensityOrTheOptions() throws IOException {
    Path file = save(SkyCatalog.ordinary(5000).changed(r -> r[1] = -33.2 + 0.7 * (r[1] + 33.2)));
    ShearField chosen = Runs.read(file, "").field();
    assertThat(5000.0 / chosen.footprintSize()).isBetween(0.65, 1.5);
    assertThat(List.of(chosen.grid().nx(), chosen.grid().ny()))
        .allMatch(side -> side == Fft2.fastSize(side));
    assertThat(Runs.read(file, "--size 101").grid())
        .extracting(Grid::nx, Grid::ny)
        .containsExactly(101, 71);
    assertThat(Runs.read(file, "--pixel 0.25").grid().pixel()).isEqualTo(0.25);
    assertThat(Runs.read(save(SkyCatalog.ordinary(30)), "").grid().nx()).isBetween(28, 40);
  }

  @Test
  void redshiftsStayWithTheirGalaxies() throws IOException {
    SkyCatalog catalog = SkyCatalog.ordinary(100);
    catalog.rows().get(0)[4] = -99;
    Path file =
        Files.writeString(folder.resolve("z.csv"), catalog.csv().replaceFirst("weight", "z_phot"));
    Observation data =
        Inputs.shear(Runs.arguments(Inputs.OPTIONS, file, ""), new Messages(), "z_phot");
    assertThat(data.galaxies().redshift())
        .containsExactly(Arrays.copyOfRange(catalog.column(4), 1, 100), within(1e-12));
  }

  @Test
  void fiveMillionRowsAreBinnedInASmallHeap() throws IOException, InterruptedException {
    int rows = 5_000_000;
    Path table = folder.resolve("survey.fits");
    writeSurvey(table, rows);
    Path stack = folder.resolve("stack.fits");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path"),
                "org.lensj.cli.Main",
                "bin",
                table.toString(),
                "--size",
                "512",
                "--out",
                stack.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    Planes planes = LensingFits.read(stack, Monitor.SILENT);
    assertThat(planes.grid().nx()).isEqualTo(512);
    assertThat(planes.provenance().number(Provenance.GALAXIES)).isEqualTo(rows);
    assertThat(Arrays.stream(planes.image(Planes.GAMMA1)).average().orElseThrow())
        .isCloseTo(0.02, within(1e-3));
    // Shapes that are uniform over a width of 1 have the variance 1/12.
    assertThat(Arrays.stream(planes.image(Planes.WEIGHT)).sum())
        .isCloseTo(12.0 * rows, withinPercentage(2));
  }

  private static void writeSurvey(Path file, int rows) throws IOException {
    String primary = "SIMPLE=T BITPIX=8 NAXIS=0";
    String table =
        "XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=16 NAXIS2="
            + rows
            + " PCOUNT=0 GCOUNT=1 TFIELDS=4"
            + " TTYPE1='ra' TFORM1='E' TTYPE2='dec' TFORM2='E' TTYPE3='g1' TFORM3='E' TTYPE4='g2' TFORM4='E'";
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (String header : List.of(primary, table)) {
        String cards =
            Arrays.stream(header.split(" "))
                .map(card -> String.format("%-8s= %-70s", (Object[]) card.split("=")))
                .collect(Collectors.joining());
        out.writeBytes(String.format("%-2880s", cards + "END"));
      }
      SplittableRandom random = new SplittableRandom(1);
      ByteBuffer block = ByteBuffer.allocate(16 * 1000);
      for (int row = 0; row < rows; row += 1000) {
        for (block.clear(); block.hasRemaining(); ) {
          block
              .putFloat(random.nextFloat(30, 32))
              .putFloat(random.nextFloat(-1, 1))
              .putFloat(random.nextFloat(-0.48f, 0.52f))
              .putFloat(random.nextFloat(-0.5f, 0.5f));
        }
        out.write(block.array());
      }
    }
  }
}
