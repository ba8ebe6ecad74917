package org.lensj.task.map;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/**
 * An estimator as users meet it.
 *
 * @param key its word for {@code --method}
 * @param summary one sentence, for the help and the dialog
 * @param options those that are its own
 */
public record Method(String key, String summary, List<Option<?>> options, Factory factory) {
  /** Makes the estimator that the options describe, for data on a grid. */
  public interface Factory {
    Estimator estimator(Arguments arguments, Grid grid, Host host);
  }
}
