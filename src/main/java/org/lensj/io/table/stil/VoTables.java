package org.lensj.io.table.stil;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.sax.SAXSource;
import org.lensj.io.FileKind;
import org.lensj.io.table.AnnotatedTable;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.NamedTable;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.votable.FieldElement;
import uk.ac.starlink.votable.TableElement;
import uk.ac.starlink.votable.VOElement;
import uk.ac.starlink.votable.VOElementFactory;
import uk.ac.starlink.votable.VOStarTable;

/** The tables of a VOTable, with the frames that its COOSYS elements declare. */
public final class VoTables {
  private final Path file;
  private final List<VOElement> systems;

  /** The COOSYS of each field's ID, where a FIELDref gives it. */
  private final Map<String, VOElement> referred = new HashMap<>();

  private final boolean overflow;

  private VoTables(Path file, VOElement root) {
    this.file = file;
    systems = elements(root, "COOSYS");
    for (VOElement reference : elements(root, "FIELDref")) {
      for (VOElement up = reference.getParent(); up != null; up = up.getParent()) {
        Optional<VOElement> system =
            systems.contains(up) ? Optional.of(up) : system(up.getAttribute("ref"));
        system.ifPresent(found -> referred.putIfAbsent(reference.getAttribute("ref"), found));
      }
    }
    overflow =
        elements(root, "INFO").stream()
            .anyMatch(info -> info.getAttribute("value").equals("OVERFLOW"));
  }

  public static List<NamedTable> all(Path file) {
    StilTable.silence();
    try (InputStream in = FileKind.open(file)) {
      VOElement root =
          new VOElementFactory(StoragePolicy.ADAPTIVE)
              .makeVOElement(new SAXSource(new SealedXml(file), new InputSource(in)));
      VoTables document = new VoTables(file, root);
      List<NamedTable> tables = new ArrayList<>();
      for (VOElement element : elements(root, "TABLE")) {
        // A table with no data may be there to lend its fields to another.
        if (element instanceof TableElement table && table.getChildByName("DATA") != null) {
          tables.add(
              NamedTable.of(tables.size() + 1, table.getAttribute("name"), document.read(table)));
        }
      }
      return tables;
    } catch (IOException | SAXException | ParserConfigurationException | RuntimeException e) {
      throw FileKind.damaged(file, e);
    }
  }

  private InputTable read(TableElement element) throws IOException {
    InputTable table = new StilTable(file, new VOStarTable(element));
    List<Column> columns = new ArrayList<>(table.columns());
    List<VOElement> unclaimed = new ArrayList<>(systems);
    unclaimed.removeIf(system -> !isInScope(system, element));
    FieldElement[] fields = element.getFields();
    for (int c = 0; c < fields.length; c++) {
      VOElement system =
          system(fields[c].getAttribute("ref")).orElse(referred.get(fields[c].getAttribute("ID")));
      if (system != null) {
        unclaimed.remove(system);
        DeclaredFrame frame = frame(system);
        columns.set(c, columns.get(c).withFrame(frame.system(), frame.equinox()));
      }
    }
    String warning =
        overflow
            ? file
                + " says that its query overflowed: the archive left out some rows. Ask again with a higher limit."
            : "";
    // A COOSYS that no field names holds for all. Several that differ are refused by their names.
    List<DeclaredFrame> frames = unclaimed.stream().map(VoTables::frame).distinct().toList();
    DeclaredFrame whole =
        frames.size() == 1
            ? frames.get(0)
            : new DeclaredFrame(
                frames.stream()
                    .map(f -> (f.system() + " " + f.equinox()).strip())
                    .collect(Collectors.joining(" or ")),
                "");
    InputTable declared = whole.on(new AnnotatedTable(table, List.copyOf(columns), warning));
    Map<String, String> keywords = new HashMap<>();
    Arrays.stream(element.getParams())
        .forEach(
            p ->
                keywords.put(
                    p.getAttribute("name").toUpperCase(Locale.ROOT), p.getAttribute("value")));
    return DeclaredFrame.inKeywords(key -> keywords.getOrDefault(key, "")).on(declared);
  }

  /** A COOSYS inside another RESOURCE says nothing about this table. */
  private static boolean isInScope(VOElement system, VOElement table) {
    VOElement holder = system.getParent();
    holder = holder.getVOTagName().equals("DEFINITIONS") ? holder.getParent() : holder;
    return Stream.iterate(table, Objects::nonNull, VOElement::getParent).anyMatch(holder::equals);
  }

  private Optional<VOElement> system(String id) {
    return systems.stream()
        .filter(s -> !id.isEmpty() && s.getAttribute("ID").equals(id))
        .findFirst();
  }

  /** Its epoch is the date of the positions, and never an equinox. */
  private static DeclaredFrame frame(VOElement system) {
    return new DeclaredFrame(system.getAttribute("system"), system.getAttribute("equinox"));
  }

  private static List<VOElement> elements(VOElement root, String tag) {
    NodeList found = root.getElementsByVOTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(n -> (VOElement) found.item(n)).toList();
  }
}
