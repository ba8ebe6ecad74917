package org.lensj.task.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.lensj.LensJ;
import org.lensj.MassMap;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;
import org.lensj.testing.SharedData;

class HaloMethodTest {
  @Test
  void theBulletClusterHasTwoHaloesWhereCloweFoundThem() {
    MassMap map = map("bullet_clowe2006_shear.dat");
    assertThat(map.planeNames()).contains("HALOES", "FIELD");
    assertThat(map.table()).hasSize(2);
    assertThat(arcminutes(map.table().get(0), 104.6484, -55.9530)).isLessThan(0.3);
    assertThat(arcminutes(map.table().get(1), 104.567, -55.942)).isLessThan(0.3);
  }

  @Test
  void aBlankFieldHasNone() {
    assertThat(map("macs0416_parallel_gonzalez2020.lenstool").table()).isEmpty();
  }

  @Test
  void theSampleListsItsThreeClumpsAndNoMore() {
    assertThat(
            LensJ.read(Path.of("sample-data/cluster.csv"))
                .map(Map.of("method", "halo", "noise", 0))
                .table())
        .hasSize(3);
  }

  @Test
  void bothOptionsReachTheEstimator() {
    Method method = Methods.HALO;
    Arguments arguments = new Arguments(method.options(), Map.of("threshold", "4", "minsnr", "6"));
    assertThat(method.factory().estimator(arguments, Fields.GRID, new Messages()))
        .isEqualTo(new HaloAndField(4, OptionalDouble.of(6)));
  }

  @Test
  void aThresholdInTheNoiseIsRefused() {
    assertThatThrownBy(() -> new Arguments(Methods.HALO.options(), Map.of("threshold", "1")))
        .hasMessageContaining("threshold");
  }

  private static MassMap map(String file) {
    return LensJ.read(SharedData.file(file)).map(Map.of("method", "halo", "noise", 0));
  }

  private static double arcminutes(Map<String, Object> halo, double ra, double dec) {
    Point offset =
        new SkyProjection(ra, dec).toPlane((Double) halo.get("ra"), (Double) halo.get("dec"));
    return Math.hypot(offset.x(), offset.y());
  }
}
