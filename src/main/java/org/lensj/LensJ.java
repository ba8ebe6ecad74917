package org.lensj;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;

/**
 * The front door for Java programs and scripts.
 *
 * <pre>{@code
 * ShearData shear = LensJ.read(Path.of("cluster.csv"));
 * MassMap map = shear.map(Map.of("method", "ss", "smooth", 0.5));
 * RandomAccessibleInterval<DoubleType> kappa = map.kappa();
 * }</pre>
 *
 * <p>Images are as ImageJ shows them: row 0 is the top, north is up and east is left. γ1 &gt; 0
 * stretches along x, and γ2 &gt; 0 from the lower left to the upper right, as seen on screen.
 *
 * <p>Options are the command line's, without the dashes; each value is taken as its text. Bad input
 * throws an {@link IllegalArgumentException} that names the cause. Choices and warnings go to the
 * {@link System.Logger} named {@code org.lensj}. Interrupting the calling thread stops the work
 * with a {@link java.util.concurrent.CancellationException}.
 */
public final class LensJ {
  private LensJ() {}

  /** The version of this release. */
  public static String version() {
    return Provenance.version();
  }

  /** Reads a catalogue or a FITS shear stack, finding its columns unaided. */
  public static ShearData read(Path file) {
    return read(file, Map.of());
  }

  /** Reads a catalogue or a FITS shear stack, with the options of {@code lensj bin}. */
  public static ShearData read(Path file, Map<String, ?> options) {
    return catalog(List.of(file)).shear(options);
  }

  /** A catalogue in one file, or in several with the same columns. Nothing is read yet. */
  public static GalaxyCatalog catalog(List<Path> files) {
    return new GalaxyCatalog(files, Map.of(), Map.of());
  }

  /**
   * A catalogue of columns by name, which are found as a file's are. Each is an array or a list, of
   * numbers, truth values or text, with NaN or null for no value. They are copied.
   */
  public static GalaxyCatalog catalog(Map<String, ?> columns) {
    return new GalaxyCatalog(
        List.of(), Map.of(Task.INPUT, ArrayTable.of("the catalogue", columns)), Map.of());
  }

  /** Reads a map that LensJ saved as FITS. */
  public static MassMap readMap(Path file) {
    return new MassMap(
        Inputs.map(
            JavaHost.arguments(Inputs.OPTIONS, Map.of()).with(Task.INPUT, file.toString()),
            new JavaHost(null, null)),
        List.of(),
        List.of(file));
  }

  /**
   * Shear on a grid of pixels, with NaN for no data. Its noise is estimated from the shear itself.
   */
  public static ShearData shear(
      RandomAccessibleInterval<? extends RealType<?>> gamma1,
      RandomAccessibleInterval<? extends RealType<?>> gamma2) {
    return stack(List.of(gamma1, gamma2));
  }

  /**
   * Shear on a grid of pixels, with the inverse variance of one component; NaN or zero weight is no
   * data.
   */
  public static ShearData shear(
      RandomAccessibleInterval<? extends RealType<?>> gamma1,
      RandomAccessibleInterval<? extends RealType<?>> gamma2,
      RandomAccessibleInterval<? extends RealType<?>> weight) {
    return stack(List.of(gamma1, gamma2, weight));
  }

  /** The same for arrays that are laid out as in {@link MassMap#array}. */
  public static ShearData shear(double[][] gamma1, double[][] gamma2) {
    return shear(Images.image(gamma1), Images.image(gamma2));
  }

  /** The same, with weights. */
  public static ShearData shear(double[][] gamma1, double[][] gamma2, double[][] weight) {
    return shear(Images.image(gamma1), Images.image(gamma2), Images.image(weight));
  }

  private static ShearData stack(List<RandomAccessibleInterval<? extends RealType<?>>> images) {
    Grid grid = Images.grid(images);
    List<String> names = List.of(Planes.GAMMA1, Planes.GAMMA2, Planes.WEIGHT);
    Map<String, double[]> planes = new LinkedHashMap<>();
    for (int n = 0; n < images.size(); n++) {
      planes.put(names.get(n), Images.pixels(images.get(n), grid));
    }
    return new ShearData(
        Observation.of(
            ShearStacks.fromPlanes(
                new Planes(Planes.Kind.SHEAR, grid, planes, Provenance.NONE),
                new JavaHost(null, null))),
        List.of(),
        null);
  }
}
