package org.lensj.numerics;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lends large buffers to whichever threads are solving, so that noise draws do not allocate them
 * anew.
 */
public final class Scratch<T> {
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();
  private final Supplier<T> factory;

  public Scratch(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Runs the work with a buffer that holds whatever its last user left. */
  public <R> R with(Function<T, R> work) {
    T found = idle.poll();
    T buffer = found == null ? factory.get() : found;
    R result = work.apply(buffer);
    idle.add(buffer);
    return result;
  }
}
