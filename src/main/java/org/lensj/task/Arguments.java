package org.lensj.task;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lensj.io.InputFiles;
import org.lensj.report.UsageException;

/** The checked values of one call. An omitted or blank option means its default. */
public final class Arguments {
  private final List<Option<?>> options;
  private final Map<String, String> given = new LinkedHashMap<>();

  private List<Path> moreInputs = List.of();

  /** Checks every text against its option, and refuses a key that is none of theirs. */
  public Arguments(List<Option<?>> options, Map<String, String> texts) {
    this.options = List.copyOf(options);
    texts.forEach(
        (key, text) -> {
          Option<?> option =
              options.stream()
                  .filter(o -> o.key().equals(key))
                  .findFirst()
                  .orElseThrow(() -> unknown(key, options));
          if (!text.isBlank()) {
            option.parse(text);
            given.put(key, text);
          }
        });
  }

  private static UsageException unknown(String key, List<Option<?>> options) {
    return new UsageException(
        "Unknown option '"
            + key
            + "'. The options are: "
            + options.stream().map(Option::key).collect(Collectors.joining(", "))
            + ".");
  }

  /** The value given, or else the default, if there is one. */
  public <T> Optional<T> find(Option<T> option) {
    return text(option).map(option::parse);
  }

  /** The value of an option that has a default or must be given. */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () -> new UsageException("--" + option.key() + " is needed. " + option.help()));
  }

  /**
   * Whether the user chose something other than the default. Dialogs and recorded macros spell
   * defaults out.
   */
  public boolean changed(Option<?> option) {
    String fallback = option.defaultText();
    return given.containsKey(option.key())
        && (fallback == null || !option.parse(fallback).equals(get(option)));
  }

  /** Refuses options that were set but would be ignored, naming what they go with. */
  public void refuseUnless(boolean used, List<Option<?>> dependent, String needed) {
    for (Option<?> option : dependent) {
      if (!used && changed(option)) {
        throw new UsageException("--" + option.key() + " applies only with " + needed + ".");
      }
    }
  }

  /** The text of every option that has a value, defaults included, in the order declared. */
  public Map<String, String> texts() {
    return texts(options);
  }

  /** The same for some of the options. */
  public Map<String, String> texts(List<Option<?>> some) {
    Map<String, String> texts = new LinkedHashMap<>();
    some.forEach(option -> text(option).ifPresent(text -> texts.put(option.key(), text)));
    return texts;
  }

  public List<Option<?>> options() {
    return options;
  }

  /** The same call with one value replaced. */
  public Arguments with(Option<?> option, String text) {
    Map<String, String> texts = new LinkedHashMap<>(given);
    texts.put(option.key(), text);
    return new Arguments(options, texts).withMoreInputs(moreInputs);
  }

  /** The same call, with further files after {@link Task#INPUT}. */
  public Arguments withMoreInputs(List<Path> files) {
    Arguments longer = new Arguments(options, given);
    longer.moreInputs = List.copyOf(files);
    return longer;
  }

  /**
   * Every input file, with any pattern such as {@code tile*.fits} expanded; none if there is no
   * INPUT.
   */
  public List<Path> inputs() {
    return Stream.concat(find(Task.INPUT).stream(), moreInputs.stream())
        .flatMap(file -> InputFiles.matching(file).stream())
        .toList();
  }

  private Optional<String> text(Option<?> option) {
    return Optional.ofNullable(given.getOrDefault(option.key(), option.defaultText()));
  }
}
