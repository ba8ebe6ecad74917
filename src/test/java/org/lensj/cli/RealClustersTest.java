package org.lensj.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Planes;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.testing.Run;
import org.lensj.testing.SharedData;

/** Maps of real clusters against their published positions and significance. */
class RealClustersTest {
  private static final String BULLET = "bullet_clowe2006_shear.dat";
  private static final String BULLET_OPTIONS =
      "--raunit hour --g1 3 --g2 4 --weight 5 --smooth 0.3 ";
  private static final Point BULLET_MAIN = new Point(104.6484, -55.9530);
  private static final Point BULLET_SUB = new Point(104.567, -55.942);
  private static final String A1703 = "a1703_oguri2012_subaru.dat";
  private static final Point A1703_CENTRE = new Point(198.771833, 51.817389);

  @TempDir Path folder;

  @Test
  void theDefaultMapHasBothOfTheBulletsPeaks() {
    Planes map = map(BULLET, BULLET_OPTIONS + "--noise 0");
    assertThat(arcsecondsFrom(BULLET_MAIN, map, highest(map, Planes.KAPPA, BULLET_MAIN, 100)))
        .isLessThan(15);
    assertThat(arcsecondsFrom(BULLET_SUB, map, highest(map, Planes.KAPPA, BULLET_SUB, 1.2)))
        .isLessThan(15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mp",
        "mp --prior fitted",
        "ml",
        "ks93",
        "ss",
        "fourier",
        "kernel",
        "kernel --reference strip",
        "kernel --reference boundary",
        "ks93 --unbinned",
        "kernel --unbinned",
        "mp --reduced"
      })
  void everyMethodFindsTheMainPeaks(String method) {
    Planes bullet = map(BULLET, BULLET_OPTIONS + "--noise 0 --method " + method);
    assertThat(arcsecondsFrom(BULLET_MAIN, bullet, highest(bullet, Planes.KAPPA, BULLET_MAIN, 100)))
        .isLessThan(15);
    Planes abell = map(A1703, "--smooth 1 --noise 0 --method " + method);
    assertThat(arcsecondsFrom(A1703_CENTRE, abell, highest(abell, Planes.KAPPA, A1703_CENTRE, 100)))
        .isLessThan(30);
  }

  /** The reference values are from KS93 with 100 rotations: good to 7%, as ours are. */
  @ParameterizedTest
  @ValueSource(strings = {"ks93", "mp"})
  void thePeaksHaveTheirKnownSignificance(String method) {
    Planes bullet = map(BULLET, BULLET_OPTIONS + "--method " + method);
    assertThat(snr(bullet, BULLET_MAIN)).isCloseTo(11, withinPercentage(25));
    assertThat(snr(bullet, BULLET_SUB)).isCloseTo(8, withinPercentage(25));
    assertThat(snr(map(A1703, "--smooth 1 --method " + method), A1703_CENTRE))
        .isCloseTo(9.7, withinPercentage(25));
  }

  @Test
  void aBlankFieldHasNoPeak() {
    Planes map = map("macs0416_parallel_gonzalez2020.lenstool", "--smooth 0.3");
    assertThat(snr(map, new Point(64.138, -24.114), 100)).isBetween(1.0, 4.0);
  }

  private Planes map(String name, String options) {
    Run run =
        Run.on("map", SharedData.file(name), options, "--out", folder.resolve("kappa.fits"))
            .succeeded();
    assertThat(run.err()).doesNotContain("did not converge", "systematics");
    return LensingFits.read(folder.resolve("kappa.fits"), Monitor.SILENT);
  }

  private static double snr(Planes map, Point near) {
    return snr(map, near, 0.5);
  }

  private static double snr(Planes map, Point near, double arcminutes) {
    return map.image(Planes.SNR)[highest(map, Planes.SNR, near, arcminutes)];
  }

  private static int highest(Planes map, String plane, Point near, double arcminutes) {
    double[] image = map.image(plane);
    return IntStream.range(0, image.length)
        .filter(p -> !Double.isNaN(image[p]) && arcsecondsFrom(near, map, p) < 60 * arcminutes)
        .boxed()
        .max(Comparator.comparingDouble(p -> image[p]))
        .orElseThrow();
  }

  private static double arcsecondsFrom(Point sky, Planes map, int pixel) {
    Point there = map.grid().locate(sky);
    return 60
        * Math.hypot(
            map.grid().centre(pixel).x() - there.x(), map.grid().centre(pixel).y() - there.y());
  }
}
