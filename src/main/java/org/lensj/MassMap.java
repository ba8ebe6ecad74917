package org.lensj;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.io.fits.Headers;
import org.lensj.picture.MapPicture;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Outputs;
import org.lensj.task.measure.PeaksTask;

/** A map of κ with its further planes, NaN outside the footprint. It never changes. */
public final class MassMap {
  private final Planes planes;
  private final List<Table> tables;
  private final List<Path> sources;

  MassMap(Planes planes, List<Table> tables, List<Path> sources) {
    this.planes = planes;
    this.tables = tables;
    this.sources = sources;
  }

  /** A copy of κ. */
  public RandomAccessibleInterval<DoubleType> kappa() {
    return plane(planeNames().get(0));
  }

  /** KAPPA and BMODE; ERROR and SNR if there were noise draws; and any that the method adds. */
  public List<String> planeNames() {
    return List.copyOf(planes.images().keySet());
  }

  /** A copy of the plane with one of the {@link #planeNames}. */
  public RandomAccessibleInterval<DoubleType> plane(String name) {
    return Images.image(planes, name);
  }

  /**
   * A copy of a plane as {@code array[row][column]}, with the bottom row first, as in FITS and in
   * the NumPy arrays of Astropy.
   */
  public double[][] array(String name) {
    return Images.rows(planes, name);
  }

  /** The FITS header, a card a line, whose world coordinates are those of {@link #array}. */
  public String fitsHeader() {
    return Headers.toText(planes);
  }

  /** Every option, choice and count that went into the map. */
  public Map<String, String> header() {
    return planes.provenance().entries();
  }

  /** What the method listed, such as its haloes; empty for most. */
  public List<Map<String, Object>> table() {
    return JavaHost.rows(tables);
  }

  /** A pixel's side, in arcminutes for data on the sky. */
  public double pixelSide() {
    return planes.grid().pixel();
  }

  /**
   * The RA and Dec in degrees of an image position, or the data's own x and y. Whole numbers are
   * pixel centres.
   */
  public double[] position(double column, double row) {
    Grid grid = planes.grid();
    SkyProjection sky = grid.sky();
    Point inPlane = new Point(grid.x(column), grid.y(grid.ny() - 1 - row));
    Point position = sky == null ? inPlane : sky.toSky(inPlane.x(), inPlane.y());
    return new double[] {position.x(), position.y()};
  }

  /** The peaks, with the options of {@code lensj peaks}, as a list of rows by column name. */
  public List<Map<String, Object>> peaks(Map<String, ?> options) {
    return JavaHost.rows(
        new JavaHost(null, planes).run(new PeaksTask(), options, sources).tables());
  }

  /** Saves every plane as FITS, never over the file that the data came from. */
  public void save(Path file) {
    Outputs.save(file, Outputs.fits(planes), sources, new JavaHost(null, null));
  }

  /** Saves a picture of κ as PNG, with axes and a colour bar. */
  public void savePicture(Path file) {
    Outputs.save(file, Outputs.png(MapPicture.render(planes)), sources, new JavaHost(null, null));
  }
}
