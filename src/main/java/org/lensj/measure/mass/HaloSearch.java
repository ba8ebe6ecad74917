package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.NfwHalo;
import org.lensj.measure.mass.PeakScan.Lead;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/** Decides how many haloes there are, and where, by adding one at a time while the fit needs it. */
final class HaloSearch {
  /** The search stops at this many, since the time grows as their cube. */
  static final int MOST_HALOES = 6;

  /** Below this S/N the data cannot place a halo, so its centre is held. */
  private static final double PLACED = 3.5;

  /** The share of blank fields that may yield a halo. */
  private static final double FALSE_ALARMS = 0.02;

  /** Noise has this·ν·exp(−ν²/2) peaks above ν in a square core radius, as measured on mocks. */
  private static final double PEAK_DENSITY = 0.1;

  /**
   * A centre farther from the user's point than this many of the prior's widths is another halo.
   */
  private static final double LEASH = 2.5;

  /** Inside a halo's r200, a lump below this share of its mass is part of it. */
  private static final double SUBHALO = 0.08;

  /** A new halo may lose this much S/N when the cells are centred on it. */
  private static final double SETTLING = 0.4;

  private static final int LEADS_TRIED = 3;
  private static final int LEAST_CELLS = 8;
  private static final int MOST_RECENTRINGS = 4;

  private final ClusterField field;
  private final WeighSettings settings;
  private final Monitor monitor;
  private final PeakScan scan;
  private final double threshold;

  /**
   * What the search ended with.
   *
   * @param fit null if there is no halo
   * @param next the best place for one more, if any was worth a fit
   * @param threshold the S/N that a halo needs where the user has put no point
   */
  record Outcome(@Nullable BestFit fit, @Nullable Lead next, double threshold) {}

  private record Addition(List<TrialHalo> haloes, Lead lead) {}

  HaloSearch(ClusterField field, WeighSettings settings, Monitor monitor) {
    this.field = field;
    this.settings = settings;
    this.monitor = monitor;
    scan = new PeakScan(field);
    double area = field.samples().area();
    if (!settings.starts().isEmpty()) {
      area = Math.min(area, settings.starts().size() * Math.PI * field.to() * field.to());
    }
    double core = Math.min(field.from(), field.length(ClusterField.CORE));
    double odds = PEAK_DENSITY * area / (core * core) / FALSE_ALARMS;
    threshold = Math.sqrt(2 * Math.log(Math.max(4.5 * odds, Math.exp(8))));
  }

  Outcome run() {
    Integer wanted = settings.haloes();
    BestFit fit = settings.starts().isEmpty() ? null : holdWeak(settle(fromPoints()));
    int most = wanted == null ? Math.max(MOST_HALOES, settings.starts().size()) : wanted;
    while (true) {
      monitor.checkCancelled();
      List<TrialHalo> haloes = fit == null ? List.of() : fit.haloes();
      boolean forced = wanted != null && haloes.size() < wanted;
      Addition next = bestAddition(haloes, forced).orElse(null);
      if (next == null || haloes.size() >= most || (!forced && next.lead().snr() < threshold)) {
        return outcome(fit, next == null ? null : next.lead());
      }
      BestFit more = settle(next.haloes());
      double snr = more.significance(haloes.size());
      if (!forced && !distinct(more.haloes())) {
        return outcome(fit, null);
      }
      if (!forced && snr < threshold - SETTLING) {
        return outcome(fit, new Lead(next.lead().place(), snr));
      }
      fit = more;
    }
  }

  private Outcome outcome(@Nullable BestFit fit, @Nullable Lead next) {
    return new Outcome(
        fit == null ? null : holdWeak(settings.haloes() == null ? prune(fit) : fit),
        next,
        threshold);
  }

  /** Each point's halo starts on the best peak near it, and nearer to it than to the others. */
  private List<TrialHalo> fromPoints() {
    List<Point> points = settings.starts();
    double width = field.centreWidth(true);
    List<Lead> leads = scan.leads(List.of());
    List<TrialHalo> haloes = new ArrayList<>();
    for (Point point : points) {
      TrialHalo best = TrialHalo.at(point, point, haloes.size());
      double highest = PLACED * PLACED;
      for (Lead lead : leads) {
        TrialHalo there = TrialHalo.at(lead.place(), point, haloes.size());
        double away = there.distance(point);
        double score = lead.snr() * lead.snr() - Math.pow(away / width, 2);
        if (away < LEASH * width
            && score > highest
            && points.stream().allMatch(other -> there.distance(other) >= away)) {
          highest = score;
          best = there;
        }
      }
      haloes.add(width > 0 ? best : best.heldAtAnchor());
    }
    return haloes;
  }

  /** Fits, and fits again with the cells and the covariance that the result implies. */
  private BestFit settle(List<TrialHalo> start) {
    List<TrialHalo> haloes = start;
    for (int round = 1; ; round++) {
      HaloPosterior posterior = posterior(haloes, haloes).orElseThrow(this::tooFewSources);
      BestFit fit = BestFit.of(posterior);
      List<TrialHalo> before = haloes;
      haloes = fit.haloes();
      boolean still = true;
      for (int h = 0; h < haloes.size(); h++) {
        still &= before.get(h).fitted();
        still &= haloes.get(h).distance(before.get(h).centre()) < field.from() / 4;
      }
      if (still || round == MOST_RECENTRINGS) {
        return fit;
      }
    }
  }

  /** With cells round some haloes, and the irregularity of those known in the noise. */
  private Optional<HaloPosterior> posterior(List<TrialHalo> haloes, List<TrialHalo> known) {
    ShearCells cells = new ShearCells(field, haloes.stream().map(TrialHalo::centre).toList());
    if (cells.count < LEAST_CELLS * haloes.size()) {
      return Optional.empty();
    }
    List<NfwHalo> lenses =
        known.stream().filter(TrialHalo::fitted).map(halo -> halo.lens(field)).toList();
    return Optional.of(
        new HaloPosterior(field, cells, new CellCovariance(field, cells, lenses), haloes));
  }

  private BadInputException tooFewSources() {
    return new BadInputException(
        "Too few sources lie from %s to %s %s of the haloes to fit them. Check --center and --zl, or widen --from and --to."
            .formatted(
                Text.number(field.from()), Text.number(field.to()), field.samples().grid().unit()));
  }

  /** The most significant further halo among the highest peaks of what these leave. */
  private Optional<Addition> bestAddition(List<TrialHalo> haloes, boolean forced) {
    List<Lead> tried = new ArrayList<>();
    List<Addition> additions = new ArrayList<>();
    for (Lead lead : scan.leads(haloes)) {
      if (tried.size() == LEADS_TRIED || (lead.snr() < PLACED && !(forced && tried.isEmpty()))) {
        break;
      }
      TrialHalo added = TrialHalo.at(lead.place(), lead.place(), TrialHalo.FOUND);
      boolean wanted =
          settings.starts().isEmpty()
              || settings.starts().stream().anyMatch(point -> added.distance(point) < field.to());
      if (wanted
          && haloes.stream().allMatch(halo -> apart(added, halo.centre()))
          && tried.stream().allMatch(other -> apart(added, other.place()))) {
        tried.add(lead);
        Optional<Addition> addition = tryAdding(haloes, added, forced);
        addition.ifPresent(additions::add);
        if (addition.filter(found -> found.lead().snr() > threshold + 1).isPresent()) {
          break;
        }
      }
    }
    return additions.stream().max(Comparator.comparingDouble(found -> found.lead().snr()));
  }

  private boolean apart(TrialHalo halo, Point other) {
    return halo.distance(other) > 2 * Math.min(field.from(), field.length(2 * ClusterField.CORE));
  }

  private Optional<Addition> tryAdding(List<TrialHalo> haloes, TrialHalo added, boolean forced) {
    List<TrialHalo> all = new ArrayList<>(haloes);
    all.add(added);
    return posterior(all, haloes)
        .map(BestFit::of)
        .filter(fit -> forced || distinct(fit.haloes()))
        .map(
            fit -> {
              // Where the noise is larger than it claims to be, so are its peaks.
              double excess = Math.max(1, fit.chiSquared() / fit.freedom() / 1.2);
              double snr = fit.significance(haloes.size()) / Math.sqrt(excess);
              return new Addition(
                  fit.haloes(), new Lead(fit.haloes().get(haloes.size()).centre(), snr));
            });
  }

  /** Whether the last halo is more than a piece of another. */
  private boolean distinct(List<TrialHalo> haloes) {
    TrialHalo last = haloes.get(haloes.size() - 1);
    for (TrialHalo other : haloes.subList(0, haloes.size() - 1)) {
      double r200 = field.length(field.plane().r200(Math.pow(10, other.logMass())));
      boolean slight = last.logMass() < other.logMass() + Math.log10(SUBHALO);
      if (!apart(last, other.centre()) || (slight && last.distance(other.centre()) < r200)) {
        return false;
      }
    }
    return true;
  }

  /** Drops the haloes that later ones have made needless. */
  private BestFit prune(BestFit fit) {
    List<TrialHalo> haloes = new ArrayList<>(fit.haloes());
    for (int h = 0; h < haloes.size() - 1; h++) {
      if (!haloes.get(h).given() && fit.significance(h) < PLACED) {
        haloes.remove(h);
        return prune(settle(haloes));
      }
    }
    return fit;
  }

  /** Holds the centres that the data cannot place, or that have left the user's points. */
  private BestFit holdWeak(BestFit fit) {
    List<TrialHalo> haloes = new ArrayList<>(fit.haloes());
    double[] snr =
        IntStream.range(0, haloes.size())
            .mapToDouble(h -> haloes.get(h).held() ? PLACED : placement(fit, h))
            .toArray();
    int weakest =
        IntStream.range(0, snr.length)
            .boxed()
            .min(Comparator.comparingDouble(h -> snr[h]))
            .orElseThrow();
    if (snr[weakest] >= PLACED) {
      return fit;
    }
    haloes.set(weakest, haloes.get(weakest).heldAtAnchor());
    return holdWeak(settle(haloes));
  }

  private double placement(BestFit fit, int h) {
    TrialHalo halo = fit.haloes().get(h);
    boolean strayed =
        halo.given() && halo.distance(halo.anchor()) > LEASH * field.centreWidth(true);
    return strayed ? 0 : fit.significance(h);
  }
}
