package org.lensj.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.lensj.report.BadInputException;

/** Writes files so that a failed or killed run leaves the earlier ones whole. */
public final class SafeFiles {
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
        if (isDevice(output)) {
          continue;
        }
        Path target = resolved(output);
        for (Path input : inputs) {
          if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
            throw new BadInputException(
                output + " is an input, and LensJ never writes over one. Choose another name.");
          }
        }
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
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      files.forEach((file, content) -> draft(file, content, drafts));
      drafts.forEach(SafeFiles::replace);
    } finally {
      drafts.keySet().forEach(draft -> draft.toFile().delete());
    }
  }

  private static void draft(Path file, Content content, Map<Path, Path> drafts) {
    try {
      Path draft = file;
      if (!isDevice(file)) {
        Path target = resolved(file);
        // Files.createTempFile would leave the result readable by its owner alone.
        draft =
            Files.createFile(
                target.resolveSibling(
                    ".lensj-"
                        + Long.toHexString(ThreadLocalRandom.current().nextLong())
                        + ".part"));
        draft.toFile().deleteOnExit();
        drafts.put(draft, target);
      }
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(draft, StandardOpenOption.WRITE), 1 << 16)) {
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private static void replace(Path draft, Path target) {
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** A pipe or a device takes the bytes directly, and must never be replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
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
