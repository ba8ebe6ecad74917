package org.lensj.mapping.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lensj.data.ShearField;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Scratch;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * The most probable periodic κ on a padded box: (1 + P^½ Dᴴ w D P^½) v = P^½ Dᴴ w γ, with κ = P^½
 * v. A constant shear, which no periodic κ can make, is fitted beside it with no prior.
 */
public final class FourierModel {
  /** The margin holds the mass outside the field, and keeps opposite edges apart. */
  static final double PADDING = 1.5;

  /** The margin for noise draws, in σ of the smoothing. More changes their rms by under 1%. */
  private static final double NOISE_MARGIN = 8;

  private final ShearField survey;
  private final Prior.Spectrum prior;
  private final Blocks blocks;
  private final Fft2 fft;
  private final FourierModes modes;
  private final Solver solver;
  private final Scratch<double[][]> spectra;
  private final double[] weight;
  private final double[] blockWeight;
  private final double totalWeight;
  private final double[] preconditioner;

  /** The weighted sums of γ1 and of γ2 that each mode makes. */
  private final double[] sum1;

  private final double[] sum2;

  public FourierModel(ShearField field, Prior.Spectrum prior, Monitor monitor) {
    this(
        field,
        prior,
        1,
        n -> PADDING * n,
        new Solver("maximum probability", prior.tolerance(), Solver.MAX_STEPS, monitor));
  }

  private FourierModel(
      ShearField field, Prior.Spectrum prior, int side, DoubleUnaryOperator padded, Solver solver) {
    survey = field;
    this.prior = prior;
    this.solver = solver;
    blocks = new Blocks(field.grid(), side, prior.limit(), padded);
    fft = blocks.fft();
    modes =
        new FourierModes(
            fft,
            new Prior.Spectrum(
                k -> prior.power().applyAsDouble(k / side),
                prior.limit() * side,
                prior.tolerance()));
    spectra = new Scratch<>(fft::newSpectrum);
    weight = Vectors.times(1 / field.meanWeight(), field.weight());
    blockWeight = blocks.means(weight);
    totalWeight = (double) field.footprintSize() / (side * side);
    preconditioner = new double[modes.length()];
    Arrays.setAll(preconditioner, m -> 1 / (1 + modes.power(m)));
    sum1 = project(blockWeight, null);
    sum2 = project(new double[blockWeight.length], blockWeight);
  }

  /**
   * The same model for noise that will be smoothed by σ pixels, whose rms needs neither the map's
   * pixels nor its tolerance.
   */
  public FourierModel forNoise(double smoothing) {
    int side = Blocks.largestSide(survey.grid(), prior.limit(), smoothing);
    // Unsmoothed, the map is as sharp as its shortest waves.
    double margin = NOISE_MARGIN * Math.max(smoothing, 0.45 / Math.min(prior.limit(), 0.25)) / side;
    return new FourierModel(
        survey,
        prior,
        side,
        n -> Math.min(PADDING * n, n + margin),
        solver.looser(Precision.looseningForNoise(prior.tolerance())));
  }

  public double[] kappa(ShearField shear) {
    double[] fit = fit(shear);
    return spectra.with(
        spectrum -> {
          double[] kappa = new double[weight.length];
          modes.kappaSpectrum(fit, spectrum);
          blocks.toPixels(spectrum, kappa, null);
          return kappa;
        });
  }

  /** The fitted shear on every pixel of the grid. */
  public DenseShear shear(ShearField shear) {
    double[] fit = fit(shear);
    return spectra.with(
        spectrum -> {
          DenseShear model = new DenseShear(new double[weight.length], new double[weight.length]);
          modes.shearSpectrum(fit, spectrum);
          blocks.toPixels(spectrum, model.g1(), model.g2());
          Vectors.shift(
              model.g1(),
              Vectors.weightedMean(shear.g1(), weight) - Vectors.dot(sum1, fit) / totalWeight);
          Vectors.shift(
              model.g2(),
              Vectors.weightedMean(shear.g2(), weight) - Vectors.dot(sum2, fit) / totalWeight);
          return model;
        });
  }

  private double[] fit(ShearField shear) {
    double[] right =
        project(
            blocks.means(ShearPower.weightedAboutMean(shear.g1(), weight)),
            blocks.means(ShearPower.weightedAboutMean(shear.g2(), weight)));
    return spectra.with(
        spectrum -> solver.solve((in, out) -> apply(in, out, spectrum), right, preconditioner));
  }

  private void apply(double[] in, double[] out, double[][] spectrum) {
    modes.shearSpectrum(in, spectrum);
    fft.throughImage(spectrum, (j, row) -> fft.multiplyRow(j, row, blockWeight));
    modes.project(spectrum, out);
    double mean1 = Vectors.dot(sum1, in) / totalWeight;
    double mean2 = Vectors.dot(sum2, in) / totalWeight;
    for (int m = 0; m < out.length; m++) {
      out[m] += in[m] - mean1 * sum1[m] - mean2 * sum2[m];
    }
  }

  private double[] project(double[] g1, double @Nullable [] g2) {
    return spectra.with(
        spectrum -> {
          double[] vector = new double[modes.length()];
          fft.forward(g1, g2, spectrum);
          modes.project(spectrum, vector);
          return vector;
        });
  }
}
