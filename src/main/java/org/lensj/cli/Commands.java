package org.lensj.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lensj.data.Provenance;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;

/** Derives picocli's model of the command line from the tasks' options. */
final class Commands {
  static final String MACRO = "macro";
  static final String GUI = "gui";
  static final String INSTALL = "install";

  private static final int WIDTH = 100;

  private Commands() {}

  /** Every command; only the one that is called gets its flags, to start sooner. */
  static CommandSpec all(List<Task> tasks, String called) {
    CommandSpec root =
        command(
                "lensj",
                "Weak-lensing mass maps and aperture masses. 'lensj COMMAND --help' lists a command's options.")
            .version("LensJ " + Provenance.version())
            .addOption(
                OptionSpec.builder("-V", "--version")
                    .versionHelp(true)
                    .description("Shows the version.")
                    .build());
    for (Task task : tasks) {
      Usage usage = task.usage();
      CommandSpec spec = command(usage.name(), usage.summary());
      if (usage.name().equals(called)) {
        describe(usage, spec);
      }
      root.addSubcommand(usage.name(), spec);
    }
    return root.addSubcommand(
            MACRO,
            command(MACRO, "Runs an ImageJ macro with no display.")
                .addPositional(positional(0, "FILE", true, "The macro."))
                .addPositional(positional(1, "ARG", false, "What getArgument() returns.")))
        .addSubcommand(GUI, command(GUI, "Opens ImageJ with the LensJ menu installed."))
        .addSubcommand(
            INSTALL,
            command(INSTALL, "Puts the plugin into a Fiji, in place of any older LensJ.")
                .addPositional(positional(0, "DIR", true, "Fiji's folder.")));
  }

  /** The checked values of a task's command. */
  static Arguments arguments(Task task, ParseResult parsed) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (OptionSpec flag : parsed.matchedOptions()) {
      texts.put(
          flag.longestName().substring(2),
          flag.arity().max() == 0 ? "true" : flag.stringValues().get(0));
    }
    List<String> inputs =
        parsed.hasMatchedPositional(0) ? parsed.matchedPositional(0).stringValues() : List.of();
    if (!inputs.isEmpty()) {
      texts.put(Task.INPUT.key(), inputs.get(0));
    }
    if (inputs.size() > 1
        && task.options().stream()
            .noneMatch(option -> !option.equals(Task.INPUT) && Inputs.OPTIONS.contains(option))) {
      throw new UsageException(
          "lensj " + task.usage().name() + " takes one INPUT, not " + inputs.size() + ".");
    }
    task.options().stream()
        .filter(option -> option.kind() == Option.Kind.OUTPUT_FILE)
        .forEach(option -> texts.replace(option.key(), "-", "/dev/stdout"));
    texts.forEach(
        (key, text) -> {
          if (text.isBlank()) {
            throw new UsageException("--" + key + " was given an empty value.");
          }
        });
    return new Arguments(task.options(), texts)
        .withMoreInputs(inputs.stream().skip(1).map(Task.INPUT::parse).toList());
  }

  private static CommandSpec command(String name, String summary) {
    CommandSpec spec =
        CommandSpec.create()
            .name(name)
            .addOption(
                OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Shows this help.")
                    .build());
    spec.usageMessage()
        .description(escaped(summary))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(WIDTH)
        .longOptionsMaxWidth(24);
    return spec;
  }

  /** Adds the flags, with a help that lists them under their headings and ends in an example. */
  private static void describe(Usage usage, CommandSpec spec) {
    usage.options().forEach(option -> add(option, spec));
    spec.usageMessage()
        .footer(escaped("\nExample:\n  lensj " + usage.name() + " " + usage.example()))
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> listing(usage, help));
  }

  private static String listing(Usage usage, Help help) {
    StringBuilder text = new StringBuilder();
    for (Usage.Group group : usage.groups()) {
      List<OptionSpec> flags =
          group.options().stream()
              .map(o -> help.commandSpec().findOption(o.key()))
              .filter(Objects::nonNull)
              .toList();
      if (!flags.isEmpty()) {
        text.append("\n" + group.heading() + ":\n").append(help.optionListExcludingGroups(flags));
      }
    }
    return text.toString();
  }

  private static void add(Option<?> option, CommandSpec spec) {
    if (option.key().equals(Task.INPUT.key())) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .arity("0..*")
              .required(false)
              .type(String[].class)
              .paramLabel("INPUT")
              .description(escaped(option.help() + " - is standard input."))
              .build());
    } else {
      boolean flag = option.kind() == Option.Kind.FLAG;
      spec.addOption(
          OptionSpec.builder(
                  option.key().equals(Outputs.OUT.key())
                      ? new String[] {"-o", "--out"}
                      : new String[] {"--" + option.key()})
              .arity(flag ? "0" : "1")
              .type(flag ? boolean.class : String.class)
              .paramLabel(option.placeholder())
              .description(escaped(option.helpWithDefault()))
              .build());
    }
  }

  private static PositionalParamSpec positional(
      int index, String label, boolean required, String help) {
    return PositionalParamSpec.builder()
        .index(String.valueOf(index))
        .arity(required ? "1" : "0..1")
        .required(required)
        .type(String.class)
        .paramLabel(label)
        .description(escaped(help))
        .build();
  }

  /** Picocli takes descriptions as format strings. */
  private static String escaped(String text) {
    return text.replace("%", "%%");
  }
}
