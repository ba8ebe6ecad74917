package org.lensj.task;

import java.nio.file.Path;
import java.util.ArrayList;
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

  private Map<Path, Path> copies = Map.of();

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
    return text(option)
        .map(
            text ->
                option.kind() == Option.Kind.INPUT_FILE
                    ? readable(option.parse(text).toString())
                    : text)
        .map(option::parse);
  }

  private String readable(String file) {
    return copies.getOrDefault(Path.of(file), Path.of(file)).toString();
  }

  /** Whether the user gave a value, even if it is the default. */
  public boolean given(Option<?> option) {
    return given.containsKey(option.key());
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
    return copy(texts, moreInputs, copies);
  }

  /** The same call, with further files after {@link Task#INPUT}. */
  public Arguments withMoreInputs(List<Path> files) {
    return copy(given, files, copies);
  }

  /** The same call, reading these copies in place of inputs that can be read only once. */
  public Arguments withCopies(Map<Path, Path> files) {
    return copy(given, moreInputs, files);
  }

  private Arguments copy(Map<String, String> texts, List<Path> more, Map<Path, Path> read) {
    Arguments copy = new Arguments(options, texts);
    copy.moreInputs = List.copyOf(more);
    copy.copies = Map.copyOf(read);
    return copy;
  }

  /** The shell command that repeats the call of a task of this name. */
  public String commandLine(String name) {
    List<String> words = new ArrayList<>(List.of("lensj", name));
    Stream.concat(
            Stream.ofNullable(given.get(Task.INPUT.key())), moreInputs.stream().map(Path::toString))
        .forEach(file -> words.add(file.matches("(?s)-.+") ? "./" + file : file));
    for (Option<?> option : options) {
      String text = given.get(option.key());
      if (text != null && !option.equals(Task.INPUT) && changed(option)) {
        String flag = "--" + option.key();
        words.addAll(
            option.kind() == Option.Kind.FLAG
                ? List.of(flag)
                : text.startsWith("-") ? List.of(flag + "=" + text) : List.of(flag, text));
      }
    }
    return words.stream()
        .map(word -> word.matches("[\\w.,/+=:-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /**
   * Every input file, with any pattern such as {@code tile*.fits} expanded; none if there is no
   * INPUT.
   */
  public List<Path> inputs() {
    return Stream.concat(
            find(Task.INPUT).stream(),
            moreInputs.stream().map(file -> copies.getOrDefault(file, file)))
        .flatMap(file -> InputFiles.matching(file).stream())
        .toList();
  }

  private Optional<String> text(Option<?> option) {
    return Optional.ofNullable(given.getOrDefault(option.key(), option.defaultText()));
  }
}
