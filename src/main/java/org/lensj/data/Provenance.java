package org.lensj.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * How an image was made: every option, choice and count, in order. Keys are lower-case words, an
 * option's being its macro key. Values are any text.
 */
public record Provenance(Map<String, String> entries) {
  public static final Provenance NONE = new Provenance(Map.of());

  /** The key for the number of galaxies that were binned. */
  public static final String GALAXIES = "ngal";

  /** The key for a map's smoothing, in the grid's unit. */
  public static final String SMOOTHING = "smooth";

  /** The key for the mean number of peaks in a noise draw, above each step of S/N. */
  public static final String NOISE_PEAKS = "noisepeaks";

  public Provenance {
    entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  /** The version of this build of LensJ. */
  public static String version() {
    try (InputStream in = Provenance.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Provenance with(String key, Object value) {
    return withAll(Map.of(key, value.toString()));
  }

  public Provenance withAll(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(entries);
    all.putAll(more);
    return new Provenance(all);
  }

  public Optional<String> find(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  /** The entry as a number, or NaN if it is absent or no number. */
  public double number(String key) {
    try {
      return find(key).map(Double::parseDouble).orElse(Double.NaN);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
