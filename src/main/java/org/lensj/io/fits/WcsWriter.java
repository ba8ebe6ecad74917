package org.lensj.io.fits;

import java.util.Set;
import org.lensj.data.Grid;
import org.lensj.sky.SkyProjection;

/** The cards that {@link WcsReader} reads back as a grid. */
final class WcsWriter {
  private static final Set<String> FITS_UNITS =
      Set.of("deg", "arcmin", "arcsec", "mas", "rad", "pixel", "kpc", "Mpc");

  private WcsWriter() {}

  static void write(Grid grid, CardWriter cards) {
    SkyProjection sky = grid.sky();
    if (sky == null) {
      String unit = FITS_UNITS.contains(grid.unit()) ? grid.unit() : "";
      axis(cards, 1, "X", unit, 1, grid.x0(), grid.pixel());
      axis(cards, 2, "Y", unit, 1, grid.y0(), grid.pixel());
      cards.text("LJUNIT", grid.unit(), "");
    } else {
      axis(cards, 1, "RA---TAN", "deg", grid.column(0) + 1, sky.ra(), -grid.pixel() / 60);
      axis(cards, 2, "DEC--TAN", "deg", grid.row(0) + 1, sky.dec(), grid.pixel() / 60);
      cards.value("LONPOLE", 180.0, "").text("RADESYS", "ICRS", "");
    }
  }

  static void axis(
      CardWriter cards, int n, String type, String unit, double pixel, double value, double step) {
    cards.text("CTYPE" + n, type, "");
    if (!unit.isEmpty()) {
      cards.text("CUNIT" + n, unit, "");
    }
    cards.value("CRPIX" + n, pixel, "").value("CRVAL" + n, value, "").value("CDELT" + n, step, "");
  }
}
