package org.lensj.task.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.gui.OvalRoi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.fits.LensingFits;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Fields;
import org.lensj.testing.Run;

/** A circle of 1′ round an isothermal sphere, given in the ways that a file can give it. */
class RoiOptionsTest {
  private static final SkyProjection SKY = new SkyProjection(150, 30);
  private static final Point LENS = SKY.toSky(-1.5, 1);

  /** κ̄(1′) − κ̄(3′) for θE = 0.1′. */
  private static final double CONTRAST = 0.1 * (1 - 1 / 3.0);

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    Grid grid = Grid.centred(96, 96, 0.125, SKY);
    save(
        "shear.fits",
        ShearStacks.toPlanes(Fields.shear(new IsothermalSphere(-1.5, 1, 0.1, 0), grid)));
    // On this map the lens lies 10 pixels right of the middle and 5 below it.
    Point tangent = SKY.toSky(-4, 2.25);
    save(
        "map.fits", blank(Grid.centred(40, 60, 0.25, new SkyProjection(tangent.x(), tangent.y()))));
    save("plain.fits", blank(Grid.ofPixels(40, 60)));
    RoiEncoder.save(new OvalRoi(26, 31, 8, 8), folder.resolve("core.roi").toString());
    RoiEncoder.save(new OvalRoi(18, 23, 24, 24), folder.resolve("outer.roi").toString());
    RoiEncoder.save(new OvalRoi(100, 40, 8, 8), folder.resolve("off.roi").toString());
  }

  private static Planes blank(Grid grid) {
    return new Planes(
        Planes.Kind.MAP, grid, Map.of(Planes.KAPPA, new double[grid.size()]), Provenance.NONE);
  }

  private static void save(String name, Planes planes) throws IOException {
    try (var out = Files.newOutputStream(folder.resolve(name))) {
      LensingFits.write(planes, out);
    }
  }

  private static Run weigh(String call) {
    Object[] words =
        Stream.of(call.split(" "))
            .map(word -> word.contains(".") ? folder.resolve(word) : word)
            .toArray();
    return Run.on("aperture", folder.resolve("shear.fits"), "", words);
  }

  private static void assertOnTheLens(Run run) {
    assertThat(run.succeeded().number(0, "ra")).isCloseTo(LENS.x(), within(2e-4));
    assertThat(run.number(0, "dec")).isCloseTo(LENS.y(), within(2e-4));
    assertThat(run.number(0, "delta_kappa")).isCloseTo(CONTRAST, withinPercentage(2));
  }

  @Test
  void bothCurvesFollowTheMapThatTheyWereDrawnOn() {
    assertOnTheLens(weigh("--roi core.roi --outerroi outer.roi --drawnon map.fits"));
  }

  @Test
  void anAssumedGridIsToldWithWhereTheRoiFell() {
    Run run = weigh("--roi core.roi --scale 2").succeeded();
    assertThat(run.err())
        .contains("96 x 96 pixels of 0.125 arcmin about 150,30", "'core' at 150.04", "--drawnon");
    assertThat(weigh("--roi off.roi --scale 5").err()).contains("drawn on a larger one");
  }

  @Test
  void anImageWithNoSkyCannotPlaceARoiOnTheSky() {
    Run run = weigh("--roi core.roi --drawnon plain.fits");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("plain.fits", "sky coordinates");
  }
}
