package org.lensj.fiji.image;

import ij.ImagePlus;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** The position under the cursor, for ImageJ's status bar. */
final class Readout {
  /** Checking a large image's pixels at every move of the mouse would make it lag. */
  private static final long TRUSTED_NANOSECONDS = 1_000_000_000;

  private @Nullable Grid grid;
  private long checked;

  /** Nothing where the image's coordinates no longer hold. */
  synchronized Optional<String> at(ImagePlus image, int x, int y) {
    if (grid == null
        || grid.nx() != image.getWidth()
        || grid.ny() != image.getHeight()
        || System.nanoTime() - checked > TRUSTED_NANOSECONDS) {
      try {
        grid = new Placement(image).grid();
        checked = System.nanoTime();
      } catch (BadInputException moved) {
        grid = null;
        return Optional.empty();
      }
    }
    SkyProjection sky = grid.sky();
    Point p = Pixels.toPlane(grid, new Point(x + 0.5, y + 0.5));
    if (sky == null) {
      return Optional.of(
          " x=%s, y=%s %s (%s, %s)"
              .formatted(Text.number(p.x(), 5), Text.number(p.y(), 5), grid.unit(), x, y));
    }
    Point world = sky.toSky(p.x(), p.y());
    return Optional.of(
        String.format(Locale.ROOT, " RA=%.5f, Dec=%+.5f (%d, %d)", world.x(), world.y(), x, y));
  }
}
