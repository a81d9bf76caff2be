package org.huberot.io.rows;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;

/** The rows of one sheet of an xlsx workbook. Dates and times are given as text, and formulas by their last value. */
final class XlsxRows implements Rows {
    private static final int MOST_COLUMNS = 1 << 14;

    /** Cells that are merged down one column. */
    private record Merge(int column, long top, long bottom) {}

    /** The text of a cell, and whether it is stored as a number. */
    private record Value(String text, boolean typed) {}

    private final Workbook workbook;
    private final Workbook.Sheet sheet;
    private final boolean comments;
    private final Map<Long, List<Merge>> mergesByTop = new HashMap<>();

    XlsxRows(Source source, Collected collected) throws IOException {
        workbook = new Workbook(source.file());
        comments = !collected.options.has(ReadOptions.NO_COMMENTS.name());
        sheet = choose(collected.options);
        collected.describe("sheet '" + sheet.name() + "'");
        workbook.read(sheet.entry(), (name, xml) -> {
            String[] corners =
                    name.equals("mergeCell") ? Workbook.attribute(xml, "ref").split(":", -1) : new String[0];
            if (corners.length == 2 && row(corners[1]) > row(corners[0])) {
                mergesByTop
                        .computeIfAbsent(row(corners[0]), top -> new ArrayList<>())
                        .add(new Merge(column(corners[0]), row(corners[0]), row(corners[1])));
            }
            return true;
        });
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        scan(sheet, visitor);
    }

    private void scan(Workbook.Sheet chosen, Predicate<Row> visitor) throws IOException {
        Map<Merge, Value> open = new HashMap<>();
        long[] number = {0};
        workbook.read(chosen.entry(), (name, xml) -> {
            if (!name.equals("row")) {
                return true;
            }
            String stated = Workbook.attribute(xml, "r");
            number[0] = stated.isEmpty() ? number[0] + 1 : Long.parseLong(stated);
            return visitor.test(row(number[0], values(xml), open));
        });
    }

    private Workbook.Sheet choose(Settings options) throws IOException {
        List<Workbook.Sheet> sheets = workbook.sheets;
        Optional<String> wanted = options.find(ReadOptions.SHEET);
        if (wanted.isPresent()) {
            return sheets.stream()
                    .filter(each -> each.name().strip().equalsIgnoreCase(wanted.get()))
                    .findFirst()
                    .or(() -> sheets.stream()
                            .filter(each ->
                                    String.valueOf(sheets.indexOf(each) + 1).equals(wanted.get()))
                            .findFirst())
                    .orElseThrow(() -> Names.unknown(
                            "`--sheet`",
                            wanted.get(),
                            sheets.stream().map(Workbook.Sheet::name).toList()));
        }
        List<Workbook.Sheet> withData = new ArrayList<>();
        for (Workbook.Sheet each :
                sheets.stream().filter(Workbook.Sheet::visible).toList()) {
            int[] seen = {0};
            scan(each, row -> row.hasNumber() ? !withData.add(each) : ++seen[0] < HEAD);
        }
        if (withData.size() > 1) {
            throw new InvalidInputException("several sheets hold numbers; pick one with `--sheet`: "
                    + withData.stream().map(Workbook.Sheet::name).collect(Collectors.joining(", ")));
        }
        return withData.isEmpty() ? sheets.get(0) : withData.get(0);
    }

    /** A cell that is merged downward stands in each of its rows that has anything else in it. */
    private Row row(long number, NavigableMap<Integer, Value> values, Map<Merge, Value> open) {
        BitSet merged = new BitSet();
        open.keySet().removeIf(merge -> merge.bottom() < number);
        if (!values.isEmpty()) {
            open.forEach((merge, value) -> {
                values.put(merge.column(), value);
                merged.set(merge.column());
            });
        }
        for (Merge merge : mergesByTop.getOrDefault(number, List.of())) {
            Optional.ofNullable(values.get(merge.column())).ifPresent(value -> open.put(merge, value));
        }
        List<String> cells = new ArrayList<>(Collections.nCopies(values.isEmpty() ? 0 : values.lastKey() + 1, ""));
        BitSet typed = new BitSet();
        values.forEach((column, value) -> {
            cells.set(column, value.text());
            typed.set(column, value.typed());
        });
        return new Row(
                number, cells, comments && cells.size() == 1 && cells.get(0).startsWith("# "), typed, merged);
    }

    /** The cells of a row that are not empty, by column. */
    private NavigableMap<Integer, Value> values(XMLStreamReader xml) throws XMLStreamException {
        NavigableMap<Integer, Value> values = new TreeMap<>();
        int column = -1;
        while (nextWithin(xml, "row")) {
            if (xml.getLocalName().equals("c")) {
                String place = Workbook.attribute(xml, "r");
                column = place.isEmpty() ? column + 1 : column(place);
                Value value = value(xml);
                if (!value.text().isEmpty()) {
                    values.put(column, value);
                }
            }
        }
        return values;
    }

    private Value value(XMLStreamReader xml) throws XMLStreamException {
        String type = Workbook.attribute(xml, "t");
        int style = Integer.parseInt("0" + Workbook.attribute(xml, "s"));
        String stored = "";
        String formula = null;
        while (nextWithin(xml, "c")) {
            switch (xml.getLocalName()) {
                case "v" -> stored = xml.getElementText();
                case "is" -> stored = Workbook.richText(xml);
                case "f" -> formula = xml.getElementText();
                default -> {}
            }
        }
        if (stored.isEmpty()) {
            // Spelling out a formula that was never calculated gives an error where an empty cell would pass for a
            // missing value.
            return new Value(formula == null || type.equals("str") ? "" : "=" + formula, false);
        }
        CellFormat format = style < workbook.formats.size() ? workbook.formats.get(style) : CellFormat.PLAIN;
        return switch (type) {
            case "s" -> new Value(workbook.strings.get(Integer.parseInt(stored.strip())), false);
            case "b" -> new Value(stored.equals("0") ? "FALSE" : "TRUE", false);
            case "d" ->
                new Value(
                        stored.contains("T")
                                ? CellFormat.spell(LocalDateTime.parse(stored.replaceFirst("Z$", "")))
                                : stored,
                        false);
            case "", "n" ->
                new Value(format.spell(stored.strip(), workbook.from1904), format.kind() == CellFormat.Kind.NUMBER);
            default -> new Value(stored, false);
        };
    }

    /** Moves to the start of the next element, unless the enclosing one ends first. */
    private static boolean nextWithin(XMLStreamReader xml, String enclosing) throws XMLStreamException {
        while (true) {
            int event = xml.next();
            if (event == XMLStreamReader.START_ELEMENT
                    || (event == XMLStreamReader.END_ELEMENT
                            && xml.getLocalName().equals(enclosing))) {
                return event == XMLStreamReader.START_ELEMENT;
            }
        }
    }

    /** The column of a place such as B7, counted from 0. */
    private static int column(String place) {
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
