package org.lensj.io.table;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.report.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * The YAML in which Astropy describes a table: the head of an ECSV file, and a note in the FITS,
 * HDF5 and Parquet files that it writes. It is read as a tree, so that its tags make no objects.
 */
public record AstropyHeader(@Nullable Node node) {
  private static final int MAX_ALIASES = 100_000;

  public static AstropyHeader parse(String yaml, String source) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MAX_ALIASES);
    try {
      return new AstropyHeader(new Yaml(options).compose(new StringReader(yaml)));
    } catch (YAMLException e) {
      throw new BadInputException(
          source + " is damaged: the YAML that describes its columns cannot be read.", e);
    }
  }

  /** The entries of a list, such as those of "datatype". */
  public List<AstropyHeader> list(String key) {
    return child(key).node instanceof SequenceNode list
        ? list.getValue().stream().map(AstropyHeader::new).toList()
        : List.of();
  }

  /** A key's value, or an empty text. */
  public String text(String key) {
    return child(key).node instanceof ScalarNode scalar ? scalar.getValue() : "";
  }

  /** The table with the units and frames that are given here. */
  public InputTable annotate(InputTable table) {
    Map<String, AstropyHeader> described = new HashMap<>();
    list("datatype").forEach(entry -> described.put(entry.text("name"), entry));
    AstropyHeader meta = child("meta");
    Map<String, AstropyHeader> objects = meta.child("__serialized_columns__").entries();
    List<Column> columns = new ArrayList<>();
    for (Column plain : table.columns()) {
      String name = plain.name().replaceFirst("\\[\\d+]$", "");
      AstropyHeader entry = described.getOrDefault(name, new AstropyHeader(null));
      Column column =
          new Column(
              plain.name(),
              plain.unit().isEmpty() ? entry.text("unit") : plain.unit(),
              plain.ucd().isEmpty() ? entry.child("meta").text("ucd") : plain.ucd(),
              plain.system(),
              plain.equinox());
      AstropyHeader owner = objects.get(name.replaceFirst("\\.[^.]*$", ""));
      columns.add(
          owner != null && !owner.text("frame").isEmpty()
              ? column.withFrame(owner.text("frame"), owner.equinox())
              : DeclaredFrame.inWords(entry.text("description")).on(column));
    }
    return DeclaredFrame.inKeywords(meta::keyword)
        .on(new AnnotatedTable(table, List.copyOf(columns), ""));
  }

  /** A SkyCoord's equinox is a Julian date in two parts. */
  private String equinox() {
    AstropyHeader time = child("equinox");
    double date = Numerals.POINT.of(time.text("jd1")) + Numerals.POINT.of(time.text("jd2"));
    if (Double.isNaN(date)) {
      return time.entries().isEmpty() ? text("equinox") : "one for each row";
    }
    return text("frame").startsWith("fk4")
        ? String.format(Locale.ROOT, "B%.5f", 1900 + (date - 2415020.31352) / 365.242198781)
        : String.format(Locale.ROOT, "J%.5f", 2000 + (date - 2451545) / 365.25);
  }

  /** Astropy keeps an IPAC table's keywords one level down. */
  private String keyword(String key) {
    return text(key).isEmpty() ? child("keywords").child(key).text("value") : text(key);
  }

  private AstropyHeader child(String key) {
    return entries().entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(key))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(() -> new AstropyHeader(null));
  }

  /** An ordered map is a list of maps with one entry each. */
  private Map<String, AstropyHeader> entries() {
    Map<String, AstropyHeader> entries = new LinkedHashMap<>();
    for (Node part : node instanceof SequenceNode list ? list.getValue() : Arrays.asList(node)) {
      for (NodeTuple pair :
          part instanceof MappingNode map ? map.getValue() : List.<NodeTuple>of()) {
        if (pair.getKeyNode() instanceof ScalarNode key) {
          entries.put(key.getValue(), new AstropyHeader(pair.getValueNode()));
        }
      }
    }
    return entries;
  }
}
