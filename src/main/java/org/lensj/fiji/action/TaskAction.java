package org.lensj.fiji.action;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.fiji.image.Origin;
import org.lensj.fiji.image.Placement;
import org.lensj.io.SafeFiles;
import org.lensj.report.Monitor;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;
import org.lensj.task.map.MapTask;
import org.lensj.task.map.Method;
import org.lensj.task.measure.RedshiftOptions;

/**
 * Runs a task on ImageJ's images.
 *
 * @param product what its image is, for the title: "cluster" and "shear" make "cluster-shear"
 * @param accumulates as in {@link Products}
 */
public record TaskAction(Task task, Reads reads, String product, boolean accumulates)
    implements Action {
  private static final Option<String> TITLE =
      Option.text(
              "title", "Title", "The new image's title, in place of one made from the data's name.")
          .shownAs("TITLE");

  public static TaskAction map(Method method) {
    return making("kappa-" + method.key(), new MapTask(method), Reads.SHEAR);
  }

  /** For a task that makes an image. */
  public static TaskAction making(String product, Task task, Reads reads) {
    return new TaskAction(task, reads, product, false);
  }

  /** For a task whose table takes over the Results table. */
  public static TaskAction listing(Task task, Reads reads) {
    return new TaskAction(task, reads, "", false);
  }

  /** For a task whose rows are added to the Results table. */
  public static TaskAction measuring(Task task) {
    return new TaskAction(task, Reads.SHEAR, "", true);
  }

  @Override
  public String summary() {
    return task.usage().summary();
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(task.options());
    IntStream.range(0, options.size())
        .filter(n -> options.get(n).key().equals("roi"))
        .findFirst()
        .ifPresent(n -> options.add(n, DrawnAreas.ROIS.onlyWhen(options.get(n).applies())));
    if (reads == Reads.CATALOGUE) {
      options.add(TableCatalogue.CATALOG);
    } else if (options.contains(Task.INPUT)) {
      options.add(IMAGE);
    }
    if (!product.isEmpty()) {
      options.add(TITLE);
    }
    if (reads == Reads.MAP) {
      options.add(Marks.TO_MANAGER);
    }
    return options;
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    Origin origin = origin(arguments, host);
    SafeFiles.check(Outputs.files(arguments, Option.Kind.OUTPUT_FILE), origin.files());
    if (reads == Reads.CATALOGUE) {
      TableCatalogue.checkChoice(arguments);
    }
    ImagePlus measured =
        (reads == Reads.SHEAR || reads == Reads.MAP) && !arguments.changed(Task.INPUT)
            ? host.image()
            : null;
    Observation reread = measured == null ? null : withRedshifts(measured, arguments, host);
    String usual = origin.subject().isEmpty() ? product : origin.subject() + "-" + product;
    NewImages made = new NewImages(arguments.find(TITLE).orElse(usual), origin, host.viewer());
    Result result = Outputs.run(task, forTask(arguments), host.forTask(made::showEarly, reread));
    List<ImagePlus> images =
        result.images().stream().map(planes -> made.whole(planes, result.source())).toList();
    if (reads == Reads.NOTHING) {
      return new Products(images, result.tables(), result.charts(), null, accumulates);
    }
    Caption caption = caption(measured, arguments, result);
    return new Products(
        images,
        result.tables().stream().map(caption::added).toList(),
        result.charts(),
        new Marks(measured, reread == null ? null : reread.grid(), host)
            .draw(result, reads == Reads.MAP),
        accumulates);
  }

  /** An image keeps no redshifts, so for a column of them its catalogue is read again. */
  private @Nullable Observation withRedshifts(
      ImagePlus image, Arguments arguments, ImageJHost host) {
    Map<String, String> reading = Origin.of(image).reading();
    Optional<String> column =
        task.options().contains(RedshiftOptions.ZS)
            ? RedshiftOptions.column(arguments)
            : Optional.empty();
    if (column.isEmpty()
        || reading.isEmpty()
        || !OpenImages.hasShear(image)
        || ImageJHost.shearOf(image, Monitor.SILENT).galaxies() == null) {
      return null;
    }
    host.monitor().info("Reading " + reading.get(Task.INPUT.key()) + " again, for its redshifts.");
    return Inputs.shear(new Arguments(Inputs.OPTIONS, reading), host, column.get());
  }

  private static Caption caption(@Nullable ImagePlus image, Arguments arguments, Result result) {
    if (image != null) {
      return new Caption(image.getTitle(), new Placement(image).grid().unit());
    }
    String name =
        arguments
            .find(Task.INPUT)
            .map(file -> String.valueOf(file.getFileName()))
            .orElseGet(() -> arguments.get(TableCatalogue.CATALOG));
    Observation source = result.source();
    boolean onSky =
        result.tables().stream()
            .anyMatch(
                table ->
                    table.columns().contains("pairs")
                        || table.columns().contains("ra")
                            && !table.rows().isEmpty()
                            && !Double.isNaN(table.number(0, "ra")));
    return new Caption(
        name,
        onSky
            ? "arcmin"
            : source != null ? source.grid().unit() : "(arcmin, or the data's own unit)");
  }

  @Override
  public Optional<BiFunction<Arguments, ImageJHost, Planes>> preview() {
    if (product.isEmpty() || reads != Reads.SHEAR) {
      return Optional.empty();
    }
    return Optional.of(
        (arguments, host) -> {
          Arguments own = forTask(arguments);
          // Redshifts would start a fit, for planes that the preview does not show.
          for (Option<?> option : RedshiftOptions.OPTIONS_WITH_GAP) {
            own = task.options().contains(option) ? own.with(option, "") : own;
          }
          boolean draws = task.options().contains(MapTask.NOISE);
          return task.run(draws ? own.with(MapTask.NOISE, "0") : own, host).images().get(0);
        });
  }

  private Arguments forTask(Arguments arguments) {
    Map<String, String> texts = new LinkedHashMap<>();
    task.options().stream()
        .filter(arguments::given)
        .forEach(option -> texts.putAll(arguments.texts(List.of(option))));
    return new Arguments(task.options(), texts);
  }

  private Origin origin(Arguments arguments, ImageJHost host) {
    Optional<Path> file = arguments.find(Task.INPUT);
    if (file.isPresent()) {
      return Origin.of(file.get())
          .readWith(arguments.texts(Inputs.OPTIONS.stream().filter(arguments::given).toList()));
    }
    ImagePlus image = host.image();
    return reads == Reads.NOTHING || reads == Reads.CATALOGUE || image == null
        ? Origin.named(arguments.find(TableCatalogue.CATALOG).orElse(""))
        : Origin.of(image);
  }
}
