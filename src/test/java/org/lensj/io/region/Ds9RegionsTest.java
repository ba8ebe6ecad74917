package org.lensj.io.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.SafeFiles;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.BadInputException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Messages;
import org.lensj.testing.Python;

class Ds9RegionsTest {
  private static final Grid GRID = Grid.centred(101, 81, 0.1, new SkyProjection(150, -0.5));

  @TempDir Path folder;
  private final Messages messages = new Messages();

  private List<Region> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a.reg"), text);
    assertThat(Ds9Regions.isDs9(file)).isTrue();
    return Ds9Regions.read(file, GRID, GRID.wcs(), messages).regions();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "icrs;circle(150,-0.5,60\")",
        "global font=\"a; b\" include=1\r\nFK5\r\n+circle 10:00:00 -00:30:00.0 1' # color=red",
        "j2000; circle(10h00m00s, -0d30m00s, 0.016666667)",
        "fk5\n# composite(150,0,0) || composite=1\ncircle(150d,-0.5d,10i) || # tag={x}",
        "image\ncircle(51,41,10)",
        "circle(51,41,60\")",
        "image;annulus(51,41,0,10)"
      })
  void everySpellingOfACircle(String text) throws IOException {
    Region circle = read(text).get(0);
    assertThat(circle.area()).isCloseTo(Math.PI, withinPercentage(0.01));
    assertThat(Math.hypot(circle.centroid().x(), circle.centroid().y())).isLessThan(1e-3);
  }

  @Test
  void exclusionsAreCutOutOfEveryArea() throws IOException {
    List<Region> regions =
        read(
            """
            image
            -box(61,41,10,10)
            box(51,41,20,20,0) # text={a; b # c}; annulus(20,20,5,15,n=2)
            circle(46,41,2) # include=0
            point(3,3)
            """);
    assertThat(regions)
        .extracting(Region::name)
        .containsExactly("a; b # c", "annulus 2 ring 1", "annulus 2 ring 2");
    assertThat(regions.stream().mapToDouble(Region::area).toArray())
        .containsExactly(
            new double[] {3.5 - 0.04 * Math.PI, 0.75 * Math.PI, 1.25 * Math.PI}, within(1e-6));
    assertThat(messages.warnings).singleElement().asString().contains("point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ecliptic;circle(1,2,3) | ecliptic",
        "image;panda(1,2,0,360,4,0,5,1) | panda",
        "image;circle(1,2) | line 1",
        "image;circle(1,2,3)&!box(1,2,3,4) | line 1",
        "image;circle(1,2,0) | no area",
        "image;ellipse(1,2,x,3) | 'x'",
        "fk5;circle(330,0.5,1) | other side",
        "image;-circle(5,5,3) | only exclusions",
        "image;circle(5,5,2);-circle(5,5,3) | leave nothing"
      })
  void whatIsNotUnderstoodIsRefused(String text, String named) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }

  @Test
  void bothWaysAgreeWithTheRegionsPackage() throws IOException {
    Path map = folder.resolve("map.fits");
    Path ours = folder.resolve("ours.reg");
    Planes planes =
        new Planes(
            Planes.Kind.MAP, GRID, Map.of("KAPPA", new double[GRID.size()]), Provenance.NONE);
    Ds9Writer writer = new Ds9Writer(GRID, "cyan");
    writer.circle(new Point(1, 2), 0.5, "a}\n;b");
    Point start = new Point(0, 0);
    writer.curve(List.of(start, new Point(2, 0), new Point(0, 1), start), "closed");
    writer.curve(List.of(start, new Point(-1, 0)), "open");
    SafeFiles.write(Map.of(map, out -> LensingFits.write(planes, out), ours, writer), List.of());
    String script =
        """
        import sys
        import numpy as np
        from astropy.wcs import WCS
        from regions import *
        from astropy.units import deg
        wcs = WCS(sys.argv[1])
        circle, polygon, line = (r.to_pixel(wcs) for r in Regions.read(sys.argv[2]))
        assert np.allclose([*circle.center.xy, circle.radius, polygon.area, *line.end.xy], [60, 60, 5, 100, 40, 40], atol=.01)
        at = PixCoord(61.3, 30.2)
        shapes = [EllipsePixelRegion(at, 50, 17, 25 * deg), RectanglePixelRegion(at, 40, 13, 110 * deg),
                  CircleAnnulusPixelRegion(at, 7, 21), EllipseAnnulusPixelRegion(at, 10, 45, 6, 25, 60 * deg),
                  PolygonPixelRegion(PixCoord([3.5, 70.2, 40.1, 30.3], [5.5, 9.1, 66.3, 20.7]))]
        y, x = np.mgrid[:81, :101]
        for frame in "image", "icrs", "fk4", "galactic":
            for shape in shapes:
                text = shape.serialize(format="ds9") if frame == "image" else None
                if not text:
                    sky = shape.to_sky(wcs)
                    key = "vertices" if hasattr(sky, "vertices") else "center"
                    sky = sky.copy(**{key: getattr(sky, key).transform_to(frame)})
                    text = sky.serialize(format="ds9")
                read = Regions.parse(text, format="ds9")[0]
                inside = (read if frame == "image" else read.to_pixel(wcs)).contains(PixCoord(x, y))
                print(text.replace("\\n", "@"), "".join(map(str, inside.ravel().astype(int))), sep="~")
        """;
    List<String> lines = Python.with("regions").run(script, map, ours).lines().toList();
    assertThat(lines).hasSize(20);
    for (String line : lines) {
      String[] parts = line.split("~");
      Region region = read(parts[0].replace('@', '\n')).get(0);
      int wrong = 0;
      for (int p = 0; p < GRID.size(); p++) {
        boolean inside = region.contains(GRID.centre(p).x(), GRID.centre(p).y());
        wrong += inside == (parts[1].charAt(p) == '1') ? 0 : 1;
      }
      assertThat(wrong).as(parts[0]).isLessThanOrEqualTo(2);
    }
  }
}
