package org.huberot.io.rows;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;

/** The rows of one sheet of an xlsx workbook. Dates and times are given as text, and formulas by their last value. */
final class XlsxRows extends Rows {
    private static final int MOST_COLUMNS = 1 << 14;

    /** Cells that are merged down one column, from some row to this one. */
    private record Merge(int column, long bottom) {}

    private final Workbook workbook;
    private final Workbook.Sheet sheet;
    private final boolean comments;
    private final Map<Long, List<Merge>> mergesByTop = new HashMap<>();

    XlsxRows(Source source, Collected collected) throws IOException {
        workbook = new Workbook(source.file());
        comments = !collected.options.has(ReadOptions.NO_COMMENTS.name());
        Optional<String> wanted = collected.options.find(ReadOptions.SHEET);
        sheet = wanted.isPresent() ? named(wanted.get()) : withNumbers();
        collected.describe("sheet '" + sheet.name() + "'");
        workbook.read(sheet.entry(), (name, xml) -> {
            String[] ends = (name.equals("mergeCell") ? Workbook.attribute(xml, "ref") : "").split(":", -1);
            if (ends.length == 2 && row(ends[1]) > row(ends[0])) {
                Merge merge = new Merge(position(ends[0]), row(ends[1]));
                mergesByTop
                        .computeIfAbsent(row(ends[0]), top -> new ArrayList<>())
                        .add(merge);
            }
            return true;
        });
    }

    private Workbook.Sheet named(String wanted) {
        List<String> all = workbook.sheets.stream().map(Workbook.Sheet::name).toList();
        IntStream byName =
                IntStream.range(0, all.size()).filter(k -> all.get(k).strip().equalsIgnoreCase(wanted));
        IntStream byNumber = IntStream.range(0, all.size()).filter(k -> wanted.equals(String.valueOf(k + 1)));
        OptionalInt found = IntStream.concat(byName, byNumber).findFirst();
        return workbook.sheets.get(found.orElseThrow(() -> Names.unknown("`--sheet`", wanted, all)));
    }

    private Workbook.Sheet withNumbers() throws IOException {
        List<Workbook.Sheet> found = new ArrayList<>();
        for (Workbook.Sheet each : workbook.sheets) {
            int[] seen = {0};
            if (each.visible()) {
                scan(each, row -> row.hasNumber() ? !found.add(each) : ++seen[0] < HEAD);
            }
        }
        if (found.size() > 1) {
            throw new InvalidInputException("several sheets hold numbers; pick one with `--sheet`: "
                    + found.stream().map(Workbook.Sheet::name).collect(Collectors.joining(", ")));
        }
        return (found.isEmpty() ? workbook.sheets : found).get(0);
    }

    @Override
    protected boolean scan(Predicate<Row> test) throws IOException {
        return scan(sheet, test);
    }

    private boolean scan(Workbook.Sheet chosen, Predicate<Row> test) throws IOException {
        Map<Merge, Row> open = new HashMap<>();
        long[] number = {0};
        return workbook.read(chosen.entry(), (name, xml) -> {
            if (!name.equals("row")) {
                return true;
            }
            String stated = Workbook.attribute(xml, "r");
            number[0] = stated.isEmpty() ? number[0] + 1 : Long.parseLong(stated);
            Row row = Row.blank(number[0], 0);
            for (int column = -1; nextWithin(xml, "row"); ) {
                if (xml.getLocalName().equals("c")) {
                    String place = Workbook.attribute(xml, "r");
                    column = place.isEmpty() ? column + 1 : position(place);
                    readCell(xml, row, column);
                }
            }
            return test.test(merged(row, open));
        });
    }

    /** A cell that is merged downward stands in each of its rows that has anything else in it. */
    private Row merged(Row row, Map<Merge, Row> open) {
        open.keySet().removeIf(merge -> merge.bottom() < row.number());
        if (!row.cells().isEmpty()) {
            open.forEach((merge, top) -> {
                row.put(merge.column(), top.cell(merge.column()), top.typed().get(merge.column()));
                row.merged().set(merge.column());
            });
        }
        List<Merge> begun = mergesByTop.getOrDefault(row.number(), List.of());
        begun.stream().filter(merge -> !row.cell(merge.column()).isEmpty()).forEach(merge -> open.put(merge, row));
        boolean comment =
                comments && row.cells().size() == 1 && row.cells().get(0).startsWith("# ");
        return new Row(row.number(), row.cells(), comment, row.typed(), row.merged());
    }

    private void readCell(XMLStreamReader xml, Row row, int column) throws XMLStreamException {
        String type = Workbook.attribute(xml, "t");
        int style = Integer.parseInt("0" + Workbook.attribute(xml, "s"));
        String stored = "";
        String formula = "";
        while (nextWithin(xml, "c")) {
            switch (xml.getLocalName()) {
                case "v" -> stored = xml.getElementText();
                case "is" -> stored = Workbook.richText(xml);
                case "f" -> formula = "=" + xml.getElementText();
                default -> {}
            }
        }
        CellFormat format = style < workbook.formats.size() ? workbook.formats.get(style) : CellFormat.PLAIN;
        // A formula that was never calculated is spelt out, as an empty cell would pass for a missing value.
        String text = stored.isEmpty() ? type.equals("str") ? "" : formula : text(type, stored, format);
        if (!text.isEmpty()) {
            boolean number = !stored.isEmpty() && (type.isEmpty() || type.equals("n"));
            row.put(column, text, number && format.kind() == CellFormat.Kind.NUMBER);
        }
    }

    private String text(String type, String stored, CellFormat format) {
        return switch (type) {
            case "s" -> workbook.strings.get(Integer.parseInt(stored.strip()));
            case "b" -> stored.equals("0") ? "FALSE" : "TRUE";
            case "d" -> stored.contains("T") ? CellFormat.spell(LocalDateTime.parse(stored.replace("Z", ""))) : stored;
            case "", "n" -> format.spell(stored.strip(), workbook.from1904);
            default -> stored;
        };
    }

    /** Moves to the start of the next element, unless the enclosing one ends first. */
    static boolean nextWithin(XMLStreamReader xml, String enclosing) throws XMLStreamException {
        do {
            xml.next();
        } while (!xml.isStartElement()
                && !(xml.isEndElement() && xml.getLocalName().equals(enclosing)));
        return xml.isStartElement();
    }

    /** The column of a place such as B7, counted from 0. */
    private static int position(String place) {
        int column = 0;
        for (int k = 0; k < place.length() && Character.isLetter(place.charAt(k)) && column <= MOST_COLUMNS; k++) {
            column = 26 * column + place.charAt(k) - 'A' + 1;
        }
        return Objects.checkIndex(column - 1, MOST_COLUMNS);
    }

    private static long row(String place) {
        return Long.parseLong(place.replaceAll("\\D", ""));
    }
}
