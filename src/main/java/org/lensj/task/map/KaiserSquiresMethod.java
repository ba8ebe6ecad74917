package org.lensj.task.map;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** The options of KS93. */
final class KaiserSquiresMethod implements Method {
  private static final Option<Double> PADDING =
      Option.number(
              "padding",
              "Padding factor",
              "The transform's side over the field's; 1 is periodic.",
              1,
              8)
          .orElse("2")
          .shownAs("FACTOR");

  @Override
  public String key() {
    return "ks93";
  }

  @Override
  public String summary() {
    return "Kaiser & Squires 1993: one FFT. Quick and familiar, but biased near edges and holes.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(PADDING);
  }

  @Override
  public Estimator estimator(Arguments arguments, Grid grid, Host host) {
    return new KaiserSquires(arguments.get(PADDING));
  }
}
