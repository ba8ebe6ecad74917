package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.lensj.measure.mass.WeighSettings.Priors;
import org.lensj.measure.mass.sampling.Convergence;
import org.lensj.numerics.Vectors;
import org.lensj.report.Text;

/** Whether a fit can be trusted. A sound field fails each test a few times in a thousand. */
final class FitChecks {
  private static final double SIGMAS = 3;
  private static final double UNLIKELY = 0.002;

  /** Above this width in dex, priors flat in M and in log M differ by half the error. */
  private static final double VAGUE = 0.22;

  /** A shift of the mass by less than this, in dex, is not worth a warning. */
  private static final double SLIGHT = 0.04;

  private FitChecks() {}

  static List<Check> of(
      BestFit fit, List<WeighedHalo> haloes, Convergence convergence, WeighSettings settings) {
    ClusterField field = fit.posterior().field;
    List<Check> checks = new ArrayList<>();
    checks.add(crossShear(fit, haloes));
    checks.add(goodness(fit));
    for (int h = 0; h < haloes.size(); h++) {
      SourceCounts.check(field, h + 1, haloes).ifPresent(checks::add);
      if (haloes.get(h).detected()) {
        checks.add(prior(field, h + 1, haloes.get(h)));
      }
    }
    checks.add(convergence(convergence, settings.samples()));
    return checks;
  }

  /** The share of the model's pattern, turned by 45°, in what the model leaves. */
  private static Check crossShear(BestFit fit, List<WeighedHalo> haloes) {
    HaloPosterior posterior = fit.posterior();
    double[] model = posterior.cells.predict(haloes.stream().map(WeighedHalo::best).toList());
    double[] turned = new double[model.length];
    Arrays.setAll(turned, i -> i % 2 == 0 ? -model[i + 1] : model[i - 1]);
    double[] pattern = posterior.covariance.whitened(turned);
    double sigmas =
        Math.abs(Vectors.dot(pattern, posterior.misfit(fit.state())))
            / Math.sqrt(Vectors.dot(pattern, pattern));
    String found =
        "The cross shear round the haloes is " + Text.number(sigmas, 2) + " sigma from zero";
    return sigmas < SIGMAS
        ? new Check("Cross shear", true, found + ", as it should be: lensing makes none.")
        : new Check(
            "Cross shear",
            false,
            found
                + ", and lensing makes none. Check the shapes' frame (--flip, --turn) and their correction for the PSF.");
  }

  private static Check goodness(BestFit fit) {
    double chiSquared = fit.chiSquared();
    double chance = Gamma.regularizedGammaQ(fit.freedom() / 2.0, chiSquared / 2);
    String found =
        "chi^2 is %d for %d degrees of freedom".formatted(Math.round(chiSquared), fit.freedom());
    return chance > UNLIKELY
        ? new Check("Goodness of fit", true, "The haloes describe the shear: " + found + ".")
        : new Check(
            "Goodness of fit",
            false,
            "The fit is poor: "
                + found
                + ". The mass is not NFW haloes, or the shapes are noisier than they claim, so the errors are too small. Look at the residuals in --report.");
  }

  private static Check prior(ClusterField field, int number, WeighedHalo halo) {
    String doubt = priorDoubt(field, halo);
    return doubt.isEmpty()
        ? new Check("Prior", true, "The mass of halo " + number + " rests on the data.")
        : new Check("Prior", false, "The mass of halo " + number + " rests on the prior: " + doubt);
  }

  private static String priorDoubt(ClusterField field, WeighedHalo halo) {
    Priors priors = field.priors();
    double[] logMass = Arrays.stream(halo.draws().m200()).map(Math::log10).toArray();
    double error = halo.m200().dex();
    if (Math.log10(priors.mostMass() / halo.m200().median()) < 2 * error
        || Math.log10(halo.m200().median() / priors.leastMass()) < 2 * error) {
      return "it runs into a limit. Check the redshifts, or change --minmass and --maxmass.";
    }
    if (error > VAGUE) {
      return "it is uncertain by %s dex, so the other --massprior would move it by about %s dex."
          .formatted(Text.number(error, 2), Text.number(Math.log(10) * error * error, 2));
    }
    if (priors.scatter() == 0) {
      return "";
    }
    double[] excess = new double[logMass.length];
    Arrays.setAll(
        excess,
        s ->
            Math.log10(halo.draws().c200()[s] / field.concentration(logMass[s], 0))
                / priors.scatter());
    // Moving a Gaussian prior by its width moves a posterior mean by their covariance.
    double response = new Covariance().covariance(logMass, excess);
    double pull = response * StatUtils.mean(excess) / Math.max(0.2, 1 - StatUtils.variance(excess));
    if (Math.abs(pull) > Math.max(error, SLIGHT)) {
      return "the data ask for a %s concentration than usual, and alone would give about %s Msun. A wider --cscatter lets them."
          .formatted(
              StatUtils.mean(excess) > 0 ? "higher" : "lower",
              Text.number(halo.m200().median() * Math.pow(10, pull), 2));
    }
    if (Math.abs(response) > Math.max(0.6 * error, SLIGHT)) {
      return "the data cannot tell mass from concentration, and a prior on c200 that is %s dex higher would move it by %s dex. A wider field would help."
          .formatted(Text.number(priors.scatter()), Text.number(response, 2));
    }
    return "";
  }

  private static Check convergence(Convergence convergence, int wanted) {
    String found =
        "%d independent samples, and R-hat %s"
            .formatted(
                Math.round(convergence.independent()), Text.number(convergence.disagreement(), 4));
    return convergence.agreed() && convergence.independent() >= wanted / 2.0
        ? new Check("Convergence", true, "The chains agree: " + found + ".")
        : new Check(
            "Convergence",
            false,
            "The sampler has not converged (%s), so the errors are unsure. Raise --samples, hold the centres with --center and --centerprior 0, or fit fewer --haloes."
                .formatted(found));
  }
}
