package org.lensj.task.measure;

import java.util.List;
import org.lensj.report.Chart;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Shear Profile: the tangential and cross shear against radius, with a fit if one is asked for. */
public final class ProfileTask implements Task {
  private static final Option<ModelFit.Model> MODEL = ModelFit.option(ModelFit.Model.values());

  @Override
  public Usage usage() {
    return Usage.of(
            "profile",
            "Measures the tangential and cross shear in rings about a centre.",
            "galaxies.fits --center 150.0308,29.9867 --png profile.png")
        .with("The rings", MeasuredProfile.OPTIONS)
        .with("A fit", List.of(MODEL, ModelFit.REDUCED, ModelFit.CONCENTRATION))
        .with("Redshifts", RedshiftOptions.OPTIONS)
        .with("Saving", List.of(Outputs.OUT, Outputs.PNG))
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    ModelFit.Model model = arguments.get(MODEL);
    boolean fitted = model != ModelFit.Model.NONE;
    arguments.refuseUnless(fitted, List.of(ModelFit.REDUCED, ModelFit.CONCENTRATION), "--model");
    MeasuredProfile rings = MeasuredProfile.read(arguments, host);
    List<Chart.Series> lines =
        fitted ? List.of(ModelFit.of(model, rings, arguments, host.monitor()).line()) : List.of();
    return new Result(
        List.of(), List.of(rings.table()), List.of(rings.chart(lines)), rings.markers(), null);
  }
}
