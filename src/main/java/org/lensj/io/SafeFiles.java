package org.lensj.io;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.lensj.report.BadInputException;

/** Writes files so that a failed or killed run leaves the earlier ones whole. */
public final class SafeFiles {
  private static final int MOST_LINKS = 40;

  private SafeFiles() {}

  /** The bytes of one file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Refuses, before any work is done, an output that is an input, is named twice or cannot be
   * written.
   */
  public static void check(Collection<Path> outputs, Collection<Path> inputs) {
    Set<Path> seen = new HashSet<>();
    for (Path output : outputs) {
      try {
        if (Files.isDirectory(output)) {
          throw new BadInputException(output + " is a folder. Name a file to write.");
        }
        for (Path input : inputs) {
          if (Files.isRegularFile(output)
              && Files.exists(input)
              && Files.isSameFile(output, input)) {
            throw new BadInputException(
                output + " is an input, and LensJ never writes over one. Choose another name.");
          }
        }
        if (isDevice(output)) {
          continue;
        }
        Path target = resolved(output);
        if (!seen.add(target)) {
          throw new BadInputException(
              output + " is named for two outputs. Give each its own file.");
        }
        if (!Files.isWritable(folder(target))
            || Files.exists(target) && !Files.isWritable(target)) {
          throw new AccessDeniedException(output.toString());
        }
      } catch (IOException e) {
        throw unwritable(output, e);
      }
    }
  }

  /** Writes every file beside its destination, and only then moves them all into place. */
  public static void write(Map<Path, Content> files, Collection<Path> inputs) {
    check(files.keySet(), inputs);
    List<Draft> drafts = new ArrayList<>();
    try {
      files.forEach((file, content) -> draft(file, content, drafts));
      drafts.forEach(SafeFiles::finish);
    } finally {
      drafts.forEach(Draft::discard);
    }
  }

  /** Whether a name, such as /dev/stdout, stands for this process's standard output. */
  public static boolean isStandardOutput(Path file) {
    return descriptor(file).equals("1");
  }

  private static void draft(Path file, Content content, List<Draft> drafts) {
    try {
      String descriptor = descriptor(file);
      if (descriptor.matches("[12]")) {
        send(
            content,
            new FileOutputStream(descriptor.equals("1") ? FileDescriptor.out : FileDescriptor.err));
      } else if (isDevice(file)) {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
          send(content, out);
        }
      } else {
        Draft draft = Draft.beside(resolved(file));
        drafts.add(draft);
        send(content, draft.stream());
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /** Leaves the stream open, whatever the content does. */
  private static void send(Content content, OutputStream stream) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(stream, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        }) {
      content.writeTo(out);
    }
  }

  private static void finish(Draft draft) {
    try {
      draft.finish();
    } catch (IOException e) {
      throw unwritable(draft.target(), e);
    }
  }

  /**
   * A pipe, a device or a file that the shell has opened takes the bytes directly, and must never
   * be replaced.
   */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && (!Files.isRegularFile(file) || !descriptor(file).isEmpty());
  }

  /** The number of the open file that a name leads to through its links, or an empty text. */
  private static String descriptor(Path file) {
    Path at = file.toAbsolutePath();
    try {
      for (int hop = 0; hop < MOST_LINKS && at.getParent() != null; hop++) {
        Path folder = at.getParent().toRealPath();
        if (folder
            .toString()
            .matches("/dev/fd|/proc/" + ProcessHandle.current().pid() + "(/task/\\d+)?/fd")) {
          return at.getFileName().toString();
        }
        at = folder.resolve(Files.readSymbolicLink(at));
      }
    } catch (IOException endOfLinks) {
      return "";
    }
    return "";
  }

  /** The file behind any links. */
  private static Path resolved(Path file) throws IOException {
    if (Files.exists(file)) {
      return file.toRealPath();
    }
    if (!Files.isDirectory(folder(file))) {
      throw new BadInputException(
          file + " cannot be written: the folder " + folder(file) + " does not exist.");
    }
    return folder(file).toRealPath().resolve(file.getFileName());
  }

  private static Path folder(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  private static BadInputException unwritable(Path file, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(file + " cannot be written: " + reason + ".", cause);
  }
}
