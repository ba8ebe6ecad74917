package org.lensj.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.cli.host.HostCommands;
import org.lensj.io.SafeFiles;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code lensj} command. It exits with 0, with 1 for bad input, and with 2 for a wrong call.
 */
public final class Main {
  private static final int BAD_INPUT = 1;
  private static final int WRONG_CALL = 2;

  private final PrintStream out;
  private final PrintStream err;
  private final PipedInputs piped = new PipedInputs();
  private final Console console;

  /** A command line that writes to these streams, and shows progress if they are a terminal. */
  public Main(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    console = new Console(err, terminal, piped::reworded);
  }

  public static void main(String[] words) {
    boolean windows = words.length == 1 && words[0].equals(Commands.GUI);
    if (!windows) {
      System.setProperty("java.awt.headless", "true");
    }
    int status = new Main(System.out, System.err, onTerminal()).run(words);
    if (!windows || status != 0) {
      System.exit(status);
    }
  }

  /** Runs one call, and returns its exit status. */
  public int run(String... words) {
    try (piped) {
      int status = parseAndRun(words);
      return out.checkError() && status == 0
          ? fail(
              "Standard output cannot be written: the disk is full, or the pipe is closed.",
              BAD_INPUT)
          : status;
    }
  }

  private int parseAndRun(String... words) {
    // A file's name is never a file of further options.
    CommandLine line =
        new CommandLine(Commands.all(Tasks.ALL, words.length > 0 ? words[0] : ""))
            .setExpandAtFiles(false)
            .setSeparator("=")
            .setOut(new PrintWriter(out, true, Charset.defaultCharset()));
    try {
      ParseResult parsed = line.parseArgs(words);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(err);
        return WRONG_CALL;
      }
      return dispatch(parsed.subcommand());
    } catch (ParameterException e) {
      fail(e.getMessage(), WRONG_CALL);
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return WRONG_CALL;
    } catch (BadInputException e) {
      return fail(e.getMessage(), e instanceof UsageException ? WRONG_CALL : BAD_INPUT);
    } catch (IOException | UncheckedIOException e) {
      return fail(e.getMessage(), BAD_INPUT);
    } catch (OutOfMemoryError e) {
      return fail(
          "Java ran out of memory. " + Memory.advice(2.0 * Runtime.getRuntime().maxMemory()),
          BAD_INPUT);
    }
  }

  private int dispatch(ParseResult parsed) throws IOException {
    String name = parsed.commandSpec().name();
    return switch (name) {
      case Commands.MACRO ->
          HostCommands.macro(path(parsed), parsed.matchedPositionalValue(1, null));
      case Commands.GUI -> HostCommands.gui();
      case Commands.INSTALL -> HostCommands.install(path(parsed));
      default ->
          run(
              Tasks.ALL.stream()
                  .filter(task -> task.usage().name().equals(name))
                  .findFirst()
                  .orElseThrow(),
              parsed);
    };
  }

  private int run(Task task, ParseResult parsed) throws IOException {
    Arguments arguments = Commands.arguments(task, parsed);
    List<Path> files = Outputs.files(arguments, Option.Kind.OUTPUT_FILE);
    if (files.isEmpty() && task.needsOutput()) {
      throw new UsageException("Say where the result should go, with --out FILE.");
    }
    List<Path> inputs = Outputs.files(arguments, Option.Kind.INPUT_FILE);
    SafeFiles.check(files, inputs);
    Result result =
        Outputs.runAndSave(task, arguments.withCopies(piped.copy(inputs, System.in)), console);
    boolean saved =
        arguments.changed(Outputs.OUT)
            && (result.images().isEmpty() || result.files().containsKey(Outputs.OUT));
    if (!result.tables().isEmpty()
        && !saved
        && files.stream().noneMatch(SafeFiles::isStandardOutput)) {
      Outputs.csv(result.tables().get(0)).writeTo(out);
    }
    if (!out.checkError()) {
      result.whenSaved().run();
    }
    files.forEach(file -> console.info("Saved " + file + "."));
    return 0;
  }

  private static Path path(ParseResult parsed) {
    return Task.INPUT.parse(parsed.matchedPositionalValue(0, ""));
  }

  private int fail(@Nullable String message, int status) {
    console.info("lensj: " + message);
    return status;
  }

  /**
   * The launcher looks at standard error itself; Java only knows whether input and output are a
   * terminal.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    String told = System.getProperty("lensj.terminal");
    return told != null
        ? Boolean.parseBoolean(told)
        : Runtime.version().feature() < 22 && System.console() != null;
  }
}
