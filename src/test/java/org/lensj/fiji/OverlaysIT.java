package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import ij.process.ShortProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.cosmos.Lens;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.fiji.command.OverlayMassContours;
import org.lensj.fiji.command.OverlayShearSticks;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;
import org.lensj.sky.Point;
import org.lensj.testing.Fields;
import org.scijava.command.CommandService;

class OverlaysIT {
  private final CommandService commands = FijiStandIn.CONTEXT.service(CommandService.class);

  /** The lens, in the coordinates of ImageJ's lines, which are whole at the centres of pixels. */
  private static final Point ON_SCREEN = new Point(30, 27);

  private final ImagePlus shear = new LensImage("shear", Origin.named("lens"), Truth.stack(), null);
  private final ImagePlus map =
      new LensImage(
          "map",
          Origin.named("lens"),
          new Planes(
              Planes.Kind.MAP,
              Truth.GRID,
              Map.of(Planes.KAPPA, Fields.kappa(Truth.ONE_LENS, Truth.GRID)),
              Provenance.NONE),
          null);

  @BeforeEach
  void openBoth() {
    MacroHost.PLAIN.run("");
    shear.show();
    map.show();
  }

  private static List<FloatPolygon> lines(ImagePlus image, String name) {
    return Arrays.stream(image.getOverlay().toArray())
        .filter(roi -> name.equals(roi.getName()))
        .map(Roi::getFloatPolygon)
        .toList();
  }

  /**
   * 3 arcsec pixels, turned by 30 degrees and perhaps mirrored, with the lens at pixel (70, 39).
   */
  private static ImagePlus sky(int mirror) {
    Point lens = Truth.SKY.toSky(Truth.ONE_LENS.x(), Truth.ONE_LENS.y());
    double cos = Math.cos(Math.PI / 6) / 1200;
    double sin = Math.sin(Math.PI / 6) / 1200;
    ImagePlus image = new ImagePlus("sky", new ShortProcessor(200, 120));
    image.setProperty(
        "Info",
        String.join(
            "\n",
            "NAXIS1  = 200",
            "NAXIS2  = 120",
            "CTYPE1  = 'RA---TAN'",
            "CTYPE2  = 'DEC--TAN'",
            "CRPIX1  = 71",
            "CRPIX2  = 81",
            "CRVAL1  = " + lens.x(),
            "CRVAL2  = " + lens.y(),
            "CD1_1   = " + -cos * mirror,
            "CD1_2   = " + sin,
            "CD2_1   = " + sin * mirror,
            "CD2_2   = " + cos));
    return image;
  }

  private static void assertTangential(List<FloatPolygon> sticks, Point lens, double core) {
    assertThat(sticks).hasSizeGreaterThan(40);
    for (FloatPolygon stick : sticks) {
      double x = (stick.xpoints[0] + stick.xpoints[1]) / 2 - lens.x();
      double y = (stick.ypoints[0] + stick.ypoints[1]) / 2 - lens.y();
      double alongX = stick.xpoints[1] - stick.xpoints[0];
      double alongY = stick.ypoints[1] - stick.ypoints[0];
      if (Math.hypot(x, y) > core) {
        assertThat((x * alongX + y * alongY) / Math.hypot(x, y) / Math.hypot(alongX, alongY))
            .isCloseTo(0, within(0.03));
      }
    }
  }

  private static void assertCircle(List<FloatPolygon> lines, Point centre, double radius) {
    assertThat(lines).hasSize(1);
    FloatPolygon line = lines.get(0);
    for (int k = 0; k < line.npoints; k++) {
      assertThat(Math.hypot(line.xpoints[k] - centre.x(), line.ypoints[k] - centre.y()))
          .isCloseTo(radius, withinPercentage(1));
    }
  }

  @Test
  void sticksCircleTheLensOnScreenAndTheKeyGivesTheirScale() throws Exception {
    commands
        .run(OverlayShearSticks.class, true, "image", shear, "spacing", 0.25, "scale", 0.1)
        .get();

    List<FloatPolygon> sticks = lines(shear, "LensJ stick");
    assertTangential(sticks, ON_SCREEN, 0.5);
    FloatPolygon east = sticks.get(12 * 48 + 22);
    Lens.Sample truth = Truth.ONE_LENS.at(0, -1.25);
    assertThat(east.getLength(true)).isCloseTo(Math.abs(truth.g1()) / 0.1, withinPercentage(0.1));
    assertThat(lines(shear, "LensJ stick key").get(1).getLength(true)).isCloseTo(1, within(1e-4));
    assertThat(
            Arrays.stream(shear.getOverlay().toArray())
                .filter(TextRoi.class::isInstance)
                .map(roi -> ((TextRoi) roi).getText().strip()))
        .containsExactly("shear 0.1");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void contoursAndSticksFollowATurnedOrMirroredSky(int mirror) throws Exception {
    ImagePlus sky = sky(mirror);
    commands.run(OverlayMassContours.class, true, "image", sky, "levels", "0.2").get();
    commands.run(OverlayShearSticks.class, true, "image", sky, "spacing", 0.5).get();

    // b / 2 sqrt(r^2 + core^2) = 0.2, with 20 pixels an arcminute.
    assertCircle(
        lines(sky, "LensJ contour 0.2"), new Point(70, 39), 20 * Math.sqrt(1.25 * 1.25 - 0.25));
    assertTangential(lines(sky, "LensJ stick"), new Point(70, 39), 15);
  }

  @Test
  void theFigureShowsTheSkyWhereItsCoordinatesPutItAndIsSavedWithTheRegions(@TempDir Path folder)
      throws Exception {
    ImagePlus sky = sky(-1);
    sky.getProcessor().noise(3);
    sky.getProcessor().setValue(5000);
    sky.getProcessor().fillOval(70 - 7, 39 - 7, 15, 15);
    Path svg = folder.resolve("figure.svg");
    Path regions = folder.resolve("contours.reg");
    ImagePlus figure =
        (ImagePlus)
            commands
                .run(
                    OverlayMassContours.class,
                    true,
                    "image",
                    sky,
                    "levels",
                    "0.2",
                    "color",
                    "red",
                    "figure",
                    true,
                    "svg",
                    svg,
                    "regions",
                    regions)
                .get()
                .getOutput("resultImage");

    // The galaxy was painted at the lens, so the red contour's middle must be white.
    int[] pixels = (int[]) figure.getProcessor().getPixels();
    int[] red =
        IntStream.range(0, pixels.length)
            .filter(p -> (pixels[p] >> 16 & 255) - (pixels[p] & 255) > 150)
            .toArray();
    int x = (int) Arrays.stream(red).map(p -> p % figure.getWidth()).average().orElseThrow();
    int y = (int) Arrays.stream(red).map(p -> p / figure.getWidth()).average().orElseThrow();
    assertThat(figure.getPixel(x, y)[2]).isGreaterThan(240);
    assertThat(svg).content().contains("<svg");
    assertThat(regions).content().contains("polygon(");
  }

  @Test
  void contoursReplaceTheirOwnAndKeepTheUsersOverlay() throws Exception {
    Roi own = new Roi(1, 1, 5, 5);
    map.setOverlay(new Overlay(own));
    commands.run(OverlayMassContours.class, true, "image", map).get();
    assertThat(map.getOverlay().size()).isGreaterThan(4);
    commands.run(OverlayMassContours.class, true, "image", map, "levels", 0.2).get();

    assertThat(map.getOverlay().toArray()).hasSize(2).contains(own);
    assertCircle(lines(map, "LensJ contour 0.2"), ON_SCREEN, 4 * Math.sqrt(1.25 * 1.25 - 0.25));
  }

  @Test
  void anImageWithNoCoordinatesInCommonIsRefused() {
    ImagePlus photo = new ImagePlus("photo", new FloatProcessor(100, 100));
    assertThat(FijiStandIn.failureOf(OverlayMassContours.class, "image", photo))
        .contains("no coordinates in common");
    assertThat(FijiStandIn.failureOf(OverlayMassContours.class, "image", map, "plane", "snr"))
        .contains("no SNR plane");
  }
}
