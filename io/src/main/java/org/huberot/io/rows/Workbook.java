package org.huberot.io.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.huberot.io.source.Packing;

/**
 * The parts of an xlsx file that its sheets refer to. The streaming libraries for the format give neither merged cells nor
 * ISO dates, so the XML is read here.
 */
final class Workbook {
    /** A sheet, and the entry of the archive that holds it. */
    record Sheet(String name, String entry, boolean visible) {}

    /** Is called at the start of each element, and returns whether to go on. */
    interface Elements {
        boolean start(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final List<CellFormat> formats = new ArrayList<>();
    boolean from1904;
    private final Path file;

    Workbook(Path file) throws IOException {
        this.file = file;
        Map<String, String> targets = new HashMap<>();
        Map<String, String> parts = new HashMap<>();
        read("xl/_rels/workbook.xml.rels", (name, xml) -> {
            String target = attribute(xml, "Target");
            String entry = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            targets.put(attribute(xml, "Id"), entry);
            parts.put(attribute(xml, "Type").replaceFirst(".*/", ""), entry);
            return true;
        });
        read("xl/workbook.xml", (name, xml) -> {
            from1904 |= name.equals("workbookPr") && attribute(xml, "date1904").matches("1|true");
            if (name.equals("sheet")) {
                String entry = targets.getOrDefault(attribute(xml, "id"), "");
                boolean visible = attribute(xml, "state").matches("|visible");
                sheets.add(new Sheet(attribute(xml, "name"), entry, visible));
            }
            return true;
        });
        if (sheets.isEmpty()) {
            throw new IOException("not a sound xlsx workbook: it has no sheet");
        }
        if (parts.containsKey("sharedStrings")) {
            read(parts.get("sharedStrings"), (name, xml) -> !name.equals("si") || strings.add(richText(xml)));
        }
        if (parts.containsKey("styles")) {
            readFormats(parts.get("styles"));
        }
    }

    private void readFormats(String entry) throws IOException {
        Map<Integer, String> codes = new HashMap<>();
        boolean[] ofCells = {false};
        read(entry, (name, xml) -> {
            ofCells[0] |= name.equals("cellXfs");
            if (name.equals("numFmt")) {
                codes.put(Integer.valueOf(attribute(xml, "numFmtId")), attribute(xml, "formatCode"));
            } else if (name.equals("xf") && ofCells[0]) {
                int id = Integer.parseInt("0" + attribute(xml, "numFmtId"));
                formats.add(CellFormat.of(id, codes.get(id)));
            }
            return !name.equals("cellStyles") && !name.equals("dxfs");
        });
    }

    /** Streams the elements of one entry. Returns whether it came to the end. Entities and outside files are never resolved. */
    boolean read(String entry, Elements elements) throws IOException {
        try (ZipFile zip = Packing.zip(file)) {
            ZipEntry found = zip.getEntry(entry);
            if (found == null) {
                throw new IOException("not a sound xlsx workbook: it lacks " + entry);
            }
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            XMLStreamReader xml = factory.createXMLStreamReader(Packing.checked(zip, found));
            boolean more = true;
            while (more && xml.hasNext()) {
                more = xml.next() != XMLStreamReader.START_ELEMENT || elements.start(xml.getLocalName(), xml);
            }
            return more;
        } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException | DateTimeException e) {
            String cause = String.valueOf(e.getMessage()).replace('\n', ' ');
            throw new IOException("not a sound xlsx workbook: " + cause, e);
        }
    }

    /** The attribute of this name in any namespace, or the empty string. */
    static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** The text of a string element, up to its end. Phonetic guides are left out, and a raised footnote mark is bracketed. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        String outer = xml.getLocalName();
        boolean phonetic = false;
        boolean raised = false;
        while (XlsxRows.nextWithin(xml, outer)) {
            String name = xml.getLocalName();
            phonetic |= name.equals("rPh");
            boolean aligned = name.equals("vertAlign");
            raised = aligned ? attribute(xml, "val").equals("superscript") : raised && !name.equals("r");
            if (name.equals("t") && !phonetic) {
                boolean afterDigit = !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
                String run = xml.getElementText();
                text.append(raised && afterDigit ? "[" + run.replace(")", "").strip() + "]" : run);
            }
        }
        return text.toString().replace("_x000D_", "");
    }
}
