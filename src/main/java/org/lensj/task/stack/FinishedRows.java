package org.lensj.task.stack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.io.table.Csv;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/**
 * The rows of the clusters that are weighed so far, in a CSV file that outlives a killed run. Each
 * line starts with its cluster's row in the list, and how many of its lines are still to come.
 */
final class FinishedRows implements AutoCloseable {
  private final Path file;
  private final List<String> columns;
  private final Monitor monitor;
  private final Map<Integer, List<List<Object>>> earlier = new HashMap<>();
  private @Nullable FileChannel channel;

  /**
   * Opens or starts the file. Where it cannot be written, the run goes on without it.
   *
   * @param columns numbers, and then the name and the note
   */
  FinishedRows(Path file, List<String> columns, Monitor monitor) {
    this.file = file;
    this.columns = Stream.concat(Stream.of("row", "more"), columns.stream()).toList();
    this.monitor = monitor;
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      FileChannel opened =
          FileChannel.open(
              file,
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
      channel = opened;
      if (isLocked(opened)) {
        close();
        throw new BadInputException(
            "The same command is still running, and keeps its rows in " + file + ". Wait for it.");
      }
      int whole = read(Channels.newInputStream(opened).readAllBytes());
      opened.truncate(whole).position(whole);
      if (whole == 0) {
        append(opened, csv(List.of()));
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private static boolean isLocked(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some clusters' file systems have no locks.
      return false;
    }
  }

  /** Takes each cluster whose lines are all there, and returns where the last of them ends. */
  private int read(byte[] bytes) throws IOException {
    int whole = 0;
    int start = 0;
    List<List<Object>> rows = new ArrayList<>();
    for (int end = 0; end < bytes.length; end++) {
      if (bytes[end] == '\n') {
        String line = new String(bytes, start, end + 1 - start, StandardCharsets.UTF_8);
        List<Object> cells = start == 0 ? List.of() : cells(line.stripTrailing());
        if (start == 0 ? !line.equals(csv(List.of())) : cells.isEmpty()) {
          break;
        }
        if (start > 0) {
          rows.add(cells.subList(2, cells.size()));
        }
        if (start == 0 || ((Number) cells.get(1)).intValue() == 0) {
          if (start > 0) {
            earlier.put(((Number) cells.get(0)).intValue() - 1, List.copyOf(rows));
          }
          rows.clear();
          whole = end + 1;
        }
        start = end + 1;
      }
    }
    return whole;
  }

  /** A line's numbers, a blank for its name, and its note; nothing if it is damaged. */
  private List<Object> cells(String line) {
    int numbers = columns.size() - 2;
    String[] texts = line.split(",", numbers + 1);
    if (texts.length <= numbers || !texts[numbers].contains(",")) {
      return List.of();
    }
    List<Object> cells = new ArrayList<>();
    try {
      for (int c = 0; c < numbers; c++) {
        cells.add(c < 3 ? (Object) Integer.valueOf(texts[c]) : (Object) Double.valueOf(texts[c]));
      }
    } catch (NumberFormatException e) {
      return List.of();
    }
    cells.add("");
    cells.add(line.substring(line.lastIndexOf(',') + 1));
    return cells;
  }

  /** The rows from earlier runs, with blank names, by their cluster's place in the list. */
  Map<Integer, List<List<Object>>> earlier() {
    return earlier;
  }

  /** Keeps a cluster's rows, whose note must need no quotes. */
  synchronized void keep(int lens, List<List<Object>> rows) {
    List<List<Object>> lines = new ArrayList<>();
    for (List<Object> row : rows) {
      List<Object> line = new ArrayList<>(List.of(lens + 1, rows.size() - 1 - lines.size()));
      row.forEach(
          cell -> line.add(cell instanceof String text ? text.replaceAll("\\p{Cc}", " ") : cell));
      lines.add(line);
    }
    try {
      if (channel != null) {
        String text = csv(lines);
        append(channel, text.substring(text.indexOf('\n') + 1));
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private String csv(List<List<Object>> lines) throws IOException {
    StringBuilder text = new StringBuilder();
    Csv.write(new Table("", columns, lines), text);
    return text.toString();
  }

  private static void append(FileChannel channel, String text) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(false);
  }

  private void giveUp(IOException cause) {
    monitor.warn(
        "Finished rows cannot be kept in %s (%s), so a run that is stopped must weigh them again."
            .formatted(file, cause.getClass().getSimpleName()));
    close();
  }

  /** Removes the file, once its rows are safe elsewhere. */
  void discard() {
    file.toFile().delete();
  }

  @Override
  public synchronized void close() {
    FileChannel open = channel;
    channel = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }
}
