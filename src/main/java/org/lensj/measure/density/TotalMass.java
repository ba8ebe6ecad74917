package org.lensj.measure.density;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.cosmos.NfwHalo;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.Aperture;
import org.lensj.measure.aperture.CosmicNoise;
import org.lensj.measure.aperture.ShearSum;
import org.lensj.measure.mass.Weighing;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The whole projected mass inside an aperture: that of the fitted haloes, plus ζ·area of the shear
 * that they leave. The haloes thus supply only the sheet and the factor 1 − κ.
 */
public final class TotalMass {
  private static final int MODELS = 200;
  private static final int PIECES = 200;

  /** So few models could by chance take away more of the variance than there is. */
  private static final double LEAST_VARIANCE = 0.25;

  /** A mass and its standard error, in M☉. */
  public record Value(double mass, double error) {}

  private final Weighing fit;
  private final HaloResiduals residuals;
  private final Samples left;
  private final Optional<CosmicNoise> cosmic;
  private final List<List<NfwHalo>> models;

  public TotalMass(LensedSources sources, Weighing fit) {
    this.fit = fit;
    residuals = new HaloResiduals(sources, fit);
    left = residuals.samples();
    cosmic = CosmicNoise.of(sources);
    models = HaloResiduals.models(fit, MODELS);
  }

  /**
   * The residuals are independent of the fitted haloes' own error. So the variance is that of the
   * haloes' mass, plus that of ζ, less the part of ζ's that the haloes have absorbed.
   */
  public Value within(Aperture aperture) {
    Region inner = aperture.inner();
    List<Region.Edge> outline = Outlines.pieces(inner, Outlines.perimeter(inner) / PIECES);
    ShearSum zeta = aperture.zeta(left);
    double structure = cosmic.map(noise -> noise.zeta(aperture)).orElse(0.0);
    double noise = zeta.error() * zeta.error() + structure * structure;
    double variance = noise;
    if (!models.isEmpty()) {
      double[] held =
          models.stream().mapToDouble(model -> enclosed(model, outline) / inner.area()).toArray();
      double[] absorbed = models.stream().map(residuals::field).mapToDouble(zeta::of).toArray();
      variance += StatUtils.variance(held) - StatUtils.variance(absorbed);
    }
    double kappa = enclosed(fit.best(), outline) / inner.area() + zeta.value();
    double error = Math.sqrt(Math.max(variance, LEAST_VARIANCE * noise));
    return new Value(fit.plane().mass(kappa, inner.area()), fit.plane().mass(error, inner.area()));
  }

  /** ∫κ d²r = ½∮κ̄(r)·r × dr about each halo's centre, which has no trouble with its cusp. */
  private static double enclosed(List<NfwHalo> haloes, List<Region.Edge> outline) {
    double sum = 0;
    for (NfwHalo halo : haloes) {
      for (Region.Edge piece : outline) {
        Point middle = Outlines.along(piece, 0.5);
        double x = middle.x() - halo.x();
        double y = middle.y() - halo.y();
        double turn =
            x * (piece.to().y() - piece.from().y()) - y * (piece.to().x() - piece.from().x());
        sum += halo.meanKappa(Math.sqrt(x * x + y * y)) * turn / 2;
      }
    }
    return sum;
  }
}
