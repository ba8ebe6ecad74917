package org.lensj.data;

import java.util.function.IntUnaryOperator;

/** The sum of an image of counts over any rectangle, in constant time. */
final class SummedArea {
  private final int nx;
  private final int ny;
  private final int[] below;

  SummedArea(int nx, int ny, IntUnaryOperator count) {
    this.nx = nx;
    this.ny = ny;
    below = new int[(nx + 1) * (ny + 1)];
    for (int j = 0; j < ny; j++) {
      int row = 0;
      for (int i = 0; i < nx; i++) {
        row += count.applyAsInt(j * nx + i);
        below[(j + 1) * (nx + 1) + i + 1] = below[j * (nx + 1) + i + 1] + row;
      }
    }
  }

  /** Over the square of cells within {@code half} of (i, j), as far as it lies on the grid. */
  int around(int i, int j, int half) {
    int left = Math.min(nx, Math.max(0, i - half));
    int right = Math.min(nx, Math.max(0, i + half + 1));
    int bottom = Math.min(ny, Math.max(0, j - half)) * (nx + 1);
    int top = Math.min(ny, Math.max(0, j + half + 1)) * (nx + 1);
    return below[top + right] - below[top + left] - below[bottom + right] + below[bottom + left];
  }
}
