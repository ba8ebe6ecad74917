package org.lensj.task.map;

import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.task.Arguments;
import org.lensj.task.Host;

/** A method with no options of its own. */
record PlainMethod(String key, String summary, Estimator estimator) implements Method {
  @Override
  public Estimator estimator(Arguments arguments, Grid grid, Host host) {
    return estimator;
  }
}
