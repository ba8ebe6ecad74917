package org.lensj.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.sky.Point;

/**
 * What a task made. The first image goes to {@code --out}, and the first table to standard output
 * or the Results table.
 *
 * @param markers labelled points to draw on the input image
 * @param source the shear behind the images, which ImageJ keeps so that a ROI on a map can be
 *     weighed
 */
public record Result(
    List<Planes> images,
    List<Table> tables,
    List<Chart> charts,
    List<Marker> markers,
    @Nullable Observation source) {
  /** A labelled position in the plane. */
  public record Marker(String label, Point position) {}

  public static Result of(Planes image, Observation source) {
    return new Result(List.of(image), List.of(), List.of(), List.of(), source);
  }

  public static Result of(List<Table> tables, List<Chart> charts) {
    return new Result(List.of(), tables, charts, List.of(), null);
  }
}
