package org.lensj.mapping.halo;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimate;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.Solver;
import org.lensj.numerics.Vectors;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.WarningOnce;

/** The method on one survey, with the field's spectrum fitted to its data and then held fixed. */
final class HaloInversion implements Inversion {
  private static final int MOST_REFITS = 6;

  /** The change in ln P below which the spectrum has settled. */
  private static final double SETTLED = 0.1;

  /** Of the power that the fitted haloes leave; the faint ones hold the rest. */
  private static final double GAUSSIAN_SHARE = 0.85;

  /** Of the χ² of no mass at all. */
  private static final double WORST_FIT = 2;

  private final SurveyResponse response;
  private final Atoms atoms;
  private final Alternation solver;
  private final FaintHaloes faint;
  private final UnresolvedStructure unresolved;
  private final double limit;
  private final Monitor monitor;

  HaloInversion(ShearField data, HaloAndField options, Monitor monitor) {
    // Every round of every draw may have the same thing to say.
    this.monitor = new WarningOnce(monitor);
    response = new SurveyResponse(data);
    atoms = new Atoms(response);
    faint = new FaintHaloes(response, atoms);
    limit = options.minSnr().orElseGet(() -> HaloList.limit(response));
    Settled settled = settle(data, options.threshold());
    solver = settled.solver;
    List<Atom> listed = list(data, settled.fit).members();
    unresolved =
        new UnresolvedStructure(
            response, FieldSpectrum.expected(response, data, atoms.spectrum(listed)));
  }

  /** A random κ of the structure that the fit cannot resolve, for the error map. */
  @Override
  public Optional<double[]> unresolved(long seed) {
    return Optional.of(unresolved.draw(seed));
  }

  @Override
  public double[] kappa(Observation shear) {
    return response.box().image(spectrum(shear.field(), solver.solve(shear.field())));
  }

  /**
   * Each draw starts from nothing, as the data did: one that started from the data's haloes would
   * keep them, and make the error on them a quarter too small.
   */
  @Override
  public Inversion forNoise(double smoothing) {
    Alternation quick = solver.forNoise();
    return shear -> {
      HaloFit fit = quick.solveQuickly(shear.field());
      double[] haloes = withFaint(fit);
      return response.box().image(Vectors.add(quick.wiener().guess(fit, haloes), 1, haloes));
    };
  }

  @Override
  public Estimate explain(Observation shear) {
    ShearField data = shear.field();
    HaloFit fit = solver.solve(data);
    double[] spectrum = spectrum(data, fit);
    HaloList list = list(data, fit);
    monitor.info("Haloes above S/N " + Text.number(limit, 2) + ": " + list.count() + ".");
    double[] kappa = response.box().image(spectrum);
    double[] haloes = response.box().image(atoms.spectrum(list.members()));
    Map<String, double[]> parts = new LinkedHashMap<>();
    parts.put(HaloAndField.HALOES, haloes);
    parts.put(HaloAndField.FIELD, Vectors.add(kappa.clone(), -1, haloes));
    double[][] model = response.shear(spectrum);
    for (double[] part : model) {
      Arrays.setAll(part, p -> data.weight()[p] > 0 ? part[p] : 0);
    }
    ShearField left =
        data.withShear(
            Vectors.add(data.g1().clone(), -1, model[0]),
            Vectors.add(data.g2().clone(), -1, model[1]));
    if (!(left.chiSquared() <= WORST_FIT * data.chiSquared() + data.footprintSize())) {
      throw new BadInputException(
          "The halo model ran away: it fits the shear worse than no mass would. Check the weights, or use --method mp.");
    }
    return new Estimate(kappa, parts, List.of(list.table()), data.withShear(model[0], model[1]));
  }

  private HaloList list(ShearField data, HaloFit fit) {
    return new HaloList(
        fit,
        atoms,
        solver,
        new OutsideShear(response, atoms, data, fit),
        response.survey().grid(),
        limit);
  }

  private double[] spectrum(ShearField data, HaloFit fit) {
    double[] haloes = withFaint(fit);
    return Vectors.add(solver.field(data, fit, haloes), 1, haloes);
  }

  private double[] withFaint(HaloFit fit) {
    return Vectors.add(faint.under(fit, solver.matched()), 1, fit.haloes());
  }

  private record Settled(Alternation solver, HaloFit fit) {}

  /** Alternates between the haloes and the spectrum of what they leave. */
  private Settled settle(ShearField data, double threshold) {
    double[] field = new double[response.box().modes()];
    FieldSpectrum spectrum = FieldSpectrum.fit(response, data, field);
    Solver fieldSolver = WienerFilter.solver(monitor);
    List<Atom> found = List.of();
    for (int refit = 0; ; refit++) {
      Alternation current =
          new Alternation(
              response, atoms, spectrum.times(GAUSSIAN_SHARE), threshold, fieldSolver, monitor);
      HaloFit fit = current.improve(data, current.with(data, found, field), 1);
      FieldSpectrum next = FieldSpectrum.fit(response, data, fit.haloes());
      boolean settled = refit > 0 && Math.abs(next.logPower() - spectrum.logPower()) < SETTLED;
      if (!settled && refit == MOST_REFITS) {
        monitor.info(
            "The field's power had not settled after "
                + MOST_REFITS
                + " refits, and still changed by "
                + Math.round(100 * Math.abs(Math.expm1(next.logPower() - spectrum.logPower())))
                + "%: these data hardly tell broad haloes from the field.");
      }
      if (settled || refit == MOST_REFITS) {
        return new Settled(current, fit);
      }
      spectrum = next;
      found = fit.atoms();
      field = fit.field();
    }
  }
}
