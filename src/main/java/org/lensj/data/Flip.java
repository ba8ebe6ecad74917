package org.lensj.data;

import java.util.Arrays;
import java.util.Locale;

/** The shear components whose sign is changed on reading. */
public enum Flip {
  NONE,
  G1,
  G2,
  BOTH;

  /** The provenance key that records it. */
  public static final String KEY = "flip";

  /** The flip that data have already had. */
  public static Flip recorded(Provenance provenance) {
    return named(provenance.find(KEY).orElse(""));
  }

  /** The flip with this {@link #word}, or else none. */
  public static Flip named(String word) {
    return Arrays.stream(values())
        .filter(flip -> flip.word().equals(word))
        .findFirst()
        .orElse(NONE);
  }

  public int sign1() {
    return this == G1 || this == BOTH ? -1 : 1;
  }

  public int sign2() {
    return this == G2 || this == BOTH ? -1 : 1;
  }

  /** The flip that changes these components. */
  public static Flip of(boolean first, boolean second) {
    return first ? (second ? BOTH : G1) : second ? G2 : NONE;
  }

  /** This flip followed by another. */
  public Flip then(Flip other) {
    return of(sign1() != other.sign1(), sign2() != other.sign2());
  }

  /** The value of {@code --flip}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
