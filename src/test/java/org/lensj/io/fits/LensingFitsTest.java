package org.lensj.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.io.SafeFiles;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;

class LensingFitsTest {
  private static final String AWKWARD =
      "O'Neil's \"amas\" \u00e9\u4e2d / END\n\\u0041 " + "long ".repeat(40) + "&";
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  @TempDir Path folder;

  @Test
  void aMapThatWasMirroredUnderItsHeaderIsRefused() throws IOException {
    double[] kappa = new SplittableRandom(1).doubles(64).toArray();
    Path file = folder.resolve("mirrored.fits");
    Planes map =
        new Planes(
            Planes.Kind.MAP,
            Grid.ofPixels(8, 8),
            Map.of(Planes.KAPPA, kappa),
            new Provenance(Map.of()));
    SafeFiles.write(Map.of(file, out -> LensingFits.write(map, out)), List.of());
    byte[] saved = Files.readAllBytes(file);
    byte[] mirrored = saved.clone();
    int start = saved.length - 2880;
    int row =
        8
            * Math.abs(
                Integer.parseInt(new String(saved, 90, 20, StandardCharsets.US_ASCII).strip()))
            / Byte.SIZE;
    for (int j = 0; j < 8; j++) {
      System.arraycopy(saved, start + j * row, mirrored, start + (7 - j) * row, row);
    }
    Files.write(file, mirrored);
    assertThatThrownBy(() -> LensingFits.read(file, Monitor.SILENT))
        .hasMessageContaining("was flipped or rotated");
  }

  private static Planes sample(Planes.Kind kind, boolean onSky) {
    Grid grid =
        onSky
            ? new Grid(7, 5, 0.25, -0.5, -1, Grid.ARCMIN, new SkyProjection(359.99, -60))
            : new Grid(7, 5, 2, 10, 20, "my \u00b5nit", null);
    Map<String, double[]> images = new LinkedHashMap<>();
    for (String name :
        kind == Planes.Kind.MAP
            ? List.of("KAPPA", "BMODE", "ROI '\u00e9'")
            : List.of("GAMMA1", "GAMMA2", "WEIGHT")) {
      images.put(
          name,
          IntStream.range(0, 35)
              .mapToDouble(p -> p == 3 ? Double.NaN : p + 100 * images.size())
              .toArray());
    }
    return new Planes(
        kind,
        grid,
        images,
        Provenance.NONE.with("smooth", "0.30").with("sigmacrit", "1e3").with("input", AWKWARD));
  }

  private Path save(Planes planes) {
    Path file = folder.resolve(planes.kind() + "-" + (planes.grid().sky() != null) + ".fits");
    SafeFiles.write(Map.of(file, out -> LensingFits.write(planes, out)), List.of());
    return file;
  }

  private static void assertSame(Planes found, Planes expected) {
    Grid a = found.grid();
    Grid b = expected.grid();
    assertThat(new Grid(a.nx(), a.ny(), b.pixel(), b.x0(), b.y0(), a.unit(), a.sky())).isEqualTo(b);
    assertThat(new double[] {a.pixel(), a.x0(), a.y0()})
        .containsExactly(new double[] {b.pixel(), b.x0(), b.y0()}, within(1e-10));
    assertThat(found.kind()).isEqualTo(expected.kind());
    assertThat(found.provenance()).isEqualTo(expected.provenance());
    expected.images().forEach((name, image) -> assertThat(found.image(name)).isEqualTo(image));
    assertThat(found.images().keySet()).containsExactlyElementsOf(expected.images().keySet());
  }

  @ParameterizedTest
  @CsvSource({"MAP, true", "MAP, false", "SHEAR, true", "SHEAR, false"})
  void whatIsSavedReopensTheSame(Planes.Kind kind, boolean onSky) {
    Planes planes = sample(kind, onSky);
    assertSame(LensingFits.read(save(planes), Monitor.SILENT), planes);
  }

  @Test
  void anyGridAndTextSurviveTheHeader() {
    SplittableRandom random = new SplittableRandom(1);
    String letters = "'' &&\\u00/=1.E-\n\u00e9\ud83d\ude00";
    for (int trial = 0; trial < 300; trial++) {
      String text =
          random
              .ints(random.nextInt(1 << random.nextInt(9)), 0, letters.length())
              .mapToObj(k -> "" + letters.charAt(k))
              .collect(Collectors.joining());
      Grid grid =
          new Grid(
              4,
              6,
              random.nextDouble(1e-3, 9),
              random.nextGaussian(),
              random.nextGaussian(),
              Grid.ARCMIN,
              new SkyProjection(random.nextDouble(360), random.nextDouble(-90, 90)));
      Planes planes =
          new Planes(
              Planes.Kind.MAP,
              grid,
              Map.of(text, new double[24]),
              Provenance.NONE.with("reference", text));
      ImageHeader header = Headers.parse("Title: other lines\n" + Headers.toText(planes), 4, 6);
      assertSame(
          new Planes(
              header.kind(),
              header.grid(),
              Map.of(header.names().get(0), new double[24]),
              header.provenance()),
          planes);
    }
  }

  @Test
  void everyDigitOfACoordinateIsKept() {
    Grid grid = new Grid(4, 6, 0.1 + 0.2, 0, 0, "kpc", null);
    Planes planes =
        new Planes(Planes.Kind.MAP, grid, Map.of("KAPPA", new double[24]), Provenance.NONE);
    assertThat(Headers.parse(Headers.toText(planes), 4, 6).wcs().matrix().xx())
        .isEqualTo(0.1 + 0.2);
  }

  @Test
  void aCroppedImageOrANewerFormatIsRefused() {
    String text = Headers.toText(sample(Planes.Kind.MAP, true));
    assertThat(text.lines()).contains("HIERARCH LENSJ SMOOTH = 0.30");
    assertThatThrownBy(() -> Headers.parse(text, 6, 5).grid()).hasMessageContaining("cropped");
    assertThatThrownBy(() -> Headers.parse(text.replaceFirst("(LJFORMAT= +)1", "$12"), 7, 5))
        .hasMessageContainingAll("format 2", "Update LensJ");
  }

  @Test
  void filesOfFormatOneStillOpen() throws URISyntaxException {
    Planes stack =
        LensingFits.read(
            Path.of(getClass().getResource("/org/lensj/io/format-1-shear.fits").toURI()),
            Monitor.SILENT);
    ShearField field = ShearStacks.fromPlanes(stack, Monitor.SILENT);
    Planes map =
        LensingFits.read(
            Path.of(getClass().getResource("/org/lensj/io/format-1-map.fits").toURI()),
            Monitor.SILENT);
    // The values are as Astropy reads them.
    int cell = 5 * 12 + 3;
    assertThat(new double[] {field.g1()[cell], field.g2()[cell], field.weight()[cell]})
        .containsExactly(new double[] {-0.07703, 0.05677, 525.59320}, within(1e-5));
    assertThat(map.images().values().stream().mapToDouble(image -> image[cell]).toArray())
        .containsExactly(new double[] {0.10439, 0.01527, 0.01778, 5.87027}, within(1e-5));
    assertThat(map.images().keySet()).containsExactly("KAPPA", "BMODE", "ERROR", "SNR");
    for (Planes planes : List.of(stack, map)) {
      Point centre = planes.grid().locate(new Point(150.04810648, 29.99163183));
      assertThat(planes.grid().column(centre.x())).isCloseTo(3, within(1e-5));
      assertThat(planes.grid().row(centre.y())).isCloseTo(5, within(1e-5));
      assertThat(planes.provenance().entries())
          .containsEntry("ngal", "4958")
          .containsEntry("flip", "none");
    }
  }

  @Test
  void fitsverifyAcceptsEveryKind() throws IOException, InterruptedException {
    Optional<Path> tool =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(place -> Path.of(place, "fitsverify"))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(tool.isPresent(), "Skipped: fitsverify is not installed");
    for (Planes.Kind kind : Planes.Kind.values()) {
      for (boolean onSky : new boolean[] {true, false}) {
        assertThat(run(tool.get().toString(), save(sample(kind, onSky)).toString()))
            .contains("0 warning(s) and 0 error(s)");
      }
    }
  }

  @Test
  void astropyFindsTheSameCoordinates() throws IOException, InterruptedException {
    Assumptions.assumeTrue(Files.isExecutable(PYTHON), "Skipped: there is no " + PYTHON);
    Planes map = sample(Planes.Kind.MAP, true);
    String foreign =
        "CTYPE1  = 'RA---TAN'\nCTYPE2  = 'DEC--TAN'\nCRVAL1  = 10.0\nCRVAL2  = 70.0\nCRPIX1  = -30.0\nCRPIX2  = 9.0\nCDELT1  = -0.01\nCDELT2  = 0.02\n";
    List<String> headers =
        Stream.of("CROTA2  = 25.0", "PC1_2   = 0.3\nPC2_1   = -0.1", "LONPOLE = 150.0")
            .map(cards -> foreign + cards)
            .toList();
    String script =
        """
        import sys, warnings
        try:
            from astropy.io import fits
            from astropy.wcs import WCS
        except ImportError:
            sys.exit("no astropy")
        warnings.simplefilter("error")
        for name in sys.argv[1:3]:
            with fits.open(name) as units:
                units.verify("exception")
                assert units[0].header["LENSJ SMOOTH"] == 0.3
                assert units[0].header["LENSJ INPUT"].startswith("O'Neil's")
                for unit in units:
                    assert unit.data[..., 4, 6].flat[0] % 100 == 34
                    print(*WCS(unit.header).celestial.wcs_pix2world(6, 4, 0))
        for text in sys.argv[3:]:
            print(*WCS(fits.Header.fromstring(text, sep="\\n")).wcs_pix2world(6, 4, 0))
        """;
    String output =
        run(
            Stream.concat(
                    Stream.of(
                        PYTHON.toString(),
                        "-c",
                        script,
                        save(map).toString(),
                        save(sample(Planes.Kind.SHEAR, true)).toString()),
                    headers.stream())
                .toArray(String[]::new));
    Assumptions.assumeFalse(output.startsWith("no astropy"), "Skipped: Astropy is not installed");
    List<Point> expected =
        new ArrayList<>(
            Collections.nCopies(4, map.grid().sky().toSky(map.grid().x(6), map.grid().y(4))));
    for (String header : headers) {
      Wcs wcs = Headers.parse(header, 7, 5).wcs();
      expected.add(wcs.toWorld(6, 4));
      assertThat(wcs.toPixel(wcs.toWorld(6, 4)).x()).isCloseTo(6, within(1e-8));
    }
    assertThat(output).matches("[-\\d.\\s]+");
    assertThat(Arrays.stream(output.split("\\s+")).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            expected.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y())).toArray(),
            within(1e-9));
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }
}
