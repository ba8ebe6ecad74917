package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.testing.Fields;

/** Shear and maps as users really have them in ImageJ. */
class StacksInImageJIT {
  private static final String MAP = "run('Seitz-Schneider Map...', 'smooth=0 noise=0');";
  private static final String WEIGH = "run('Aperture Mass...', 'scale=2.5');";
  private static final String OVAL = "makeOval(26.5, 23.5, 8, 8);";
  private static final Point CENTRE = new Point(Truth.ONE_LENS.x(), Truth.ONE_LENS.y());
  private static final double ZETA =
      Truth.zeta(Truth.ONE_LENS, Region.circle("", CENTRE, 1), Region.circle("", CENTRE, 2.5));

  @TempDir Path folder;
  private Path cube;
  private String open;

  @BeforeEach
  void saveAStack() throws IOException {
    cube = Truth.saved(Truth.stack(), folder.resolve("shear.fits"));
    open = "run('Open Lensing FITS...', 'input=[" + cube + "]');";
  }

  private static void assertMapsTheLens(Grid grid) {
    Planes map = ImagePlanes.toPlanes(MacroHost.current());
    assertThat(
            Fields.error(
                map.first(),
                Fields.kappa(Truth.ONE_LENS, grid),
                Fields.shear(Truth.ONE_LENS, grid)))
        .isLessThan(0.02);
  }

  private static void assertWeighsTheLens() {
    assertThat(ResultsTable.getResultsTable().getValue("zeta", 0))
        .isCloseTo(ZETA, withinPercentage(2));
  }

  @Test
  void aCubeFromPlainOpenKeepsItsSky() {
    MacroHost.FIJI.run("open('" + cube + "');" + MAP);
    assertMapsTheLens(Truth.GRID);
    assertThat(ImagePlanes.toPlanes(MacroHost.current()).grid())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(Truth.GRID);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'32-bit black', 48, 40, 2", "'32-bit color-mode', 48, 40, 2, 1, 1"})
  void aStackBuiltByHandWorksAsSlicesOrChannels(String shape) {
    MacroHost.PLAIN.run(
        "newImage('by hand', "
            + shape
            + ");"
            + "for (y = 0; y < 40; y++) for (x = 0; x < 48; x++) {"
            + "  dx = (x - 30) / 4; dy = (27 - y) / 4; q = sqrt(dx * dx + dy * dy + 0.25); s = -0.25 / q / pow(q + 0.5, 2);"
            + "  setSlice(1); setPixel(x, y, s * (dx * dx - dy * dy)); setSlice(2); setPixel(x, y, 2 * s * dx * dy); }"
            + "run('Set Scale...', 'distance=4 known=1 unit=kpc');"
            + MAP
            + OVAL
            + WEIGH);
    assertMapsTheLens(Truth.GRID);
    assertWeighsTheLens();
    assertThat(ResultsTable.getResultsTable().getValue("area", 0)).isCloseTo(Math.PI, within(1e-6));
    assertThat(MacroHost.current().getCalibration().getUnit()).isEqualTo("kpc");
  }

  @Test
  void aRoiOnAMapWeighsTheShearAndNeverThePixels() {
    MacroHost.FIJI.run(
        open + MAP + "close('shear.fits'); run('Set...', 'value=7 stack');" + OVAL + WEIGH);
    assertWeighsTheLens();
  }

  @Test
  void aReopenedMapSaysThatItsShearIsGoneUntilItIsNamed() {
    Path map = folder.resolve("kappa.fits");
    MacroHost.PLAIN.run(open + MAP + "run('Save Lensing FITS...', 'out=[" + map + "]');");
    for (String reopen :
        List.of("open('" + map + "');", "run('Open Lensing FITS...', 'input=[" + map + "]');")) {
      assertThat(MacroHost.PLAIN.attempt(reopen + OVAL + WEIGH).err())
          .contains("no longer at hand");
      MacroHost.PLAIN.run(
          reopen + OVAL + "run('Aperture Mass...', 'scale=2.5 input=[" + cube + "]');");
      assertWeighsTheLens();
    }
  }

  @Test
  void aStackThatWasEditedIsReadAsItNowIs() {
    String weigh = "run('Aperture Mass...', 'center=150.03079,29.98666 radius=1 outer=3');";
    String unbinned = "run('Galaxy Sum Map...', 'method=ks93 noise=0');";
    String edit =
        "setSlice(1); run('Multiply...', 'value=-1 slice'); setSlice(2); run('Multiply...', 'value=-1 slice');";
    MacroHost.PLAIN.run(
        "run('Open LensJ Sample');"
            + weigh
            + unbinned
            + "selectImage('cluster-shear');"
            + edit
            + weigh);

    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(results.getValue("zeta", 1))
        .isCloseTo(-results.getValue("zeta", 0), withinPercentage(15));
    assertThat(MacroHost.PLAIN.attempt("run('Open LensJ Sample');" + edit + unbinned).status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run('Crop');", "run('Duplicate...', 'duplicate');"})
  void aCroppedStackKeepsItsPlaceOnTheSky(String crop) {
    MacroHost.PLAIN.run(open + "makeRectangle(14, 10, 31, 28);" + crop + MAP);
    Grid part = ImagePlanes.toPlanes(MacroHost.current()).grid();
    assertThat(part.x0()).isCloseTo(Truth.GRID.x(14), within(1e-9));
    assertThat(part.y0()).isCloseTo(Truth.GRID.y(2), within(1e-9));
    assertMapsTheLens(part);
  }

  @Test
  void whatCannotBePlacedOrReadIsRefused() {
    Map.of(
            open + "run('Size...', 'width=24 height=20 depth=4 interpolation=None');",
            "cropped or scaled",
            open + "run('Rotate 90 Degrees Right');",
            "flipped or rotated",
            open + "run('Flip Vertically', 'stack');",
            "flipped or rotated",
            open + "run('8-bit');",
            "is not a shear stack",
            "newImage('one', '32-bit noise', 20, 20, 1);",
            "is not a shear stack",
            "newImage('two', '32-bit noise', 20, 20, 2); setVoxelSize(1, 2, 1, 'kpc');",
            "not square")
        .forEach(
            (code, message) ->
                assertThat(MacroHost.PLAIN.attempt(code + MAP).err()).as(code).contains(message));
  }

  @Test
  void aRoiOnAMirroredMapIsRefused() {
    assertThat(
            MacroHost.PLAIN
                .attempt(open + MAP + "run('Flip Horizontally', 'slice');" + OVAL + WEIGH)
                .err())
        .contains("flipped or rotated");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    byte[] before = Files.readAllBytes(cube);
    for (String code :
        List.of(
            "open('" + cube + "'); run('Seitz-Schneider Map...', 'out=[" + cube + "]');",
            open + MAP + "run('Save Lensing FITS...', 'out=[" + cube + "]');")) {
      assertThat(MacroHost.PLAIN.attempt(code).status()).isEqualTo(1);
      assertThat(cube).hasBinaryContent(before);
    }
  }

  @Test
  void aTiffFromImageJsOwnSaveKeepsEverything() {
    Path tiff = folder.resolve("shear.tif");
    MacroHost.PLAIN.run("run('Open LensJ Sample'); saveAs('Tiff', '" + tiff + "');");
    Planes before = ImagePlanes.toPlanes(MacroHost.current());
    for (String reopen :
        List.of("open('" + tiff + "');", "run('Open Lensing FITS...', 'input=[" + tiff + "]');")) {
      MacroHost.PLAIN.run(reopen);
      Planes after = ImagePlanes.toPlanes(MacroHost.current());
      assertThat(after.grid())
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
          .isEqualTo(before.grid());
      assertThat(after.provenance()).isEqualTo(before.provenance());
      assertThat(after.image(Planes.WEIGHT)).isEqualTo(before.image(Planes.WEIGHT));
      assertThat(after.image(Planes.GAMMA2)).isEqualTo(before.image(Planes.GAMMA2));
    }
  }

  @Test
  void theSelectionComesBeforeTheOverlayAndOurOwnMarksAreNeverWeighed() {
    MacroHost.PLAIN.run(
        open
            + "run('Overlay Shear Sticks...'); run('Shear Profile...'); selectImage('shear.fits');"
            + OVAL
            + "Roi.setName('kept'); Overlay.addSelection(); makeRectangle(26, 23, 9, 9);"
            + WEIGH
            + "run('Select None');"
            + WEIGH);
    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(results.size()).isEqualTo(2);
    assertThat(results.getValue("area", 0)).isCloseTo(81 / 16.0, within(1e-9));
    assertThat(results.getStringValue("name", 1)).isEqualTo("kept");
    assertThat(
            MacroHost.PLAIN
                .attempt(open + "makeLine(1, 1, 9, 9); run('Aperture Mass...', 'rois=selection');")
                .err())
        .contains("finds no area");
  }
}
