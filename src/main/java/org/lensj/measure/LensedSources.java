package org.lensj.measure;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.LensPlane;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The shear to measure, and its physical scale if the redshifts are known.
 *
 * @param focusing κ for the typical source, over κ for the common source plane
 */
public record LensedSources(Samples samples, @Nullable LensPlane plane, double focusing) {
  private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  /** The lens's redshift in a cosmology, and the arcseconds in a unit of the data, by its name. */
  public record Deflector(Cosmology cosmology, double redshift, ToDoubleFunction<String> arcsec) {
    /** Σcrit for sources at one redshift, which a refusal quotes as it was typed. */
    public double sigmaCrit(double zs, String typed) {
      if (zs <= redshift) {
        throw new BadInputException(
            "Sources at --zs %s are not behind the lens at --zl %s, so they are not lensed. --zs must be the greater."
                .formatted(typed, Text.number(redshift, 6)));
      }
      return cosmology.sigmaCrit(redshift, cosmology.distanceRatio(redshift).applyAsDouble(zs));
    }
  }

  /** Sources on one plane, with Σcrit in M☉/pc². */
  public static LensedSources ofSigmaCrit(
      Samples samples, Deflector lens, double sigmaCrit, Monitor monitor) {
    String unit = samples.grid().unit();
    double radians = lens.arcsec().applyAsDouble(unit) * ARCSECOND;
    LensPlane plane = new LensPlane(lens.cosmology(), lens.redshift(), sigmaCrit, radians);
    monitor.info(
        "Sigma_crit is %s Msun/pc^2, and 1 %s is %s kpc at the lens."
            .formatted(
                Text.number(sigmaCrit, 5), unit, Text.number(1000 * plane.megaparsecs(), 4)));
    return new LensedSources(samples, plane, 1);
  }

  /** Scales each shape, by its redshift from a column, to the plane of the mean 1/Σcrit. */
  public static LensedSources ofRedshifts(
      Samples all, Deflector lens, String column, Monitor monitor) {
    double[] redshift = all.points().redshift();
    if (redshift == null) {
      throw new BadInputException(
          "--zs '%s' is no number, and only a catalogue has columns. Name the catalogue, or give one redshift."
              .formatted(column));
    }
    double zl = lens.redshift();
    double[] ratio =
        Arrays.stream(redshift).parallel().map(lens.cosmology().distanceRatio(zl)).toArray();
    double[] moments = new double[4];
    int behind = 0;
    for (int g = 0; g < ratio.length; g++) {
      if (ratio[g] > 0) {
        behind++;
        double term = all.points().weight()[g];
        for (int k = 0; k < moments.length; k++, term *= ratio[g]) {
          moments[k] += term;
        }
      }
    }
    if (behind == 0) {
      throw new BadInputException(
          "No redshift in the column '%s' is above --zl %s, so no galaxy is lensed."
              .formatted(column, Text.number(zl, 6)));
    }
    if (behind < ratio.length) {
      monitor.info(
          "Dropped %s of %s galaxies that lie at or in front of the lens, or have no redshift."
              .formatted(ratio.length - behind, ratio.length));
    }
    double mean = moments[1] / moments[0];
    return new LensedSources(
        all.rescaled(Arrays.stream(ratio).map(r -> r / mean).toArray()),
        ofSigmaCrit(all, lens, lens.cosmology().sigmaCrit(zl, mean), monitor).plane(),
        moments[3] / (moments[2] * mean));
  }
}
