package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lensj.cli.Tasks;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;
import org.lensj.task.map.MapTask;
import org.lensj.task.map.Methods;

/**
 * Writes docs/reference.md from the option declarations, and checks that the saved page is current.
 */
class ReferenceTest {
  private static final Path PAGE = Path.of("docs", "reference.md");
  private static final String REWRITE = "mvn -Dquick test -Dtest=ReferenceTest -Dlensj.rewrite";
  private static final Set<String> IMAGEJ_ONLY =
      Set.of("image", "title", "catalog", "rois", "tomanager", "figure", "sky");

  private static final String INTRODUCTION =
      """
      # Command reference

      An option is `--key VALUE` on the command line, `key=VALUE` in a macro, and `"key", VALUE` in a
      script. An omitted option takes its default. Keys marked * exist only in ImageJ.
      Lengths are in arcminutes and positions are `RA,DEC` in degrees; data with no sky coordinates
      use their own unit, or pixels.

      The exit status is 0, 1 for bad input or a failed macro, and 2 for a wrong call. Tables go to
      standard output as CSV, and messages to standard error.

      This page is made from the options' declarations by
      `%s`.

      | Command | What it does |
      |---|---|
      | `lensj macro FILE [ARG]` | Runs an ImageJ macro with no display. `getArgument()` gives ARG. |
      | `lensj gui` | Opens ImageJ with LensJ's menu. |
      | `lensj install DIR` | Puts the plugin into the Fiji at DIR, in place of any older LensJ. |
      """;

  private final StringBuilder page = new StringBuilder(INTRODUCTION.formatted(REWRITE));

  @Test
  void theReferenceIsCurrentAndHasEveryOptionOfTheCommandLine() throws IOException {
    List<Invocation> commands =
        MenuEntry.all().stream()
            .map(entry -> MenuBridge.create(entry.commandName()).invocation())
            .toList();
    commands.forEach(
        command ->
            page.append(
                "| [%s](#%s) | %s |\n"
                    .formatted(
                        title(command),
                        title(command).toLowerCase(Locale.ROOT).replace(' ', '-'),
                        command.action().summary())));
    List<Option<?>> everyMap =
        new ArrayList<>(
            commands.stream()
                .filter(ReferenceTest::isMap)
                .findFirst()
                .orElseThrow()
                .action()
                .options());
    commands.stream()
        .filter(ReferenceTest::isMap)
        .forEach(command -> everyMap.retainAll(command.action().options()));
    everyMap.removeAll(Inputs.OPTIONS);
    page.append(
        "\n## Reading shear\n\n`input` is the command line's INPUT: a catalogue or a shear stack. In ImageJ it defaults to the current image.\n");
    table(Inputs.OPTIONS);
    page.append("\n## Every map\n");
    table(everyMap);
    for (int n = 0; n < commands.size(); n++) {
      section(MenuEntry.all().get(n), commands.get(n), everyMap);
    }
    Tasks.ALL.stream()
        .filter(task -> !page.toString().contains("`lensj " + task.usage().name()))
        .forEach(this::section);
    if (System.getProperty("lensj.rewrite") != null) {
      Files.writeString(PAGE, page);
    }

    assertThat(Files.readString(PAGE))
        .as("The reference is stale. Run: " + REWRITE)
        .isEqualToNormalizingNewlines(page.toString());
    for (Task task : Tasks.ALL) {
      assertThat(page).contains("`lensj " + task.usage().name());
      task.options()
          .forEach(
              option -> assertThat(page).containsAnyOf("| `" + option.key(), "--" + option.key()));
    }
  }

  private void section(MenuEntry entry, Invocation command, List<Option<?>> everyMap) {
    Action action = command.action();
    page.append("\n## %s\n\n%s\n\n".formatted(title(command), action.summary()));
    page.append("- Menu: %s > %s\n".formatted(String.join(" > ", entry.menus()), entry.label()));
    page.append("- Script: `org.lensj.fiji.command.%s`\n".formatted(entry.commandName()));
    if (action instanceof TaskAction run) {
      String input = action.reads() == Action.Reads.NOTHING ? "" : " INPUT";
      page.append(
          "- Command line: `lensj %s%s%s`\n"
              .formatted(run.task().usage().name(), input, method(run.task())));
    }
    List<Option<?>> own = new ArrayList<>(action.options());
    if (own.containsAll(Inputs.OPTIONS)) {
      own.removeAll(Inputs.OPTIONS);
      page.append("- Also takes the options of [Reading shear](#reading-shear)")
          .append(isMap(command) ? " and [Every map](#every-map)\n" : "\n");
    }
    if (isMap(command)) {
      own.removeAll(everyMap);
    }
    table(own);
  }

  /** A command that the menu offers in another form. */
  private void section(Task task) {
    Usage usage = task.usage();
    page.append(
        "\n## lensj %s\n\n%s\n\n- Example: `lensj %s %s`\n"
            .formatted(usage.name(), usage.summary(), usage.name(), usage.example()));
    table(task.options().stream().filter(option -> !Inputs.OPTIONS.contains(option)).toList());
  }

  private void table(List<Option<?>> options) {
    page.append(options.isEmpty() ? "" : "\n| Key | Default | Meaning |\n|---|---|---|\n");
    for (Option<?> option : options) {
      String key = (option.key() + " " + option.placeholder()).strip();
      String fallback = option.defaultText() == null ? "" : "`" + option.defaultText() + "`";
      page.append(
          Stream.of(
                  "`" + key + "`" + (isImageJOnly(option) ? " *" : ""),
                  fallback,
                  option.help().replaceAll("--[a-z]\\w*", "`$0`"))
              .map(cell -> cell.replace("|", "\\|"))
              .collect(Collectors.joining(" | ", "| ", " |\n")));
    }
  }

  private static boolean isImageJOnly(Option<?> option) {
    return IMAGEJ_ONLY.contains(option.key())
        && Tasks.ALL.stream().noneMatch(task -> task.options().contains(option));
  }

  private static String method(Task task) {
    if (!(task instanceof MapTask map)) {
      return "";
    }
    return map.method().equals(Methods.GALAXY_SUM)
        ? " --unbinned --method ks93|kernel"
        : " --method " + map.method().key();
  }

  private static boolean isMap(Invocation command) {
    return command.action() instanceof TaskAction run && run.task() instanceof MapTask;
  }

  private static String title(Invocation command) {
    return command.label().replace("...", "");
  }
}
