package org.lensj.mapping.halo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.lensj.data.Grid;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** Gathers a fit's atoms into haloes, and lists those that noise is unlikely to have made. */
final class HaloList {
  /** Atoms that the data can hardly tell apart belong to one halo. */
  private static final double ALIKE = 0.6;

  /** In scale radii; no atom is so alike from further away. */
  private static final double REACH = 4;

  /** How many haloes pure noise may put in the list, on average. */
  private static final double FALSE_HALOES = 0.05;

  /** Noise makes TRIALS·ν·exp(−ν²/2) haloes above S/N ν, for each cell with data. */
  private static final double TRIALS = 0.028;

  private static final double LEAST_LIMIT = 3;
  private static final int RINGS = 32;

  private final Atoms atoms;
  private final Grid grid;
  private final List<Halo> haloes;

  /**
   * Atoms about one centre.
   *
   * @param x the column of their mean, by strength
   * @param y its row
   * @param radius their mean scale radius, in pixels
   * @param freed the factor that undoes what is left of the threshold's shrinkage
   */
  private record Halo(
      List<Atom> members, double x, double y, double radius, double freed, double snr) {
    Halo beside(OutsideShear outside) {
      return new Halo(members, x, y, radius, freed, snr * outside.share(members, x, y, radius));
    }
  }

  HaloList(
      HaloFit fit, Atoms atoms, Alternation solver, OutsideShear outside, Grid grid, double limit) {
    this.atoms = atoms;
    this.grid = grid;
    haloes =
        groups(fit.atoms(), solver).stream()
            .map(members -> measure(members, fit, solver))
            .filter(halo -> halo.snr >= limit)
            .map(halo -> halo.beside(outside))
            .filter(halo -> halo.snr >= limit)
            .sorted(Comparator.comparingDouble(halo -> -halo.snr))
            .toList();
  }

  /** The S/N that noise passes {@link #FALSE_HALOES} times in this survey. */
  static double limit(SurveyResponse response) {
    double trials = TRIALS * response.survey().footprintSize() / Math.pow(response.spacing(), 2);
    double limit = LEAST_LIMIT;
    for (int step = 0; step < 5; step++) {
      double squared = 2 * Math.log(trials * limit / FALSE_HALOES);
      limit = Math.sqrt(Math.max(squared, LEAST_LIMIT * LEAST_LIMIT));
    }
    return limit;
  }

  int count() {
    return haloes.size();
  }

  /** The atoms of the listed haloes. */
  List<Atom> members() {
    return haloes.stream().flatMap(halo -> halo.members.stream()).toList();
  }

  Table table() {
    List<List<Object>> rows = new ArrayList<>();
    for (Halo halo : haloes) {
      double x = grid.x(halo.x);
      double y = grid.y(halo.y);
      SkyProjection sky = grid.sky();
      Point onSky = sky == null ? new Point(Double.NaN, Double.NaN) : sky.toSky(x, y);
      rows.add(
          List.of(x, y, onSky.x(), onSky.y(), halo.radius * grid.pixel(), kappa(halo), halo.snr));
    }
    return new Table("Haloes", List.of("x", "y", "ra", "dec", "radius", "kappa", "snr"), rows);
  }

  /** Strongest first, each atom joins the first halo whose leader it resembles or lies upon. */
  private List<List<Atom>> groups(List<Atom> all, Alternation solver) {
    List<List<Atom>> groups = new ArrayList<>();
    TreeMap<Integer, List<Integer>> byRow = new TreeMap<>();
    Comparator<Atom> weakestFirst = Comparator.comparingDouble(solver.matched()::strength);
    for (Atom atom : all.stream().sorted(weakestFirst.reversed()).toList()) {
      int reach = (int) Math.ceil(REACH * atoms.radius(atom.size()));
      OptionalInt joined =
          byRow.subMap(atom.y() - reach, atom.y() + reach + 1).values().stream()
              .flatMap(List::stream)
              .mapToInt(Integer::intValue)
              .filter(group -> together(groups.get(group).get(0), atom, solver.overlaps()))
              .min();
      if (joined.isEmpty()) {
        byRow.computeIfAbsent(atom.y(), row -> new ArrayList<>()).add(groups.size());
        groups.add(new ArrayList<>());
      }
      groups.get(joined.orElse(groups.size() - 1)).add(atom);
    }
    return groups;
  }

  private boolean together(Atom a, Atom b, Overlaps overlaps) {
    double reach = atoms.radius(Math.min(a.size(), b.size()));
    double dx = a.x() - b.x();
    double dy = a.y() - b.y();
    return dx * dx + dy * dy <= reach * reach || overlaps.between(a, b) > ALIKE;
  }

  /** Fits the group's shape afresh, with no threshold and the other haloes held as they are. */
  private Halo measure(List<Atom> members, HaloFit fit, Alternation solver) {
    double total = 0;
    double x = 0;
    double y = 0;
    double logRadius = 0;
    double left = 0;
    double fitted = 0;
    for (Atom atom : members) {
      double strength = solver.matched().strength(atom);
      total += strength;
      x += strength * atom.x();
      y += strength * atom.y();
      logRadius += strength * Math.log(atoms.radius(atom.size()));
      left += strength * fit.signal()[atom.size()][atom.y() * grid.nx() + atom.x()];
      for (Atom other : members) {
        fitted +=
            strength * solver.matched().strength(other) * solver.overlaps().between(atom, other);
      }
    }
    return new Halo(
        members,
        x / total,
        y / total,
        Math.exp(logRadius / total),
        1 + left / fitted,
        (fitted + left) / Math.sqrt(fitted));
  }

  /** The halo's mean κ within its radius, with its atoms taken as concentric. */
  private double kappa(Halo halo) {
    double sum = 0;
    for (Atom atom : halo.members) {
      for (int ring = 0; ring < RINGS; ring++) {
        double share = (ring + 0.5) / RINGS;
        double x = share * halo.radius / atoms.radius(atom.size());
        sum += atom.amplitude() * Atoms.profile(x) * 2 * share / RINGS;
      }
    }
    return halo.freed * sum;
  }
}
