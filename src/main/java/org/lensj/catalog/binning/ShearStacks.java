package org.lensj.catalog.binning;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.Placeholders;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.data.CellNoise;
import org.lensj.data.Footprints;
import org.lensj.data.Grid;
import org.lensj.data.PlaneNames;
import org.lensj.data.Planes;
import org.lensj.data.ShearField;
import org.lensj.data.regrid.RawPlanes;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Between a shear field and the planes that users see and save. */
public final class ShearStacks {
  /** More cells of exactly zero shear than this are no accident of symmetry. */
  private static final int CHANCE_ZEROS = 8;

  private ShearStacks() {}

  /** γ1, γ2, weight and footprint. The shear is NaN outside the footprint. */
  public static Planes toPlanes(ShearField field) {
    boolean[] inside = field.footprint();
    Map<String, double[]> images = new LinkedHashMap<>();
    images.put(Planes.GAMMA1, plane(inside.length, p -> inside[p] ? field.g1()[p] : Double.NaN));
    images.put(Planes.GAMMA2, plane(inside.length, p -> inside[p] ? field.g2()[p] : Double.NaN));
    images.put(Planes.WEIGHT, field.weight());
    images.put(Planes.FOOTPRINT, plane(inside.length, p -> inside[p] ? 1 : 0));
    return new Planes(Planes.Kind.SHEAR, field.grid(), images, field.provenance());
  }

  /**
   * Takes the planes by their labels, or else as γ1, γ2 and weight in order. A missing weight is
   * estimated from the shear, and a missing footprint from the empty cells.
   */
  public static ShearField fromPlanes(Planes planes, Monitor monitor) {
    return fromPlanes(planes, Map.of(), MaskSense.AUTO, monitor);
  }

  /** The same, with some of GAMMA1, GAMMA2 and WEIGHT chosen by a plane's name or number. */
  public static ShearField fromPlanes(
      Planes planes, Map<String, String> chosen, MaskSense sense, Monitor monitor) {
    Map<String, double[]> found = byRole(planes, chosen);
    double[] given1 = Objects.requireNonNull(found.get(Planes.GAMMA1));
    double[] given2 = Objects.requireNonNull(found.get(Planes.GAMMA2));
    Grid grid = planes.grid();
    int size = grid.size();
    double[] given = givenWeight(found);
    double[] outline = found.get(Planes.FOOTPRINT);
    boolean[] masked = masked(found, sense, given1, given2, monitor);
    long zeros = IntStream.range(0, size).filter(p -> given1[p] == 0 && given2[p] == 0).count();
    boolean zeroIsEmpty = given == null && zeros > CHANCE_ZEROS && size - zeros > CHANCE_ZEROS;
    if (zeroIsEmpty) {
      monitor.info("Took the " + zeros + " cells of exactly zero shear to hold no data.");
    }
    double[] weight = new double[size];
    for (int p = 0; p < size; p++) {
      double w = given == null ? 1 : given[p];
      boolean hidden =
          outline != null && !(outline[p] > 0)
              || masked[p]
              || zeroIsEmpty && given1[p] == 0 && given2[p] == 0;
      weight[p] =
          !hidden
                  && w > 0
                  && Double.isFinite(w + given1[p] + given2[p])
                  && !isPlaceholder(given1[p], given2[p])
              ? w
              : 0;
    }
    if (Arrays.stream(weight).noneMatch(w -> w > 0)) {
      throw new BadInputException(
          "The shear stack holds no data: every cell is NaN or has zero weight.");
    }
    double[] g1 = plane(size, p -> weight[p] > 0 ? given1[p] : 0);
    double[] g2 = plane(size, p -> weight[p] > 0 ? given2[p] : 0);
    boolean[] footprint = outline == null ? Footprints.ofWeights(grid, weight) : new boolean[size];
    for (int p = 0; outline != null && p < size; p++) {
      footprint[p] = outline[p] > 0;
    }
    ShearField field = new ShearField(grid, g1, g2, weight, footprint, planes.provenance());
    if (given == null) {
      return withMeasuredNoise(field, monitor);
    }
    if (outline == null) {
      checkWeights(field, monitor);
    }
    return field;
  }

  /** The cells that the masks hide. */
  private static boolean[] masked(
      Map<String, double[]> found, MaskSense sense, double[] g1, double[] g2, Monitor monitor) {
    List<String> masks =
        Stream.of(PlaneNames.MASK, PlaneNames.BAD_PIXELS).filter(found::containsKey).toList();
    if (masks.isEmpty() && (sense == MaskSense.GOOD || sense == MaskSense.BAD)) {
      throw new BadInputException(
          "--mask needs a plane named MASK or BADPIX, and the stack has none.");
    }
    boolean[] masked = new boolean[g1.length];
    for (String name : sense == MaskSense.NONE ? List.<String>of() : masks) {
      double[] mask = Objects.requireNonNull(found.get(name));
      // Beside a MASK, --mask speaks of that one.
      boolean stated = sense != MaskSense.AUTO && name.equals(masks.get(0));
      boolean marksBad = stated ? sense == MaskSense.BAD : name.equals(PlaneNames.BAD_PIXELS);
      long shear = 0;
      long hidden = 0;
      for (int p = 0; p < mask.length; p++) {
        boolean hides = marksBad ? mask[p] != 0 : !(mask[p] > 0);
        masked[p] |= hides;
        if (Math.abs(g1[p]) + Math.abs(g2[p]) > 0 && !isPlaceholder(g1[p], g2[p])) {
          shear++;
          hidden += hides ? 1 : 0;
        }
      }
      monitor.info(
          "Took the cells where the %s plane is %s to hold no data."
              .formatted(name, marksBad ? "not zero" : "zero"));
      if (!stated && 2 * hidden > shear) {
        monitor.warn(
            "The %s plane looks inverted: it hides %s of the %s cells that hold shear. If its non-zero values mark the %s pixels, give --mask %4$s; if it is right, --mask %5$s says so."
                .formatted(
                    name, hidden, shear, marksBad ? "good" : "bad", marksBad ? "bad" : "good"));
      }
    }
    return masked;
  }

  /** A FITS file's map or stack, on an upright grid. */
  public static Planes open(Path file, Monitor monitor) {
    RawPlanes raw = LensingFits.raw(file, monitor);
    return raw.planes().kind() == Planes.Kind.SHEAR && raw.needsResampling()
        ? toPlanes(raw.upright(fromPlanes(raw.planes(), monitor), monitor))
        : raw.upright(monitor);
  }

  /** A count or a relative weight would give a right map with wrong errors. */
  private static void checkWeights(ShearField field, Monitor monitor) {
    double ratio = CellNoise.of(field);
    if (ratio > 2 || ratio > 0.05 && ratio < 0.5) {
      monitor.warn(
          "The shear's scatter from cell to cell is "
              + Text.number(ratio, 2)
              + " times what the weight plane says. The weight must be the inverse variance of one component, or the errors are off by that factor; --weight none measures the noise instead.");
    }
  }

  /** Whether the planes would be taken for a shear stack. */
  public static boolean holdsShear(Planes planes) {
    List<String> labels = List.copyOf(planes.images().keySet());
    List<String> roles =
        planes.kind() == Planes.Kind.SHEAR
            ? PlaneNames.roles(labels)
            : labels.stream().map(PlaneNames::meaning).toList();
    return roles.contains(Planes.GAMMA1) && roles.contains(Planes.GAMMA2);
  }

  private static boolean isPlaceholder(double g1, double g2) {
    return Placeholders.matches(g1) && g1 == g2;
  }

  private static Map<String, double[]> byRole(Planes planes, Map<String, String> chosen) {
    if (!holdsShear(planes)
        && !chosen.keySet().containsAll(List.of(Planes.GAMMA1, Planes.GAMMA2))) {
      throw new BadInputException(
          "A shear stack needs the planes gamma1, gamma2 and, optionally, weight, but this image has "
              + (planes.images().size() == 1
                  ? "one plane. If gamma2 is in a second file, name that with --g2file."
                  : String.join(", ", planes.images().keySet()) + ".")
              + " For a map, give the catalogue or stack that it was made from.");
    }
    List<String> roles = PlaneNames.roles(planes.images().keySet());
    Map<String, double[]> found = new HashMap<>();
    int n = 0;
    for (double[] image : planes.images().values()) {
      found.putIfAbsent(roles.get(n++), image);
    }
    chosen.forEach(
        (role, label) -> {
          if (role.equals(Planes.WEIGHT) && label.equalsIgnoreCase(ReadOptions.NO_WEIGHT)) {
            found.keySet().removeAll(List.of(role, PlaneNames.NOISE, PlaneNames.VARIANCE));
          } else {
            double[] image = choose(planes, label.strip());
            // A plane that is chosen for one role leaves the role that its place gave it.
            found.values().removeIf(other -> other == image);
            found.put(role, image);
          }
        });
    if (!found.containsKey(Planes.GAMMA1) || !found.containsKey(Planes.GAMMA2)) {
      throw new BadInputException("Choose two different planes with --g1 and --g2.");
    }
    return found;
  }

  private static double[] choose(Planes planes, String label) {
    List<String> names = List.copyOf(planes.images().keySet());
    return planes.image(
        IntStream.range(0, names.size())
            .filter(
                n -> label.equalsIgnoreCase(names.get(n)) || label.equals(String.valueOf(n + 1)))
            .mapToObj(names::get)
            .findFirst()
            .orElse(label));
  }

  private static double @Nullable [] givenWeight(Map<String, double[]> found) {
    double[] weight = found.get(Planes.WEIGHT);
    double[] sigma = found.get(PlaneNames.NOISE);
    double[] variance = found.get(PlaneNames.VARIANCE);
    if (weight != null) {
      if (Arrays.stream(weight).anyMatch(w -> w < 0 && w != Math.rint(w))) {
        throw new BadInputException(
            "The stack's weight plane has negative values, so it is no weight. The order is gamma1,"
                + " gamma2, weight; choose other planes by number with --g1, --g2 and --weight.");
      }
      return weight;
    }
    if (sigma != null) {
      return plane(sigma.length, p -> 1 / (sigma[p] * Math.abs(sigma[p])));
    }
    return variance == null ? null : plane(variance.length, p -> 1 / variance[p]);
  }

  private static ShearField withMeasuredNoise(ShearField field, Monitor monitor) {
    double sigma = CellNoise.of(field);
    monitor.info(
        "The stack has no weight plane. Its noise, from neighbouring cells, is "
            + Text.number(sigma)
            + " a component.");
    double[] weight = plane(field.grid().size(), p -> field.weight()[p] / (sigma * sigma));
    return new ShearField(
        field.grid(),
        field.g1(),
        field.g2(),
        weight,
        field.footprint(),
        field.provenance().with("cellnoise", Text.number(sigma, 6)));
  }

  private static double[] plane(int size, IntToDoubleFunction value) {
    double[] plane = new double[size];
    Arrays.setAll(plane, value);
    return plane;
  }
}
