package org.lensj.task.stack;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.GalaxyStream;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.cosmos.Background;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.measure.CoaddedImage;
import org.lensj.measure.stacking.ImageSums;
import org.lensj.measure.stacking.LensList;
import org.lensj.measure.stacking.PairSums;
import org.lensj.measure.stacking.StackFit;
import org.lensj.measure.stacking.StackPlan;
import org.lensj.measure.stacking.StackedProfile;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.RedshiftOptions;
import org.lensj.task.stack.LensRows.Quantity;

/**
 * Stacked Lensing: the mean profile round many lenses. Its tables are the profile, the NFW fit if
 * there is one, and the covariance.
 */
public final class StackTask implements Task {
  /** The readers' options for data that a stack cannot take, and for their grid. */
  private static final Set<String> UNUSED =
      Set.of("x", "y", "pixel", "size", "g2file", "weightfile");

  @Override
  public Usage usage() {
    return Usage.of(
            "stack",
            "Stacks the shear of a survey round many lenses, and fits their mean mass.",
            "survey/*.fits --lenses clusters.csv --zs z_best --png profile.png --image stack.fits",
            LensOptions.LENSES,
            RedshiftOptions.ZS,
            LensOptions.RANDOMS,
            StackOptions.BOOST)
        .with(
            "The rings",
            List.of(StackOptions.RADII, StackOptions.FROM, StackOptions.TO, StackOptions.BINS))
        .with(
            "Errors and the fit",
            List.of(StackOptions.PATCHES, StackOptions.CONCENTRATION, StackOptions.FIT_TO))
        .with(
            "The co-added image",
            List.of(StackOptions.IMAGE, StackOptions.COADD, StackOptions.SIZE, StackOptions.PIXEL))
        .with("The list of lenses", List.of(LensOptions.COLUMNS, LensOptions.PART))
        .with(
            "Redshifts",
            List.of(
                RedshiftOptions.ZL,
                RedshiftOptions.NZ,
                RedshiftOptions.NZ_COLUMN,
                RedshiftOptions.ZGAP,
                RedshiftOptions.H0,
                RedshiftOptions.OMEGA_M))
        .with(
            "Saving", List.of(Outputs.OUT, Outputs.PNG, StackOptions.COVARIANCE, StackOptions.FIT))
        .with(readingGroups());
  }

  private static List<Usage.Group> readingGroups() {
    return Inputs.GROUPS.stream()
        .map(
            group ->
                new Usage.Group(
                    group.heading(),
                    group.options().stream().filter(o -> !UNUSED.contains(o.key())).toList()))
        .filter(group -> !group.options().isEmpty())
        .toList();
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Monitor monitor = host.monitor();
    Background background = RedshiftOptions.background(arguments, host).orElse(null);
    check(arguments, host, background != null);
    StackPlan plan = StackOptions.plan(arguments, background);
    GalaxyStream survey =
        Inputs.stream(
            arguments.with(StackOptions.SIZE, "").with(StackOptions.PIXEL, ""),
            host,
            RedshiftOptions.column(arguments).orElse(null));
    LensList lenses = lenses(plan, arguments, host);
    LensList randoms = randoms(lenses, arguments, host);
    Sums main = Sums.of(lenses, randoms, plan);
    Sums shear = plan.density() && !plan.inMpc() ? Sums.of(lenses, randoms, plan.ofShear()) : null;
    List<PairSums> all = new ArrayList<>(main.list());
    all.addAll(shear == null ? List.of() : shear.list());
    survey.scan(() -> PairSums.feeding(all));
    RedshiftOptions.checkForeground(arguments, survey.provenance(), monitor);

    StackedProfile profile = main.profile(arguments, monitor);
    Optional<StackFit.Solution> fit =
        StackFit.of(
            main.lenses,
            profile,
            arguments.get(StackOptions.FIT_TO),
            arguments.find(StackOptions.CONCENTRATION).orElse(null),
            monitor);
    StackTables tables = new StackTables(plan, profile, arguments);
    List<Table> made = new ArrayList<>();
    made.add(
        tables.rings(
            shear == null ? null : shear.profile(arguments, Monitor.SILENT), randoms != null));
    fit.map(tables::fit).ifPresent(made::add);
    made.add(tables.covariance());
    Observation image =
        plan.image() == null ? null : image(main, survey, profile, arguments, monitor);
    List<Planes> images = image == null ? List.of() : List.of(ShearStacks.toPlanes(image.field()));
    Result result =
        new Result(images, made, List.of(tables.chart(fit)), List.of(), image)
            .saving(Outputs.OUT, Outputs.csv(made.get(0)))
            .saving(StackOptions.FIT, Outputs.csv(fit.map(tables::fit).orElse(StackTables.NO_FIT)));
    return images.isEmpty()
        ? result
        : result.saving(StackOptions.IMAGE, Outputs.fits(images.get(0)));
  }

  private record Sums(PairSums lenses, @Nullable PairSums randoms) {
    static Sums of(LensList lenses, @Nullable LensList randoms, StackPlan plan) {
      PairSums own = new PairSums(lenses, plan);
      return new Sums(own, randoms == null ? null : own.round(randoms));
    }

    List<PairSums> list() {
      return randoms == null ? List.of(lenses) : List.of(lenses, randoms);
    }

    StackedProfile profile(Arguments arguments, Monitor monitor) {
      var settings =
          new StackedProfile.Settings(
              arguments.find(StackOptions.PATCHES).orElse(null), arguments.get(StackOptions.BOOST));
      return StackedProfile.of(lenses, randoms, settings, monitor);
    }
  }

  private static void check(Arguments arguments, Host host, boolean redshifts) {
    if (!LensOptions.has(LensOptions.LENSES, arguments, host)) {
      throw new UsageException("--lenses is needed. " + LensOptions.LENSES.help());
    }
    arguments.refuseUnless(
        LensOptions.has(LensOptions.RANDOMS, arguments, host),
        List.of(StackOptions.BOOST),
        "--randoms");
    arguments.refuseUnless(
        redshifts,
        List.<Option<?>>of(
            RedshiftOptions.ZL,
            RedshiftOptions.H0,
            RedshiftOptions.OMEGA_M,
            StackOptions.CONCENTRATION,
            StackOptions.FIT_TO),
        "--zs or --nz");
  }

  private static LensList lenses(StackPlan plan, Arguments arguments, Host host) {
    Set<Quantity> wanted = EnumSet.of(Quantity.NAME, Quantity.WEIGHT);
    if (plan.density()) {
      wanted.add(Quantity.Z);
    }
    if (plan.image() != null) {
      wanted.add(Quantity.ANGLE);
    }
    LensRows rows = new LensRows(LensOptions.LENSES, wanted, arguments, host);
    if (plan.density()) {
      rows.redshifts();
    } else if (rows.has(Quantity.Z)) {
      host.monitor()
          .info("The list has redshifts: add --zs or --nz for Delta Sigma in Mpc, and a mass.");
    }
    if (plan.image() != null && !rows.has(Quantity.ANGLE)) {
      host.monitor().info("The list has no column named angle, so the image has north up.");
    }
    LensList lenses =
        rows.usable(LensOptions.part(rows.all().count(), arguments).toArray(), host.monitor());
    long places =
        IntStream.range(0, lenses.count())
            .mapToObj(l -> new Point(lenses.ra()[l], lenses.dec()[l]))
            .distinct()
            .count();
    if (places < lenses.count()) {
      host.monitor()
          .warn(
              "%s rows of %s repeat the position of another, and their sources count again."
                  .formatted(lenses.count() - places, rows.source()));
    }
    return lenses;
  }

  /** Random points with no redshifts take the lenses' in turn, and their weights too. */
  private static @Nullable LensList randoms(LensList lenses, Arguments arguments, Host host) {
    if (!LensOptions.has(LensOptions.RANDOMS, arguments, host)) {
      return null;
    }
    double[] z = lenses.redshift();
    Set<Quantity> wanted =
        z == null ? EnumSet.of(Quantity.WEIGHT) : EnumSet.of(Quantity.WEIGHT, Quantity.Z);
    LensRows rows = new LensRows(LensOptions.RANDOMS, wanted, arguments, host);
    LensList points = rows.usable(IntStream.range(0, rows.all().count()).toArray(), host.monitor());
    if (z == null || points.redshift() != null) {
      return points;
    }
    host.monitor().info("The random points have no redshifts, and take those of the lenses.");
    return points.takingAfter(lenses);
  }

  private static Observation image(
      Sums sums,
      GalaxyStream survey,
      StackedProfile profile,
      Arguments arguments,
      Monitor monitor) {
    ImageSums image = sums.lenses.image();
    Provenance provenance =
        survey
            .provenance()
            .withAll(
                arguments.texts(
                    List.of(
                        LensOptions.LENSES,
                        LensOptions.PART,
                        RedshiftOptions.ZS,
                        RedshiftOptions.NZ)))
            .with(CoaddedImage.LENSES, profile.lenses());
    ShearField field = image.field(provenance);
    if (sums.lenses.plan().density()) {
      String zl = Text.number(image.redshift(), 4);
      String sigmaCrit = Text.number(image.sigmaCrit(), 5);
      monitor.info(
          "For masses from the image, give --zl %s --sigmacrit %s.".formatted(zl, sigmaCrit));
      field =
          field.with(
              field
                  .provenance()
                  .with(CoaddedImage.REDSHIFT, zl)
                  .with(CoaddedImage.SIGMA_CRIT, sigmaCrit));
    }
    return Observation.of(field);
  }
}
