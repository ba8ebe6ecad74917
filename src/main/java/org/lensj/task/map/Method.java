package org.lensj.task.map;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** An estimator as users meet it: its word for {@code --method}, its help and its own options. */
public interface Method {
  String key();

  /** One sentence, for the help and the dialog. */
  String summary();

  default List<Option<?>> options() {
    return List.of();
  }

  /** The estimator that these options describe, for data on this grid. */
  Estimator estimator(Arguments arguments, Grid grid, Host host);
}
