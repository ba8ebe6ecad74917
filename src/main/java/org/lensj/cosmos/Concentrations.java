package org.lensj.cosmos;

/**
 * The median c200 of haloes of each mass at one redshift, by Diemer and Kravtsov (2015), with the
 * constants as Diemer and Joyce (2019) revised them.
 */
public final class Concentrations {
  private static final double COLLAPSE = 1.686;
  private static final double LEAST_LOG_MASS = 11;
  private static final double LOG_STEP = 0.25;

  /** The table ends at 10^15.75: the relation knows no heavier halo, and would run away. */
  private final double[] logConcentration = new double[20];

  public Concentrations(Cosmology cosmology, double redshift) {
    MatterSpectrum spectrum = new MatterSpectrum(cosmology, Background.USUAL_SIGMA8);
    double density = cosmology.omegaM() * cosmology.criticalDensity(0);
    double growth = cosmology.growth(redshift);
    for (int i = 0; i < logConcentration.length; i++) {
      double mass = Math.pow(10, LEAST_LOG_MASS + i * LOG_STEP);
      double radius = Math.cbrt(3 * mass / (4 * Math.PI * density));
      double k = 2 * Math.PI / radius;
      double slope =
          Math.log(spectrum.linear(1.01 * k) / spectrum.linear(k / 1.01)) / (2 * Math.log(1.01))
              - 3;
      double height = COLLAPSE / (growth * spectrum.sigma(radius)) / (7.28 + 1.56 * slope);
      double c = (6.58 + 1.27 * slope) / 2 * (Math.pow(height, -1.08) + Math.pow(height, 1.77));
      logConcentration[i] = Math.log10(Math.min(c, 12));
    }
  }

  /** log10 c200 for log10 M200. */
  public double logMedian(double logMass) {
    int last = logConcentration.length - 1;
    double at = Math.max(0, Math.min(last, (logMass - LEAST_LOG_MASS) / LOG_STEP));
    int i = Math.min((int) at, last - 1);
    return logConcentration[i] + (at - i) * (logConcentration[i + 1] - logConcentration[i]);
  }

  public double median(double m200) {
    return Math.pow(10, logMedian(Math.log10(m200)));
  }
}
