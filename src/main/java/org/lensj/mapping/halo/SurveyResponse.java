package org.lensj.mapping.halo;

import org.lensj.cosmos.ShearOperator;
import org.lensj.data.ShearField;
import org.lensj.numerics.Fft2;

/** How one survey sees κ: the shear operator D on a padded box, and the weights w. */
final class SurveyResponse {
  /** Room for mass outside the field, and between the field and its periodic copies. */
  static final double PADDING = 1.25;

  private final ShearField survey;
  private final Hartley box;
  private final double[][] shearFilters;
  private final double[] wavenumbers;
  private final double meanWeight;
  private final double spacing;

  SurveyResponse(ShearField survey) {
    this.survey = survey;
    int nx = survey.grid().nx();
    int ny = survey.grid().ny();
    double margin = (PADDING - 1) * Math.sqrt((double) nx * ny);
    box = new Hartley(nx, ny, Fft2.paddedSize(nx + margin), Fft2.paddedSize(ny + margin));
    shearFilters =
        new double[][] {box.filter(ShearOperator::real), box.filter(ShearOperator::imaginary)};
    wavenumbers = box.filter((kx, ky) -> Math.sqrt(kx * kx + ky * ky));
    meanWeight = survey.meanWeight();

    spacing = Math.sqrt(survey.footprintSize() / (double) survey.filledCells());
  }

  ShearField survey() {
    return survey;
  }

  Hartley box() {
    return box;
  }

  /** The filters that make γ1 and γ2 of κ. */
  double[][] shearFilters() {
    return shearFilters;
  }

  /** Each mode's |k|, in cycles a pixel. */
  double[] wavenumbers() {
    return wavenumbers;
  }

  double meanWeight() {
    return meanWeight;
  }

  /** Pixels between cells with data: the unit of length, so that finer pixels change little. */
  double spacing() {
    return spacing;
  }

  /** γ1 and γ2 on the grid, from the spectrum of κ. */
  double[][] shear(double[] kappa) {
    return box.filtered(kappa, shearFilters);
  }

  /** w(γ − Dκ). */
  double[][] weightedResidual(ShearField data, double[] kappa) {
    double[][] residual = shear(kappa);
    double[] weight = survey.weight();
    for (int p = 0; p < weight.length; p++) {
      residual[0][p] = weight[p] * (data.g1()[p] - residual[0][p]);
      residual[1][p] = weight[p] * (data.g2()[p] - residual[1][p]);
    }
    return residual;
  }

  /** Dᴴw(γ − Dκ), the gradient of the log-likelihood. */
  double[] score(ShearField data, double[] kappa) {
    double[] weight = survey.weight();
    int nx = box.nx();
    return box.throughImages(
        kappa,
        shearFilters,
        (j, row) -> {
          for (int i = 0, p = j * nx; i < nx; i++, p++) {
            row[2 * i] = weight[p] * (data.g1()[p] - row[2 * i]);
            row[2 * i + 1] = weight[p] * (data.g2()[p] - row[2 * i + 1]);
          }
        },
        new double[kappa.length]);
  }

  /** Adds DᴴwDκ to a sum. */
  void addCurvature(double[] kappa, double[] sum) {
    double[] weight = survey.weight();
    int nx = box.nx();
    box.throughImages(
        kappa,
        shearFilters,
        (j, row) -> {
          for (int i = 0, p = j * nx; i < nx; i++, p++) {
            row[2 * i] *= weight[p];
            row[2 * i + 1] *= weight[p];
          }
        },
        sum);
  }
}
