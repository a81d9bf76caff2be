package org.huberot.io.rows;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Delimiter;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.KnownFormats;
import org.huberot.io.source.Source;

/** The rows of a delimited text file. */
final class DelimitedTextRows extends Rows {
    private static final int HEAD_CHARACTERS = 1 << 16;
    private static final int HEAD_LINES = 100;
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;]*");
    private static final Pattern JOINED_KEYS = Pattern.compile("\\w++(?:,\\w++)++\\\\\\w+ ?\t");

    private final Source source;
    private final Charset charset;
    private final boolean comments;
    private final boolean hasSepLine;
    private final boolean hasJoinedKeys;
    private final Delimiter delimiter;

    DelimitedTextRows(Source source, Collected collected) throws IOException {
        this.source = source;
        Settings options = collected.options;
        charset = Encodings.of(source, options);
        if (!options.has(ReadOptions.ENCODING.name()) && charset.equals(Encodings.WINDOWS)) {
            collected.describe("text taken as Windows-1252, which --encoding changes");
        }
        comments = !options.get(ReadOptions.NO_COMMENTS);
        List<String> head = head();
        Matcher sepLine = SEP_LINE.matcher(head.isEmpty() ? "" : head.get(0));
        hasSepLine = sepLine.matches();
        hasJoinedKeys = !head.isEmpty() && JOINED_KEYS.matcher(head.get(0)).lookingAt();
        delimiter = options.find(ReadOptions.DELIMITER)
                .or(() -> hasSepLine ? Delimiters.of(sepLine.group(1)) : Optional.empty())
                .orElseGet(() ->
                        Delimiters.detect(head.stream().filter(this::holdsData).toList(), options));
        pins = Settings.NONE.with(ReadOptions.DELIMITER, delimiter);
        mayGroupWithPoints = delimiter == Delimiter.SEMICOLON;
    }

    private boolean holdsData(String line) {
        return !line.isBlank() && !(comments && line.startsWith("#"));
    }

    private List<String> head() throws IOException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader reader = Encodings.open(source, charset)) {
            long room = HEAD_CHARACTERS;
            int data = 0;
            for (String line; data < (room > 0 ? HEAD_LINES : 5) && (line = reader.readLine()) != null; ) {
                lines.add(line);
                if (line.indexOf(0) >= 0) {
                    throw new InvalidInputException("row " + lines.size()
                            + " holds a zero byte, so this is damaged text or an unknown format; use "
                            + KnownFormats.READABLE);
                }
                data += holdsData(line) ? 1 : 0;
                room -= line.length();
            }
        }
        String first =
                lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        if (first.matches("\\s*(\\{|\\[\\s*[\\[{]|\\[\\s*$|<[!?a-zA-Z]).*")) {
            throw new InvalidInputException(
                    "this looks like XML, a web page or JSON without records, not a table; save the data as CSV");
        }
        return lines;
    }

    @Override
    protected boolean scan(Predicate<Row> given) throws IOException {
        Predicate<Row> test = row -> (hasSepLine && row.number() == 1) || given.test(row);
        try (BufferedReader reader = Encodings.open(source, charset)) {
            long[] number = {0};
            return delimiter != Delimiter.SPACE
                    ? scanRecords(reader, test)
                    : reader.lines().map(String::stripLeading).allMatch(line -> {
                        boolean comment = comments && line.startsWith("#");
                        List<String> cells = Delimiters.split(line.substring(comment ? 1 : 0), delimiter);
                        return test.test(new Row(++number[0], cells, comment, Row.UNTYPED));
                    });
        }
    }

    private boolean scanRecords(Reader reader, Predicate<Row> test) throws IOException {
        long last = 0;
        Row held = null;
        int usual = 0;
        try (CsvReader<CsvRecord> records = Delimiters.parse(reader, delimiter, comments)) {
            for (CsvRecord record : records) {
                last = record.getStartingLineNumber();
                List<String> cells =
                        record.isComment() ? Delimiters.split(record.getField(0), delimiter) : record.getFields();
                // A record is passed on once the next one shows how many lines it took.
                if (held != null && !test.test(last > held.number() + 1 ? requireOneRow(held, usual) : held)) {
                    return false;
                }
                usual = held == null || held.comment() ? usual : held.cells().size();
                held = new Row(last, hasJoinedKeys ? withKeysApart(cells) : cells, record.isComment(), Row.UNTYPED);
            }
            return held == null || test.test(requireOneRow(held, usual));
        } catch (CsvParseException e) {
            String cause = "a stray quotation mark ("
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage() + ")";
            throw new InvalidInputException("row " + (last + 1) + " cannot be split into cells; look for " + cause, e);
        }
    }

    /** A quoted cell may span lines. But if each of them is a whole row of the table, the quotation mark is a stray one. */
    private Row requireOneRow(Row row, int usual) {
        String separator = Delimiters.sign(delimiter);
        Stream<String> text = String.join(separator, row.cells()).lines();
        List<String[]> lines =
                text.map(line -> line.split(Pattern.quote(separator), -1)).toList();
        int width = usual > 1 || lines.isEmpty() ? usual : lines.get(0).length;
        if (lines.size() > 1 && width > 1 && lines.get(0).length >= width && !row.isNote()) {
            boolean padded = lines.get(0)[1].startsWith(" ");
            Stream<String> cells =
                    lines.stream().skip(1).filter(line -> line.length == width).flatMap(Stream::of);
            if (cells.anyMatch(cell -> Numbers.isNumber(cell.startsWith(" ") == padded ? cell.strip() : cell))) {
                throw new InvalidInputException("row " + row.number() + " opens a quotation mark that takes in the "
                        + (lines.size() == 2 ? "row" : (lines.size() - 1) + " rows")
                        + " after it; close it, or remove it");
            }
        }
        return row;
    }

    /** Eurostat joins the keys of a row with commas in its first cell, and ends their names with that of the columns. */
    private static List<String> withKeysApart(List<String> cells) {
        String[] keys = cells.get(0).replaceFirst("\\\\\\w+$", "").split(",", -1);
        return Stream.concat(Stream.of(keys), cells.stream().skip(1)).toList();
    }
}
