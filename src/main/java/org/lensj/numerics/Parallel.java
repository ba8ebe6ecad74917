package org.lensj.numerics;

import java.util.ArrayList;
import java.util.Arrays;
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

  private static final long SPIN_NANOSECONDS = 100_000;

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
    // The others have at most one index left, which is often sooner than a sleep and a waking.
    long patience = System.nanoTime() + SPIN_NANOSECONDS;
    for (ForkJoinTask<?> helper : helpers) {
      while (!helper.isDone() && System.nanoTime() - patience < 0) {
        Thread.onSpinWait();
      }
      helper.quietlyJoin();
    }
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  /** A loop for {@link #inStages}. */
  public record Stage(int count, IntConsumer body) {}

  /**
   * Runs short loops one after another. The threads stay awake between them, since waking one takes
   * as long as a stage of a small transform.
   */
  @SuppressWarnings(
      "ThreadPriorityCheck") // Yielding only spares a busy machine; the order does not rest on it.
  public static void inStages(Stage... stages) {
    AtomicInteger finished = new AtomicInteger();
    forEach(
        Arrays.stream(stages).mapToInt(Stage::count).sum(),
        index -> {
          int stage = 0;
          int first = 0;
          while (index >= first + stages[stage].count()) {
            first += stages[stage++].count();
          }
          // Indices are handed out in order, so this waits only for those that are under way.
          while (finished.get() < first) {
            Thread.yield();
          }
          try {
            stages[stage].body().accept(index - first);
          } finally {
            finished.incrementAndGet();
          }
        });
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
