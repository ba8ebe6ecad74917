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
import java.util.stream.Collectors;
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
  void ds9RegionsAreOnTheSkyOrOnTheirImage() throws IOException {
    String circle = "fk5\ncircle(" + LENS.x() + "," + LENS.y() + ",";
    Files.writeString(folder.resolve("core.reg"), circle + "60\")\n");
    Files.writeString(folder.resolve("outer.reg"), circle + "3')\n");
    Run run = weigh("--roi core.reg --outerroi outer.reg");
    assertOnTheLens(run);
    assertThat(run.err()).doesNotContain("--drawnon");
    Files.writeString(folder.resolve("pixels.reg"), "image\ncircle(30.5,25.5,4)\n");
    assertOnTheLens(weigh("--roi pixels.reg --outerroi outer.reg --drawnon map.fits"));
    assertThat(weigh("--roi pixels.reg").err()).contains("this run's grid");
  }

  /**
   * East is up and north is to the left, which is a mirror image, on more pixels than a grid has.
   */
  @Test
  void aRoiMayBeDrawnOnAnySkyImage() throws IOException {
    String header =
        Stream.of(
                "SIMPLE=T",
                "BITPIX=8",
                "NAXIS=2",
                "NAXIS1=40",
                "NAXIS2=9000",
                "CTYPE1='RA---TAN'",
                "CTYPE2='DEC--TAN'",
                "CRVAL1=" + LENS.x(),
                "CRVAL2=" + LENS.y(),
                "CRPIX1=20.5",
                "CRPIX2=8965.5",
                "CD1_2=" + 0.25 / 60,
                "CD2_1=" + -0.25 / 60)
            .map(card -> card.split("="))
            .map(card -> "%-80s".formatted("%-8s= %20s".formatted(card[0], card[1])))
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("sky.fits"), "%-2880s".formatted(header + "END") + "\0".repeat(360_000));
    Run run = weigh("--roi core.roi --scale 3 --drawnon sky.fits").succeeded();
    // The ROI is 10 pixels to the right of the reference pixel, and so 2.5′ to the south.
    assertThat(run.number(0, "ra")).isCloseTo(LENS.x(), within(2e-4));
    assertThat(run.number(0, "dec")).isCloseTo(LENS.y() - 2.5 / 60, within(2e-4));
    assertThat(run.number(0, "area")).isCloseTo(Math.PI, withinPercentage(2));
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
