package org.lensj.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.lensj.data.Observation;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;

/**
 * How many realisations of the noise to make.
 *
 * @param count 0 for no error map
 */
public record Draws(int count, long seed) {
  /**
   * The survey with pure noise: each galaxy turned at random, or for a stack Gaussian noise by its
   * weights.
   */
  Observation noise(Observation data, int index) {
    RandomGenerator random = Seeds.stream(seed, index);
    if (data.galaxies() == null) {
      return data.changed(
          (shear, cell, weight) -> {
            double sigma = 1 / Math.sqrt(weight);
            shear[0] = sigma * random.nextGaussian();
            shear[1] = sigma * random.nextGaussian();
          });
    }
    return data.changed(
        (shear, cell, weight) -> {
          // Two Gaussians point in a random direction, at less cost than a sine and a cosine.
          double x = random.nextGaussian();
          double y = random.nextGaussian();
          double scale = Math.sqrt((shear[0] * shear[0] + shear[1] * shear[1]) / (x * x + y * y));
          shear[0] = scale * x;
          shear[1] = scale * y;
        });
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
