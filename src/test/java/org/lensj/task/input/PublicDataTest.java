package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Flip;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.testing.Messages;
import org.lensj.testing.SharedData;

/** Other people's catalogues give their published results, with no column options. */
class PublicDataTest {
  @ParameterizedTest
  @CsvSource({
    "bullet_clowe2006_shear.dat, --smooth 0.3, 104.6484, -55.9530, 0.25, 11, 2838",
    "a1703_oguri2012_subaru.dat, --smooth 1, 198.771833, 51.817389, 0.5, 9.7, 14973",
    "sdss1329_oguri2012_subaru.dat, --smooth 1, 202.393708, 22.721167, 0.5, 8.2, 17997",
    "macs0416_main_gonzalez2020.lenstool, --smooth 0.3, 64.034, -24.073, 0.25, 9, 984",
    "abell2744_pyrrg_hst.fits, --smooth 0.4 --shape chi, 3.589, -30.401, 0.25, 19, 5266"
  })
  void thePeakIsWhereTheClusterIs(
      String name, String options, double ra, double dec, double reach, double snr, int galaxies) {
    Messages messages = new Messages();
    Planes map = Runs.map(SharedData.file(name), "--method ks93 --noise 60 " + options, messages);
    assertThat(Runs.separation(Runs.peak(map, Planes.KAPPA), new Point(ra, dec))).isLessThan(reach);
    assertThat(highest(map.image(Planes.SNR))).isCloseTo(snr, withinPercentage(30));
    assertThat(map.provenance().number(Provenance.GALAXIES)).isEqualTo(galaxies);
    assertThat(messages.warnings)
        .allMatch(line -> name.startsWith("abell") && line.contains("near duplicates"));

    Flip wrong = Flip.values()[1 + galaxies % 3];
    Messages misread = new Messages();
    ShearField fine =
        Runs.read(
                SharedData.file(name),
                options.replaceFirst("--smooth \\S+ ?", "") + " --size 256 --flip " + wrong.word(),
                misread)
            .field();
    assertThat(misread.warnings).anyMatch(line -> line.contains("--flip none"));
    Point centre = fine.grid().locate(new Point(ra, dec));
    assertThat(fine.footprint()[fine.grid().index(centre.x(), centre.y())])
        .as("no hole at the cluster")
        .isTrue();
  }

  @Test
  void theBlankFieldHasNoPeakAndNoWarning() {
    Messages messages = new Messages();
    Planes map =
        Runs.map(
            SharedData.file("macs0416_parallel_gonzalez2020.lenstool"),
            "--method ks93 --noise 100 --smooth 0.3",
            messages);
    assertThat(highest(map.image(Planes.SNR))).isLessThan(4);
    assertThat(messages.warnings).isEmpty();
  }

  @Test
  void abell2744LosesItsFailedFits() {
    assertThat(
            Runs.read(SharedData.file("abell2744_pyrrg_hst.fits"), "--shape chi")
                .field()
                .provenance()
                .entries())
        .containsEntry("droppile", "1134")
        .containsEntry("dropshape", "185");
  }

  @Test
  void theLenspackSimulationNeedsG1Flipped() {
    Path file = SharedData.file("sim_lenspack_gal_cat.fits");
    Messages asItIs = new Messages();
    Runs.read(file, "", asItIs);
    assertThat(asItIs.warnings).singleElement().asString().contains("--flip g1");
    Messages flipped = new Messages();
    Planes map = Runs.map(file, "--method ks93 --smooth 0 --size 64 --flip g1", flipped);
    assertThat(flipped.warnings).isEmpty();
    ShearField truth = Runs.read(file, "--size 64 --g1 kappa --g2 gamma2").field();
    int[] seen =
        IntStream.range(0, truth.grid().size()).filter(p -> truth.weight()[p] > 0).toArray();
    UnaryOperator<double[]> pick =
        image -> Arrays.stream(seen).mapToDouble(p -> image[p]).toArray();
    assertThat(
            new PearsonsCorrelation().correlation(pick.apply(map.first()), pick.apply(truth.g1())))
        .isGreaterThan(0.8);
  }

  @Test
  void aHeaderWithUnquotedStringsGivesItsCoordinates() {
    Planes map = LensingFits.read(SharedData.file("bullet_clowe2006_kappa.fits"), Monitor.SILENT);
    assertThat(Runs.separation(Runs.peak(map, Planes.KAPPA), new Point(104.6484, -55.9530)))
        .isLessThan(0.3);
  }

  private static double highest(double[] image) {
    return Arrays.stream(image).filter(Double::isFinite).max().orElseThrow();
  }
}
