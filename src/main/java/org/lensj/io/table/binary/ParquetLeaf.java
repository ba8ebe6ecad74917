package org.lensj.io.table.binary;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A column of values in a Parquet file's tree of structures and lists.
 *
 * @param name with a dot after each structure that holds it
 * @param lists how many lists it lies in
 * @param defined the definition level of a value that is there
 */
record ParquetLeaf(String name, SchemaElement element, int lists, int defined) {
  private static final int DEEPEST = 64;

  /** In the order of the column chunks. The schema is the tree, depth first. */
  static List<ParquetLeaf> all(List<SchemaElement> schema) {
    List<ParquetLeaf> leaves = new ArrayList<>();
    Iterator<SchemaElement> tree = schema.iterator();
    new ParquetLeaf("", tree.next(), 0, 0).descend(tree, leaves, 0, 0);
    return leaves;
  }

  /** A list is two levels, "list" and "element", whose names say nothing. */
  private void descend(
      Iterator<SchemaElement> tree, List<ParquetLeaf> leaves, int depth, int nameless) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("its columns are nested more than " + DEEPEST + " deep");
    }
    if (element.getNum_children() == 0 && element.isSetType()) {
      leaves.add(this);
    }
    boolean list = element.getConverted_type() == ConvertedType.LIST || logical().isSetLIST();
    int skipped = list ? 2 : element.getNum_children() == 1 ? nameless : 0;
    for (int n = 0; n < element.getNum_children(); n++) {
      SchemaElement child = tree.next();
      FieldRepetitionType repetition = child.getRepetition_type();
      new ParquetLeaf(
              skipped > 0 ? name : (name.isEmpty() ? "" : name + ".") + child.getName(),
              child,
              lists + (repetition == FieldRepetitionType.REPEATED ? 1 : 0),
              defined + (repetition == FieldRepetitionType.REQUIRED ? 0 : 1))
          .descend(tree, leaves, depth + 1, Math.max(0, skipped - 1));
    }
  }

  ColumnDescriptor descriptor() {
    PrimitiveTypeName type =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    return new ColumnDescriptor(
        new String[] {name},
        new PrimitiveType(Repetition.OPTIONAL, type, element.getType_length(), name),
        lists,
        defined);
  }

  boolean isUnsigned() {
    return logical().isSetINTEGER()
        ? !logical().getINTEGER().isIsSigned()
        : String.valueOf(element.getConverted_type()).startsWith("UINT");
  }

  boolean isDecimal() {
    return logical().isSetDECIMAL() || element.getConverted_type() == ConvertedType.DECIMAL;
  }

  /** The number of a decimal's digits after the point. */
  int decimals() {
    return logical().isSetDECIMAL()
        ? logical().getDECIMAL().getScale()
        : isDecimal() ? element.getScale() : 0;
  }

  boolean isHalf() {
    return logical().isSetFLOAT16();
  }

  boolean isText() {
    return (element.getType() == Type.BYTE_ARRAY || element.getType() == Type.FIXED_LEN_BYTE_ARRAY)
        && !isDecimal()
        && !isHalf();
  }

  private LogicalType logical() {
    return element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
  }
}
