package org.lensj.task;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lensj.data.Planes;
import org.lensj.io.SafeFiles;
import org.lensj.picture.ChartPicture;
import org.lensj.picture.MapPicture;
import org.lensj.report.Table;
import org.lensj.report.UsageException;

/** Saves what a task made to the files that the user named: all of them, or none. */
public final class Outputs {
  public static final Option<Path> OUT =
      Option.outputFile(
          "out",
          "Save as",
          "The file for the result: FITS for an image and CSV for a table, unless its name ends in .tif, .png or .fits. With .gz it is packed.");
  public static final Option<Path> PNG =
      Option.outputFile("png", "Save picture as", "A PNG file for a picture of the result.");
  public static final Option<Path> TABLE =
      Option.outputFile(
          "table", "Save table as", "A CSV file for the further table that the command makes.");

  /** For a task that makes an image. */
  public static final List<Option<?>> ALL = List.of(OUT, PNG, TABLE);

  private Outputs() {}

  /** Checks the destinations, runs the task and saves its result. */
  public static Result run(Task task, Arguments arguments, Host host) {
    Result result = runAndSave(task, arguments, host);
    result.whenSaved().run();
    return result;
  }

  /** The same, for a caller that has more to deliver before {@link Result#whenSaved} may run. */
  public static Result runAndSave(Task task, Arguments arguments, Host host) {
    List<Path> inputs = files(arguments, Option.Kind.INPUT_FILE);
    List<Path> outputs = files(arguments, Option.Kind.OUTPUT_FILE);
    outputs.forEach(Product::check);
    SafeFiles.check(outputs, inputs);
    Result result = task.run(arguments, host);
    Map<Path, SafeFiles.Content> files = new LinkedHashMap<>();
    for (Option<?> option : arguments.options()) {
      if (option.kind() == Option.Kind.OUTPUT_FILE && arguments.changed(option)) {
        Path file = (Path) arguments.get(option);
        files.put(file, Product.forFile(file, content(option, file, result), host));
      }
    }
    host.monitor().checkCancelled();
    SafeFiles.write(files, inputs);
    return result;
  }

  /** Saves one result outside a task, never over the files that it came from. */
  public static void save(Path file, SafeFiles.Content content, List<Path> inputs, Host host) {
    SafeFiles.check(List.of(file), inputs);
    SafeFiles.write(Map.of(file, Product.forFile(file, content, host)), inputs);
  }

  /** The files of one kind that a call names. */
  public static List<Path> files(Arguments arguments, Option.Kind kind) {
    return arguments.options().stream()
        .filter(option -> option.kind() == kind)
        .flatMap(
            option ->
                option.equals(Task.INPUT)
                    ? arguments.inputs().stream()
                    : arguments.find(option).stream())
        .map(Path.class::cast)
        .toList();
  }

  private static SafeFiles.Content content(Option<?> option, Path file, Result result) {
    SafeFiles.Content own = result.files().get(option);
    if (own != null) {
      return own;
    }
    boolean main = option.key().equals(OUT.key());
    if (main && Product.namesPicture(file) && result.files().containsKey(PNG)) {
      return content(PNG, file, result);
    }
    if (option.key().equals(PNG.key())
        || main && Product.namesPicture(file) && !result.charts().isEmpty()) {
      return png(picture(result));
    }
    if (main && !result.images().isEmpty()) {
      return fits(result.images().get(0));
    }
    if (result.tables().isEmpty() || !main && !option.key().equals(TABLE.key())) {
      throw new UsageException(
          "--" + option.key() + " has nothing to save: this run makes no such result.");
    }
    return csv(result.tables().get(main ? 0 : result.tables().size() - 1));
  }

  /** An image, as FITS unless its file's name says otherwise. */
  public static SafeFiles.Content fits(Planes planes) {
    return new Product.Image(planes);
  }

  /** A table, as CSV unless its file's name says otherwise. */
  public static SafeFiles.Content csv(Table table) {
    return new Product.Rows(table);
  }

  private static BufferedImage picture(Result result) {
    if (!result.charts().isEmpty()) {
      return ChartPicture.render(result.charts());
    }
    if (result.images().isEmpty()) {
      throw new UsageException("--png has nothing to save: this run makes no picture.");
    }
    return MapPicture.render(result.images().get(0));
  }

  /** A picture, as PNG unless its file's name says otherwise. */
  public static SafeFiles.Content png(BufferedImage picture) {
    return new Product.Picture(picture, "png");
  }
}
