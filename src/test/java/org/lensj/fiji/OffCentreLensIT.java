package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.picture.ColourMap;
import org.lensj.picture.MapPicture;
import org.lensj.sky.Point;

/** One lens, from a catalogue on the sky to each kind of output: no mirror, no half-pixel shift. */
class OffCentreLensIT {
  private static final double RA = 149.96;
  private static final double DEC = 29.975;
  private static final double PIXEL = 0.25;
  private static final double TOLERANCE_PIXELS = 0.1;

  @TempDir static Path folder;
  private static ImagePlus map;

  /** Galaxies on a fine lattice, sheared tangentially by the flat-sky formulae alone. */
  @BeforeAll
  static void mapTheLens() throws IOException {
    StringBuilder text = new StringBuilder("ra,dec,g1,g2\n");
    Lens lens = new IsothermalSphere(0, 0, 0.3, 0.5);
    SplittableRandom random = new SplittableRandom(1);
    for (double north = -3; north < 5; north += 0.05) {
      for (double west = -7; west < 3.5; west += 0.05) {
        double dec = DEC + north / 60;
        Lens.Sample shear = lens.at(west, north);
        text.append(RA - west / 60 / Math.cos(Math.toRadians(dec)))
            .append(',')
            .append(dec)
            .append(',')
            .append(shear.g1() + 0.001 * random.nextGaussian())
            .append(',')
            .append(shear.g2() + 0.001 * random.nextGaussian())
            .append('\n');
      }
    }
    Path catalogue = Files.writeString(folder.resolve("lens.csv"), text);
    MacroHost.PLAIN.run(
        "run('Maximum Probability Map...', 'input=["
            + catalogue
            + "] pixel="
            + PIXEL
            + " smooth=0.3 noise=0 out=["
            + folder.resolve("kappa.fits")
            + "] png=["
            + folder.resolve("kappa.png")
            + "]');");
    map = MacroHost.current();
  }

  /** The centroid of what rises above 60% of the peak, as (column, row) of an array of rows. */
  private static Point peak(int width, int height, BiFunction<Integer, Integer, Double> value) {
    double[] all =
        IntStream.range(0, width * height)
            .mapToDouble(p -> value.apply(p % width, p / width))
            .toArray();
    double floor = 0.6 * Arrays.stream(all).filter(Double::isFinite).max().orElseThrow();
    double x = 0;
    double y = 0;
    double sum = 0;
    for (int p = 0; p < all.length; p++) {
      if (all[p] > floor) {
        x += (all[p] - floor) * (p % width);
        y += (all[p] - floor) * (p / width);
        sum += all[p] - floor;
      }
    }
    return new Point(x / sum, y / sum);
  }

  /** The lens's column and row, counted from 0, by the FITS header alone. */
  private static Point byHeader(Header header) {
    double east = (RA - header.getDoubleValue("CRVAL1")) * Math.cos(Math.toRadians(DEC));
    double north = DEC - header.getDoubleValue("CRVAL2");
    return new Point(
        header.getDoubleValue("CRPIX1") - 1 + east / header.getDoubleValue("CDELT1"),
        header.getDoubleValue("CRPIX2") - 1 + north / header.getDoubleValue("CDELT2"));
  }

  private static void assertAt(Point found, double x, double y) {
    assertThat(found.x()).isCloseTo(x, within(TOLERANCE_PIXELS));
    assertThat(found.y()).isCloseTo(y, within(TOLERANCE_PIXELS));
  }

  @Test
  void theFitsFileImageJAndThePngAllHaveItInItsPlace() throws IOException {
    int nx = map.getWidth();
    int ny = map.getHeight();
    Point lens;
    try (Fits fits = new Fits(folder.resolve("kappa.fits").toFile())) {
      BasicHDU<?> primary = fits.readHDU();
      lens = byHeader(primary.getHeader());
      Object[] rows = (Object[]) primary.getKernel();
      assertAt(peak(nx, ny, (x, y) -> Array.getDouble(rows[y], x)), lens.x(), lens.y());
    }
    // The lens is west and south of the field's middle: to the right, and low.
    assertThat(lens.x()).isGreaterThan(0.6 * nx);
    assertThat(lens.y()).isLessThan(0.4 * ny);

    Point inImageJ = peak(nx, ny, (x, y) -> (double) map.getProcessor().getf(x, y));
    assertAt(inImageJ, lens.x(), ny - 1 - lens.y());

    BufferedImage png = ImageIO.read(folder.resolve("kappa.png").toFile());
    Rectangle box = MapPicture.frame(ImagePlanes.toPlanes(map).grid());
    Map<Integer, Double> levels = new HashMap<>();
    IntStream.range(0, ColourMap.SIZE)
        .forEach(k -> levels.put(ColourMap.rgb(k / 255.0), k / 255.0));
    Point inPng =
        peak(
            box.width,
            box.height,
            (x, y) -> levels.getOrDefault(png.getRGB(box.x + x, box.y + y) & 0xFFFFFF, Double.NaN));
    assertAt(
        new Point((inPng.x() + 0.5) * nx / box.width, (inPng.y() + 0.5) * ny / box.height),
        lens.x() + 0.5,
        ny - 0.5 - lens.y());
  }

  @Test
  void theCursorAndTheCalibrationGiveItsPosition() {
    Point found =
        peak(map.getWidth(), map.getHeight(), (x, y) -> (double) map.getProcessor().getf(x, y));
    int x = (int) Math.round(found.x());
    int y = (int) Math.round(found.y());
    double[] cursor = Truth.numbers(map.getLocationAsString(x, y));
    double westward = (RA - cursor[0]) * Math.cos(Math.toRadians(DEC)) * 60 / PIXEL;
    assertAt(new Point(westward, (DEC - cursor[1]) * 60 / PIXEL), x - found.x(), y - found.y());

    Point plane = ImagePlanes.toPlanes(map).grid().locate(new Point(RA, DEC));
    assertAt(
        new Point(
            map.getCalibration().getX(found.x() + 0.5) / PIXEL,
            map.getCalibration().getY(found.y() + 0.5, map.getHeight()) / PIXEL),
        plane.x() / PIXEL,
        plane.y() / PIXEL);
  }
}
