package org.lensj.measure;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.LineOfSight;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The shear to measure, and its physical scale if the redshifts are known.
 *
 * @param observation the data as they were read
 * @param samples those that are lensed, scaled to the common source plane
 * @param plane the common source plane, of the sources' mean 1/Σcrit
 * @param focusing κ for the typical source, over κ for the common source plane
 * @param efficiency the same for each of the samples, if each has its own redshift
 * @param lineOfSight what unrelated structure adds to the samples, if the sources' redshifts are
 *     known
 */
public record LensedSources(
    Observation observation,
    Samples samples,
    @Nullable LensPlane plane,
    double focusing,
    double @Nullable [] efficiency,
    @Nullable LineOfSight lineOfSight) {
  private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
  private static final double LEAST_RESPONSE = 0.2;

  /** The lens's redshift in a cosmology, and the arcseconds in a unit of the data, by its name. */
  public record Deflector(Cosmology cosmology, double redshift, ToDoubleFunction<String> arcsec) {
    /** For data in arcminutes. */
    public static Deflector onSky(Cosmology cosmology, double redshift) {
      return new Deflector(cosmology, redshift, unit -> 60);
    }

    private LensPlane plane(String unit, double sigmaCrit, Monitor monitor) {
      double radians = arcsec.applyAsDouble(unit) * ARCSECOND;
      LensPlane plane = new LensPlane(cosmology, redshift, sigmaCrit, radians);
      monitor.info(
          "Sigma_crit is %s Msun/pc^2, and 1 %s is %s kpc at the lens."
              .formatted(
                  Text.number(sigmaCrit, 5), unit, Text.number(1000 * plane.megaparsecs(), 4)));
      return plane;
    }
  }

  /** Shear with no physical scale. */
  public static LensedSources of(Observation observation) {
    return new LensedSources(observation, Samples.of(observation), null, 1, null, null);
  }

  /** Sources on one plane of no known redshift, with Σcrit in M☉/pc². */
  public static LensedSources ofSigmaCrit(
      Observation observation, Deflector lens, double sigmaCrit, Monitor monitor) {
    LensPlane plane = lens.plane(observation.grid().unit(), sigmaCrit, monitor);
    return new LensedSources(observation, Samples.of(observation), plane, 1, null, null);
  }

  /** Sources that share a distribution of redshifts, or else have one each. */
  public static LensedSources of(
      Observation observation, Deflector lens, Background background, Monitor monitor) {
    SourceDistribution shared = background.distribution();
    if (shared == null) {
      return ofOwnRedshifts(observation, lens, background, monitor);
    }
    DoubleUnaryOperator ratio = lens.cosmology().distanceRatio(lens.redshift());
    double mean = shared.mean(ratio);
    if (!(mean > 0)) {
      throw new BadInputException(
          "The sources, at redshifts up to %s, are not behind the lens at %s, so they are not lensed."
              .formatted(Text.number(shared.farthest(), 6), Text.number(lens.redshift(), 6)));
    }
    double sigmaCrit = lens.cosmology().sigmaCrit(lens.redshift(), mean);
    // Seitz and Schneider (1997): the mean shape is γ/(1 − κ·⟨β²⟩/⟨β⟩²).
    return new LensedSources(
        observation,
        Samples.of(observation),
        lens.plane(observation.grid().unit(), sigmaCrit, monitor),
        shared.mean(z -> Math.pow(ratio.applyAsDouble(z) / mean, 2)),
        null,
        new LineOfSight(
            lens.cosmology(),
            CoaddedImage.isOfMany(observation) ? 0 : background.sigma8(),
            shared,
            1));
  }

  /** Scales each shape, by its own redshift, to the plane of the mean 1/Σcrit. */
  private static LensedSources ofOwnRedshifts(
      Observation observation, Deflector lens, Background background, Monitor monitor) {
    Samples all = Samples.of(observation);
    double[] redshift = all.points().redshift();
    if (redshift == null) {
      throw new BadInputException(
          "--zs is no number, and only a catalogue has columns. Name the catalogue, or give one redshift.");
    }
    double[] ratio = ratios(redshift, lens, background.gap(), monitor);
    double[] weight = all.points().weight();
    double[] moments = new double[4];
    double[] say = new double[ratio.length];
    for (int g = 0; g < ratio.length; g++) {
      say[g] = weight[g] * ratio[g];
      double term = ratio[g] > 0 ? weight[g] : 0;
      for (int k = 0; k < moments.length; k++, term *= ratio[g]) {
        moments[k] += term;
      }
    }
    double mean = moments[1] / moments[0];
    double[] efficiency = Arrays.stream(ratio).map(r -> r / mean).toArray();
    double sigmaCrit = lens.cosmology().sigmaCrit(lens.redshift(), mean);
    // A mean of the scaled shapes is Σw·f·ε/Σw·f², so a galaxy's own line of sight counts as w·f.
    return new LensedSources(
        observation,
        all.rescaled(calibrated(efficiency, all.points(), monitor)),
        lens.plane(observation.grid().unit(), sigmaCrit, monitor),
        moments[3] / (moments[2] * mean),
        Arrays.stream(efficiency).filter(f -> f > 0).toArray(),
        new LineOfSight(
            lens.cosmology(),
            background.sigma8(),
            SourceDistribution.ofGalaxies(redshift, say),
            moments[1] * mean / moments[2]));
  }

  /**
   * Shapes are calibrated for all the galaxies, but the signal comes from the distant ones, which
   * are fainter and respond less. This gives each efficiency f the response of Σw·f·ε/Σw·f².
   */
  private static double[] calibrated(double[] efficiency, Galaxies galaxies, Monitor monitor) {
    double[] response = galaxies.response();
    if (response == null) {
      return efficiency;
    }
    double[] weight = galaxies.weight();
    double[] lensed = new double[weight.length];
    Arrays.setAll(lensed, g -> weight[g] * efficiency[g] * efficiency[g]);
    double share = new Mean().evaluate(response, lensed) / new Mean().evaluate(response, weight);
    if (!(share > LEAST_RESPONSE)) {
      throw new BadInputException(
          "The galaxies behind the lens have %s times the mean response, which cannot divide their shapes. They may be too few: check --zl, --zs and --response."
              .formatted(Text.number(share)));
    }
    if (Math.abs(share - 1) > 0.001) {
      monitor.info(
          "As they count in the mass, the galaxies have %s times the mean response, and were calibrated for that."
              .formatted(Text.number(share, 4)));
    }
    return Arrays.stream(efficiency).map(f -> f * share).toArray();
  }

  /** Each galaxy's Dls/Ds, or 0 if it is to be dropped. */
  private static double[] ratios(double[] redshift, Deflector lens, double gap, Monitor monitor) {
    double nearest = lens.redshift() + gap;
    DoubleUnaryOperator exact = lens.cosmology().distanceRatio(lens.redshift());
    double[] ratio =
        Arrays.stream(redshift)
            .parallel()
            .map(z -> z > nearest ? exact.applyAsDouble(z) : 0)
            .toArray();
    long behind = Arrays.stream(ratio).filter(r -> r > 0).count();
    if (behind == 0) {
      throw new BadInputException(
          "No redshift in the column of --zs is above --zl %s%s, so no galaxy is lensed."
              .formatted(
                  Text.number(lens.redshift(), 6),
                  gap > 0 ? " by more than --zgap " + Text.number(gap) : ""));
    }
    if (behind < ratio.length) {
      monitor.info(
          "Dropped %s of %s galaxies that lie at or in front of the lens, %sor have no redshift."
              .formatted(
                  ratio.length - behind,
                  ratio.length,
                  gap > 0 ? "lie within " + Text.number(gap) + " behind it, " : ""));
    }
    return ratio;
  }

  /** κ for one of the samples, over κ for the common source plane. */
  public double focusing(int sample) {
    return efficiency == null ? focusing : efficiency[sample];
  }

  /** The mean shape, on the samples' scale, that a lens on the common plane gives one of them. */
  public Lens.Sample seen(Lens.Sample lens, int sample) {
    double factor =
        reduction(lens.kappa(), lens.g1() * lens.g1() + lens.g2() * lens.g2(), focusing(sample));
    return new Lens.Sample(lens.kappa(), factor * lens.g1(), factor * lens.g2());
  }

  /** What turns γ into a mean shape: that is g = γ/(1 − κ), or 1/conj(g) where |g| > 1. */
  public static double reduction(double kappa, double shearSquared, double focusing) {
    double focus = 1 - focusing * kappa;
    double stretch = focusing * focusing * shearSquared;
    return stretch < focus * focus ? 1 / focus : stretch > 0 ? focus / stretch : 0;
  }
}
