package org.lensj.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;

/**
 * How many realisations of the noise to make.
 *
 * @param count 0 for no error map
 * @param exact whether the count was asked for, and is not merely the default
 */
public record Draws(int count, long seed, boolean exact) {
  public Draws(int count, long seed) {
    this(count, seed, true);
  }

  /**
   * For a nonlinear method's ERROR, on which no S/N rests. Each draw is a whole fit, and by half
   * the default the sampling error is below that of the model which they are drawn from.
   */
  Draws ofFits() {
    return exact ? this : new Draws(count / 2, seed);
  }

  /**
   * Works on every core, but hands on the results in order, so that sums do not depend on the
   * threads.
   */
  static <T> void inOrder(
      int count, IntFunction<T> work, Consumer<T> collect, String stage, Monitor monitor) {
    Map<Integer, T> waiting = new HashMap<>();
    AtomicInteger collected = new AtomicInteger();
    Parallel.forEach(
        count,
        index -> {
          monitor.checkCancelled();
          T result = work.apply(index);
          synchronized (waiting) {
            waiting.put(index, result);
            for (T next = waiting.remove(collected.get());
                next != null;
                next = waiting.remove(collected.incrementAndGet())) {
              collect.accept(next);
            }
            monitor.progress(stage, (double) collected.get() / count);
          }
        });
  }
}
