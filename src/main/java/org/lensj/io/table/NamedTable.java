package org.lensj.io.table;

import java.util.function.Supplier;

/**
 * One of a file's tables, as {@code --hdu} names it. It is opened only when it is needed, so that a
 * fault in one does not keep the user from another.
 */
public record NamedTable(int number, String name, Supplier<InputTable> opener) {
  public static NamedTable of(int number, String name, InputTable table) {
    return new NamedTable(number, name, () -> table);
  }

  public String label() {
    return name.isEmpty() ? String.valueOf(number) : number + " '" + name + "'";
  }
}
