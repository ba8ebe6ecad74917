package org.lensj.task.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.table.InputTable;
import org.lensj.report.Monitor;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** A host to read the input through. It passes everything on, and keeps the messages. */
public final class ReadingLog implements Host, Monitor {
  private final Host host;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  public ReadingLog(Host host) {
    this.host = host;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public Monitor monitor() {
    return this;
  }

  @Override
  public Observation currentShear() {
    return host.currentShear();
  }

  @Override
  public Planes openImage(Path file) {
    return host.openImage(file);
  }

  @Override
  public Optional<InputTable> table(Option<Path> option) {
    return host.table(option);
  }

  @Override
  public void info(String message) {
    notes.add(host.worded(message));
    host.monitor().info(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(host.worded(message));
    host.monitor().warn(message);
  }

  @Override
  public void progress(String stage, double fraction) {
    host.monitor().progress(stage, fraction);
  }

  @Override
  public boolean cancelled() {
    return host.monitor().cancelled();
  }
}
