package org.lensj;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;

/**
 * One call from Java as a task's host: it holds the data, logs the messages, and stops on an
 * interrupt.
 */
final class JavaHost implements Host, Monitor {
  private static final System.Logger LOG = System.getLogger("org.lensj");

  private final Thread caller = Thread.currentThread();
  private final @Nullable Observation shear;
  private final @Nullable Planes map;

  JavaHost(@Nullable Observation shear, @Nullable Planes map) {
    this.shear = shear;
    this.map = map;
  }

  static Arguments arguments(List<Option<?>> options, Map<String, ?> values) {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach((key, value) -> texts.put(key, String.valueOf(value)));
    return new Arguments(options, texts);
  }

  /** The first table's rows by column name. */
  static List<Map<String, Object>> rows(List<Table> tables) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Table table : tables.stream().limit(1).toList()) {
      for (List<Object> cells : table.rows()) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int c = 0; c < cells.size(); c++) {
          row.put(table.columns().get(c), cells.get(c));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /**
   * Runs a task on this call's data. Reading and saving have methods of their own, so their options
   * are refused.
   */
  Result run(Task task, Map<String, ?> values) {
    return task.run(
        arguments(
            task.options().stream()
                .filter(
                    option ->
                        !Inputs.OPTIONS.contains(option)
                            && option.kind() != Option.Kind.OUTPUT_FILE)
                .toList(),
            values),
        this);
  }

  @Override
  public Monitor monitor() {
    return this;
  }

  @Override
  public Observation currentShear() {
    return shear != null ? shear : Host.super.currentShear();
  }

  @Override
  public Planes currentMap() {
    return map != null ? map : Host.super.currentMap();
  }

  @Override
  public void info(String message) {
    LOG.log(System.Logger.Level.INFO, message);
  }

  @Override
  public void warn(String message) {
    LOG.log(System.Logger.Level.WARNING, message);
  }

  @Override
  public boolean cancelled() {
    return caller.isInterrupted();
  }
}
