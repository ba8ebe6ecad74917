package org.lensj.io.fits;

import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.sky.Point;

/** Reorders the pixels of an image that is mirrored or turned by right angles, north up. */
final class NorthUp {
  private final int nx;
  private final int ny;
  private final boolean swap;
  private final boolean reverseX;
  private final boolean reverseY;
  private final Grid grid;

  NorthUp(Wcs wcs, int fileX, int fileY) {
    swap = Math.abs(wcs.alongX().y()) > Math.abs(wcs.alongX().x());
    nx = swap ? fileY : fileX;
    ny = swap ? fileX : fileY;
    Point x = swap ? wcs.alongY() : wcs.alongX();
    Point y = swap ? wcs.alongX() : wcs.alongY();
    reverseX = x.x() < 0;
    reverseY = y.y() < 0;
    double column = swap ? wcs.reference().y() : wcs.reference().x();
    double row = swap ? wcs.reference().x() : wcs.reference().y();
    grid =
        wcs.with(
                new Point(reverseX ? nx - 1 - column : column, reverseY ? ny - 1 - row : row),
                reverseX ? new Point(-x.x(), -x.y()) : x,
                reverseY ? new Point(-y.x(), -y.y()) : y)
            .grid(nx, ny);
  }

  Grid grid() {
    return grid;
  }

  boolean changesAnything() {
    return swap || reverseX || reverseY;
  }

  /** The shear components that change sign. */
  String signs() {
    return Flip.of(swap, reverseX != reverseY).word();
  }

  /** The plane on the upright grid. Shear, which follows the image's axes, turns with them. */
  double[] apply(String name, double[] image) {
    if (!changesAnything()) {
      return image;
    }
    boolean negate =
        name.equals(Planes.GAMMA1) ? swap : name.equals(Planes.GAMMA2) && reverseX != reverseY;
    double[] turned = new double[image.length];
    for (int p = 0; p < turned.length; p++) {
      int i = reverseX ? nx - 1 - p % nx : p % nx;
      int j = reverseY ? ny - 1 - p / nx : p / nx;
      double value = image[swap ? i * ny + j : j * nx + i];
      turned[p] = negate ? -value : value;
    }
    return turned;
  }
}
