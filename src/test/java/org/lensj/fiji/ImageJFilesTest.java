package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.gui.EllipseRoi;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import ij.gui.ShapeRoi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.ShearField;
import org.lensj.fiji.image.ImageJFiles;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Fields;

class ImageJFilesTest {
  private static final Path SAVED = Path.of("src/test/resources/org/lensj/fiji");

  @TempDir Path folder;

  /** A ROI with its area and centroid in ImageJ's pixels. */
  record Drawn(String kind, Roi roi, double area, double x, double y) {
    @Override
    public String toString() {
      return kind;
    }
  }

  static Stream<Drawn> areas() {
    float[] x = {10, 22, 10};
    float[] y = {5, 5, 14};
    return Stream.of(
        new Drawn("rectangle", new Roi(10, 5, 8, 6), 48, 14, 8),
        new Drawn("subpixel rectangle", new Roi(10.5, 5.25, 8.5, 6), 51, 14.75, 8.25),
        new Drawn("rounded rectangle", new Roi(10, 5, 8, 6, 4), 48 - 16 + 4 * Math.PI, 14, 8),
        new Drawn("rotated rectangle", new RotatedRectRoi(10, 10, 18, 16, 4), 40, 14, 13),
        new Drawn("oval", new OvalRoi(10, 5, 8, 6), 12 * Math.PI, 14, 8),
        new Drawn("subpixel oval", new OvalRoi(10.5, 5.25, 3, 3), 2.25 * Math.PI, 12, 6.75),
        new Drawn("ellipse", new EllipseRoi(10, 10, 18, 16, 0.5), 12.5 * Math.PI, 14, 13),
        new Drawn("polygon", new PolygonRoi(x, y, Roi.POLYGON), 54, 14, 8),
        new Drawn("freehand", new PolygonRoi(x, y, Roi.FREEROI), 54, 14, 8),
        new Drawn(
            "traced",
            new PolygonRoi(new int[] {10, 18, 18, 10}, new int[] {5, 5, 11, 11}, 4, Roi.TRACED_ROI),
            48,
            14,
            8),
        new Drawn(
            "bow tie",
            new PolygonRoi(new float[] {10, 18, 18, 10}, new float[] {5, 11, 5, 11}, Roi.POLYGON),
            24,
            14,
            8),
        new Drawn(
            "with a hole",
            new ShapeRoi(new Roi(10, 5, 10, 10)).not(new ShapeRoi(new Roi(11, 6, 4, 5))),
            80,
            15.5,
            10.375),
        new Drawn(
            "in two parts",
            new ShapeRoi(new Roi(10, 5, 4, 4)).or(new ShapeRoi(new Roi(20, 15, 4, 4))),
            32,
            17,
            12));
  }

  @ParameterizedTest
  @MethodSource("areas")
  void everyKindOfAreaKeepsItsSizeAndPlace(Drawn drawn) throws IOException {
    Path file = Files.write(folder.resolve("my area.roi"), RoiEncoder.saveAsByteArray(drawn.roi()));

    Region region = ImageJFiles.readRegions(file, Truth.GRID).get(0);

    assertThat(region.name()).isEqualTo("my area");
    assertThat(region.area()).isCloseTo(drawn.area() / 16, withinPercentage(0.2));
    // The image's upper left corner is at (-5.625, 5.625).
    assertThat(region.centroid().x()).isCloseTo(-5.625 + drawn.x() / 4, within(1e-3));
    assertThat(region.centroid().y()).isCloseTo(5.625 - drawn.y() / 4, within(1e-3));
  }

  @Test
  void aSetGivesItsAreasInOrder() throws IOException {
    Path file = folder.resolve("set.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, Roi> entry :
          List.<Map.Entry<String, Roi>>of(
              Map.entry("z.roi", new Roi(1, 1, 4, 4)),
              Map.entry("line.roi", new Line(1, 1, 5, 5)),
              Map.entry("a.roi", new OvalRoi(1, 1, 4, 4)))) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(RoiEncoder.saveAsByteArray(entry.getValue()));
      }
    }
    assertThat(ImageJFiles.readRegions(file, Truth.GRID))
        .extracting(Region::name)
        .containsExactly("z", "a");
  }

  @Test
  void whatHoldsNoAreaIsRefusedByName() throws IOException {
    byte[] polygon =
        RoiEncoder.saveAsByteArray(
            new PolygonRoi(new int[] {1, 9, 5}, new int[] {1, 1, 7}, 3, Roi.POLYGON));
    List<byte[]> contents =
        List.of(
            new byte[0],
            "PK but no zip".getBytes(StandardCharsets.UTF_8),
            Arrays.copyOf(polygon, 66),
            RoiEncoder.saveAsByteArray(new Line(1, 1, 5, 5)));
    for (byte[] content : contents) {
      Path file = Files.write(folder.resolve("bad.roi"), content);
      assertThatThrownBy(() -> ImageJFiles.readRegions(file, Truth.GRID))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("bad.roi");
    }
  }

  @Test
  void aTiffThatIsCutShortIsRefusedAndNotPadded() throws IOException {
    byte[] whole =
        new FileSaver(new LensImage("shear", Origin.named("shear"), Truth.stack(), null))
            .serialize();
    for (int length : new int[] {6, 100, whole.length / 2}) {
      Path file = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> ImageJFiles.openImage(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("cut.tif");
    }
  }

  /** Both were saved by LensJ 1.0.0 from a simulated lens, and must never be saved again. */
  @Test
  void tiffsOfFormatOneStillOpen() {
    Grid grid = Grid.centred(12, 12, 1, new SkyProjection(150, 30));
    Lens lens = new IsothermalSphere(2, -1, 0.5, 1);

    Planes shear = ImageJFiles.openImage(SAVED.resolve("format-1-shear.tif"));
    Planes map = ImageJFiles.openImage(SAVED.resolve("format-1-map.tif"));

    for (Planes planes : List.of(shear, map)) {
      assertThat(planes.grid())
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
          .isEqualTo(grid);
      assertThat(planes.provenance().find("clumps")).contains("sis,2,-1,0.5,1");
    }
    ShearField field = ShearStacks.fromPlanes(shear, Monitor.SILENT);
    assertThat(field.g2()).containsExactly(Fields.shear(lens, grid).g2(), within(0.003));
    assertThat(field.weight()).containsOnly(shear.image(Planes.WEIGHT)[0]).doesNotContain(0);
    assertThat(map.kind()).isEqualTo(Planes.Kind.MAP);
    assertThat(map.images().keySet())
        .containsExactly(Planes.KAPPA, Planes.BMODE, Planes.ERROR, Planes.SNR);
    assertThat(Fields.error(map.first(), Fields.kappa(lens, grid), field)).isLessThan(0.1);
  }

  @Test
  void eachSliceOfAMapHasItsOwnDisplayRange() {
    Planes planes = ImageJFiles.openImage(SAVED.resolve("format-1-map.tif"));
    ImagePlus image = new LensImage("map", Origin.named("map"), planes, null);
    for (int slice : new int[] {4, 3, 1}) {
      image.setSlice(slice);
      double peak =
          Arrays.stream(planes.image(image.getStack().getSliceLabel(slice))).max().orElseThrow();
      assertThat(image.getDisplayRangeMax()).isCloseTo(peak, withinPercentage(0.01));
    }
  }
}
