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
import org.lensj.data.Planes;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;
import org.lensj.io.SafeFiles;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.map.MapTask;
import org.lensj.task.map.Method;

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
        .ifPresent(n -> options.add(n, DrawnAreas.ROIS));
    if (reads == Reads.CATALOGUE) {
      options.add(TableCatalogue.CATALOG);
    } else if (options.contains(Task.INPUT)) {
      options.add(IMAGE);
    }
    if (!product.isEmpty()) {
      options.add(TITLE);
    }
    return options;
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    Origin origin = origin(arguments, host);
    SafeFiles.check(Outputs.files(arguments, Option.Kind.OUTPUT_FILE), origin.files());
    Task chosen = reads == Reads.CATALOGUE ? TableCatalogue.chosen(task, arguments) : task;
    Result result = Outputs.run(chosen, forTask(arguments), host);
    List<ImagePlus> images = new ArrayList<>();
    for (Planes planes : result.images()) {
      String title =
          arguments
              .find(TITLE)
              .orElse(origin.subject().isEmpty() ? product : origin.subject() + "-" + product);
      Origin inherited = origin.subject().isEmpty() ? Origin.named(title) : origin;
      images.add(new LensImage(title, inherited, planes, result.source()));
    }
    ImagePlus marked = null;
    if ((reads == Reads.MAP || !result.markers().isEmpty()) && !arguments.changed(Task.INPUT)) {
      marked = host.requireImage();
      OverlayLayer.drawMarkers(marked, reads == Reads.MAP ? "peak" : "centre", result.markers());
    }
    return new Products(images, result.tables(), result.charts(), marked, accumulates);
  }

  @Override
  public Optional<BiFunction<Arguments, ImageJHost, Planes>> preview() {
    if (product.isEmpty() || reads != Reads.SHEAR) {
      return Optional.empty();
    }
    return Optional.of(
        (arguments, host) -> {
          Arguments own = forTask(arguments);
          boolean draws = task.options().contains(MapTask.NOISE);
          return task.run(draws ? own.with(MapTask.NOISE, "0") : own, host).images().get(0);
        });
  }

  private Arguments forTask(Arguments arguments) {
    Map<String, String> texts = new LinkedHashMap<>();
    task.options().stream()
        .filter(arguments::changed)
        .forEach(option -> texts.putAll(arguments.texts(List.of(option))));
    return new Arguments(task.options(), texts);
  }

  private Origin origin(Arguments arguments, ImageJHost host) {
    Optional<Path> file = arguments.find(Task.INPUT);
    if (file.isPresent()) {
      return Origin.of(file.get());
    }
    ImagePlus image = host.image();
    return reads == Reads.NOTHING || reads == Reads.CATALOGUE || image == null
        ? Origin.named(arguments.find(TableCatalogue.CATALOG).orElse(""))
        : Origin.of(image);
  }
}
