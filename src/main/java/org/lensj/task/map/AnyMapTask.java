package org.lensj.task.map;

import java.util.List;
import java.util.stream.Collectors;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.DensityOptions;

/** Makes a mass map by whichever method {@code --method} names. */
public final class AnyMapTask implements Task {
  private static final Option<Method> METHOD =
      Option.choice(
              "method",
              "Method",
              Methods.BINNED.stream()
                  .map(method -> method.key() + " is " + method.summary().split(":", 2)[0])
                  .collect(Collectors.joining("; ", "", ".")),
              Methods.BINNED,
              Method::key)
          .orElse(Methods.MAXIMUM_PROBABILITY.key());

  @Override
  public Usage usage() {
    return Usage.of(
            "map",
            "Makes a mass map, with its B mode, error and S/N, from a catalogue or a shear stack.",
            "galaxies.fits --smooth 0.5 --out kappa.fits --png kappa.png",
            METHOD,
            MapTask.SMOOTH,
            Outputs.OUT,
            Outputs.PNG)
        .with("Every method", Task.join(MapTask.SHARED, Outputs.ALL))
        .with(
            Methods.BINNED.stream()
                .map(m -> new Usage.Group("With --method " + m.key(), m.options()))
                .toList())
        .with("Sums over galaxies", Task.join(List.of(Methods.UNBINNED), Methods.SUM_OPTIONS))
        .with(DensityOptions.GROUPS)
        .with(Inputs.GROUPS);
  }

  @Override
  public boolean needsOutput() {
    return true;
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Method chosen = arguments.get(METHOD);
    boolean unbinned = arguments.get(Methods.UNBINNED);
    arguments.refuseUnless(
        chosen.equals(Methods.KAISER_SQUIRES) || chosen.equals(Methods.KERNEL),
        List.of(Methods.UNBINNED),
        "--method ks93 or --method kernel");
    arguments.refuseUnless(unbinned, Methods.SUM_OPTIONS, "--unbinned");
    arguments.refuseUnless(!unbinned, Methods.KAISER_SQUIRES.options(), "binned shear");
    for (Method method : Methods.BINNED) {
      arguments.refuseUnless(method.equals(chosen), method.options(), "--method " + method.key());
    }
    return new MapTask(unbinned ? Methods.GALAXY_SUM : chosen).run(arguments, host);
  }
}
