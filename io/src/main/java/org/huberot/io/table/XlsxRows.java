package org.huberot.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;

/** The rows of one sheet of an xlsx workbook. Dates and times are given as text, and formulas by their last value. */
final class XlsxRows implements Rows {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]h]*]|\\\\.");
    private static final int MINUTES_PER_DAY = 24 * 60;

    private final Source source;
    private final Collected collected;
    private final Map<String, String> plainFormats = new HashMap<>();

    XlsxRows(Source source, Collected collected) {
        this.source = source;
        this.collected = collected;
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        try (InputStream in = source.open();
                ReadableWorkbook workbook = new ReadableWorkbook(in, new ReadingOptions(true, false))) {
            Sheet sheet = choose(workbook.getSheets().toList());
            collected.describe("sheet '" + sheet.getName() + "'");
            try (var rows = sheet.openStream()) {
                for (var each = rows.iterator(); each.hasNext(); ) {
                    if (!visitor.test(convert(each.next()))) {
                        return;
                    }
                }
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("not a sound xlsx workbook: " + e.getMessage(), e);
        }
    }

    private Sheet choose(List<Sheet> sheets) throws IOException {
        Optional<String> wanted = collected.options.find(ReadOptions.SHEET);
        if (wanted.isPresent()) {
            return sheets.stream()
                    .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.get()))
                    .findFirst()
                    .or(() -> sheets.stream()
                            .filter(sheet ->
                                    String.valueOf(sheet.getIndex() + 1).equals(wanted.get()))
                            .findFirst())
                    .orElseThrow(() -> Names.unknown(
                            "--sheet",
                            wanted.get(),
                            sheets.stream().map(Sheet::getName).toList()));
        }
        List<Sheet> withData = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (var rows = sheet.openStream()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE
                        && rows.limit(Header.ROWS).map(this::convert).anyMatch(Row::hasNumber)) {
                    withData.add(sheet);
                }
            }
        }
        if (withData.size() > 1) {
            throw new InvalidInputException("several sheets hold numbers; pick one with --sheet: "
                    + withData.stream().map(Sheet::getName).collect(Collectors.joining(", ")));
        }
        return withData.isEmpty() ? sheets.get(0) : withData.get(0);
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (int column = 0; column < row.getCellCount(); column++) {
            Cell cell = row.getCell(column);
            if (cell == null) {
                cells.add("");
            } else if (cell.getValue() instanceof BigDecimal number) {
                String text = spell(cell, number);
                typed.set(column, !text.contains(":") && text.lastIndexOf('-') <= Math.max(0, text.indexOf('E') + 1));
                cells.add(text);
            } else if (cell.getType() == CellType.FORMULA
                    && Objects.requireNonNullElse(cell.getRawValue(), "").isEmpty()
                    && !(cell.getValue() instanceof String)) {
                // Never calculated. Spelling it out gives an error where an empty cell would pass for a missing value.
                cells.add("=" + cell.getFormula());
            } else {
                cells.add(
                        cell.getType() == CellType.ERROR
                                ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                                : cell.getText());
            }
        }
        Row plain = new Row(row.getRowNum(), cells, false, typed);
        boolean comment = plain.width() == 1
                && plain.cell(0).startsWith("# ")
                && !collected.options.has(ReadOptions.NO_COMMENTS.name());
        return new Row(plain.number(), cells, comment, typed);
    }

    private String spell(Cell cell, BigDecimal number) {
        String format = plainFormats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                raw -> LITERALS.matcher(raw.toLowerCase(Locale.ROOT)).replaceAll(""));
        if (cell.getType() == CellType.NUMBER && (format.contains("d") || format.contains("y"))) {
            LocalDateTime moment = cell.asDate();
            return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? moment.toLocalDate().toString()
                    : moment.toString();
        }
        if (format.contains("h")) {
            long minutes = Math.round(number.doubleValue() * MINUTES_PER_DAY);
            return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
        }
        String text = number.scale() > 0 ? number.stripTrailingZeros().toPlainString() : number.toString();
        // An id such as 007 is stored as 7 with the format 000.
        return format.matches("00+") && text.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - text.length())) + text
                : text;
    }
}
