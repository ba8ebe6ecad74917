package org.lensj.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file being written beside its destination. Its writer holds a lock on it, so a later run can
 * tell one that a killed run left, and remove it.
 */
record Draft(Path file, Path target, FileChannel channel) {
  /** Closing any channel to one of these would drop this process's lock on it. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  static Draft beside(Path target) throws IOException {
    removeAbandoned(target.resolveSibling(""));
    while (true) {
      Path file =
          target.resolveSibling(
              ".lensj-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
      OWN.add(file);
      Draft draft =
          new Draft(
              file,
              target,
              FileChannel.open(
                  file,
                  Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                  privacy(target)));
      file.toFile().deleteOnExit();
      draft.lock();
      // Another run may have taken it for abandoned just before the lock.
      if (Files.exists(file)) {
        return draft;
      }
      draft.discard();
    }
  }

  OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** Takes the destination's place, with its permissions. */
  void finish() throws IOException {
    if (hasPermissions(target)) {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      Set<PosixFilePermission> allowed = new HashSet<>(old.permissions());
      PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      try {
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (IOException notOurs) {
        // Another group must not inherit the old one's rights.
        allowed.removeIf(right -> right.name().startsWith("GROUP") && !hasGroupOf(old));
      }
      if (!Files.getPosixFilePermissions(file).equals(allowed)) {
        view.setPermissions(allowed);
      }
    }
    Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Closes the draft, and removes it unless it was finished. */
  void discard() {
    try (channel) {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // The next run in this folder removes it.
    } finally {
      OWN.remove(file);
    }
  }

  private boolean hasGroupOf(PosixFileAttributes old) {
    try {
      return Files.readAttributes(file, PosixFileAttributes.class).group().equals(old.group());
    } catch (IOException e) {
      return false;
    }
  }

  private void lock() {
    try {
      channel.lock();
    } catch (IOException e) {
      // Where there are no locks, no other run can take one and remove the draft either.
    }
  }

  /** The replacement of a file is private until it is whole. A new file is as the umask says. */
  private static FileAttribute<?>[] privacy(Path target) {
    return hasPermissions(target)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean hasPermissions(Path file) {
    return Files.exists(file)
        && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
  }

  private static void removeAbandoned(Path folder) {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".lensj-*.part")) {
      for (Path draft : drafts) {
        if (!OWN.contains(draft) && Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) {
          removeUnlessLocked(draft);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder may be writable without being readable.
    }
  }

  private static void removeUnlessLocked(Path draft) {
    try (FileChannel other = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      if (other.tryLock() != null) {
        Files.delete(draft);
      }
    } catch (IOException | OverlappingFileLockException e) {
      // It is someone else's.
    }
  }
}
