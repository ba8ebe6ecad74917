package org.lensj.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.report.Chart;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;

class PicturesTest {
  @Test
  void theColourMapsLightnessRisesInEqualSteps() {
    ColorSpace srgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    for (int k = 0; k < ColourMap.SIZE; k++) {
      int rgb = ColourMap.rgb(k / 255.0);
      double luminance = srgb.toCIEXYZ(new Color(rgb).getRGBColorComponents(null))[1];
      // The JDK adapts to D50, which moves a saturated colour's L* by up to 1.5.
      assertThat(116 * Math.cbrt(luminance) - 16).isCloseTo(7 + 90 * k / 255.0, within(1.5));
      assertThat(rgb).isNotEqualTo(MapPicture.NO_DATA);
    }
  }

  @Test
  void aPixelWithNoDataIsGreyToItsEdgesAndNoFurther() {
    Grid grid = Grid.ofPixels(8, 6);
    double[] image = IntStream.range(0, grid.size()).asDoubleStream().toArray();
    image[grid.index(5, 1)] = Double.NaN;

    BufferedImage picture =
        MapPicture.render(
            new Planes(Planes.Kind.MAP, grid, Map.of(Planes.KAPPA, image), Provenance.NONE));

    Rectangle box = MapPicture.frame(grid);
    Rectangle expected = new Rectangle(5 * 120, 4 * 120, 120, 120);
    assertThat(IntStream.range(0, box.width * box.height))
        .allMatch(
            p ->
                expected.contains(p % box.width, p / box.width)
                    == ((picture.getRGB(box.x + p % box.width, box.y + p / box.width) & 0xFFFFFF)
                        == MapPicture.NO_DATA));
  }

  @ParameterizedTest
  @CsvSource({"4, 4, NaN, 0", "2000, 4, 0, 0", "4, 300, 1e-30, 89.999", "30, 30, -5, -90"})
  void flatEmptyThinAndPolarMapsStillDraw(int nx, int ny, double value, double dec) {
    Grid grid = Grid.centred(nx, ny, 0.5, new SkyProjection(0, dec));
    double[] image = new double[grid.size()];
    Arrays.fill(image, value);

    BufferedImage picture =
        MapPicture.render(
            new Planes(Planes.Kind.MAP, grid, Map.of("FLAT", image), Provenance.NONE));

    Rectangle box = MapPicture.frame(grid);
    assertThat(picture.getRGB(box.x + box.width / 2, box.y + box.height / 2) & 0xFFFFFF)
        .isIn(
            Double.isNaN(value)
                ? List.of(MapPicture.NO_DATA)
                : List.of(ColourMap.rgb(0.499), ColourMap.rgb(0.501)));
  }

  @Test
  void aKernelsPoleDoesNotSetItsRange() {
    double[] kernel = IntStream.rangeClosed(1, 1000).mapToDouble(k -> -1000.0 / k).toArray();
    assertThat(Range.ofKernel("K2", kernel).orElseThrow().low()).isBetween(-20.0, -5.0);
    assertThat(Range.ofKernel(Planes.KAPPA, kernel)).isEmpty();
  }

  @Test
  void aKernelShowsBothItsComponents() {
    Grid grid = Grid.ofPixels(4, 4);
    Planes kernel =
        new Planes(
                Planes.Kind.MAP,
                grid,
                Map.of("K1", DoubleStream.generate(() -> 1).limit(16).toArray()),
                Provenance.NONE)
            .with("K2", DoubleStream.generate(() -> -1).limit(16).toArray());

    BufferedImage picture = MapPicture.render(kernel);

    Rectangle box = MapPicture.frame(grid);
    assertThat(picture.getRGB(box.x + 9, box.y + 9) & 0xFFFFFF).isEqualTo(ColourMap.rgb(1));
    assertThat(picture.getRGB(picture.getWidth() / 2 + box.x + 9, box.y + 9) & 0xFFFFFF)
        .isEqualTo(ColourMap.rgb(0));
  }

  @Test
  void rightAscensionFallsToTheRightAndWrapsAtZero() {
    List<Ticks.Tick> ticks = Ticks.angles(t -> (360.25 - 0.5 * t) % 360, true);

    assertThat(ticks)
        .extracting(Ticks.Tick::label)
        .containsExactly("0.2°", "0.1°", "0.0°", "359.9°", "359.8°");
    assertThat(ticks.stream().mapToDouble(Ticks.Tick::fraction).toArray())
        .containsExactly(new double[] {0.1, 0.3, 0.5, 0.7, 0.9}, within(1e-9));
  }

  @Test
  void contoursOfAConeAreCirclesThatOpenAtAHole() {
    Grid grid = Grid.centred(41, 31, 0.1, null);
    double[] cone =
        IntStream.range(0, grid.size())
            .mapToObj(grid::centre)
            .mapToDouble(p -> -Math.hypot(p.x() - 0.33, p.y() + 0.21))
            .toArray();

    List<Point> closed = Contours.trace(cone, grid, -1).get(0);
    cone[grid.index(1.33, -0.21)] = Double.NaN;
    List<List<Point>> opened = Contours.trace(cone, grid, -1);

    assertThat(closed)
        .allSatisfy(
            p -> assertThat(Math.hypot(p.x() - 0.33, p.y() + 0.21)).isCloseTo(1, within(0.002)));
    assertThat(new Region("", List.of(closed)).area()).isCloseTo(Math.PI, withinPercentage(0.5));
    assertThat(closed.get(0)).isEqualTo(closed.get(closed.size() - 1));
    assertThat(opened).hasSize(1);
    assertThat(opened.get(0))
        .hasSizeBetween(closed.size() - 5, closed.size() - 1)
        .doesNotHaveDuplicates();
  }

  @Test
  void aChartPutsAPowerLawOnADiagonalAndSkipsWhatHasNoLogarithm() {
    Chart.Axis log = new Chart.Axis("log", true);
    Chart.Series points =
        new Chart.Series(
            "", new double[] {1, 10, 100, 10}, new double[] {1e-2, 1e-4, 1e-6, -1}, new double[4]);

    BufferedImage picture =
        ChartPicture.render(List.of(new Chart("Power law", log, log, List.of(points))));

    // The frame is 900 x 600 at (190, 80), and the margin is 1/22 of it.
    for (double t : new double[] {1 / 22.0, 0.5, 21 / 22.0}) {
      assertThat(picture.getRGB((int) (190 + 900 * t), (int) (80 + 600 * t)))
          .isEqualTo(ChartPicture.colour(0).getRGB());
    }
    assertThat(picture.getRGB(640, 670)).isNotEqualTo(ChartPicture.colour(0).getRGB());
  }
}
