package org.lensj.task.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.lensj.cosmos.LensPlane;
import org.lensj.measure.profile.LensModel;
import org.lensj.measure.profile.ProfileFit;
import org.lensj.measure.profile.RadialProfile;
import org.lensj.report.Chart;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/** A lens model fitted to a profile, as a table and as a line to draw over it. */
record ModelFit(Table table, Chart.Series line) {
  /** The models on offer. */
  enum Model {
    NONE,
    SIS,
    NFW
  }

  static final Option<Boolean> REDUCED =
      Option.flag(
              "reduced",
              "Reduced shear",
              "Fits gamma/(1 - kappa), which is what shapes measure, not gamma.")
          .onlyWhen(arguments -> !uses(arguments, Model.NONE));
  static final Option<Double> CONCENTRATION =
      Option.number(
              "concentration",
              "NFW concentration",
              "Holds c200 at this value, and fits the mass alone.",
              0.3,
              50)
          .shownAs("C")
          .onlyWhen(arguments -> uses(arguments, Model.NFW) && arguments.texts().containsKey("zl"));

  private static final int LINE_POINTS = 100;

  /** The option that chooses among some models, the first by default. */
  static Option<Model> option(Model... models) {
    return Option.choice(
            "model",
            "Model",
            "The lens to fit: the singular isothermal sphere, or the NFW halo.",
            List.of(models),
            ModelFit::word)
        .orElse(word(models[0]));
  }

  private static boolean uses(Arguments arguments, Model model) {
    return word(model).equalsIgnoreCase(arguments.texts().get("model"));
  }

  private static String word(Model model) {
    return model.name().toLowerCase(Locale.ROOT);
  }

  static ModelFit of(Model model, MeasuredProfile rings, Arguments arguments, Monitor monitor) {
    LensPlane plane = rings.sources().plane();
    arguments.refuseUnless(
        model == Model.NFW && plane != null, List.of(CONCENTRATION), "--model nfw and --zl");
    double[] radii = rings.profile().column(RadialProfile.Bin::radius);
    double first = radii[0];
    double last = radii[radii.length - 1];
    Double held = arguments.find(CONCENTRATION).orElse(null);
    LensModel family =
        model == Model.SIS ? LensModel.isothermal(last) : LensModel.nfw(plane, held, first, last);
    double focusing = arguments.get(REDUCED) ? rings.sources().focusing() : 0;
    ProfileFit.Best best = new ProfileFit(rings.profile(), family, focusing).solve();
    best.report(monitor);
    if (!arguments.get(REDUCED)) {
      warnOfShift(
          new ProfileFit(rings.profile(), family, rings.sources().focusing()).shifts(best),
          monitor);
    }
    if (model == Model.NFW && plane == null) {
      monitor.info("Give --zl and --zs to have the halo as m200 and c200.");
    }
    double[] x =
        IntStream.rangeClosed(0, LINE_POINTS)
            .mapToDouble(k -> first * Math.pow(last / first, (double) k / LINE_POINTS))
            .toArray();
    return new ModelFit(
        Table.of("Lens model", List.of(row(model, best, rings, arguments))),
        new Chart.Series(
            model.name() + " fit", x, Arrays.stream(x).map(best::shear).toArray(), null));
  }

  private static void warnOfShift(List<String> shifts, Monitor monitor) {
    if (!shifts.isEmpty()) {
      monitor.warn(
          "Galaxies' shapes measure the reduced shear g, and this fit takes that for gamma, which shifts it by over 5%. Add --reduced, which gives "
              + String.join("; ", shifts)
              + ".");
    }
  }

  private static Map<String, Object> row(
      Model model, ProfileFit.Best best, MeasuredProfile rings, Arguments arguments) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("model", word(model));
    best.values().forEach(value -> put(row, value.name(), value.value(), value.error()));
    arguments.find(CONCENTRATION).ifPresent(fixed -> put(row, "c200", fixed, 0));
    LensPlane plane = rings.sources().plane();
    if (model == Model.SIS && plane != null) {
      ProfileFit.Value dispersion = best.values().get(0).asDispersion(plane);
      put(row, dispersion.name(), dispersion.value(), dispersion.error());
    }
    row.put("chi2", best.chiSquare());
    row.put("dof", best.freedom());
    if (plane != null) {
      row.put("sigma_crit", plane.sigmaCrit());
    }
    CentreOption.put(row, rings.sources().samples().grid(), rings.centre());
    return row;
  }

  private static void put(Map<String, Object> row, String name, double value, double error) {
    row.put(name, value);
    row.put(name + "_err", error);
  }
}
