package org.lensj.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.report.BadInputException;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;
import org.lensj.testing.Messages;
import org.lensj.testing.Python;

class WcsReaderTest {
  private static final int SIDE = 1000;
  private static final String PLAIN =
      "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRVAL1=150.0 CRVAL2=30.0 CRPIX1=500.0 CRPIX2=500.0 CDELT1=-1E-4 CDELT2=1E-4";
  private static final List<String> FRAMES =
      List.of(
          "",
          "RADESYS='FK5' EQUINOX=1975.0",
          "EQUINOX=1950.0",
          "RADECSYS='FK4' EPOCH=1900.0",
          "RADESYS='FK4-NO-E'",
          "EQUINOX=2.0E3",
          "galactic");

  /** From words such as CRPIX1=5. The first of a keyword counts. */
  private static String header(String words) {
    return Arrays.stream(words.strip().split(" +"))
        .map(word -> "%-8s= %s".formatted((Object[]) word.split("=", 2)))
        .collect(Collectors.joining("\n"));
  }

  private static Wcs wcs(String words) {
    return Headers.parse(header(words), SIDE, SIDE).wcs();
  }

  /** Every projection, spelling and frame, anywhere on the sky and at any angle. */
  private static String randomHeader(int n, SplittableRandom random) {
    String frame = FRAMES.get(n % FRAMES.size());
    List<String> codes =
        List.of(
            "TAN", "SIN", "ARC", "STG", "ZEA", "ZPN", "AZP", "SZP", "AIR", "TPV", "PV", "SIP",
            "NCP");
    String code = codes.get(n % codes.size());
    int lon = code.endsWith("PV") || random.nextBoolean() ? 1 : 2;
    int lat = 3 - lon;
    boolean distorted = code.matches("TPV|PV|SIP");
    double unit = !distorted && n % 3 == 0 ? 3600 : 1;
    double step = unit * (distorted ? 3e-4 : random.nextDouble(1e-4, 1e-2));
    String type = code.equals("PV") ? "TAN" : code.equals("SIP") ? "TAN-SIP" : code;
    boolean galactic = frame.equals("galactic");
    double latitude = n % 11 == 0 ? 89.99 : random.nextDouble(20, 90);
    List<String> cards = new ArrayList<>();
    cards.add("CTYPE%s='%s-%s'".formatted(lon, galactic ? "GLON" : "RA--", type));
    cards.add("CTYPE%s='%s-%s'".formatted(lat, galactic ? "GLAT" : "DEC-", type));
    cards.add(galactic ? "" : frame);
    cards.add(unit == 1 ? "" : "CUNIT1='arcsec' CUNIT2='arcsec'");
    cards.add("CRVAL" + lon + "=" + unit * random.nextDouble(360));
    cards.add("CRVAL" + lat + "=" + unit * latitude * (random.nextBoolean() ? 1 : -1));
    cards.add("CRPIX1=" + random.nextDouble(-200, SIDE) + " CRPIX2=" + random.nextDouble(SIDE));
    cards.add(n % 4 == 0 ? "LONPOLE=" + random.nextDouble(360) : "");
    cards.add(matrix(step, lat, code.endsWith("PV"), random));
    cards.add(parameters(code, lat, random));
    return String.join(" ", cards);
  }

  private static String matrix(double step, int lat, boolean tpv, SplittableRandom random) {
    double turn = random.nextDouble(2 * Math.PI);
    double hand = random.nextBoolean() ? 1 : -1.1;
    double[] m = {hand * Math.cos(turn), -Math.sin(turn), hand * Math.sin(turn), Math.cos(turn)};
    String spelling =
        List.of("CD%d_%d", "PC%d_%d", "PC%03d%03d", "CD%03d%03d", "PC%02d_%02d", "CROTA")
            .get(random.nextInt(tpv ? 5 : 6));
    if (spelling.equals("CROTA")) {
      return "CDELT1=%s CDELT2=%s CROTA%s=%s"
          .formatted(hand * step, step, lat, Math.toDegrees(turn));
    }
    // WCSLIB applies TPV before CDELT, so the two agree only where that is 1.
    boolean pc = !tpv && spelling.startsWith("PC");
    StringBuilder cards = new StringBuilder(pc ? "CDELT1=" + -step + " CDELT2=" + step : "");
    for (int k = 0; k < 4; k++) {
      cards.append(" " + spelling.formatted(k / 2 + 1, k % 2 + 1) + "=" + m[k] * (pc ? 1 : step));
    }
    return cards.toString();
  }

  private static String parameters(String code, int lat, SplittableRandom random) {
    StringBuilder cards = new StringBuilder();
    for (int m = 0; code.endsWith("PV") && m < 80; m++) {
      double value = (m % 40 == 1 ? 1 : 0) + random.nextDouble(-0.01, 0.01);
      cards.append(" PV" + (m / 40 + 1) + "_" + m % 40 + "=" + value);
    }
    for (int k = 0; code.equals("SIP") && k < 32; k++) {
      int order = k % 4 + k / 4 % 4;
      if (order == 2 || order == 3) {
        double value = random.nextDouble(-10, 10) * Math.pow(SIDE, -order);
        cards.append(" %s_%s_%s=%s".formatted(k < 16 ? "A" : "B", k % 4, k / 4 % 4, value));
      }
    }
    return switch (code) {
      case "SIN" -> "PV#_1=0.2 PV#_2=-0.1".replace("#", "" + lat);
      case "ZPN" -> "PV#_1=1.0 PV#_3=0.4 PV#_5=2.0".replace("#", "" + lat);
      case "AZP" -> "PV#_1=2.0 PV#_2=20.0".replace("#", "" + lat);
      case "SZP" -> "PV#_1=2.0 PV#_2=140.0 PV#_3=60.0".replace("#", "" + lat);
      case "AIR" -> "PV#_1=45.0".replace("#", "" + lat);
      case "SIP" -> "A_ORDER=3 B_ORDER=3" + cards;
      default -> cards.toString();
    };
  }

  @Test
  void anyPixelComesBackFromTheSky() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n = 0; n < 400; n++) {
      String words = randomHeader(n, random);
      Wcs wcs = wcs(words);
      for (int k = 0; k < 10; k++) {
        Point pixel = new Point(random.nextDouble(SIDE), random.nextDouble(SIDE));
        Point back = wcs.toPixel(wcs.toWorld(pixel.x(), pixel.y()));
        assertThat(Math.hypot(back.x() - pixel.x(), back.y() - pixel.y()))
            .as(words)
            .isLessThan(1e-5);
      }
    }
  }

  @Test
  void positionsAreAstropys() {
    SplittableRandom random = new SplittableRandom(2);
    List<String> headers = new ArrayList<>();
    for (int n = 0; n < 91; n++) {
      headers.add(randomHeader(n, random));
    }
    String script =
        """
        import sys, warnings
        from astropy.coordinates import SkyCoord
        from astropy.io import fits
        from astropy.wcs import WCS
        from astropy.wcs.utils import wcs_to_celestial_frame
        warnings.simplefilter("ignore")
        for text in sys.argv[1:]:
            wcs = WCS(fits.Header.fromstring(text, sep="\\n"))
            world = wcs.all_pix2world(900, 70, 0)
            frame = wcs_to_celestial_frame(wcs)
            sky = SkyCoord(world[wcs.wcs.lng], world[wcs.wcs.lat], unit="deg", frame=frame).icrs
            print(sky.ra.deg, sky.dec.deg)
        """;
    List<String> lines =
        Python.with("astropy")
            .run(script, headers.stream().map(WcsReaderTest::header).toArray())
            .lines()
            .filter(line -> line.matches("\\d.*"))
            .toList();
    assertThat(lines).hasSameSizeAs(headers);
    for (int n = 0; n < headers.size(); n++) {
      String[] sky = lines.get(n).split(" ");
      Point found = wcs(headers.get(n)).toWorld(900, 70);
      Point offset =
          new SkyProjection(Double.parseDouble(sky[0]), Double.parseDouble(sky[1]))
              .toPlane(found.x(), found.y());
      assertThat(60 * Math.hypot(offset.x(), offset.y())).as(headers.get(n)).isLessThan(0.001);
    }
  }

  @Test
  void theFarSideOfTheSkyIsInNoImage() {
    for (String code : List.of("TAN", "SIN")) {
      assertThat(wcs(PLAIN.replace("TAN", code)).toPixel(new Point(330, -30)).x()).isNaN();
    }
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "CTYPE1='RA---TNX' CTYPE2='DEC--TNX', RA---TNX",
        "CTYPE1='RA---ZPX' CTYPE2='DEC--ZPX', RA---ZPX",
        "CTYPE1='RA---CAR' CTYPE2='DEC--CAR', RA---CAR",
        "CTYPE1='RA---TAB' CTYPE2='DEC--TAB', RA---TAB",
        "CTYPE1='ELON-TAN' CTYPE2='ELAT-TAN', ELON-TAN",
        "CTYPE2='DEC--SIN', DEC--SIN",
        "CTYPE1='DEC--TPV' CTYPE2='RA---TPV' CRVAL1=30.0, latitude first",
        "CTYPE2='FREQ', FREQ",
        "CPDIS1='Lookup', CPDIS1",
        "D2IMDIS2='Lookup', D2IMDIS2",
        "AMDX1=67.0, plate solution",
        "WAT1_001='lngcor', WAT",
        "RADESYS='GAPPT', GAPPT",
        "CUNIT1='furlong', furlong",
        "PC1_3=0.1, PC1_3",
        "PC1_1=1.0 PC001001=-1.0, twice",
        "CROTA1=20.0, CROTA1",
        "PV1_2=30.0, PV1",
        "CTYPE1='RA---ARC' CTYPE2='DEC--ARC' PV2_4=0.1, PV2_4",
        "A_2_0=1E-6, A_ORDER",
        "CRVAL2=120.0, CRVAL2"
      })
  void whatIsNotAppliedIsRefusedByName(String cards, String name) {
    assertThatThrownBy(() -> wcs(cards + " " + PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource({"A_ORDER=2 A_2_0=1E-6, SIP", "PC1_1=1.0 CD1_1=2E-4 CD2_2=2E-4, disagree"})
  void anAmbiguousHeaderIsWarnedOf(String cards, String word) {
    Messages messages = new Messages();
    Headers.parse(header(cards + " " + PLAIN), SIDE, SIDE).wcs(messages);
    assertThat(messages.warnings).singleElement().asString().contains(word);
  }
}
