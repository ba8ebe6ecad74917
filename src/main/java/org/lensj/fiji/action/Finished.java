package org.lensj.fiji.action;

import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/** Stands in for a task, so that a result's files are written as every task's are: all or none. */
record Finished(Result result) implements Task {
  @Override
  public Usage usage() {
    return Usage.of("save", "Saves what is already made.", "");
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    return result;
  }
}
