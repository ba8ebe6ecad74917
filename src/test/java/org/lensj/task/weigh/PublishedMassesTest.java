package org.lensj.task.weigh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Run;
import org.lensj.testing.SharedData;

/** Real clusters, with no options but the redshifts and fewer samples. */
class PublishedMassesTest {
  private static Run weigh(String file, double zl) {
    return Run.on("weigh", SharedData.file(file), "--samples 200 --zs 1 --zl " + zl).succeeded();
  }

  private static double arcminutesFrom(Run run, int row, double ra, double dec) {
    Point offset =
        new SkyProjection(ra, dec).toPlane(run.number(row, "ra"), run.number(row, "dec"));
    return Math.hypot(offset.x(), offset.y());
  }

  /** CLMM's fits of the binned reduced shear, with no prior. The data are Oguri et al. 2012's. */
  @ParameterizedTest
  @CsvSource({
    "a1703_oguri2012_subaru.dat, 0.277, 198.771833, 51.817389, 1.45e15, 0.08",
    "sdss1329_oguri2012_subaru.dat, 0.443, 202.393708, 22.721167, 7.2e14, 0.11"
  })
  void massesAreClmms(String file, double zl, double ra, double dec, double m200, double dex) {
    Run run = weigh(file, zl);
    assertThat(run.out()).hasLineCount(2);
    assertThat(Math.log10(run.number(0, "m200") / m200)).isCloseTo(0, within(dex));
    assertThat(arcminutesFrom(run, 0, ra, dec)).isLessThan(0.4);
  }

  @Test
  void theBulletIsTwoHaloesAtThePeaksOfClowe2006() {
    Run run = weigh("bullet_clowe2006_shear.dat", 0.296);
    assertThat(run.out()).hasLineCount(3);
    assertThat(arcminutesFrom(run, 0, 104.6484, -55.9530)).isLessThan(0.25);
    assertThat(arcminutesFrom(run, 1, 104.567, -55.942)).isLessThan(0.25);
  }

  @Test
  void aParallelFieldIsBlank() {
    Run run = weigh("macs0416_parallel_gonzalez2020.lenstool", 0.397);
    assertThat(run.out()).hasLineCount(1);
    assertThat(run.err()).contains("No significant halo");
  }
}
