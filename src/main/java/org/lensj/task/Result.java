package org.lensj.task;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.SafeFiles;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * What a task made. The first image goes to {@code --out}, and the first table to standard output
 * or the Results table.
 *
 * @param markers labelled points to draw on the input image
 * @param source the shear behind the images, which ImageJ keeps so that a ROI on a map can be
 *     weighed
 * @param outlines named curves to draw on the input image
 * @param files the content for an output option, where it is not the first image, table or picture
 * @param whenSaved clears up after every file has been written
 */
public record Result(
    List<Planes> images,
    List<Table> tables,
    List<Chart> charts,
    List<Marker> markers,
    @Nullable Observation source,
    List<Region> outlines,
    Map<Option<Path>, SafeFiles.Content> files,
    Runnable whenSaved) {
  public Result(
      List<Planes> images,
      List<Table> tables,
      List<Chart> charts,
      List<Marker> markers,
      @Nullable Observation source) {
    this(images, tables, charts, markers, source, List.of(), Map.of(), () -> {});
  }

  /** A labelled position in the plane. */
  public record Marker(String label, Point position) {}

  public static Result of(Planes image, Observation source) {
    return new Result(List.of(image), List.of(), List.of(), List.of(), source);
  }

  public static Result of(List<Table> tables, List<Chart> charts) {
    return new Result(List.of(), tables, charts, List.of(), null);
  }

  public Result withOutlines(List<Region> curves) {
    return new Result(images, tables, charts, markers, source, curves, files, whenSaved);
  }

  /** Says what an output option saves. The content is only made if the user names a file. */
  public Result saving(Option<Path> option, SafeFiles.Content content) {
    Map<Option<Path>, SafeFiles.Content> all = new LinkedHashMap<>(files);
    all.put(option, content);
    return new Result(images, tables, charts, markers, source, outlines, all, whenSaved);
  }

  public Result whenSaved(Runnable clearing) {
    return new Result(images, tables, charts, markers, source, outlines, files, clearing);
  }
}
