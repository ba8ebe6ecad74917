package org.lensj.task.stack;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lensj.catalog.GalaxyStream;
import org.lensj.cosmos.Background;
import org.lensj.data.Observation;
import org.lensj.measure.stacking.ClusterFields;
import org.lensj.measure.stacking.LensList;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Result;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.RedshiftOptions;
import org.lensj.task.stack.LensRows.Quantity;

/** Weigh Many Clusters: one pass gathers each cluster's field, and all cores weigh them. */
public final class ManyClusters {
  private static final double USUAL_MPC = 3;
  private static final double WIDEST_ARCMINUTES = 60;

  /** The share of the heap that gathered galaxies may fill. */
  private static final double HELD = 0.2;

  private static final Option<Double> FIELD =
      Option.number(
              "field",
              "Radius of each field (arcmin)",
              "With --lenses, the radius of the galaxies that weigh each cluster. Default: --to, or else 3 Mpc at the cluster, up to a degree.",
              0.1,
              180)
          .shownAs("R");

  public static final List<Option<?>> OPTIONS =
      List.of(LensOptions.LENSES, FIELD, LensOptions.COLUMNS, LensOptions.PART);

  /** Weighs one cluster, on any thread. */
  @FunctionalInterface
  public interface Scales {
    /** A row for each halo, with the cluster's listed place given in the plane of the data. */
    List<Map<String, Object>> rows(
        Observation data, double zl, Background background, Point centre, Monitor monitor);
  }

  private final Arguments arguments;
  private final Monitor monitor;
  private final Background background;
  private final GalaxyStream survey;
  private final LensRows list;
  private final List<String> columns;
  private final Map<Integer, List<List<Object>>> weighed = new ConcurrentHashMap<>();

  private ManyClusters(Arguments arguments, Host host, List<String> numbers) {
    this.arguments = arguments;
    monitor = host.monitor();
    background =
        RedshiftOptions.background(arguments, host)
            .orElseThrow(
                () -> new UsageException("A mass needs the sources' redshifts. Add --zs or --nz."));
    survey = Inputs.stream(arguments, host, RedshiftOptions.column(arguments).orElse(null));
    list = new LensRows(LensOptions.LENSES, EnumSet.of(Quantity.NAME, Quantity.Z), arguments, host);
    columns = Stream.concat(numbers.stream(), Stream.of("name", "note")).toList();
  }

  /** Whether the call has a list of lenses. Without one, the options that need it are refused. */
  public static boolean wanted(Arguments arguments, Host host) {
    boolean wanted = LensOptions.has(LensOptions.LENSES, arguments, host);
    arguments.refuseUnless(wanted, OPTIONS, "--lenses");
    return wanted;
  }

  /**
   * A row for every cluster, in the order of the list.
   *
   * @param numbers the columns of the scales' rows, of which the first is the halo's number
   * @param outer the option for the fit's outer radius in arcminutes
   */
  public static Result run(
      Arguments arguments, Host host, List<String> numbers, Option<Double> outer, Scales scales) {
    return new ManyClusters(arguments, host, numbers).run(outer, scales);
  }

  private Result run(Option<Double> outer, Scales scales) {
    double[] z = list.redshifts();
    int[] part = LensOptions.part(z.length, arguments).toArray();
    int[] good = IntStream.range(0, z.length).filter(row -> list.fault(row) == null).toArray();
    double[] radius = new double[z.length];
    Arrays.stream(good).forEach(row -> radius[row] = radius(z[row], outer));
    int[] crowding = list.all().rows(good).neighbours(radians(radius, good, 0.5));
    int[] own = Arrays.stream(part).filter(row -> list.fault(row) == null).toArray();
    long budget = (long) (HELD * (double) Runtime.getRuntime().maxMemory());
    try (ClusterFields fields =
        new ClusterFields(list.all().rows(own), radians(radius, own, 1), budget)) {
      List<ClusterFields.Gatherer> parts = survey.scan(fields::gatherer);
      long checksum = parts.stream().mapToLong(ClusterFields.Gatherer::checksum).sum();
      ClusterFields.checkSigns(parts, monitor);
      RedshiftOptions.checkForeground(arguments, survey.provenance(), monitor);
      if (fields.bytesOnDisk() > 0) {
        monitor.info(
            "Put " + (fields.bytesOnDisk() >> 20) + " MB of the fields in a temporary file.");
      }
      Path file = RunIdentity.file(arguments, list.all(), background, checksum);
      try (FinishedRows finished = new FinishedRows(file, columns, monitor)) {
        weighed.putAll(finished.earlier());
        int[] left =
            IntStream.range(0, own.length).filter(k -> !weighed.containsKey(own[k])).toArray();
        monitor.info(
            left.length < own.length
                ? "Resuming: %s of %s clusters were finished, in %s."
                    .formatted(own.length - left.length, own.length, file)
                : "Until the run ends, finished rows are kept in " + file + ".");
        Parallel.forEach(
            left.length,
            n -> {
              monitor.checkCancelled();
              int row = own[left[n]];
              ListedCluster cluster = new ListedCluster(list.all(), row, columns, monitor);
              cluster.noteNeighbours(crowding[Arrays.binarySearch(good, row)]);
              if (cluster.weigh(survey, fields, left[n], radius[row], background, scales)) {
                finished.keep(row, cluster.rows());
              }
              weighed.put(row, cluster.rows());
              monitor.progress("Weighing", (double) weighed.size() / own.length);
            });
        monitor.progress("Weighing", 1);
        return Result.of(List.of(table(part)), List.of()).whenSaved(finished::discard);
      }
    }
  }

  /** In arcminutes. */
  private double radius(double z, Option<Double> outer) {
    double usual = background.cosmology().arcminutes(USUAL_MPC, z);
    return arguments
        .find(FIELD)
        .or(() -> arguments.find(outer))
        .orElse(Math.min(usual, WIDEST_ARCMINUTES));
  }

  private static double[] radians(double[] arcminutes, int[] rows, double share) {
    return Arrays.stream(rows)
        .mapToDouble(r -> Math.toRadians(share * arcminutes[r] / 60))
        .toArray();
  }

  private static boolean hasMass(List<Object> row) {
    return ((Number) row.get(0)).intValue() > 0;
  }

  private Table table(int[] part) {
    LensList lenses = list.all();
    List<List<Object>> rows = new ArrayList<>();
    List<List<Object>> failed = new ArrayList<>();
    int name = columns.size() - 2;
    for (int row : part) {
      List<List<Object>> own = weighed.get(row);
      if (own == null) {
        own =
            new ListedCluster(lenses, row, columns, monitor)
                .failed("The list gives " + list.fault(row) + ".");
      }
      for (List<Object> halo : own) {
        List<Object> named = new ArrayList<>(halo);
        named.set(name, lenses.names().get(row));
        rows.add(named);
        if (!hasMass(halo)) {
          failed.add(named);
        }
      }
    }
    monitor.info("Weighed %s of %s clusters.".formatted(part.length - failed.size(), part.length));
    if (!failed.isEmpty()) {
      monitor.warn(
          "The column 'note' says why the others have no mass, as for %s: %s"
              .formatted(
                  Text.quoted(failed.get(0).get(name).toString()), failed.get(0).get(name + 1)));
    }
    long noted =
        Arrays.stream(part)
            .mapToObj(row -> weighed.getOrDefault(row, List.of()))
            .filter(
                own ->
                    own.stream().anyMatch(halo -> hasMass(halo) && !halo.get(name + 1).equals("")))
            .count();
    if (noted > 0) {
      monitor.warn(
          "The column 'note' has warnings for %s of those weighed. Read it before you use their masses: it says which are only upper limits."
              .formatted(noted));
    }
    return new Table("Cluster masses", columns, rows);
  }
}
