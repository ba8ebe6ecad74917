package org.lensj.picture.page;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.density.FitMaps;
import org.lensj.measure.density.HaloProfile;
import org.lensj.measure.mass.Check;
import org.lensj.measure.mass.Percentiles;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.measure.profile.RadialProfile;
import org.lensj.picture.ChartPicture;
import org.lensj.picture.Figure;
import org.lensj.picture.RasterFigure;
import org.lensj.picture.page.CornerPlot.Parameter;
import org.lensj.report.Chart;
import org.lensj.report.Text;

/** The pictures of a weighing. The maps take a moment, and are made when first needed. */
public final class WeighFigures {
  /** So many haloes, the heaviest, get a profile and a place in the corner plot. */
  static final int MOST_SHOWN = 6;

  /** With more haloes than this, the corner plot has only their masses. */
  private static final int MOST_CONCENTRATIONS = 3;

  /** The cross shear is drawn this much further out, so that the error bars do not overlap. */
  private static final double ASIDE = 1.04;

  private static final int HEADING = 100;
  private static final int GUTTER = 50;

  private final LensedSources sources;
  private final Weighing fit;
  private final Grid grid;
  private @Nullable HaloMaps maps;
  private @Nullable List<Chart> profiles;

  public WeighFigures(LensedSources sources, Weighing fit) {
    this.sources = sources;
    this.fit = fit;
    grid = sources.samples().grid();
  }

  LensedSources sources() {
    return sources;
  }

  Weighing fit() {
    return fit;
  }

  HaloMaps maps() {
    if (maps == null) {
      maps = new HaloMaps(FitMaps.of(sources, fit), fit);
    }
    return maps;
  }

  private List<WeighedHalo> shown() {
    return fit.haloes().stream().limit(MOST_SHOWN).toList();
  }

  /** The mass that is quoted for a halo: its median, or its upper limit. */
  static double quotedMass(WeighedHalo halo) {
    return halo.detected() ? halo.m200().median() : halo.limit();
  }

  /** The power of ten in which all the masses are given. */
  int exponent() {
    return Quoted.exponent(
        shown().stream().mapToDouble(WeighFigures::quotedMass).max().orElse(1e14));
  }

  /** Each halo's profile, and then the posterior of the masses; none for a blank field. */
  public List<Chart> charts() {
    List<Chart> charts = new ArrayList<>(profiles());
    if (!charts.isEmpty()) {
      charts.add(
          new Chart(
              "Posterior of the mass",
              new Chart.Axis("M200 (10^" + exponent() + " Msun)", false),
              new Chart.Axis("Probability density", false),
              IntStream.range(0, shown().size()).mapToObj(this::posterior).toList()));
    }
    return charts;
  }

  private Chart.Series posterior(int index) {
    Parameter mass = mass(index, "");
    double step = mass.range().width() / CornerPlot.BINS;
    return new Chart.Series(
        "halo " + (index + 1),
        IntStream.range(0, CornerPlot.BINS)
            .mapToDouble(bin -> mass.range().low() + (bin + 0.5) * step)
            .toArray(),
        scaled(mass.histogram(), share -> share / step),
        null);
  }

  List<Chart> profiles() {
    if (profiles == null) {
      profiles = IntStream.range(0, shown().size()).mapToObj(this::profile).toList();
    }
    return profiles;
  }

  private Chart profile(int index) {
    HaloProfile profile = HaloProfile.of(sources, fit, index);
    RadialProfile data = profile.data();
    double[] radius = data.column(RadialProfile.Bin::radius);
    double[] error = data.column(RadialProfile.Bin::error);
    boolean detected = fit.haloes().get(index).detected();
    return new Chart(
        "Shear profile of halo " + (index + 1),
        new Chart.Axis("Radius (" + grid.unit() + ")", true),
        new Chart.Axis("Reduced shear", false),
        List.of(
            new Chart.Series(
                "tangential", radius, data.column(RadialProfile.Bin::tangential), error),
            new Chart.Series(
                "cross",
                scaled(radius, r -> ASIDE * r),
                data.column(RadialProfile.Bin::cross),
                error),
            new Chart.Series(
                detected ? "NFW fit" : "95% upper limit", profile.radius(), profile.line(), null)),
        List.of(
            new Chart.Band(
                2,
                profile.range().stream().mapToDouble(Percentiles::low).toArray(),
                profile.range().stream().mapToDouble(Percentiles::high).toArray())));
  }

  Panel panel(Chart profile) {
    return new Panel(
        HaloMaps.WIDTH,
        maps().height(),
        (figure, left, top) -> {
          Rectangle box = maps().plot();
          box.translate(left, top);
          ChartPicture.drawFalling(figure, box, profile);
        });
  }

  /** The corner plot's axes. What was held fixed has none. */
  List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    int count = shown().size();
    for (int h = 0; h < count; h++) {
      String which = count == 1 ? "" : " (" + (h + 1) + ")";
      all.add(mass(h, "M200" + which));
      if (count <= MOST_CONCENTRATIONS) {
        all.add(new Parameter("c200" + which, shown().get(h).draws().c200()));
      }
    }
    if (count == 1) {
      WeighedHalo halo = shown().get(0);
      boolean sky = grid.sky() != null;
      all.add(
          new Parameter(
              sky ? "West (′)" : "Δx", scaled(halo.draws().x(), x -> x - halo.centre().x())));
      all.add(
          new Parameter(
              sky ? "North (′)" : "Δy", scaled(halo.draws().y(), y -> y - halo.centre().y())));
    }
    return all.stream()
        .filter(one -> StatUtils.max(one.samples()) > StatUtils.min(one.samples()))
        .toList();
  }

  private Parameter mass(int index, String label) {
    double unit = Math.pow(10, exponent());
    return new Parameter(label, scaled(shown().get(index).draws().m200(), mass -> mass / unit));
  }

  private static double[] scaled(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  /** The map and the residuals, or for a blank field the B mode, beside the haloes' profiles. */
  public BufferedImage picture() {
    List<Panel> panels = new ArrayList<>(List.of(maps().mass()));
    List<String> titles = new ArrayList<>(List.of("Mass map"));
    for (int h = 0; h < profiles().size(); h++) {
      panels.add(panel(profiles().get(h)));
      titles.add(title(h));
    }
    if (panels.size() % 2 == 1) {
      boolean blank = fit.haloes().isEmpty();
      panels.add(1, blank ? maps().bMode() : maps().residual());
      titles.add(1, blank ? "No halo is significant" : "What the haloes leave");
    }
    int pitch = HEADING + maps().height();
    int bottom = panels.size() / 2 * pitch;
    RasterFigure figure = new RasterFigure(2 * (HaloMaps.WIDTH + GUTTER), bottom + GUTTER);
    String failed =
        fit.checks().stream()
            .filter(check -> !check.passed())
            .map(Check::name)
            .distinct()
            .collect(Collectors.joining(", "));
    if (!failed.isEmpty()) {
      figure.text(
          "Checks that warn: " + failed,
          HaloMaps.WIDTH + GUTTER,
          bottom + 15,
          0.5,
          Figure.LABEL,
          ChartPicture.colour(1));
    }
    for (int p = 0; p < panels.size(); p++) {
      int left = p % 2 * (HaloMaps.WIDTH + GUTTER);
      int top = p / 2 * pitch;
      figure.text(titles.get(p), left + 520, top + 70, 0.5, Figure.LABEL, Figure.INK);
      panels.get(p).drawing().at(figure, left, top + HEADING);
    }
    return figure.image();
  }

  private String title(int index) {
    WeighedHalo halo = fit.haloes().get(index);
    int exponent = Quoted.exponent(quotedMass(halo));
    double unit = Math.pow(10, exponent);
    String mass =
        halo.detected()
            ? "= (" + Quoted.of(halo.m200(), unit).plain() + ")"
            : "< " + Text.number(halo.limit() / unit);
    return "%sM200 %s × %s Msun"
        .formatted(
            fit.haloes().size() > 1 ? "Halo " + (index + 1) + ": " : "",
            mass,
            Quoted.power(exponent));
  }
}
