package org.lensj.data.regrid;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;

/**
 * An image whose pixels are already those of a grid, though they may be mirrored or turned by right
 * angles. They are reordered, and no value changes.
 */
public record NorthUp(Grid grid, boolean swap, boolean reverseX, boolean reverseY) {
  /** How far, in pixels, a grid may depart from the header's coordinates. */
  public static final double TOLERANCE = 0.1;

  private static final int SAMPLES = 9;

  /** The grid that an image of this size lies on, if there is one. */
  public static Optional<NorthUp> of(Wcs wcs, int nx, int ny) {
    return inPlane(wcs.sky(), wcs, nx, ny).or(() -> inPlane(middle(wcs, nx, ny), wcs, nx, ny));
  }

  /** The tangent plane at the middle of an image, or null where it is not on the sky. */
  static @Nullable SkyProjection middle(Wcs wcs, int nx, int ny) {
    Point world = wcs.toWorld((nx - 1) / 2.0, (ny - 1) / 2.0);
    return wcs.onSky() ? new SkyProjection(world.x(), world.y()) : null;
  }

  private static Optional<NorthUp> inPlane(
      @Nullable SkyProjection plane, Wcs wcs, int fileX, int fileY) {
    Point centre = wcs.inPlane(plane, (fileX - 1) / 2.0, (fileY - 1) / 2.0);
    Matrix2 steps = wcs.steps(plane, (fileX - 1) / 2.0, (fileY - 1) / 2.0);
    double measured = Math.sqrt(Math.abs(steps.determinant()));
    if (!(measured > 0)) {
      return Optional.empty();
    }
    // The header's own number, unless a distortion changes it, so that no digit is lost.
    double pixel =
        Math.abs(measured / wcs.nominalPixel() - 1) < 1e-6 ? wcs.nominalPixel() : measured;
    boolean swap = Math.abs(steps.yx()) > Math.abs(steps.xx());
    int nx = swap ? fileY : fileX;
    int ny = swap ? fileX : fileY;
    double x0 = centre.x() - pixel * (nx - 1) / 2;
    double y0 = centre.y() - pixel * (ny - 1) / 2;
    NorthUp order =
        new NorthUp(
            new Grid(nx, ny, pixel, x0, y0, wcs.unit(), plane),
            swap,
            (swap ? steps.xy() : steps.xx()) < 0,
            (swap ? steps.yx() : steps.yy()) < 0);
    return Optional.of(order).filter(candidate -> candidate.follows(wcs, fileX));
  }

  private boolean follows(Wcs wcs, int fileX) {
    for (int k = 0; k < SAMPLES * SAMPLES; k++) {
      int cell =
          k / SAMPLES * (grid.ny() - 1) / (SAMPLES - 1) * grid.nx()
              + k % SAMPLES * (grid.nx() - 1) / (SAMPLES - 1);
      int row = source(cell) / fileX;
      Point found = wcs.inPlane(grid.sky(), source(cell) % fileX, row);
      Point wanted = grid.centre(cell);
      double slip = Math.max(Math.abs(found.x() - wanted.x()), Math.abs(found.y() - wanted.y()));
      if (!(slip <= TOLERANCE * grid.pixel())) {
        return false;
      }
    }
    return true;
  }

  public boolean changesAnything() {
    return swap || reverseX || reverseY;
  }

  /** The components that change sign in a shear that follows the image's axes. */
  public Flip signs() {
    return Flip.of(swap, reverseX != reverseY);
  }

  /** The plane on the upright grid, times a sign. */
  public double[] apply(double[] image, int sign) {
    if (!changesAnything()) {
      return image;
    }
    double[] turned = new double[image.length];
    for (int p = 0; p < turned.length; p++) {
      turned[p] = sign * image[source(p)];
    }
    return turned;
  }

  /** The index in the file of a cell of the grid. */
  public int source(int cell) {
    int i = reverseX ? grid.nx() - 1 - cell % grid.nx() : cell % grid.nx();
    int j = reverseY ? grid.ny() - 1 - cell / grid.nx() : cell / grid.nx();
    return swap ? i * grid.ny() + j : j * grid.nx() + i;
  }
}
