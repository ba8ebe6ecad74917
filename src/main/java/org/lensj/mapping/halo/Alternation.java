package org.lensj.mapping.halo;

import java.util.ArrayList;
import java.util.List;
import org.lensj.data.ShearField;
import org.lensj.numerics.Vectors;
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

  private final SurveyResponse response;
  private final Atoms atoms;
  private final double threshold;
  private final Monitor monitor;
  private final WienerFilter wiener;
  private final MatchedFilter matched;
  private final Overlaps overlaps;

  Alternation(
      SurveyResponse response,
      Atoms atoms,
      FieldSpectrum spectrum,
      double threshold,
      Monitor monitor) {
    this.response = response;
    this.atoms = atoms;
    this.threshold = threshold;
    this.monitor = monitor;
    wiener = new WienerFilter(response, spectrum);
    matched = new MatchedFilter(response, atoms, wiener);
    overlaps = new Overlaps(response.box(), atoms, matched.precision());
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
    HaloFit fit = with(data, List.of(), new double[response.box().modes()]);
    for (int round = 0; round < ROUNDS; round++) {
      fit = improve(data, fit);
    }
    return fit;
  }

  /** These atoms with the field that suits them, found from a guess. */
  HaloFit with(ShearField data, List<Atom> chosen, double[] guess) {
    double[] haloes = atoms.spectrum(chosen);
    double[] field = wiener.field(data, haloes, guess, monitor);
    double[] score = response.score(data, Vectors.add(haloes.clone(), 1, field));
    return new HaloFit(chosen, haloes, field, matched.signal(score));
  }

  /** One round. */
  HaloFit improve(ShearField data, HaloFit fit) {
    List<Lasso.Candidate> candidates = candidates(fit);
    double[] strengths =
        new Lasso(candidates, overlaps, atoms.sizes(), response.box().ny()).solve(monitor);
    List<Atom> chosen = new ArrayList<>();
    for (int i = 0; i < strengths.length; i++) {
      Lasso.Candidate c = candidates.get(i);
      if (strengths[i] > 0) {
        double noise = matched.noise(c.size())[pixel(c.x(), c.y())];
        chosen.add(new Atom(c.size(), c.x(), c.y(), strengths[i] * noise));
      }
    }
    if (chosen.isEmpty() && fit.atoms().isEmpty()) {
      return fit;
    }
    HaloFit next = with(data, chosen, fit.field());
    // The cost is quadratic along the step, so its slopes at both ends show any overshoot.
    double descent = 0;
    double curvature = 0;
    for (int i = 0; i < strengths.length; i++) {
      Lasso.Candidate c = candidates.get(i);
      int p = pixel(c.x(), c.y());
      double step = strengths[i] - c.strength();
      descent += step * c.excess();
      curvature += step * (fit.signal()[c.size()][p] - next.signal()[c.size()][p]);
    }
    return descent < curvature && curvature > 0
        ? fit.towards(next, Math.max(descent, 0) / curvature)
        : next;
  }

  private List<Lasso.Candidate> candidates(HaloFit fit) {
    int nx = response.box().nx();
    int ny = response.box().ny();
    double[][] strength = new double[atoms.sizes()][nx * ny];
    double[][] found = new double[atoms.sizes()][nx * ny];
    for (Atom atom : fit.atoms()) {
      strength[atom.size()][pixel(atom.x(), atom.y())] += matched.strength(atom);
      overlaps.spread(atom, matched.strength(atom), found);
    }
    List<Lasso.Candidate> candidates = new ArrayList<>();
    for (int size = 0; size < atoms.sizes(); size++) {
      int stride = atoms.stride(size);
      double[] noise = matched.noise(size);
      double[] signal = fit.signal()[size];
      for (int y = (ny - 1) % stride / 2; y < ny; y += stride) {
        for (int x = (nx - 1) % stride / 2; x < nx; x += stride) {
          int p = pixel(x, y);
          double release = found[size][p] / RELEASE;
          double excess = signal[p] - threshold / (1 + release * release);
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
