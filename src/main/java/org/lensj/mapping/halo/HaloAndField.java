package org.lensj.mapping.halo;

import java.util.Optional;
import java.util.OptionalDouble;
import org.lensj.data.CellNoise;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.inverse.MaximumProbability;
import org.lensj.mapping.model.PlateauPrior;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * κ as a sparse, positive sum of haloes plus a Gaussian field, both fitted to the shear under its
 * weights and mask. The estimate is not linear in the shear.
 *
 * @param threshold the S/N at which a halo enters the fit
 * @param minSnr the S/N at which it is listed; if empty, one that noise seldom reaches in the field
 */
public record HaloAndField(double threshold, OptionalDouble minSnr) implements Estimator {
  /** The plane of the listed haloes. */
  public static final String HALOES = "HALOES";

  /** The plane of all the rest. */
  public static final String FIELD = "FIELD";

  public static final HaloAndField DEFAULT = new HaloAndField(3.2, OptionalDouble.empty());

  /** Noise within this factor of what the weights declare is taken to agree with them. */
  private static final double AGREEING = 1.1;

  /**
   * Far beyond any survey's total S/N. Without noise the solvers' own errors would become haloes,
   * and grow.
   */
  private static final double MOST_SNR = 2000;

  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    return new HaloInversion(limited(calibrated(data.field(), monitor), monitor), this, monitor);
  }

  @Override
  public boolean needsSmoothing() {
    return false;
  }

  /**
   * The model's κ is nearly zero on noise and leaps at a threshold, so no error turns it into a
   * Gaussian S/N. Adding the unbiased map of what it leaves undoes that, and gives this map.
   */
  @Override
  public Optional<Estimator> detector() {
    return Optional.of(new MaximumProbability(new PlateauPrior()));
  }

  @Override
  public double workingPlanes() {
    return 110;
  }

  /** Weights that claim too little noise would turn the noise into haloes. */
  private static ShearField calibrated(ShearField field, Monitor monitor) {
    double noise = CellNoise.of(field);
    if (noise < 1 / (2 * AGREEING)) {
      monitor.warn(
          "The shear is only "
              + Text.number(noise, 2)
              + " times as noisy as its weights say, so haloes may be missed."
              + " Give the inverse variance as the weight, or use --weight none.");
    }
    if (noise <= AGREEING) {
      return field;
    }
    monitor.info(
        "The shear is "
            + Text.number(noise, 2)
            + " times as noisy as its weights say; haloes are judged by the measured noise.");
    return scaled(field, 1 / (noise * noise));
  }

  private static ShearField limited(ShearField field, Monitor monitor) {
    double most = MOST_SNR * MOST_SNR + 4.0 * field.footprintSize();
    double chiSquared = field.chiSquared();
    if (chiSquared <= most) {
      return field;
    }
    monitor.info(
        "The shear has almost no noise, so haloes are judged as if its total S/N were "
            + Text.number(MOST_SNR, 4)
            + ". For such data --method mp is more exact.");
    return scaled(field, most / chiSquared);
  }

  private static ShearField scaled(ShearField field, double factor) {
    double[] weight = Vectors.times(factor, field.weight());
    return new ShearField(
        field.grid(), field.g1(), field.g2(), weight, field.footprint(), field.provenance());
  }
}
