package org.lensj.mapping.inverse;

/**
 * The paper's differences on the corners between pixels: D = ∂x + i∂y for κ, and Q = ∂x − i∂y for
 * γ, so that Dκ = Qγ. A vector holds the images κ, γ1 and γ2 one after another; a corner image is
 * an array of rows with real and imaginary parts interleaved.
 */
record InterleavedGrid(int nx, int ny) {
  double[][] newCorners() {
    return new double[ny - 1][2 * (nx - 1)];
  }

  /** Overwrites the corners with Dκ − Qγ. */
  void mismatch(double[] v, double[][] corners) {
    int n = nx * ny;
    for (int j = 0; j < ny - 1; j++) {
      double[] row = corners[j];
      for (int i = 0, p = j * nx; i < nx - 1; i++, p++) {
        // Differences along the two diagonals of κ − γ1, κ + γ1 and γ2.
        double rising = v[p + nx + 1] - v[p];
        double falling = v[p + 1] - v[p + nx];
        double rising1 = v[n + p + nx + 1] - v[n + p];
        double falling1 = v[n + p + 1] - v[n + p + nx];
        double rising2 = v[2 * n + p + nx + 1] - v[2 * n + p];
        double falling2 = v[2 * n + p + 1] - v[2 * n + p + nx];
        row[2 * i] = (rising + falling - rising1 - falling1 - rising2 + falling2) / 2;
        row[2 * i + 1] = (rising - falling - rising2 - falling2 + rising1 - falling1) / 2;
      }
    }
  }

  /** Adds a multiple of the adjoint of {@link #mismatch}: Dᴴ of the corners to κ, and −Qᴴ to γ. */
  void addAdjoint(double factor, double[][] corners, double[] v) {
    int n = nx * ny;
    for (int j = 0; j < ny - 1; j++) {
      double[] row = corners[j];
      for (int i = 0, p = j * nx; i < nx - 1; i++, p++) {
        double sum = factor * (row[2 * i] + row[2 * i + 1]) / 2;
        double difference = factor * (row[2 * i] - row[2 * i + 1]) / 2;
        addDiagonals(v, p, sum, difference);
        addDiagonals(v, n + p, -difference, -sum);
        addDiagonals(v, 2 * n + p, -sum, difference);
      }
    }
  }

  /** Adds α LᵀL κ, where L is the nine-point Laplacian, taken as zero on the perimeter. */
  void addRoughness(double alpha, double[] in, double[] out) {
    double[] rough = new double[nx];
    double[] threes = new double[nx];
    for (int j = 1; j < ny - 1; j++) {
      int here = j * nx;
      for (int i = 0; i < nx; i++) {
        threes[i] = in[here - nx + i] + in[here + i] + in[here + nx + i];
      }
      for (int i = 1; i < nx - 1; i++) {
        rough[i] = alpha * (9 * in[here + i] - threes[i - 1] - threes[i] - threes[i + 1]);
      }
      for (int i = 0; i < nx; i++) {
        double around = (i > 0 ? rough[i - 1] : 0) + rough[i] + (i < nx - 1 ? rough[i + 1] : 0);
        out[here - nx + i] -= around;
        out[here + i] += 9 * rough[i] - around;
        out[here + nx + i] -= around;
      }
    }
  }

  private void addDiagonals(double[] v, int p, double rising, double falling) {
    v[p + nx + 1] += rising;
    v[p] -= rising;
    v[p + 1] += falling;
    v[p + nx] -= falling;
  }
}
