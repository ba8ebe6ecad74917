package org.lensj;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.SafeFiles;
import org.lensj.io.table.InputTable;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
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

  private final Map<Option<Path>, InputTable> tables;

  JavaHost(@Nullable Observation shear, @Nullable Planes map) {
    this(shear, map, Map.of());
  }

  /** A call on tables in memory, each in place of an option's file. */
  JavaHost(Map<Option<Path>, InputTable> tables) {
    this(null, null, tables);
  }

  private JavaHost(
      @Nullable Observation shear, @Nullable Planes map, Map<Option<Path>, InputTable> tables) {
    this.shear = shear;
    this.map = map;
    this.tables = tables;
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
   * Runs a task on this call's data, which have been read, so the options for reading are refused.
   */
  Result run(Task task, Map<String, ?> values, List<Path> sources) {
    List<Option<?>> own =
        task.options().stream().filter(option -> !Inputs.OPTIONS.contains(option)).toList();
    return run(task, arguments(own, values), sources);
  }

  /** Runs a task, and saves what its options ask for, never over the data's files. */
  Result run(Task task, Arguments arguments, List<Path> sources) {
    SafeFiles.check(Outputs.files(arguments, Option.Kind.OUTPUT_FILE), sources);
    return Outputs.run(task, arguments, this);
  }

  @Override
  public Optional<InputTable> table(Option<Path> option) {
    return Optional.ofNullable(tables.get(option));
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
