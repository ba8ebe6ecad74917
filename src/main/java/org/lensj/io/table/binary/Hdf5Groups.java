package org.lensj.io.table.binary;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.links.ExternalLink;
import io.jhdf.links.SoftLink;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.FixedPoint;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.io.table.AnnotatedTable;
import org.lensj.io.table.AstropyHeader;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.NamedTable;
import org.lensj.io.table.Numerals;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/**
 * Finds the tables of an HDF5 file: each compound dataset, and each group of columns. As DES needs,
 * a group also gets the columns of its siblings, and the lists of rows in the group "index".
 */
public final class Hdf5Groups {
  private static final String ASTROPY = ".__table_column_meta__";
  private static final int DEEPEST = 32;

  /** More are the tiles of a survey, and not other measurements of the same galaxies. */
  private static final int MOST_SIBLINGS = 16;

  private final Path file;
  private final HdfFile root;
  private final Set<Long> visited = new HashSet<>();
  private final Map<String, Found> found = new TreeMap<>();

  /** The groups that cannot be read, each with the reason. */
  private final Map<String, BadInputException> refused = new TreeMap<>();

  /** The warning for each group with datasets that are no columns. */
  private final Map<String, String> misfits = new HashMap<>();

  private final List<Hdf5Field> indexes = new ArrayList<>();

  private record Found(List<Hdf5Field> fields, DeclaredFrame frame, String yaml) {}

  private Hdf5Groups(Path file, HdfFile root) {
    this.file = file;
    this.root = root;
  }

  public static List<NamedTable> tables(Path file) {
    return read(file, groups -> groups.named(groups.source()));
  }

  /** The same tables, with the lists of rows of a master file in place of their own. */
  public static List<NamedTable> tables(Path file, Path master) {
    Hdf5Groups lists = read(master, groups -> groups);
    return read(
        file,
        groups -> {
          groups.indexes.clear();
          lists.indexes.stream().filter(Hdf5Field::isIndex).forEach(groups.indexes::add);
          return groups.named(lists.source());
        });
  }

  public static boolean listsRows(Path file) {
    return read(file, groups -> groups.indexes.stream().anyMatch(Hdf5Field::isIndex));
  }

  private Hdf5Table.Source source() {
    return new Hdf5Table.Source(file, root.getHdfBackingStorage().getSuperblock());
  }

  private static <T> T read(Path file, Function<Hdf5Groups, T> use) {
    try (HdfFile root = new HdfFile(file)) {
      Superblock superblock = root.getHdfBackingStorage().getSuperblock();
      if (superblock.getEndOfFileAddress() > Files.size(file)) {
        throw new EOFException();
      }
      Hdf5Groups groups = new Hdf5Groups(file, root);
      groups.visit(root, "", 0);
      return use.apply(groups);
    } catch (IOException | RuntimeException e) {
      throw FileKind.damaged(file, e);
    }
  }

  private void visit(Group group, String path, int depth) {
    if (depth > DEEPEST || !visited.add(group.getAddress())) {
      return;
    }
    Map<String, Node> children;
    try {
      children = group.getChildren();
    } catch (HdfException e) {
      refused.put(path, unreadable(path, e));
      return;
    }
    List<Hdf5Field> columns = new ArrayList<>();
    children.forEach(
        (name, child) -> {
          String inner = path.isEmpty() ? name : path + "/" + name;
          Node node = resolved(child, 0);
          if (node instanceof ExternalLink link) {
            refused.put(
                inner,
                elsewhere(
                    "an external link from '%s' to '%s'".formatted(inner, link.getTargetPath())));
          } else if (child instanceof Group sub) {
            visit(sub, inner, depth + 1);
          } else if (node instanceof Dataset dataset
              && !dataset.isScalar()
              && !name.endsWith(ASTROPY)) {
            if (!dataset.isCompound() || isComplex(dataset)) {
              columns.addAll(Hdf5Field.of(dataset, column(name, dataset)));
            } else if (!child.isLink()) {
              found.put(
                  inner,
                  new Found(
                      Hdf5Field.of(dataset, Column.named("")),
                      frame(dataset),
                      yaml(children.get(name + ASTROPY))));
            }
          }
        });
    if (path.equals("index")) {
      columns.stream()
          .filter(field -> field.length() == 1 && field.column().name().startsWith("select"))
          .forEach(field -> indexes.add(field.under(path, field.type() instanceof FixedPoint)));
    } else if (!columns.isEmpty()) {
      keep(group, path, columns);
    }
  }

  /** h5py stores a complex number as a compound of r and i. */
  private static boolean isComplex(Dataset dataset) {
    return dataset.getDataType() instanceof CompoundDataType pair
        && pair.getMembers().stream()
            .map(member -> member.getName())
            .toList()
            .equals(List.of("r", "i"));
  }

  /** Whatever has another length than most, such as an n(z), is no column. */
  private void keep(Group group, String path, List<Hdf5Field> datasets) {
    Map<Long, Long> counts =
        datasets.stream().collect(Collectors.groupingBy(Hdf5Field::rows, Collectors.counting()));
    long rows =
        Collections.max(
                counts.entrySet(),
                Map.Entry.<Long, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
            .getKey();
    found.put(
        path,
        new Found(
            datasets.stream().filter(field -> field.rows() == rows).toList(), frame(group), ""));
    if (counts.size() > 1) {
      misfits.put(
          path,
          datasets.stream()
              .filter(field -> field.rows() != rows)
              .map(field -> Text.quoted(field.column().name()))
              .collect(
                  Collectors.joining(
                      ", ",
                      file
                          + " has datasets of another length than its table, which were left out: ",
                      ".")));
    }
  }

  /** Follows links within the file by hand, since jHDF would go on into other files. */
  private @Nullable Node resolved(@Nullable Node node, int depth) {
    if (!(node instanceof SoftLink link) || depth > 4) {
      return node;
    }
    Node at = link.getTargetPath().startsWith("/") ? root : link.getParent();
    for (String name : link.getTargetPath().split("/", -1)) {
      if (!name.isEmpty() && !(at instanceof ExternalLink)) {
        at = at instanceof Group group ? resolved(group.getChildren().get(name), depth + 1) : null;
      }
    }
    return at;
  }

  private BadInputException unreadable(String group, HdfException cause) {
    String reason = FileKind.reason(cause);
    if (reason.matches(".*(External Data|Virtual).*")) {
      return elsewhere("a virtual or externally stored dataset in '/" + group + "'");
    }
    return reason.contains("datatype version")
        ? new BadInputException(
            "%s holds compound, boolean or array data in the encoding of HDF5 1.12 or later, which LensJ does not read (in '/%s'). Save it without libver='latest'."
                .formatted(file, group),
            cause)
        : FileKind.damaged(file, cause);
  }

  private BadInputException elsewhere(String what) {
    return new BadInputException(
        "%s has %s, and LensJ reads nothing but the file given. Open the file that holds the rows%s."
            .formatted(
                file,
                what,
                what.startsWith("an external")
                    ? ", and name this one too if it has their index/select"
                    : ""));
  }

  private static Column column(String name, Dataset dataset) {
    String unit = attribute(dataset, "UNIT");
    return frame(dataset)
        .on(
            DeclaredFrame.inWords(attribute(dataset, "DESCRIPTION"))
                .on(
                    new Column(
                        name,
                        unit.isEmpty() ? attribute(dataset, "UNITS") : unit,
                        attribute(dataset, "UCD"))));
  }

  /** A group's keywords hold for all that is in it. */
  private static DeclaredFrame frame(Node node) {
    DeclaredFrame frame = DeclaredFrame.inKeywords(key -> attribute(node, key));
    return frame.isEmpty()
            && frame.doubt().isEmpty()
            && node.getParent() != null
            && (node instanceof Group || ((Dataset) node).isCompound())
        ? frame(node.getParent())
        : frame;
  }

  private static String attribute(Node node, String key) {
    for (Attribute attribute : node.getAttributes().values()) {
      if (attribute.getName().equalsIgnoreCase(key)
          && attribute.getSize() == 1
          && !attribute.isEmpty()) {
        Object value = attribute.getData();
        return Numerals.text(value.getClass().isArray() ? Array.get(value, 0) : value);
      }
    }
    return "";
  }

  private static String yaml(@Nullable Node node) {
    return node instanceof Dataset lines && lines.getData() instanceof String[] text
        ? String.join("\n", text)
        : "";
  }

  private List<NamedTable> named(Hdf5Table.Source index) {
    List<NamedTable> tables = new ArrayList<>();
    found.forEach(
        (path, table) -> {
          RowStore store = new Hdf5Table(source(), index, withKin(path, table.fields));
          String warning = leftOut(path);
          tables.add(
              new NamedTable(
                  tables.size() + 1,
                  path.isEmpty() ? "/" : path,
                  () -> opened(store, table, warning)));
        });
    refused.forEach(
        (path, refusal) ->
            tables.add(
                new NamedTable(
                    tables.size() + 1,
                    path.isEmpty() ? "/" : path,
                    () -> {
                      throw refusal;
                    })));
    return tables;
  }

  /** A column of weights or a list of good rows may be what was left in another file. */
  private String leftOut(String path) {
    return refused.entrySet().stream()
        .filter(
            entry -> parent(entry.getKey()).equals(path) || entry.getKey().matches("index(/.*)?"))
        .map(entry -> entry.getValue().getMessage() + " The table was read without it.")
        .findFirst()
        .orElse(misfits.getOrDefault(path, ""));
  }

  private static InputTable opened(RowStore store, Found table, String warning) {
    InputTable rows = RowRange.whole(store);
    InputTable warned = new AnnotatedTable(rows, rows.columns(), warning);
    return table.frame.on(
        table.yaml.isEmpty()
            ? warned
            : AstropyHeader.parse(table.yaml, rows.source()).annotate(warned));
  }

  private List<Hdf5Field> withKin(String path, List<Hdf5Field> own) {
    long rows = own.get(0).rows();
    List<String> siblings =
        found.keySet().stream()
            .filter(other -> !path.isEmpty() && !other.isEmpty() && !other.equals(path))
            .filter(other -> parent(other).equals(parent(path)))
            .toList();
    List<Hdf5Field> kin = new ArrayList<>();
    for (String other : siblings.size() <= MOST_SIBLINGS ? siblings : List.<String>of()) {
      String name = other.substring(other.lastIndexOf('/') + 1);
      Objects.requireNonNull(found.get(other))
          .fields
          .forEach(field -> kin.add(field.under(name, false)));
    }
    kin.addAll(indexes);
    kin.removeIf(field -> !field.isIndex() && field.rows() != rows);
    return Stream.concat(own.stream(), kin.stream()).toList();
  }

  private static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }
}
