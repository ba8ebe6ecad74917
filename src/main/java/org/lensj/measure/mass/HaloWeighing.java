package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.measure.LensedSources;
import org.lensj.measure.mass.WeighSettings.MassPrior;
import org.lensj.measure.mass.WeighSettings.Priors;
import org.lensj.measure.mass.sampling.Sampler;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Finds the significant haloes of a field, fits them together and checks the result. */
public final class HaloWeighing {
  /** A halo at a given place is detected above this S/N. */
  static final double DETECTED = 3;

  private HaloWeighing() {}

  /**
   * Weighs sources that have a physical scale. The monitor is warned of each check that fails, and
   * the result depends on the settings' seed but not on the threads.
   */
  public static Weighing weigh(LensedSources sources, WeighSettings settings, Monitor monitor) {
    ClusterField field = ClusterField.of(sources, settings);
    long outlying = Arrays.stream(field.weight()).filter(weight -> weight == 0).count();
    if (outlying > 0) {
      monitor.info(
          "The fit leaves out "
              + outlying
              + (outlying == 1 ? " shape" : " shapes")
              + " too large to be shear or noise.");
    }
    monitor.progress("Finding haloes", 0);
    HaloSearch.Outcome search = new HaloSearch(field, settings, monitor).run();
    monitor.progress("Finding haloes", 1);
    BestFit fit = search.fit();
    Weighing result =
        fit == null
            ? new Weighing(
                List.of(),
                field.plane(),
                field.from(),
                field.to(),
                0,
                List.of(),
                List.of(SearchChecks.blank(field, search)))
            : sample(fit, search, settings, monitor);
    result.checks().stream()
        .filter(check -> !check.passed())
        .forEach(check -> monitor.warn(check.finding()));
    return result;
  }

  private static Weighing sample(
      BestFit fit, HaloSearch.Outcome search, WeighSettings settings, Monitor monitor) {
    ClusterField field = fit.posterior().field;
    int count = fit.haloes().size();
    double[] snr = IntStream.range(0, count).mapToDouble(fit::significance).toArray();
    MassPrior prior = field.priors().mass();
    boolean[] flatInMass = new boolean[count];
    for (int h = 0; h < count; h++) {
      flatInMass[h] = prior == MassPrior.LINEAR || (prior == MassPrior.AUTO && snr[h] < DETECTED);
    }
    Sampler.Drawn drawn =
        new Sampler(
                fit.posterior().target(flatInMass),
                fit.state(),
                fit.curvature(),
                settings.seed(),
                monitor)
            .draw(settings.samples());
    List<WeighedHalo> haloes =
        IntStream.range(0, count)
            .mapToObj(h -> summary(fit, h, snr[h], drawn.states()))
            .sorted(Comparator.comparingDouble(halo -> -halo.m200().median()))
            .toList();
    List<Check> checks = new ArrayList<>(SearchChecks.of(field, haloes, search, settings));
    checks.addAll(FitChecks.of(fit, haloes, drawn.convergence(), settings));
    return new Weighing(
        haloes,
        field.plane(),
        field.from(),
        field.to(),
        drawn.convergence().independent(),
        priors(fit, haloes),
        checks);
  }

  private static WeighedHalo summary(BestFit fit, int h, double snr, List<double[]> states) {
    ClusterField field = fit.posterior().field;
    List<TrialHalo> drawn = states.stream().map(state -> fit.posterior().halo(h, state)).toList();
    WeighedHalo.Draws draws =
        new WeighedHalo.Draws(
            drawn.stream().mapToDouble(halo -> Math.pow(10, halo.logMass())).toArray(),
            drawn.stream()
                .mapToDouble(halo -> field.concentration(halo.logMass(), halo.excess()))
                .toArray(),
            drawn.stream().mapToDouble(halo -> halo.centre().x()).toArray(),
            drawn.stream().mapToDouble(halo -> halo.centre().y()).toArray());
    Percentiles m200 = Percentiles.of(draws.m200());
    return new WeighedHalo(
        draws.centre(),
        draws.centreError(),
        m200,
        Percentiles.of(draws.c200()),
        Percentiles.of(draws.m500()),
        field.plane().r200(m200.median()),
        snr,
        snr >= DETECTED,
        fit.haloes().get(h).start(),
        fit.model().get(h),
        draws);
  }

  private static List<String> priors(BestFit fit, List<WeighedHalo> haloes) {
    ClusterField field = fit.posterior().field;
    Priors priors = field.priors();
    boolean limits = haloes.stream().anyMatch(halo -> !halo.detected());
    String flat =
        priors.mass() == MassPrior.LINEAR
            ? "M200"
            : priors.mass() == MassPrior.AUTO && limits
                ? "log M200 (in M200 for an upper limit)"
                : "log M200";
    Double chosen = priors.concentration();
    String median =
        chosen == null
            ? "the median for each mass by Diemer and Kravtsov 2015 (%s for halo 1)"
                .formatted(
                    Text.number(field.concentrations().median(haloes.get(0).m200().median())))
            : Text.number(chosen);
    List<String> centres = new ArrayList<>();
    for (WeighedHalo halo : haloes) {
      boolean given = halo.start() != TrialHalo.FOUND;
      String anchor = given ? "the given point" : "the peak that the search found";
      centres.add(
          halo.centreError() == 0
              ? "held at " + anchor
              : "Gaussian, %s %s wide, about %s"
                  .formatted(
                      Text.number(field.centreWidth(given)),
                      field.samples().grid().unit(),
                      anchor));
    }
    if (centres.stream().distinct().count() > 1) {
      IntStream.range(0, centres.size())
          .forEach(h -> centres.set(h, "halo " + (h + 1) + " " + centres.get(h)));
    }
    return List.of(
        "Mass: flat in %s, from %s to %s Msun (--massprior, --minmass, --maxmass)."
            .formatted(flat, Text.number(priors.leastMass()), Text.number(priors.mostMass())),
        "Concentration: %s %s (--concentration, --cscatter)."
            .formatted(
                priors.scatter() == 0
                    ? "held at"
                    : "log-normal, " + Text.number(priors.scatter()) + " dex wide, about",
                median),
        "Centre: " + String.join("; ", centres.stream().distinct().toList()) + " (--centerprior).");
  }
}
