package org.lensj.io.table.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.Vocabulary;

/**
 * A table whose columns are marked by a rule of dashes or equals signs, as Astropy, VizieR, SQL
 * shells and reStructuredText write one. The places are used only where the rows keep to them.
 */
final class RuledTable {
  private static final Pattern RULE = Pattern.compile("#? *[+|]?[-=]++([ +|]++[-=]++)++[ +|]*");
  private static final Pattern RUN = Pattern.compile("[-=]+");
  private static final double FITTING = 0.9;

  private RuledTable() {}

  static Optional<InputTable> of(LineSource source, List<String> head, Vocabulary vocabulary) {
    int rule = -1;
    int first = 0;
    for (; first < head.size() && (rule < 0 || !isRow(head.get(first))); first++) {
      rule = RULE.matcher(head.get(first)).matches() ? first : rule;
    }
    if (first == head.size()
        || head.subList(0, rule).stream().filter(RuledTable::isRow).count() > 8) {
      return Optional.empty();
    }
    Places places =
        new Places(
            RUN.matcher(head.get(rule))
                .results()
                .map(run -> new Places.Span(run.start(), run.end(), ""))
                .toList());
    List<String> rows = head.stream().skip(first).filter(RuledTable::isRow).toList();
    long fitting = rows.stream().filter(line -> fits(places, line)).count();
    if ((double) fitting < FITTING * rows.size()) {
      return Optional.empty();
    }
    int headerLines = first;
    LineSource.Rewriter cells =
        (spelt, rest) -> {
          // A table that is copied from a web page is padded with no-break spaces.
          String line = spelt.replace('\u00a0', ' ');
          if (RULE.matcher(line).matches()) {
            return "";
          }
          if (TextLayout.isComment(line)
              || rest.number() <= headerLines && places.betweenGaps(line).isEmpty()) {
            return line;
          }
          return places.row(places.betweenGapsOrWords(line), line, rest);
        };
    LineSource ruled = source.rewritten(() -> cells);
    TextLayout layout = TextLayout.of(ruled, List.of(CellSplitter.EXACT));
    TextTable table = TextTable.of(ruled, layout, vocabulary);
    // Six columns of h m s d m s are joined here only if they have no names of their own.
    boolean named = table.columns().stream().anyMatch(c -> c.name().matches("(?i)ra_?h"));
    return layout.spacedAngles() >= 0 && !named ? Optional.empty() : Optional.of(table);
  }

  private static boolean isRow(String line) {
    return !TextLayout.isComment(line)
        && Arrays.stream(line.split("\\s+")).filter(RuledTable::isNumber).limit(2).count() == 2;
  }

  private static boolean fits(Places places, String line) {
    List<String> cells = places.betweenGaps(line);
    return line.indexOf('|') < 0
        && cells.stream()
            .noneMatch(cell -> Places.isSeveralNumbers(cell) || cell.matches(".*\\d[,;]"))
        && cells.stream().filter(RuledTable::isNumber).count() >= 2;
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numerals.POINT.of(cell.replace(',', '.')));
  }
}
