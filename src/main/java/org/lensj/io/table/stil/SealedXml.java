package org.lensj.io.table.stil;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.XMLFilterImpl;

/** An XML parser that reads nothing but its file, and refuses a file that points to another. */
final class SealedXml extends XMLFilterImpl {
  /** Old VOTables name the standard's own DTD, which holds no data and is not fetched. */
  private static final Pattern STANDARD_DTD = Pattern.compile("(?i)(.*/)?VOTable[-\\d.v]*\\.dtd");

  private final Path file;

  SealedXml(Path file) throws ParserConfigurationException, SAXException {
    this.file = file;
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setNamespaceAware(false);
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    setParent(factory.newSAXParser().getXMLReader());
  }

  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    DefaultHandler2 declarations =
        new DefaultHandler2() {
          @Override
          public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
            if (systemId != null && !STANDARD_DTD.matcher(systemId).matches()) {
              throw refusal("an external DTD", systemId);
            }
          }

          @Override
          public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
            throw refusal("an external entity", name);
          }
        };
    setProperty("http://xml.org/sax/properties/lexical-handler", declarations);
    setProperty("http://xml.org/sax/properties/declaration-handler", declarations);
    super.parse(input);
  }

  @Override
  public InputSource resolveEntity(@Nullable String publicId, String systemId) {
    throw refusal("an external entity", systemId);
  }

  @Override
  public void skippedEntity(String name) {
    throw refusal("an external entity", name);
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    throw new SAXException("line " + e.getLineNumber() + ": " + e.getMessage());
  }

  /** Namespaces go unchecked, since many VOTables get theirs wrong. */
  @Override
  public void startElement(String uri, String local, String qualified, Attributes attributes)
      throws SAXException {
    String name = bare(qualified);
    for (int a = 0; a < attributes.getLength(); a++) {
      boolean link =
          bare(attributes.getQName(a)).equals("href") && !attributes.getValue(a).isEmpty();
      if (link && name.equalsIgnoreCase("STREAM")) {
        throw refusal("a STREAM href", attributes.getValue(a));
      }
      if (link && name.equals("include")) {
        throw refusal("an XInclude", attributes.getValue(a));
      }
    }
    super.startElement("", name, name, attributes);
  }

  @Override
  public void endElement(String uri, String local, String qualified) throws SAXException {
    super.endElement("", bare(qualified), bare(qualified));
  }

  private static String bare(String qualified) {
    return qualified.substring(qualified.indexOf(':') + 1);
  }

  private BadInputException refusal(String kind, String target) {
    return new BadInputException(
        "%s has %s (%s), and LensJ reads nothing but the file given. Open the file that holds the rows, or save the VOTable with its rows inside."
            .formatted(file, kind, Text.quoted(target)));
  }
}
