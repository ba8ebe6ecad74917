package org.lensj.picture.page;

import static org.lensj.picture.Markup.escaped;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.LineOfSight;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.measure.Samples;
import org.lensj.measure.mass.Check;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.picture.Range;
import org.lensj.report.Chart;
import org.lensj.report.Text;

/** A weighing as one page of HTML, with no script and nothing to fetch. */
public final class ReportPage {
  /**
   * How the weighing was run. All of it is plain text, and may come from users' files.
   *
   * @param subject the input's name
   * @param sources what was said of the sources' redshifts, to follow "Sources"
   * @param notes what was told while the input was read
   * @param warnings and what was warned of
   */
  public record Call(
      String subject, String sources, String command, List<String> notes, List<String> warnings) {}

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>%1$s: weak-lensing mass</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <header><div><p class="kind">Weak-lensing mass</p><h1>%1$s</h1></div>%3$s</header>
      %4$s
      <footer>Made with LensJ %5$s.</footer>
      </body>
      </html>
      """;

  /** A corner plot of more parameters than this takes the page's whole width. */
  private static final int NARROW_CORNER = 4;

  private final WeighFigures figures;
  private final Weighing fit;
  private final Samples samples;
  private final Call call;

  /** Their findings are HTML. */
  private final List<Check> checks;

  public ReportPage(WeighFigures figures, Call call) {
    this.figures = figures;
    this.call = call;
    fit = figures.fit();
    samples = figures.sources().samples();
    checks =
        Stream.concat(
                call.warnings().stream()
                    .map(text -> new Check("Input", false, Prose.verbatim(text))),
                fit.checks().stream()
                    .map(c -> new Check(c.name(), c.passed(), Prose.typeset(c.finding()))))
            .toList();
  }

  public String html() {
    MassSummary summary = new MassSummary(fit.haloes(), samples.grid(), figures.exponent());
    String body =
        summary.headline()
            + summary.table()
            + convention()
            + warnings()
            + "<div class=\"figures\">\n"
            + String.join("", figures())
            + "</div>\n"
            + section("Checks", checks())
            + section("Priors", list(fit.priors().stream().map(Prose::typeset)))
            + section("Data and model", facts())
            + section("To repeat it", "<pre id=\"command\">" + escaped(call.command()) + "</pre>")
            + section("How the input was read", list(call.notes().stream().map(Prose::verbatim)));
    return PAGE.formatted(
        escaped(call.subject()), style(), verdict(), body, escaped(Provenance.version()));
  }

  private static String style() {
    try (InputStream in = ReportPage.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String verdict() {
    long failed = checks.stream().filter(check -> !check.passed()).count();
    if (failed > 0) {
      return "<a class=\"verdict failed\" href=\"#checks\">%s warning%s</a>"
          .formatted(failed, failed == 1 ? "" : "s");
    }
    return checks.isEmpty() ? "" : "<a class=\"verdict\" href=\"#checks\">✓ Every check passed</a>";
  }

  /** Beside the masses, so that nobody quotes one without them. */
  private String warnings() {
    String failed = list(checks.stream().filter(check -> !check.passed()).map(Check::finding));
    return failed.isEmpty() ? "" : "<div class=\"warnings\">" + failed + "</div>\n";
  }

  private String convention() {
    String redshifts =
        "Lens at z = %s; sources %s."
            .formatted(Text.number(fit.plane().redshift(), 6), escaped(call.sources()));
    if (fit.haloes().isEmpty()) {
      return "<p class=\"note\">" + redshifts + "</p>\n";
    }
    return "<p class=\"note\">%s %s from shape noise%s. Masses are within 200 and 500 times the critical density.</p>\n"
        .formatted(
            redshifts,
            fit.haloes().stream().anyMatch(WeighedHalo::detected)
                ? "Medians, with 68% intervals"
                : "The limit is",
            sigma8() > 0 ? " and the line of sight" : " alone");
  }

  private double sigma8() {
    LineOfSight structure = figures.sources().lineOfSight();
    return structure == null ? 0 : structure.sigma8();
  }

  private List<String> figures() {
    HaloMaps maps = figures.maps();
    List<String> all = new ArrayList<>();
    all.add(figure(maps.mass(), "Mass map.", mapCaption(maps), ""));
    if (fit.haloes().isEmpty()) {
      all.add(bMode(maps));
      return all;
    }
    boolean several = fit.haloes().size() > 1;
    List<Chart> profiles = figures.profiles();
    for (Chart profile : profiles) {
      String caption =
          (several ? "The other haloes' shear is subtracted. " : "")
              + "Bars are shape noise, and the band holds 68% of the posterior. The cross shear should be zero.";
      String title = several ? profile.title() + "." : "Shear profile.";
      all.add(figure(figures.panel(profile), title, caption, ""));
    }
    Range left = maps.residualRange();
    String residuals =
        "The map of the shear that the model leaves, over its shape noise: from %s to %s, with contours at ±3. Unrelated structure remains in it."
            .formatted(Quoted.fixed(left.low(), 1), Quoted.fixed(left.high(), 1));
    all.add(figure(maps.residual(), "Residuals.", residuals, ""));
    List<CornerPlot.Parameter> axes = figures.parameters();
    boolean wide = axes.size() > NARROW_CORNER;
    // It fills the place that the other figures leave free.
    if ((all.size() % 2 == 1) == wide) {
      all.add(bMode(maps));
    }
    if (!axes.isEmpty()) {
      String caption =
          "The regions hold 68%% and 95%% of it, and masses are in 10<sup>%s</sup> %s.%s"
              .formatted(
                  figures.exponent(),
                  MassSummary.SUN,
                  fit.haloes().size() > profiles.size()
                      ? " Only the heaviest haloes are shown."
                      : "");
      all.add(figure(CornerPlot.of(axes), "Posterior.", caption, wide ? "whole" : "corner"));
    }
    return all;
  }

  private static String bMode(HaloMaps maps) {
    String caption =
        "The map of the residual shapes turned by 45°, in which lensing leaves only noise.";
    return figure(maps.bMode(), "B mode.", caption, "");
  }

  private String mapCaption(HaloMaps maps) {
    String levels =
        Arrays.stream(maps.levels()).mapToObj(Text::number).collect(Collectors.joining(", "));
    String marks =
        fit.haloes().size() > 1 ? " Crosses mark the haloes." : " The cross marks the centre.";
    return "Kaiser–Squires, with no model, smoothed by σ = %s.%s%s%s"
        .formatted(
            length(maps.smoothing(), 2),
            levels.isEmpty() ? "" : " Contours are at S/N " + levels + ".",
            fit.haloes().isEmpty() ? "" : marks,
            fit.haloes().stream().anyMatch(maps::circled)
                ? " Dashed: <i>r</i><sub>200</sub>."
                : "");
  }

  private String length(double value, int digits) {
    Grid grid = samples.grid();
    return Text.number(value, digits)
        + (grid.unit().equals(Grid.ARCMIN) ? "′" : " " + escaped(grid.unit()));
  }

  private static String figure(Panel panel, String title, String caption, String kind) {
    return "<figure%s>%s<figcaption><b>%s</b> %s</figcaption></figure>\n"
        .formatted(kind.isEmpty() ? "" : " class=\"" + kind + "\"", panel.svg(), title, caption);
  }

  private static String section(String title, String content) {
    return content.isEmpty()
        ? ""
        : "<section><h2>" + title + "</h2>\n" + content + "\n</section>\n";
  }

  private static String list(Stream<String> html) {
    String items = html.map(item -> "<li>" + item + "</li>\n").collect(Collectors.joining());
    return items.isEmpty() ? "" : "<ul>\n" + items + "</ul>";
  }

  private String checks() {
    return checks.isEmpty()
        ? ""
        : checks.stream()
            .map(
                check ->
                    "<dt class=\"%s\">%s</dt><dd>%s</dd>"
                        .formatted(
                            check.passed() ? "passed" : "failed",
                            escaped(check.name()),
                            check.finding()))
            .collect(Collectors.joining("\n", "<dl id=\"checks\">\n", "\n</dl>"));
  }

  private String facts() {
    LensPlane plane = fit.plane();
    int count = samples.points().count();
    String unit = escaped(samples.grid().unit());
    List<String> facts = new ArrayList<>();
    facts.add(
        fact(
            "Shear",
            "%s %s on %s %s<sup>2</sup>"
                .formatted(
                    count,
                    samples.binned() ? "pixels" : "galaxies",
                    Text.number(samples.area()),
                    unit)));
    facts.add(
        fact(
            "Scale",
            "Σ<sub>crit</sub> = %s %s/pc<sup>2</sup>, and 1 %s is %s kpc (proper) at the lens"
                .formatted(
                    Text.number(plane.sigmaCrit(), 4),
                    MassSummary.SUN,
                    unit,
                    Text.number(1000 * plane.megaparsecs(), 4))));
    facts.add(
        fact(
            "Cosmology",
            "Flat ΛCDM, with H<sub>0</sub> = %s km/s/Mpc and Ω<sub>m</sub> = %s. %s"
                .formatted(
                    Text.number(plane.cosmology().h0(), 5),
                    Text.number(plane.cosmology().omegaM(), 5),
                    sigma8() > 0
                        ? "The line of sight has σ<sub>8</sub> = " + Text.number(sigma8()) + "."
                        : "The line of sight is left out.")));
    if (!fit.haloes().isEmpty()) {
      facts.add(
          fact(
              "Model",
              "Round NFW haloes, fitted to the reduced shear from %s to %s of their centres"
                  .formatted(length(fit.from(), 3), length(fit.to(), 3))));
      facts.add(
          fact(
              "Posterior",
              "%s samples, worth %s independent ones"
                  .formatted(fit.sampleCount(), Math.round(fit.independentSamples()))));
      facts.add(
          fact(
              "Not in the errors",
              "The haloes' shapes and their alignment with the line of sight, and any bias in the galaxies' shapes or redshifts"));
    }
    return "<dl>\n" + String.join("\n", facts) + "\n</dl>";
  }

  private static String fact(String name, String html) {
    return "<dt>" + name + "</dt><dd>" + html + "</dd>";
  }
}
