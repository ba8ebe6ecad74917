package org.lensj.io.table.text;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Vocabulary;

/** Tells the kinds of text table apart. */
public final class TextFormats {
  /** A keyword in a comment, as IPAC, DAOPHOT and people write one. */
  private static final Pattern KEYWORD =
      Pattern.compile("\\s*[#\\\\%!]+K? *(\\w+) *[=:] *['\"]?([^'\"/#]*).*");

  private static final int LINES_READ = 128;

  private TextFormats() {}

  public static InputTable open(Path file, Vocabulary vocabulary) {
    LineSource source = LineSource.of(file);
    List<String> head = source.head(LINES_READ);
    Optional<InputTable> ecsv = EcsvTable.of(source, head);
    if (ecsv.isPresent()) {
      return ecsv.get();
    }
    InputTable table =
        JournalTable.of(source, head)
            .or(() -> IpacTable.of(source, head))
            .or(() -> DaophotTable.of(source, head))
            .or(() -> RuledTable.of(source, head, vocabulary))
            .orElseGet(
                () ->
                    LenstoolTable.orPlain(
                        TextTable.of(
                            source, TextLayout.of(source, TextLayout.SEPARATORS), vocabulary)));
    return framed(table, head);
  }

  /** With the frame that keywords in its comments declare. */
  static InputTable framed(InputTable table, List<String> head) {
    Map<String, String> keywords = new HashMap<>();
    for (String line : head) {
      Matcher keyword = KEYWORD.matcher(line);
      if (keyword.matches()) {
        keywords.putIfAbsent(keyword.group(1).toUpperCase(Locale.ROOT), keyword.group(2));
      }
    }
    return DeclaredFrame.inKeywords(key -> keywords.getOrDefault(key, "")).on(table);
  }
}
