package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.measure.aperture.Shapes;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.testing.Messages;

/** A host with some shear open and some regions drawn, which runs tasks as a macro would. */
public final class Bench implements Host {
  public final Messages messages = new Messages();
  private final @Nullable Observation shear;
  private final List<Region> drawn;
  private @Nullable Planes map;

  public Bench(@Nullable Observation shear, Region... drawn) {
    this.shear = shear;
    this.drawn = List.of(drawn);
  }

  public Bench showing(Planes planes) {
    map = planes;
    return this;
  }

  /** Runs a task with options written as "key=value key=value". */
  public Result run(Task task, String options) {
    return run(task, null, options);
  }

  public Result run(Task task, @Nullable Path input, String options) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (input != null) {
      texts.put("input", input.toString());
    }
    Arrays.stream(options.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.split("=", 2))
        .forEach(pair -> texts.put(pair[0], pair[1]));
    return task.run(new Arguments(task.options(), texts), this);
  }

  public Table table(Task task, String options) {
    return run(task, options).tables().get(0);
  }

  @Override
  public Monitor monitor() {
    return messages;
  }

  @Override
  public Observation currentShear() {
    return Objects.requireNonNull(shear);
  }

  @Override
  public Planes currentMap() {
    return Objects.requireNonNull(map);
  }

  @Override
  public List<Region> drawnRegions(Grid grid) {
    return drawn;
  }

  @Override
  public List<Region> readRegions(Path file, Grid grid) {
    return List.of(Shapes.FIELD);
  }
}
