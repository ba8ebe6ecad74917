package org.lensj.task.report;

import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lensj.measure.LensedSources;
import org.lensj.measure.mass.Weighing;
import org.lensj.picture.page.ReportPage;
import org.lensj.picture.page.WeighFigures;
import org.lensj.report.Chart;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.RedshiftOptions;

/** What a weighing shows besides its table: the page, the picture and the charts. */
public final class WeighReport {
  public static final Option<Path> REPORT =
      Option.outputFile(
              "report",
              "Save report as",
              "An HTML file for a self-contained page with the masses, maps, profiles, posterior and checks.")
          .requiring(
              file -> !file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(pdf|png|fits?|csv)"),
              "a file for HTML, such as report.html, which a browser can print as PDF")
          .shownAs("FILE.html");

  private final LensedSources sources;
  private final WeighFigures figures;
  private final Arguments arguments;
  private final ReadingLog log;

  /** For a call, whose sources were read through the log. */
  public WeighReport(LensedSources sources, Weighing fit, Arguments arguments, ReadingLog log) {
    this.sources = sources;
    this.arguments = arguments;
    this.log = log;
    figures = new WeighFigures(sources, fit);
  }

  /** The result, with whichever of the page and the picture the call asks for. */
  public Result addedTo(Result result) {
    Result whole = result;
    if (arguments.changed(REPORT)) {
      byte[] page = html().getBytes(StandardCharsets.UTF_8);
      whole = whole.saving(REPORT, out -> out.write(page));
    }
    return arguments.changed(Outputs.PNG)
        ? whole.saving(Outputs.PNG, Outputs.png(picture()))
        : whole;
  }

  /** Each halo's profile, and the posterior of the masses. */
  public List<Chart> charts() {
    return figures.charts();
  }

  public BufferedImage picture() {
    return figures.picture();
  }

  public String html() {
    Optional<String> input =
        arguments
            .find(Task.INPUT)
            .map(Path::toString)
            .or(() -> sources.observation().field().provenance().find(Task.INPUT.key()));
    int more = arguments.changed(Task.INPUT) ? arguments.inputs().size() - 1 : 0;
    String subject = input.map(WeighReport::name).orElse("Shear with no file");
    ReportPage.Call call =
        new ReportPage.Call(
            subject + (more > 0 ? " and " + more + " more" : ""),
            redshifts(),
            repeatable().commandLine("weigh"),
            log.notes(),
            log.warnings());
    return new ReportPage(figures, call).html();
  }

  /** The call, with the file and the reading options that an open image was made with. */
  private Arguments repeatable() {
    if (arguments.changed(Task.INPUT)) {
      return arguments;
    }
    Map<String, String> made = new HashMap<>(sources.observation().field().provenance().entries());
    // Both are recorded, but only one may be given.
    made.remove("pixel");
    Arguments whole = arguments;
    for (Option<?> option : Inputs.OPTIONS) {
      String text = made.get(option.key());
      if (text != null && !arguments.changed(option)) {
        try {
          whole = whole.with(option, text);
        } catch (UsageException e) {
          log.warn("The report's command leaves out an option of the image: " + e.getMessage());
        }
      }
    }
    return whole;
  }

  private String redshifts() {
    Optional<String> zs = arguments.find(RedshiftOptions.ZS).map(String::strip);
    if (zs.isPresent()) {
      return RedshiftOptions.column(arguments).isPresent()
          ? "each at its own redshift, from " + zs.get()
          : "at z = " + zs.get();
    }
    return arguments
        .find(RedshiftOptions.NZ)
        .map(file -> "with the n(z) of " + name(file.toString()))
        .orElse("known by their critical density");
  }

  private static String name(String path) {
    return path.replaceAll("(?s).*[/\\\\]", "");
  }
}
