package org.lensj.catalog.selection;

import org.lensj.report.Monitor;

/** For a further pass over a table, whose damage has been reported: shows progress and can stop. */
public record QuietMonitor(Monitor monitor) implements Monitor {
  @Override
  public void progress(String stage, double fraction) {
    monitor.progress(stage, fraction);
  }

  @Override
  public boolean cancelled() {
    return monitor.cancelled();
  }
}
