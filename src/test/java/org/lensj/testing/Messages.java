package org.lensj.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.lensj.report.Monitor;
import org.lensj.task.Host;

/** A monitor that keeps what it is told, and a host with nothing else. */
public final class Messages implements Monitor, Host {
  public final List<String> infos = Collections.synchronizedList(new ArrayList<>());
  public final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

  @Override
  public void info(String message) {
    infos.add(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public Monitor monitor() {
    return this;
  }
}
