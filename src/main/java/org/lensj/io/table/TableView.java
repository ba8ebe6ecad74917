package org.lensj.io.table;

import java.util.List;
import java.util.OptionalLong;

/** The rows of another table, seen with other columns or cells. */
public interface TableView extends InputTable {
  InputTable table();

  /** The same view of one of that table's parts. */
  InputTable over(InputTable part);

  @Override
  default String source() {
    return table().source();
  }

  @Override
  default OptionalLong rowCount() {
    return table().rowCount();
  }

  @Override
  default boolean headerless() {
    return table().headerless();
  }

  @Override
  default List<InputTable> parts() {
    return table().parts().stream().map(this::over).toList();
  }
}
