package org.lensj.report;

import java.util.concurrent.CancellationException;

/** Receives messages and progress, and may stop the work. It is called from any thread. */
public interface Monitor {
  /** Ignores everything and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** Something that was chosen or counted for the user. */
  default void info(String message) {}

  /** A reason to distrust the result. */
  default void warn(String message) {}

  /** A stage has come this far, from 0 to 1. */
  default void progress(String stage, double fraction) {}

  default boolean cancelled() {
    return false;
  }

  /** Unwinds the work with a {@link CancellationException} once the user has stopped it. */
  default void checkCancelled() {
    if (cancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }
}
