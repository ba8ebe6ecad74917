package org.lensj.task;

import java.awt.image.BufferedImage;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.lensj.data.Planes;
import org.lensj.io.SafeFiles;
import org.lensj.io.fits.LensingFits;
import org.lensj.io.table.Csv;
import org.lensj.picture.ChartPicture;
import org.lensj.picture.MapPicture;
import org.lensj.report.Table;
import org.lensj.report.UsageException;

/** Saves what a task made to the files that the user named: all of them, or none. */
public final class Outputs {
  public static final Option<Path> OUT =
      Option.outputFile(
          "out", "Save as", "The file for the result: FITS for an image, CSV for a table.");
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
    List<Path> inputs = files(arguments, Option.Kind.INPUT_FILE);
    SafeFiles.check(files(arguments, Option.Kind.OUTPUT_FILE), inputs);
    Result result = task.run(arguments, host);
    Map<Path, SafeFiles.Content> files = new LinkedHashMap<>();
    for (Option<?> option : arguments.options()) {
      if (option.kind() == Option.Kind.OUTPUT_FILE && arguments.changed(option)) {
        files.put((Path) arguments.get(option), content(option, result));
      }
    }
    host.monitor().checkCancelled();
    SafeFiles.write(files, inputs);
    return result;
  }

  /** The files of one kind that a call names. */
  public static List<Path> files(Arguments arguments, Option.Kind kind) {
    return arguments.options().stream()
        .filter(option -> option.kind() == kind)
        .flatMap(option -> arguments.find(option).stream())
        .map(Path.class::cast)
        .toList();
  }

  private static SafeFiles.Content content(Option<?> option, Result result) {
    SafeFiles.Content own = result.files().get(option);
    if (own != null) {
      return own;
    }
    if (option.key().equals(PNG.key())) {
      return png(picture(result));
    }
    boolean main = option.key().equals(OUT.key());
    if (main && !result.images().isEmpty()) {
      return fits(result.images().get(0));
    }
    if (result.tables().isEmpty() || !main && !option.key().equals(TABLE.key())) {
      throw new UsageException(
          "--" + option.key() + " has nothing to save: this run makes no such result.");
    }
    return csv(result.tables().get(main ? 0 : result.tables().size() - 1));
  }

  /** The bytes of a FITS file. */
  public static SafeFiles.Content fits(Planes planes) {
    return out -> LensingFits.write(planes, out);
  }

  /** The bytes of a CSV file. */
  public static SafeFiles.Content csv(Table table) {
    return out -> {
      Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
      Csv.write(table, text);
      text.flush();
    };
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

  /** The bytes of a PNG file. */
  public static SafeFiles.Content png(BufferedImage picture) {
    return out -> {
      try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
        ImageIO.write(picture, "png", stream);
      }
    };
  }
}
