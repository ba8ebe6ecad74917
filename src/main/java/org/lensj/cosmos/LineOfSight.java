package org.lensj.cosmos;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The convergence that unrelated structure adds to the sources: a Gaussian field, whose spectrum is
 * Limber's integral. It is computed when it is first needed.
 */
public final class LineOfSight {
  private static final int SLICES = 40;
  private static final double LEAST_MULTIPOLE = 1;
  private static final double LOG_STEP = 0.25;
  private static final int MULTIPOLES = 57;

  private final Cosmology cosmology;
  private final double sigma8;
  private final SourceDistribution sources;
  private final double gain;
  private final double nearest;
  private final double farthest;
  private volatile double @Nullable [] logPower;

  /** For a mean of the sources' shapes that is then multiplied by a gain, which is usually 1. */
  public LineOfSight(Cosmology cosmology, double sigma8, SourceDistribution sources, double gain) {
    this(cosmology, sigma8, sources, gain, 0, sources.farthest());
  }

  private LineOfSight(
      Cosmology cosmology,
      double sigma8,
      SourceDistribution sources,
      double gain,
      double nearest,
      double farthest) {
    this.cosmology = cosmology;
    this.sigma8 = sigma8;
    this.sources = sources;
    this.gain = gain;
    this.nearest = nearest;
    this.farthest = farthest;
  }

  /** The part that comes from the matter between two redshifts. */
  LineOfSight between(double from, double to) {
    return new LineOfSight(cosmology, sigma8, sources, gain, from, to);
  }

  /** It is 0 where the user has left the line of sight out. */
  public double sigma8() {
    return sigma8;
  }

  /** C(ℓ) of the convergence, which is also that of the shear. */
  public double power(double multipole) {
    if (sigma8 == 0 || !(multipole > 0)) {
      return 0;
    }
    double[] table = logPower;
    if (table == null) {
      table = limber();
      logPower = table;
    }
    double at = Math.log(multipole / LEAST_MULTIPOLE) / LOG_STEP;
    int i = Math.max(0, Math.min((int) at, MULTIPOLES - 2));
    return Math.exp(table[i] + (at - i) * (table[i + 1] - table[i]));
  }

  /** ln C, where C = ∫dχ·(3Ωm·H0²(1 + z)/2c²)²·⟨1 − χ/χs⟩²·P((ℓ + ½)/χ, z). */
  private double[] limber() {
    MatterSpectrum matter = new MatterSpectrum(cosmology, sigma8);
    double[] distance =
        Arrays.stream(sources.redshift()).map(cosmology::comovingDistance).toArray();
    double hubble = cosmology.h0() / Cosmology.LIGHT;
    double span = Math.log1p(farthest) - Math.log1p(nearest);
    double[] power = new double[MULTIPOLES];
    for (int slice = 0; slice < SLICES; slice++) {
      // ln(1 + z) grows as u², so that the slices are thin nearby, where large angles are lensed.
      double u = (slice + 0.5) / SLICES;
      double z = Math.expm1(Math.log1p(nearest) + span * u * u);
      double depth = (1 + z) * span * 2 * u / SLICES / (hubble * cosmology.expansionRate(z));
      double chi = cosmology.comovingDistance(z);
      double efficiency = 0;
      for (int s = 0; s < distance.length; s++) {
        efficiency += distance[s] > chi ? sources.share()[s] * (1 - chi / distance[s]) : 0;
      }
      double kernel = gain * 1.5 * cosmology.omegaM() * hubble * hubble * (1 + z) * efficiency;
      DoubleUnaryOperator spectrum = matter.nonlinear(z);
      for (int i = 0; i < MULTIPOLES; i++) {
        double k = (LEAST_MULTIPOLE * Math.exp(i * LOG_STEP) + 0.5) / chi;
        power[i] +=
            depth
                * kernel
                * kernel
                * 2
                * Math.PI
                * Math.PI
                * spectrum.applyAsDouble(k)
                / (k * k * k);
      }
    }
    return Arrays.stream(power).map(c -> Math.log(c + Double.MIN_NORMAL)).toArray();
  }
}
