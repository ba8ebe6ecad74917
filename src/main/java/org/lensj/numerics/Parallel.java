package org.lensj.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Loops on every core. A loop inside another runs on its caller's thread, so the outer one wins.
 */
public final class Parallel {
  private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);

  private Parallel() {}

  /** How many threads a loop started here would use. */
  public static int threads() {
    return INSIDE.get() ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** Runs the body for 0 to count − 1, in any order. The first exception stops the loop. */
  public static void forEach(int count, IntConsumer body) {
    int threads = Math.min(threads(), count);
    if (threads <= 1) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            serially(
                () -> {
                  for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    body.accept(i);
                  }
                });
          } catch (RuntimeException | Error e) {
            next.set(count);
            failure.compareAndSet(null, e);
          }
        };
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int t = 1; t < threads; t++) {
      helpers.add(ForkJoinTask.adapt(worker).fork());
    }
    worker.run();
    helpers.forEach(ForkJoinTask::quietlyJoin);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  /** Runs the work with every loop inside it on this thread. */
  public static void serially(Runnable work) {
    boolean before = INSIDE.get();
    INSIDE.set(true);
    try {
      work.run();
    } finally {
      INSIDE.set(before);
    }
  }
}
