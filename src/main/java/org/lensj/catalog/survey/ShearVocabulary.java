package org.lensj.catalog.survey;

import java.util.List;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Vocabulary;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** What a table of galaxies looks like. */
public record ShearVocabulary(ReadOptions options) implements Vocabulary {
  @Override
  public boolean isName(String word) {
    return ColumnNames.isKnown(word);
  }

  @Override
  public boolean isUnit(String word) {
    return ColumnNames.isUnit(word);
  }

  @Override
  public boolean allowsUsualOrder(List<String> names) {
    return names.size() < 3
        || String.join(" ", names).matches("(ra|alpha|x)\\w* (de|y)\\w* \\w*1 \\w*2( w\\w*)?");
  }

  @Override
  public boolean suits(InputTable table) {
    try {
      return !new ColumnChoice(table, new Survey(table, options).options(), Monitor.SILENT)
          .labels()
          .isEmpty();
    } catch (BadInputException e) {
      return false;
    }
  }
}
