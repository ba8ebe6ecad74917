package org.lensj.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class SeedsTest {
  /** The algorithm of {@link Random#nextGaussian} is fixed by the Java specification. */
  @Test
  void gaussiansFollowTheSpecifiedPolarMethodOnEveryJdk() {
    RandomGenerator uniform = Seeds.stream(3, 4);
    Random specified =
        new Random() {
          @Override
          public double nextDouble() {
            return (uniform.nextLong() >>> 11) * 0x1p-53;
          }
        };
    RandomGenerator stream = Seeds.stream(3, 4);
    for (int n = 0; n < 100_000; n++) {
      assertThat(stream.nextGaussian()).isEqualTo(specified.nextGaussian());
    }
  }
}
