package org.lensj.task.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.SafeFiles;
import org.lensj.io.fits.LensingFits;
import org.lensj.io.region.Ds9Regions;
import org.lensj.picture.Ticks;
import org.lensj.picture.overlay.SmoothContours;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Run;

class OverlayTaskTest {
  private static final Grid GRID = Grid.centred(40, 30, 0.25, new SkyProjection(0.01, 60));
  private static final Point LENS = new Point(1.5, -0.7);
  private static final Point LENS_ON_SKY = GRID.sky().toSky(LENS.x(), LENS.y());

  @TempDir Path folder;
  private Path map;

  /** A Gaussian of σ = 1′, whose contour at exp(−½) is a circle of that radius. */
  private static double[] kappa() {
    return IntStream.range(0, GRID.size())
        .mapToObj(GRID::centre)
        .mapToDouble(
            p -> Math.exp(-Math.pow(Math.hypot(p.x() - LENS.x(), p.y() - LENS.y()), 2) / 2))
        .toArray();
  }

  @BeforeEach
  void saveMap() {
    map = folder.resolve("kappa.fits");
    Planes planes =
        new Planes(
            Planes.Kind.MAP, GRID, Map.of("KAPPA", kappa()), Provenance.NONE.with("zl", 0.3));
    SafeFiles.write(Map.of(map, out -> LensingFits.write(planes, out)), List.of());
  }

  /**
   * A turned, mirrored image whose reference pixel is at the lens, with a galaxy there in its first
   * band.
   */
  private static BasicHDU<?> sky(int bands, double dec) {
    short[][][] pixels = new short[bands][300][400];
    for (int k = 0; k < 81; k++) {
      pixels[0][116 + k / 9][226 + k % 9] = 900;
    }
    BasicHDU<?> unit = Fits.makeHDU(pixels);
    Map.of(
            "CRVAL1",
            LENS_ON_SKY.x(),
            "CRVAL2",
            dec,
            "CRPIX1",
            231.0,
            "CRPIX2",
            121.0,
            "CDELT1",
            4e-4,
            "CDELT2",
            4e-4,
            "CROTA2",
            35.0)
        .forEach((key, value) -> unit.addValue(key, value, ""));
    unit.addValue("CTYPE1", "RA---SIN", "");
    unit.addValue("CTYPE2", "DEC--SIN", "");
    return unit;
  }

  private Path save(BasicHDU<?>... units) throws IOException {
    Path file = Files.createTempFile(folder, "sky", ".fits");
    try (Fits fits = new Fits()) {
      List.of(units).forEach(fits::addHDU);
      fits.write(file.toFile());
    }
    return file;
  }

  private static int[] pixels(BufferedImage picture, IntPredicate colour) {
    int width = picture.getWidth();
    int[] rgb = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
    return IntStream.range(0, rgb.length).filter(p -> colour.test(rgb[p] & 0xFFFFFF)).toArray();
  }

  private static Point middle(int[] pixels, int width) {
    return new Point(
        IntStream.of(pixels).map(p -> p % width).average().orElseThrow(),
        IntStream.of(pixels).map(p -> p / width).average().orElseThrow());
  }

  @Test
  void theContourCirclesTheGalaxy() throws Exception {
    Path png = folder.resolve("a.png");
    Path svg = folder.resolve("a.svg");
    Path sky = save(Fits.makeHDU(new float[8][8]), sky(3, LENS_ON_SKY.y()));
    String title = "<b>A & B</b> %s";
    Run.on(
            "overlay",
            map,
            "--levels 0.60653 --field 8 --limits 0,900",
            "--image",
            sky,
            "--png",
            png,
            "--svg",
            svg,
            "--title",
            title)
        .succeeded();
    BufferedImage picture = ImageIO.read(png.toFile());
    int width = picture.getWidth();
    Point galaxy = middle(pixels(picture, rgb -> rgb == 0xFF0000), width);
    int[] contour = pixels(picture, rgb -> rgb == 0x00FFFF);
    // The field of 8′ is 1200 pixels.
    assertThat(IntStream.of(contour))
        .isNotEmpty()
        .allSatisfy(
            p ->
                assertThat(Math.hypot(p % width - galaxy.x(), Math.floorDiv(p, width) - galaxy.y()))
                    .isCloseTo(150, within(2.5)));
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(text).contains(title, "500 kpc", "00h00m00s", "23h59m", "+60°00′");
    // At z = 0.3 an arcminute is 267.3 kpc.
    String[] bar =
        Files.readString(svg)
            .replaceFirst("(?s).*d=\"M([\\d.]+) \\S+L([\\d.]+) [^>]*width=\"5\".*", "$1 $2")
            .split(" ");
    assertThat(Double.parseDouble(bar[1]) - Double.parseDouble(bar[0]))
        .isCloseTo(150 * 500 / 267.3, withinPercentage(0.1));
  }

  @Test
  void contoursAndPeaksComeBackAsRegions() {
    Path file = folder.resolve("a.reg");
    Run.on("overlay", map, "--levels 0.60653 --regions", file).succeeded();
    Region contour = Ds9Regions.read(file, GRID, GRID.wcs(), Monitor.SILENT).regions().get(0);
    assertThat(contour.area()).isCloseTo(Math.PI, withinPercentage(0.2));
    Run peaks = Run.on("peaks", map, "--regions", file).succeeded();
    Region peak = Ds9Regions.read(file, GRID, GRID.wcs(), Monitor.SILENT).regions().get(0);
    for (Point centre : List.of(contour.centroid(), peak.centroid())) {
      assertThat(Math.hypot(centre.x() - LENS.x(), centre.y() - LENS.y())).isLessThan(0.01);
    }
    assertThat(peaks.number(0, "imagej_x")).isCloseTo(25.5, within(0.05));
    assertThat(peaks.number(0, "imagej_y")).isCloseTo(17.3, within(0.05));
  }

  @Test
  void aStaircaseOfMissingPixelsGivesAStraightEdge() {
    double[] kappa = kappa();
    IntStream.range(0, kappa.length)
        .filter(p -> GRID.centre(p).x() + 0.4 * GRID.centre(p).y() > 1.3)
        .forEach(p -> kappa[p] = Double.NaN);
    SmoothContours contours = new SmoothContours(kappa, GRID);
    for (double level = 0.2; level < 0.95; level += 0.1) {
      assertThat(contours.at(level)).isNotEmpty();
      List<Point> ends =
          contours.at(level).stream()
              .flatMap(line -> List.of(line.get(0), line.get(line.size() - 1)).stream())
              .toList();
      assertThat(ends)
          .filteredOn(end -> ends.indexOf(end) == ends.lastIndexOf(end))
          .hasSize(2)
          .allSatisfy(end -> assertThat(end.x() + 0.4 * end.y()).isCloseTo(1.23, within(0.04)));
    }
  }

  @Test
  void sexagesimalTicksKeepTheirSignsAndFractions() {
    assertThat(Ticks.sexagesimal(t -> (4 * t - 2.5) / 3600, false))
        .extracting(Ticks.Tick::label)
        .containsExactly("−00°00′02″", "−00°00′01″", "+00°00′00″", "+00°00′01″");
    assertThat(Ticks.sexagesimal(t -> 150 + (0.7 - 2 * t) / 240, true))
        .extracting(Ticks.Tick::label)
        .containsExactly("10h00m00.5s", "10h00m00.0s", "09h59m59.5s", "09h59m59.0s");
  }

  @Test
  void anImageOfAnotherPlaceOrOfNoneIsRefused() throws IOException {
    Path png = folder.resolve("a.png");
    assertThat(Run.on("overlay", map, "--image", save(sky(1, 61)), "--png", png).err())
        .contains("same field");
    assertThat(
            Run.on("overlay", map, "--image", save(Fits.makeHDU(new float[8][8])), "--png", png)
                .err())
        .contains("no coordinates in common");
    assertThat(Run.on("overlay", map, "").status()).isEqualTo(2);
    assertThat(png).doesNotExist();
  }
}
