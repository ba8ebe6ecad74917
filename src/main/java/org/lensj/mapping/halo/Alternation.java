package org.lensj.mapping.halo;

import java.util.ArrayList;
import java.util.List;
import org.lensj.data.ShearField;
import org.lensj.mapping.model.Solver;
import org.lensj.report.Monitor;

/**
 * Fits haloes and field under one spectrum. Each round finds the haloes with the approximate Q of
 * {@link Overlaps}, then the field and the signal exactly, so the approximation only sets the pace.
 */
final class Alternation {
  /** A fixed number keeps the map continuous in the data, as the reduced-shear iteration needs. */
  private static final int ROUNDS = 4;

  /** A halo of this S/N halves its own threshold, and a strong one escapes the shrinkage. */
  private static final double RELEASE = 4;

  /** An atom this far below its threshold may still pass it once its neighbours have moved. */
  private static final double MARGIN = 0.5;

  /** A draw's tolerance for the field, over the map's. */
  private static final double NOISE_FIELD_TOLERANCE = 25;

  /** In units of the noise. */
  private static final double NOISE_LASSO_TOLERANCE = 0.01;

  private final SurveyResponse response;
  private final Atoms atoms;
  private final double threshold;
  private final Solver solver;
  private final double lassoTolerance;
  private final Monitor monitor;
  private final WienerFilter wiener;
  private final MatchedFilter matched;
  private final Overlaps overlaps;

  Alternation(
      SurveyResponse response,
      Atoms atoms,
      FieldSpectrum spectrum,
      double threshold,
      Solver solver,
      Monitor monitor) {
    this.response = response;
    this.atoms = atoms;
    this.threshold = threshold;
    this.solver = solver;
    lassoTolerance = Lasso.TOLERANCE;
    this.monitor = monitor;
    wiener = new WienerFilter(response, spectrum);
    matched = new MatchedFilter(response, atoms, wiener);
    overlaps = new Overlaps(response.box(), atoms, matched.precision());
  }

  private Alternation(Alternation other) {
    response = other.response;
    atoms = other.atoms;
    threshold = other.threshold;
    solver = other.solver.looser(NOISE_FIELD_TOLERANCE);
    lassoTolerance = NOISE_LASSO_TOLERANCE;
    monitor = other.monitor;
    wiener = other.wiener;
    matched = other.matched;
    overlaps = other.overlaps;
  }

  /** The same, with the tolerances that noise draws need. */
  Alternation forNoise() {
    return new Alternation(this);
  }

  /** The field of a fit under other haloes. */
  double[] field(ShearField data, HaloFit fit, double[] haloes) {
    return wiener.field(data, haloes, wiener.guess(fit, haloes), solver).field();
  }

  /** Nearly {@link #solve}, in half the rounds: each does the lasso's work of two. */
  HaloFit solveQuickly(ShearField data) {
    HaloFit fit = withoutHaloes(data);
    for (int round = 0; round < ROUNDS / 2; round++) {
      fit = improve(data, fit, 2);
    }
    return fit;
  }

  WienerFilter wiener() {
    return wiener;
  }

  MatchedFilter matched() {
    return matched;
  }

  Overlaps overlaps() {
    return overlaps;
  }

  HaloFit solve(ShearField data) {
    HaloFit fit = withoutHaloes(data);
    for (int round = 0; round < ROUNDS; round++) {
      fit = improve(data, fit, 1);
    }
    return fit;
  }

  private HaloFit withoutHaloes(ShearField data) {
    return with(data, List.of(), new double[response.box().modes()]);
  }

  /** These atoms with the field that suits them, found from a guess. */
  HaloFit with(ShearField data, List<Atom> chosen, double[] guess) {
    return with(data, chosen, atoms.spectrum(chosen), guess);
  }

  private HaloFit with(ShearField data, List<Atom> chosen, double[] haloes, double[] guess) {
    WienerFilter.Filtered filtered = wiener.field(data, haloes, guess, solver);
    return new HaloFit(chosen, haloes, filtered.field(), matched.signal(filtered.score()));
  }

  /** One round, in which the lasso is solved so many times, each with the last one's thresholds. */
  HaloFit improve(ShearField data, HaloFit fit, int lassos) {
    List<Lasso.Candidate> candidates = candidates(fit);
    Lasso lasso =
        new Lasso(candidates, overlaps, atoms.sizes(), response.box().ny(), lassoTolerance);
    double[] strengths = lasso.solve(monitor);
    double[] lowered = new double[strengths.length];
    for (int again = 1; again < lassos; again++) {
      double[][] found = found(chosen(candidates, strengths));
      for (int i = 0; i < lowered.length; i++) {
        Lasso.Candidate c = candidates.get(i);
        int p = pixel(c.x(), c.y());
        double by = fit.signal()[c.size()][p] - threshold(found[c.size()][p]) - c.excess();
        lasso.lowerThreshold(i, by - lowered[i]);
        lowered[i] = by;
      }
      strengths = lasso.solve(monitor);
    }
    List<Atom> chosen = chosen(candidates, strengths);
    if (chosen.isEmpty() && fit.atoms().isEmpty()) {
      return fit;
    }
    double[] haloes = atoms.spectrum(chosen);
    HaloFit next = with(data, chosen, haloes, wiener.guess(fit, haloes));
    // The cost is quadratic along the step, so its slopes at both ends show any overshoot.
    double descent = 0;
    double curvature = 0;
    for (int i = 0; i < strengths.length; i++) {
      Lasso.Candidate c = candidates.get(i);
      int p = pixel(c.x(), c.y());
      double step = strengths[i] - c.strength();
      descent += step * (c.excess() + lowered[i]);
      curvature += step * (fit.signal()[c.size()][p] - next.signal()[c.size()][p]);
    }
    return descent < curvature && curvature > 0
        ? fit.towards(next, Math.max(descent, 0) / curvature)
        : next;
  }

  private List<Atom> chosen(List<Lasso.Candidate> candidates, double[] strengths) {
    List<Atom> chosen = new ArrayList<>();
    for (int i = 0; i < strengths.length; i++) {
      Lasso.Candidate c = candidates.get(i);
      if (strengths[i] > 0) {
        double noise = matched.noise(c.size())[pixel(c.x(), c.y())];
        chosen.add(new Atom(c.size(), c.x(), c.y(), strengths[i] * noise));
      }
    }
    return chosen;
  }

  /** For every size and pixel, the S/N of the chosen atoms that resemble it. */
  private double[][] found(List<Atom> chosen) {
    double[][] found = new double[atoms.sizes()][response.survey().grid().size()];
    chosen.forEach(atom -> overlaps.spread(atom, matched.strength(atom), found));
    return found;
  }

  private double threshold(double found) {
    return found == 0 ? threshold : threshold / (1 + found * found / (RELEASE * RELEASE));
  }

  private List<Lasso.Candidate> candidates(HaloFit fit) {
    int nx = response.box().nx();
    int ny = response.box().ny();
    double[][] strength = new double[atoms.sizes()][nx * ny];
    for (Atom atom : fit.atoms()) {
      strength[atom.size()][pixel(atom.x(), atom.y())] += matched.strength(atom);
    }
    double[][] found = found(fit.atoms());
    List<Lasso.Candidate> candidates = new ArrayList<>();
    for (int size = 0; size < atoms.sizes(); size++) {
      int stride = atoms.stride(size);
      double[] noise = matched.noise(size);
      double[] signal = fit.signal()[size];
      for (int y = (ny - 1) % stride / 2; y < ny; y += stride) {
        for (int x = (nx - 1) % stride / 2; x < nx; x += stride) {
          int p = pixel(x, y);
          double excess = signal[p] - threshold(found[size][p]);
          if (noise[p] > 0 && (excess > -MARGIN || strength[size][p] > 0)) {
            candidates.add(new Lasso.Candidate(size, x, y, strength[size][p], excess));
          }
        }
      }
    }
    return candidates;
  }

  private int pixel(int x, int y) {
    return y * response.box().nx() + x;
  }
}
