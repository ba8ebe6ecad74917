package org.lensj.report;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** For work that is repeated: passes everything on, but each warning only the first time. */
public final class WarningOnce implements Monitor {
  private final Monitor monitor;
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  public WarningOnce(Monitor monitor) {
    this.monitor = monitor;
  }

  @Override
  public void info(String message) {
    monitor.info(message);
  }

  @Override
  public void warn(String message) {
    if (said.add(message)) {
      monitor.warn(message);
    }
  }

  @Override
  public void progress(String stage, double fraction) {
    monitor.progress(stage, fraction);
  }

  @Override
  public boolean cancelled() {
    return monitor.cancelled();
  }
}
