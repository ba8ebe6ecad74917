package org.lensj.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void aStageStartsOnlyWhenTheOneBeforeItHasEnded() {
    for (int run = 0; run < 200; run++) {
      AtomicInteger first = new AtomicInteger();
      int[] seen = new int[5];
      Parallel.inStages(
          new Parallel.Stage(
              7,
              i -> {
                LockSupport.parkNanos(20_000);
                first.incrementAndGet();
              }),
          new Parallel.Stage(5, i -> seen[i] = first.get()));
      assertThat(seen).containsOnly(7);
    }
  }

  @Test
  void aFailureInOneStageReachesTheCaller() {
    assertThatThrownBy(
            () ->
                Parallel.inStages(
                    new Parallel.Stage(9, i -> Objects.checkIndex(i, 8)),
                    new Parallel.Stage(9, i -> {})))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
