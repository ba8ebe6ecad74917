package org.lensj.estimator.halo;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lensj.catalog.Observation;
import org.lensj.estimator.Estimate;
import org.lensj.estimator.Inversion;
import org.lensj.field.ShearField;
import org.lensj.numerics.Vectors;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** The method on one survey, with the field's spectrum fitted to its data and then held fixed. */
final class HaloInversion implements Inversion {
  private static final int MOST_REFITS = 6;

  /** The change in ln P below which the spectrum has settled. */
  private static final double SETTLED = 0.1;

  /** Of the power that the fitted haloes leave; the faint ones hold the rest. */
  private static final double GAUSSIAN_SHARE = 0.85;

  /** Of the χ² of no mass at all. */
  private static final double WORST_FIT = 2;

  private final Lensing lensing;
  private final Atoms atoms;
  private final Alternation solver;
  private final FaintHaloes faint;
  private final Unresolved unresolved;
  private final double limit;
  private final Monitor monitor;

  HaloInversion(ShearField data, HaloAndField options, Monitor monitor) {
    this.monitor = monitor;
    lensing = new Lensing(data);
    atoms = new Atoms(lensing);
    faint = new FaintHaloes(lensing, atoms);
    limit = options.minSnr().orElseGet(() -> HaloList.limit(lensing));
    Settled settled = settle(data, options.threshold());
    solver = settled.solver;
    List<Atom> listed = new HaloList(settled.fit, atoms, solver, data.grid(), limit).members();
    unresolved =
        new Unresolved(lensing, FieldSpectrum.expected(lensing, data, atoms.spectrum(listed)));
  }

  /** A random κ of the structure that the fit cannot resolve, for the error map. */
  @Override
  public Optional<double[]> unresolved(long seed) {
    return Optional.of(unresolved.draw(seed));
  }

  @Override
  public double[] kappa(Observation shear) {
    return lensing.box().image(spectrum(shear.field(), solver.solve(shear.field())));
  }

  @Override
  public Estimate explain(Observation shear) {
    ShearField data = shear.field();
    Fit fit = solver.solve(data);
    double[] spectrum = spectrum(data, fit);
    HaloList list = new HaloList(fit, atoms, solver, data.grid(), limit);
    monitor.info("Haloes above S/N " + Text.number(limit, 2) + ": " + list.count() + ".");
    double[] kappa = lensing.box().image(spectrum);
    double[] haloes = lensing.box().image(atoms.spectrum(list.members()));
    Map<String, double[]> parts = new LinkedHashMap<>();
    parts.put(HaloAndField.HALOES, haloes);
    parts.put(HaloAndField.FIELD, Vectors.add(kappa.clone(), -1, haloes));
    double[][] model = lensing.shear(spectrum);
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

  private double[] spectrum(ShearField data, Fit fit) {
    double[] haloes = Vectors.add(faint.under(fit, solver.matched()), 1, fit.haloes());
    return Vectors.add(haloes, 1, solver.wiener().field(data, haloes, fit.field(), monitor));
  }

  private record Settled(Alternation solver, Fit fit) {}

  /** Alternates between the haloes and the spectrum of what they leave. */
  private Settled settle(ShearField data, double threshold) {
    double[] field = new double[lensing.box().modes()];
    FieldSpectrum spectrum = FieldSpectrum.fit(lensing, data, field);
    List<Atom> found = List.of();
    for (int refit = 0; ; refit++) {
      Alternation current =
          new Alternation(lensing, atoms, spectrum.times(GAUSSIAN_SHARE), threshold, monitor);
      Fit fit = current.improve(data, current.with(data, found, field));
      FieldSpectrum next = FieldSpectrum.fit(lensing, data, fit.haloes());
      boolean settled = refit > 0 && Math.abs(next.logPower() - spectrum.logPower()) < SETTLED;
      if (settled || refit == MOST_REFITS) {
        return new Settled(current, fit);
      }
      spectrum = next;
      found = fit.atoms();
      field = fit.field();
    }
  }
}
