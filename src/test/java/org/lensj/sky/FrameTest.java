package org.lensj.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.report.BadInputException;

class FrameTest {
  /** The ICRS positions, and the position angles of the frame's north, are Astropy's. */
  @ParameterizedTest
  @CsvSource({
    "FK5, 2000, 149.2, 30.3, 149.19999566, 30.30000500, 0.00000",
    "FK5, 2000, 311.0, -84.0, 311.00000999, -84.00000583, -0.00002",
    "FK5, J1975, 149.2, 30.3, 149.56158645, 30.18022348, 0.08206",
    "FK5, J1975, 311.0, -84.0, 312.30216041, -83.90749822, -0.98739",
    "'', J2050, 149.2, 30.3, 148.47475716, 30.53817346, -0.16701",
    "'', J2050, 311.0, -84.0, 308.28928259, -84.17761816, 2.08110",
    "eq_FK4, '', 149.2, 30.3, 149.92261559, 30.06001357, 0.16313",
    "eq_FK4, '', 311.0, -84.0, 313.57081686, -83.81261138, -1.94111",
    "'', 1950.0, 149.2, 30.3, 149.92261559, 30.06001357, 0.16313",
    "'', 1950.0, 311.0, -84.0, 313.57081686, -83.81261138, -1.94111",
    "FK4, B1875, 149.2, 30.3, 151.00106458, 29.69659929, 0.40063",
    "FK4, B1875, 311.0, -84.0, 317.17388895, -83.51525706, -4.60028",
    "fk4, B1975, 149.2, 30.3, 149.56177965, 30.18025568, 0.08203",
    "fk4, B1975, 311.0, -84.0, 312.30328333, -83.90744166, -0.98825",
    "FK4-NO-E, 1950, 149.2, 30.3, 149.92268870, 30.05997090, 0.16316",
    "FK4-NO-E, 1950, 311.0, -84.0, 313.57006883, -83.81266202, -1.94037",
    "fk4noeterms, B1900, 149.2, 30.3, 150.64232660, 29.81813692, 0.32246",
    "fk4noeterms, B1900, 311.0, -84.0, 316.00458342, -83.61647251, -3.74559",
    "galactic, '', 149.2, 30.3, 116.96007745, 66.79729279, 91.30312",
    "galactic, '', 311.0, -84.0, 11.85643206, -33.06527657, -171.42825",
  })
  void agreesWithAstropy(
      String system, String equinox, double lon, double lat, double ra, double dec, double turn) {
    Frame frame = Frame.parse(system, equinox);
    assertThat(arcseconds(frame.toIcrs(lon, lat), ra, dec)).isLessThan(0.002);
    assertThat(arcseconds(frame.fromIcrs(ra, dec), lon, lat)).isLessThan(0.002);
    assertThat(Math.toDegrees(frame.turn(lon, lat))).isCloseTo(turn, within(0.002));
  }

  @Test
  void takesTheStandardsDefaults() {
    assertThat(Frame.parse("", "")).isEqualTo(Frame.ICRS);
    assertThat(Frame.parse("ICRS", "1950")).isEqualTo(Frame.ICRS);
    assertThat(Frame.parse("", "2000.")).isEqualTo(Frame.J2000);
    assertThat(Frame.parse("Equ J2000", "")).isEqualTo(Frame.J2000);
    assertThat(Frame.parse("B1950", "")).isEqualTo(Frame.B1950);
    assertThat(Frame.parse("", "1983")).hasToString("FK4 B1983");
    assertThat(Frame.parse("", "1984")).hasToString("FK5 J1984");
  }

  @ParameterizedTest
  @CsvSource({"GAPPT, '', GAPPT", "ecl_FK5, J2000, ecl_FK5", "FK5, soon, soon", "'', 0.0, 0.0"})
  void refusesByName(String system, String equinox, String named) {
    assertThatThrownBy(() -> Frame.parse(system, equinox))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'" + named + "'");
  }

  private static double arcseconds(Point found, double ra, double dec) {
    Point offset = new SkyProjection(ra, dec).toPlane(found.x(), found.y());
    return 60 * Math.hypot(offset.x(), offset.y());
  }
}
