package org.lensj.catalog.cleaning;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.selection.CutCounts.StepResponse;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The means in g = (e/⟨R⟩ − c)/(1 + ⟨m⟩). One galaxy's response is noisy and often negative, so
 * only the weighted mean ever divides.
 */
public final class Calibration implements Consumer<Galaxy> {
  /** No method's response, nor twice a responsivity, lies outside these. */
  private static final double LOWEST = 0.2;

  private static final double HIGHEST = 2.5;

  private static final double LARGEST_BIAS = 0.5;

  /** A share of the response by which its error is worth a warning. */
  private static final double NOISY = 0.03;

  private final ColumnChoice columns;
  private final StepResponse steps;
  private double weight;
  private double response;
  private double bias;

  public Calibration(ColumnChoice columns, StepResponse steps) {
    this.columns = columns;
    this.steps = steps;
  }

  @Override
  public void accept(Galaxy galaxy) {
    weight += galaxy.weight;
    response += galaxy.weight * galaxy.response;
    bias += galaxy.weight * galaxy.bias;
  }

  public void add(Calibration other) {
    weight += other.weight;
    response += other.response;
    bias += other.bias;
  }

  double response() {
    return response / weight;
  }

  double bias() {
    return bias / weight;
  }

  private boolean hasResponse() {
    return columns.has(Role.RESPONSE) || steps.exists();
  }

  /** Says what divides the shapes, and refuses what cannot. */
  public void report(Monitor monitor) {
    if (hasResponse()) {
      check("response", response(), "Check --response; for a bias m, use --mbias.", monitor);
      monitor.info("The shapes were divided by the mean response, " + describe() + ".");
    }
    if (steps.exists() && steps.error() > NOISY * response()) {
      monitor.warn(
          "So few galaxies measure the response only to %s%%, which the errors do not include. Read more of the survey and cut the field out with --around, or give --response."
              .formatted(Text.number(100 * steps.error() / response(), 2)));
    }
    if (columns.has(Role.MBIAS)) {
      check("of 1 + m", 1 + bias(), "Check --mbias.", monitor);
      if (bias() > LARGEST_BIAS && 1 + bias() <= HIGHEST) {
        monitor.warn(
            "The mean of m is %s, which is far from any survey's. If that is 1 + m, give it as --response in place of --mbias."
                .formatted(Text.number(bias())));
      }
      monitor.info(
          "The shapes were divided by " + Text.number(1 + bias(), 4) + ", the mean of 1 + m.");
    }
  }

  private String describe() {
    String mean = Text.number(response(), 4);
    if (!steps.exists()) {
      return mean;
    }
    String measured =
        String.format(
            Locale.ROOT,
            "%.4f +/- %.4f, by the sheared steps of %s",
            steps.value(),
            steps.error(),
            steps.wholeFile() ? "the whole file, as the cut-out's are too few" : "these galaxies");
    return columns.has(Role.RESPONSE)
        ? mean + ". The part due to selection is " + measured
        : measured;
  }

  private static void check(String name, double mean, String advice, Monitor monitor) {
    String found = "The mean " + name + " is " + Text.number(mean);
    if (!(mean > LOWEST / 10)) {
      throw new BadInputException(found + ", and cannot divide the shapes. " + advice);
    }
    if (mean < LOWEST || mean > HIGHEST) {
      monitor.warn(found + ", which is far from any survey's. " + advice);
    }
  }

  public Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    if (hasResponse()) {
      entries.put("meanresponse", Text.number(response(), 6));
    }
    if (steps.exists()) {
      entries.put("stepresponse", Text.number(steps.value(), 6));
      entries.put("responseerr", Text.number(steps.error(), 3));
    }
    if (columns.has(Role.MBIAS)) {
      entries.put("meanmbias", Text.number(bias(), 6));
    }
    return entries;
  }
}
