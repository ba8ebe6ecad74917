package org.lensj;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.map.AnyMapTask;
import org.lensj.task.measure.ApertureTask;
import org.lensj.task.measure.FilterTask;
import org.lensj.task.measure.FitTask;
import org.lensj.task.measure.ProfileTask;
import org.lensj.task.measure.RedshiftOptions;
import org.lensj.task.weigh.WeighTask;

/**
 * Binned shear, with the galaxies behind it if it came from a catalogue. It never changes. Each
 * method takes the options of the command that it names, and a table is a list of rows by column
 * name.
 */
public final class ShearData {
  private final Observation data;
  private final List<Path> sources;

  private final @Nullable GalaxyCatalog origin;

  ShearData(Observation data, List<Path> sources, @Nullable GalaxyCatalog origin) {
    this.origin = origin;
    this.data = data;
    this.sources = sources;
  }

  /** A copy of γ1. */
  public RandomAccessibleInterval<DoubleType> gamma1() {
    return plane(Planes.GAMMA1);
  }

  /** A copy of γ2. */
  public RandomAccessibleInterval<DoubleType> gamma2() {
    return plane(Planes.GAMMA2);
  }

  /** A copy of the inverse variance of one component; zero where there are no data. */
  public RandomAccessibleInterval<DoubleType> weight() {
    return plane(Planes.WEIGHT);
  }

  /** A copy of GAMMA1, GAMMA2, WEIGHT or FOOTPRINT, laid out as in {@link MassMap#array}. */
  public double[][] array(String name) {
    return Images.rows(ShearStacks.toPlanes(data.field()), name);
  }

  /** The maximum probability map, with every default. */
  public MassMap map() {
    return map(Map.of());
  }

  /** A mass map: {@code lensj map}. */
  public MassMap map(Map<String, ?> options) {
    return image(new AnyMapTask(), options);
  }

  /** An aperture mass map: {@code lensj filter}. */
  public MassMap filter(Map<String, ?> options) {
    return image(new FilterTask(), options);
  }

  /** The mass in a circle: {@code lensj aperture}. */
  public List<Map<String, Object>> aperture(Map<String, ?> options) {
    return table(new ApertureTask(), options);
  }

  /** The tangential shear against radius: {@code lensj profile}. */
  public List<Map<String, Object>> profile(Map<String, ?> options) {
    return table(new ProfileTask(), options);
  }

  /** A lens model fitted to that profile: {@code lensj fit}. */
  public List<Map<String, Object>> fit(Map<String, ?> options) {
    return table(new FitTask(), options);
  }

  /** The haloes' masses, with their errors: {@code lensj weigh}. */
  public List<Map<String, Object>> weigh(Map<String, ?> options) {
    return table(new WeighTask(), options);
  }

  /** Saves the shear stack as FITS, never over the file that it was read from. */
  public void save(Path file) {
    Outputs.save(
        file, Outputs.fits(ShearStacks.toPlanes(data.field())), sources, new JavaHost(null, null));
  }

  private RandomAccessibleInterval<DoubleType> plane(String name) {
    return Images.image(ShearStacks.toPlanes(data.field()), name);
  }

  private MassMap image(Task task, Map<String, ?> options) {
    Result result = run(task, options);
    return new MassMap(result.images().get(0), result.tables(), sources);
  }

  private List<Map<String, Object>> table(Task task, Map<String, ?> options) {
    return JavaHost.rows(run(task, options).tables());
  }

  /** A column of redshifts was not binned, so for that the catalogue is read again. */
  private Result run(Task task, Map<String, ?> options) {
    boolean column =
        RedshiftOptions.column(JavaHost.arguments(task.options(), options)).isPresent();
    return column && origin != null
        ? origin.run(task, options)
        : new JavaHost(data, null).run(task, options, sources);
  }
}
