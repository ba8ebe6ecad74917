package org.lensj;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.io.table.InputTable;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;
import org.lensj.task.stack.LensOptions;
import org.lensj.task.stack.StackTask;
import org.lensj.task.weigh.WeighTask;

/**
 * A catalogue of galaxies, in files or in arrays, that is read anew by each call. It may be a whole
 * survey. Each method takes the options of the command that it names, those for reading too.
 *
 * <p>A list of lenses is a file in the option {@code lenses}, or columns as {@link
 * LensJ#catalog(Map)} takes them.
 */
public final class GalaxyCatalog {
  private final List<Path> files;
  private final Map<Option<Path>, InputTable> tables;
  private final Map<String, ?> reading;

  GalaxyCatalog(List<Path> files, Map<Option<Path>, InputTable> tables, Map<String, ?> reading) {
    this.files = List.copyOf(files);
    this.tables = Map.copyOf(tables);
    this.reading = new LinkedHashMap<>(reading);
  }

  /** The galaxies binned, with their columns found unaided. */
  public ShearData shear() {
    return shear(Map.of());
  }

  /** The galaxies binned: {@code lensj bin}. */
  public ShearData shear(Map<String, ?> options) {
    Arguments arguments = arguments(Inputs.OPTIONS, options);
    return new ShearData(
        Inputs.shear(arguments, new JavaHost(tables)),
        Outputs.files(arguments, Option.Kind.INPUT_FILE),
        new GalaxyCatalog(files, tables, options));
  }

  /**
   * A row for each halo of one cluster, or of each in the file {@code lenses}: {@code lensj weigh}.
   */
  public List<Map<String, Object>> weigh(Map<String, ?> options) {
    return JavaHost.rows(run(new WeighTask(), options).tables());
  }

  /** A row for each of some lenses: {@code lensj weigh --lenses}. */
  public List<Map<String, Object>> weigh(Map<String, ?> lenses, Map<String, ?> options) {
    return with(lenses, null).weigh(options);
  }

  /** The mean shear round the lenses in the file {@code lenses}: {@code lensj stack}. */
  public LensStack stack(Map<String, ?> options) {
    return new LensStack(
        run(new StackTask(), options), arguments(Inputs.OPTIONS, Map.of()).inputs());
  }

  /** The same, round some lenses. */
  public LensStack stack(Map<String, ?> lenses, Map<String, ?> options) {
    return with(lenses, null).stack(options);
  }

  /** The same, less the signal round some random points. */
  public LensStack stack(Map<String, ?> lenses, Map<String, ?> randoms, Map<String, ?> options) {
    return with(lenses, randoms).stack(options);
  }

  Result run(Task task, Map<String, ?> options) {
    return new JavaHost(tables).run(task, arguments(task.options(), options), List.of());
  }

  private GalaxyCatalog with(Map<String, ?> lenses, @Nullable Map<String, ?> randoms) {
    Map<Option<Path>, InputTable> all = new HashMap<>(tables);
    all.put(LensOptions.LENSES, ArrayTable.of("the list of lenses", lenses));
    if (randoms != null) {
      all.put(LensOptions.RANDOMS, ArrayTable.of("the list of random points", randoms));
    }
    return new GalaxyCatalog(files, all, reading);
  }

  private Arguments arguments(List<Option<?>> declared, Map<String, ?> options) {
    Map<String, Object> all = new LinkedHashMap<>(reading);
    all.putAll(options);
    all.put(Task.INPUT.key(), files.isEmpty() ? "" : files.get(0));
    return JavaHost.arguments(declared, all).withMoreInputs(files.stream().skip(1).toList());
  }
}
